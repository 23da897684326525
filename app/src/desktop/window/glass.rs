//! A window, as the painter has it.

use std::sync::Arc;

use anyhow::Result;
use winit::dpi::PhysicalSize;
use winit::event_loop::OwnedDisplayHandle;
use winit::window::Window;

use crate::desktop::emulation::Wake;
use crate::desktop::painter::{self, Glass};

pub(super) type Painter = painter::Painter<Arc<Window>>;

impl Glass for Arc<Window> {
    fn surface(
        &self,
        instance: &wgpu::Instance,
    ) -> Result<wgpu::Surface<'static>, wgpu::CreateSurfaceError> {
        instance.create_surface(self.clone())
    }

    fn size(&self) -> [u32; 2] {
        self.inner_size().into()
    }

    fn shrink(&self, size: [u32; 2]) {
        let _ = self.request_inner_size(PhysicalSize::<u32>::from(size));
    }

    fn before_presenting(&self) {
        self.pre_present_notify();
    }
}

pub(super) fn new_painter(
    window: &Arc<Window>,
    display: &OwnedDisplayHandle,
    wake: &Wake,
) -> Result<Painter> {
    let descriptor =
        wgpu::InstanceDescriptor::new_with_display_handle_from_env(Box::new(display.clone()));
    let instance = wgpu::Instance::new(descriptor);
    let mut painter = pollster::block_on(Painter::new(window.clone(), instance))?;
    let wake = wake.clone();
    painter.monitor.on_shader_saved(move || wake());
    Ok(painter)
}
