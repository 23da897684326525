//! The surface of a window or a canvas, and the two things drawn on it: the monitor, then the interface.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context as _, Result};
use egui::{ClippedPrimitive, TexturesDelta};
use egui_wgpu::{RendererOptions, ScreenDescriptor};
use wgpu::CurrentSurfaceTexture as Acquired;

use super::crt;
use crate::host::terminal;

/// What is drawn on.
pub(crate) trait Glass {
    fn surface(
        &self,
        instance: &wgpu::Instance,
    ) -> Result<wgpu::Surface<'static>, wgpu::CreateSurfaceError>;

    /// In pixels.
    fn size(&self) -> [u32; 2];

    /// Asks for a size that the device can draw.
    fn shrink(&self, _: [u32; 2]) {}

    fn before_presenting(&self) {}
}

/// Everything that a lost device takes with it.
pub(crate) struct Painter<G> {
    pub(crate) glass: G,
    instance: wgpu::Instance,
    surface: Option<wgpu::Surface<'static>>,
    config: wgpu::SurfaceConfiguration,
    configured: bool,
    lost: Arc<AtomicBool>,
    interface: egui_wgpu::Renderer,
    pub(crate) monitor: crt::Renderer,
    pub(crate) gpu: crt::Gpu,
}

/// One picture of the window.
pub(crate) struct Scene<'a> {
    pub(crate) viewport: crt::Viewport,
    pub(crate) display: &'a crt::Settings,
    pub(crate) shapes: &'a [ClippedPrimitive],
    pub(crate) pixels_per_point: f32,
}

/// What came of drawing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Painted {
    Shown,
    /// Nobody can see the window.
    Skipped,
    /// The surface was out of date or lost, and will be renewed for the next try.
    TryAgain,
}

impl<G: Glass> Painter<G> {
    pub(crate) async fn new(glass: G, instance: wgpu::Instance) -> Result<Self> {
        // With no driver there is no surface either, and the adapter's error is the helpful one.
        let surface = glass.surface(&instance);
        let gpu = crt::Gpu::open(&instance, surface.as_ref().ok()).await?;
        let surface = surface.context("cannot draw in the window")?;
        let mut config = surface
            .get_default_config(&gpu.adapter, 1, 1)
            .context("the graphics adapter cannot draw in the window")?;
        // egui blends in gamma space.
        let formats = surface.get_capabilities(&gpu.adapter).formats;
        config.format = egui_wgpu::preferred_framebuffer_format(&formats)?;
        config.present_mode = wgpu::PresentMode::AutoVsync;
        config.desired_maximum_frame_latency = 1;
        Ok(Self {
            lost: watch_for_loss(&gpu.device),
            interface: egui_wgpu::Renderer::new(
                &gpu.device,
                config.format,
                RendererOptions::default(),
            ),
            monitor: crt::Renderer::new(&gpu, config.format),
            surface: Some(surface),
            configured: false,
            glass,
            instance,
            config,
            gpu,
        })
    }

    /// Whether the device has failed, so that a new painter is needed.
    pub(crate) fn is_lost(&self) -> bool {
        self.lost.load(Ordering::Relaxed)
    }

    /// The most pixels that a texture or the window can have each way.
    pub(crate) fn largest_side(&self) -> u32 {
        self.gpu.device.limits().max_texture_dimension_2d
    }

    pub(crate) fn paint(&mut self, scene: &Scene, mut textures: TexturesDelta) -> Painted {
        for (id, deltas) in textures.set.drain() {
            for delta in &deltas {
                self.interface.update_texture(&self.gpu.device, &self.gpu.queue, id, delta);
            }
        }
        let painted = match self.acquire() {
            Ok(target) => {
                self.draw(
                    scene,
                    &target.texture.create_view(&wgpu::TextureViewDescriptor::default()),
                );
                self.glass.before_presenting();
                self.gpu.queue.present(target);
                Painted::Shown
            }
            Err(outcome) => {
                // Uploads are kept in memory until something is submitted.
                self.gpu.queue.submit([]);
                outcome
            }
        };
        for id in textures.free.drain() {
            self.interface.free_texture(&id);
        }
        painted
    }

