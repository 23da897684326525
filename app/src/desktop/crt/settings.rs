//! What the user can choose about the picture.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// A kind of display.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Preset {
    /// The CTM644 colour monitor
    #[default]
    Colour,
    /// The GT65 green monitor
    Green,
    /// A television, through the MP-2 modulator
    Television,
    /// Flat, sharp pixels
    Sharp,
}

impl Preset {
    pub(crate) const ALL: [Self; 4] = [Self::Colour, Self::Green, Self::Television, Self::Sharp];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Colour => "CTM644 colour monitor",
            Self::Green => "GT65 green monitor",
            Self::Television => "Television (MP-2)",
            Self::Sharp => "Sharp pixels",
        }
    }
}

/// How much of the border is shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Border {
    /// All that the beam draws, which overscan demos fill.
    #[default]
    Full,
    /// About what a television shows.
    Normal,
    /// Only the firmware's 640 × 200 screen.
    Cropped,
}

impl Border {
    pub(crate) const ALL: [Self; 3] = [Self::Full, Self::Normal, Self::Cropped];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Full => "Full",
            Self::Normal => "Normal",
            Self::Cropped => "Cropped",
        }
    }
}

/// One of the display's knobs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Slider {
    Brightness,
    Contrast,
    Saturation,
    Focus,
    Scanlines,
    Mask,
    Bloom,
    Persistence,
    Curvature,
    Vignette,
    Fringing,
}

impl Slider {
    pub(crate) const ALL: [Self; 11] = [
        Self::Brightness,
        Self::Contrast,
        Self::Saturation,
        Self::Focus,
        Self::Scanlines,
        Self::Mask,
        Self::Bloom,
        Self::Persistence,
        Self::Curvature,
        Self::Vignette,
        Self::Fringing,
    ];

    pub(crate) fn label(self) -> &'static str {
        self.words().0
    }

    /// What the slider does, for a tooltip.
    pub(crate) fn hint(self) -> &'static str {
        self.words().1
    }

    pub(crate) fn range(self) -> RangeInclusive<f32> {
        match self {
            Self::Brightness => -0.25..=0.25,
            Self::Contrast => 0.5..=1.5,
            Self::Saturation => 0.0..=1.5,
            _ => 0.0..=1.0,
        }
    }

    pub(crate) fn applies_to(self, preset: Preset) -> bool {
        self.standard(preset).is_some()
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Brightness => ("Brightness", "Raises or lowers the level of black"),
            Self::Contrast => ("Contrast", "How far white is above black"),
            Self::Saturation => ("Saturation", "The strength of the colours"),
            Self::Focus => ("Focus", "How sharp the beam is along a line"),
            Self::Scanlines => ("Scan lines", "The gaps between lines; needs a large picture"),
            Self::Mask => ("Slot mask", "The pattern of the phosphors; needs a large picture"),
            Self::Bloom => ("Bloom", "The glow that the glass spreads around bright things"),
            Self::Persistence => ("Persistence", "The trail that moving things leave"),
            Self::Curvature => ("Curvature", "The bulge of the glass"),
            Self::Vignette => ("Vignette", "How much darker the corners are"),
            Self::Fringing => ("Fringing", "False colours on fine detail, and dots on colours"),
        }
    }

    /// Where a preset puts the slider, if it has it.
    fn standard(self, preset: Preset) -> Option<f32> {
        let [colour, green, television, sharp] = match self {
            Self::Brightness => [Some(0.0); 4],
            Self::Contrast => [Some(1.0); 4],
            Self::Saturation => [Some(1.0), None, Some(0.9), Some(1.0)],
            Self::Focus => [Some(0.6), Some(0.75), Some(0.4), None],
            Self::Scanlines => [Some(0.8), Some(0.9), Some(0.6), None],
            Self::Mask => [Some(0.45), None, Some(0.55), None],
            Self::Bloom => [Some(0.3), Some(0.45), Some(0.4), None],
            Self::Persistence => [Some(0.15), Some(0.45), Some(0.2), Some(0.0)],
            Self::Curvature => [Some(0.3), Some(0.35), Some(0.45), None],
            Self::Vignette => [Some(0.3), Some(0.4), Some(0.45), None],
            Self::Fringing => [None, None, Some(0.3), None],
        };
        match preset {
            Preset::Colour => colour,
            Preset::Green => green,
            Preset::Television => television,
            Preset::Sharp => sharp,
        }
    }
}

