//! Finding a graphics adapter.

use anyhow::{Context, Result};

use super::Preset;

/// What to do about having no adapter.
const REMEDY: &str = if cfg!(target_os = "windows") {
    "install the latest driver for your graphics card, with Direct3D 12 or Vulkan"
} else if cfg!(target_os = "macos") {
    "Fiftyway needs a Mac that supports Metal"
} else if cfg!(target_family = "wasm") {
    "this browser offers neither WebGPU nor WebGL 2; see whether its hardware acceleration is on"
} else {
    "install a Vulkan driver; Mesa's works even without a graphics card \
     (Debian and Ubuntu: mesa-vulkan-drivers libvulkan1; \
     Fedora: mesa-vulkan-drivers vulkan-loader; Arch: vulkan-swrast vulkan-icd-loader)"
};

/// An open graphics device.
#[derive(Clone)]
pub(crate) struct Gpu {
    pub(crate) adapter: wgpu::Adapter,
    pub(crate) device: wgpu::Device,
    pub(crate) queue: wgpu::Queue,
    /// Plain OpenGL ES 3.0 cannot.
    pub(super) draws_on_floats: bool,
}

impl Gpu {
    /// Opens an adapter that can draw on `surface`, or offscreen. The passes are light, so one
    /// that spares the battery is preferred unless `WGPU_POWER_PREF` says otherwise.
    pub(crate) async fn open(
        instance: &wgpu::Instance,
        surface: Option<&wgpu::Surface<'_>>,
    ) -> Result<Self> {
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::from_env()
                .unwrap_or(wgpu::PowerPreference::LowPower),
            compatible_surface: surface,
            ..Default::default()
        };
        let adapter = instance
            .request_adapter(&options)
            .await
            .ok()
            .with_context(|| format!("no graphics adapter was found: {REMEDY}"))?;
        let descriptor = wgpu::DeviceDescriptor {
            required_limits: adapter.limits(),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) = adapter
            .request_device(&descriptor)
            .await
            .with_context(|| format!("cannot open {}: {REMEDY}", adapter.get_info().name))?;
        let floats = adapter.get_texture_format_features(wgpu::TextureFormat::Rgba16Float);
        let draws_on_floats =
            floats.allowed_usages.contains(wgpu::TextureUsages::RENDER_ATTACHMENT);
        Ok(Self { adapter, device, queue, draws_on_floats })
    }

    /// Whether the CPU does the drawing, which is too slow for a tube at full frame rate.
    pub(crate) fn is_software(&self) -> bool {
        self.adapter.get_info().device_type == wgpu::DeviceType::Cpu
    }
}

impl Preset {
    /// The monitor to use until the user picks one. The tube's shaders are too much work for a CPU.
    pub(crate) fn suiting(gpu: &Gpu) -> Self {
        if gpu.is_software() { Self::Sharp } else { Self::default() }
    }
}
