//! The monitor: turns the machine's hardware colour numbers into light, on the GPU.
//!
//! The passes are the files in `shaders/`: `signal`, `phosphor`, `bloom`, and then `tube`, `sharp`
//! or the user's own.

mod geometry;
mod gpu;
mod offscreen;
mod palette;
mod pass;
mod renderer;
mod settings;
#[cfg(test)]
mod tests;
mod uniforms;
mod user_shader;

pub(crate) use self::geometry::{Viewport, pointer_to_frame};
pub(crate) use self::gpu::Gpu;
pub(crate) use self::offscreen::screenshot;
pub(crate) use self::renderer::Renderer;
pub(crate) use self::settings::{Border, Preset, Settings, Slider};

/// A short, commented shader for users to start their own from.
pub(crate) const SHADER_TEMPLATE: &str = include_str!("../../../shaders/template.wgsl");