    fn acquire(&mut self) -> Result<wgpu::SurfaceTexture, Painted> {
        let (whole, most) = (self.glass.size(), self.largest_side());
        let size = whole.map(|side| side.min(most));
        if size.contains(&0) {
            return Err(Painted::Skipped);
        }
        if self.surface.is_none() {
            self.surface = self.glass.surface(&self.instance).ok();
            self.lost.fetch_or(self.surface.is_none(), Ordering::Relaxed);
            self.configured = false;
        }
        let surface = self.surface.as_ref().ok_or(Painted::TryAgain)?;
        if !self.configured || size != [self.config.width, self.config.height] {
            [self.config.width, self.config.height] = size;
            if size != whole {
                // Where that is refused, the part that fits is drawn.
                self.glass.shrink(size);
            }
            surface.configure(&self.gpu.device, &self.config);
            self.configured = true;
        }
        if self.is_lost() {
            return Err(Painted::TryAgain);
        }
        match surface.get_current_texture() {
            Acquired::Success(target) => return Ok(target),
            Acquired::Suboptimal(target) => {
                self.configured = false;
                return Ok(target);
            }
            Acquired::Timeout | Acquired::Occluded => return Err(Painted::Skipped),
            Acquired::Outdated => self.configured = false,
            Acquired::Lost | Acquired::Validation => self.surface = None,
        }
        Err(Painted::TryAgain)
    }

    fn draw(&mut self, scene: &Scene, view: &wgpu::TextureView) {
        let crt::Gpu { device, queue, .. } = &self.gpu;
        let (width, height) = (self.config.width, self.config.height);
        let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        self.monitor.render(
            &mut encoder,
            view,
            within(scene.viewport, width, height),
            scene.display,
        );

        let screen = ScreenDescriptor {
            size_in_pixels: [width, height],
            pixels_per_point: scene.pixels_per_point,
        };
        let uploads =
            self.interface.update_buffers(device, queue, &mut encoder, scene.shapes, &screen);
        let over_the_monitor = wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops: wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store },
        };
        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some("interface"),
            color_attachments: &[Some(over_the_monitor)],
            ..Default::default()
        });
        self.interface.render(&mut pass.forget_lifetime(), scene.shapes, &screen);
        queue.submit(uploads.into_iter().chain([encoder.finish()]));
    }
}

/// Left alone, wgpu panics on any error. Here an error, like a lost device, asks for a new device.
fn watch_for_loss(device: &wgpu::Device) -> Arc<AtomicBool> {
    let lost = Arc::new(AtomicBool::new(false));
    let (on_loss, on_error) = (lost.clone(), lost.clone());
    device.set_device_lost_callback(move |_, _| on_loss.store(true, Ordering::Relaxed));
    device.on_uncaptured_error(Arc::new(move |error| {
        if !on_error.swap(true, Ordering::Relaxed) {
            terminal::say(format_args!("warning: restarting the graphics device: {error}"));
        }
    }));
    lost
}

/// The window may have shrunk since the interface was laid out.
fn within(viewport: crt::Viewport, width: u32, height: u32) -> crt::Viewport {
    let (x, y) = (viewport.x.min(width - 1), viewport.y.min(height - 1));
    crt::Viewport {
        x,
        y,
        width: viewport.width.clamp(1, width - x),
        height: viewport.height.clamp(1, height - y),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lost_device_and_an_error_both_ask_for_a_new_device() {
        let misuse = |device: &wgpu::Device| {
            let impossible = wgpu::SamplerDescriptor { anisotropy_clamp: 0, ..Default::default() };
            drop(device.create_sampler(&impossible));
        };
        let descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
        let instance = wgpu::Instance::new(descriptor);
        for spoil in [wgpu::Device::destroy, misuse] {
            let gpu = pollster::block_on(crt::Gpu::open(&instance, None)).unwrap();
            let lost = watch_for_loss(&gpu.device);
            assert!(!lost.load(Ordering::Relaxed));
            spoil(&gpu.device);
            gpu.device.poll(wgpu::PollType::wait_indefinitely()).ok();
            assert!(lost.load(Ordering::Relaxed));
        }
    }
}
