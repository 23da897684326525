//! Drawing on the page's canvas, with WebGPU where that works and otherwise with WebGL 2.

use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::HtmlCanvasElement;

use crate::desktop::painter::{Glass, Painter};

impl Glass for HtmlCanvasElement {
    fn surface(
        &self,
        instance: &wgpu::Instance,
    ) -> Result<wgpu::Surface<'static>, wgpu::CreateSurfaceError> {
        instance.create_surface(wgpu::SurfaceTarget::Canvas(self.clone()))
    }

    fn size(&self) -> [u32; 2] {
        [self.width(), self.height()]
    }
}

#[wasm_bindgen]
pub struct Screen(pub(super) Painter<HtmlCanvasElement>);

#[wasm_bindgen]
impl Screen {
    pub async fn open(canvas: HtmlCanvasElement) -> Result<Screen, String> {
        let descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        let instance = wgpu::util::new_instance_with_webgpu_detection(descriptor).await;
        Painter::new(canvas, instance).await.map(Self).map_err(|error| format!("{error:#}"))
    }
}

impl Screen {
    /// In the canvas's own pixels.
    pub(super) fn size(&self) -> egui::Vec2 {
        self.0.glass.size().map(|side| side.max(1) as f32).into()
    }
}