/// The display's settings.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Settings {
    /// The one in use, which may be the choice of the command line or of the graphics adapter.
    #[serde(skip)]
    pub(crate) preset: Preset,
    #[serde(rename = "preset")]
    chosen: Option<Preset>,
    pub(crate) border: Border,
    /// Whether each of the CPC's pixels takes a whole number of the display's.
    pub(crate) whole_scale: bool,
    /// A WGSL file that takes the place of the last pass.
    pub(crate) shader: Option<PathBuf>,
    /// The sliders that the user has moved. Each preset remembers its own.
    sliders: BTreeMap<Preset, BTreeMap<Slider, f32>>,
}

impl Settings {
    pub(crate) fn of(preset: Preset) -> Self {
        Self { preset, ..Self::default() }
    }

    /// Takes the preset that the command line `asked` for, or else the user's, or else the `usual`.
    pub(crate) fn start(&mut self, asked: Option<Preset>, usual: Preset) {
        self.preset = asked.or(self.chosen).unwrap_or(usual);
    }

    /// Changes the preset, for later runs too.
    pub(crate) fn choose(&mut self, preset: Preset) {
        (self.preset, self.chosen) = (preset, Some(preset));
    }

    /// The slider's value, within its range whatever a settings file said. It is zero if the
    /// preset has no such slider.
    pub(crate) fn get(&self, slider: Slider) -> f32 {
        let Some(standard) = slider.standard(self.preset) else { return 0.0 };
        let (least, most) = slider.range().into_inner();
        match self.sliders.get(&self.preset).and_then(|moved| moved.get(&slider)) {
            Some(value) if value.is_finite() => value.clamp(least, most),
            _ => standard,
        }
    }

    pub(crate) fn set(&mut self, slider: Slider, value: f32) {
        if (value - self.get(slider)).abs() > f32::EPSILON {
            self.sliders.entry(self.preset).or_default().insert(slider, value);
        }
    }

    /// Whether any of this preset's sliders has been moved.
    pub(crate) fn is_adjusted(&self) -> bool {
        self.sliders.contains_key(&self.preset)
    }

    pub(crate) fn reset_sliders(&mut self) {
        self.sliders.remove(&self.preset);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn percent(settings: &Settings, slider: Slider) -> i32 {
        (settings.get(slider) * 100.0).round() as i32
    }

    #[test]
    fn each_preset_keeps_its_own_sliders_through_a_file() {
        let mut settings = Settings::of(Preset::Green);
        settings.set(Slider::Bloom, 0.9);
        settings.preset = Preset::Colour;
        assert!(!settings.is_adjusted());

        let mut read: Settings = toml::from_str(&toml::to_string(&settings).unwrap()).unwrap();
        assert_eq!(read, settings);
        read.preset = Preset::Green;
        assert_eq!(percent(&read, Slider::Bloom), 90);
        read.reset_sliders();
        assert_eq!(read, Settings::of(Preset::Green));
    }

    #[test]
    fn wild_values_in_a_file_are_tamed() {
        let text = "[sliders.colour]\nmask = 7\ncontrast = nan\nfringing = 1.0";
        let settings: Settings = toml::from_str(text).unwrap();
        let sliders = [Slider::Mask, Slider::Contrast, Slider::Fringing];
        assert_eq!(sliders.map(|slider| percent(&settings, slider)), [100, 100, 0]);
    }
}
