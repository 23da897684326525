//! Live sound: from the emulation thread, through a ring, to the sound device.
//!
//! The host's clock paces the emulation and the device has a clock of its own, so the player reads
//! the ring very slightly faster or slower to keep it short and never empty.

#[cfg(not(target_family = "wasm"))]
mod device;
#[cfg(not(target_family = "wasm"))]
mod link;
#[cfg(target_family = "wasm")]
mod page;
mod player;
mod regulator;
mod resampler;
mod speaker;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

#[cfg(not(target_family = "wasm"))]
pub(crate) use self::link::Audio;
#[cfg(target_family = "wasm")]
pub(crate) use self::page::Audio;

/// Where the CPC's sound is taken from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Output {
    #[default]
    Stereo,
    Speaker,
}

impl Output {
    pub(crate) const ALL: [Self; 2] = [Self::Stereo, Self::Speaker];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Stereo => "Stereo socket",
            Self::Speaker => "Internal speaker",
        }
    }
}

/// What the user can choose about the sound.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Settings {
    /// From 0 to 1.
    pub(crate) volume: f32,
    pub(crate) muted: bool,
    pub(crate) output: Output,
}

impl Default for Settings {
    fn default() -> Self {
        Self { volume: 0.8, muted: false, output: Output::Stereo }
    }
}
