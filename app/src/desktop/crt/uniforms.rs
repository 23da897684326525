//! The numbers that the shaders are given.

use super::geometry::Geometry;
use super::{Preset, Settings, Slider, palette};

/// The share of its light that the slowest phosphor keeps for one frame.
const SLOWEST_DECAY: f32 = 0.8;

/// `Crt` in `common.wgsl`, which describes the fields.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Uniforms {
    geometry: Geometry,
    decay: f32,
    brightness: f32,
    contrast: f32,
    saturation: f32,
    focus: f32,
    scanlines: f32,
    mask: f32,
    bloom: f32,
    vignette: f32,
    fringing: f32,
    frame: u32,
    composite: u32,
    linear_target: u32,
    phosphor: [f32; 4],
    palette: [[f32; 4]; 32],
    asic_drive: [[f32; 4]; 4],
    /// With the padding that ends the struct.
    is_plus: [u32; 4],
}

impl Uniforms {
    /// `afterglow_age` is the frames since the picture that still glows, if there is one.
    pub(super) fn new(
        geometry: Geometry,
        settings: &Settings,
        frame: u32,
        is_plus: bool,
        afterglow_age: Option<u32>,
        target: wgpu::TextureFormat,
    ) -> Self {
        // The eye's response is roughly a square root, so squaring makes the slider feel even.
        let decay = SLOWEST_DECAY * settings.get(Slider::Persistence).powi(2);
        Self {
            geometry,
            decay: afterglow_age.map_or(0.0, |frames| decay.powf(frames as f32)),
            brightness: settings.get(Slider::Brightness),
            contrast: settings.get(Slider::Contrast),
            saturation: settings.get(Slider::Saturation),
            focus: settings.get(Slider::Focus),
            scanlines: settings.get(Slider::Scanlines),
            mask: settings.get(Slider::Mask),
            bloom: settings.get(Slider::Bloom),
            vignette: settings.get(Slider::Vignette),
            fringing: settings.get(Slider::Fringing),
            frame,
            composite: (settings.preset == Preset::Television).into(),
            linear_target: (target.is_srgb() || target == wgpu::TextureFormat::Rgba16Float).into(),
            phosphor: palette::phosphor(settings.preset),
            palette: palette::drives(settings.preset),
            asic_drive: palette::asic_drives(settings.preset),
            is_plus: [is_plus.into(), 0, 0, 0],
        }
    }
}
