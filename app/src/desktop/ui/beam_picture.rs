//! The frame that is being drawn, as a picture.

use std::sync::Arc;

use egui::{Color32, ColorImage, TextureHandle, TextureId, TextureOptions, Ui};
use fiftyway_core::{Frame, Machine};

/// This frame as far as the beam, and the last one beyond it.
pub(super) struct Picture {
    pixels: Vec<[u8; 3]>,
    drawn: usize,
    pub(super) beam: (i32, i32),
}

impl Picture {
    pub(super) fn of(machine: &mut Machine) -> Self {
        let (mut pixels, width) = (machine.frame().rgb(), Frame::WIDTH as i32);
        let (beam @ (x, y), drawing) = machine.half_drawn_frame();
        let drawn = (y * width + x.clamp(0, width)).clamp(0, pixels.len() as i32) as usize;
        pixels[..drawn].copy_from_slice(&drawing.rgb()[..drawn]);
        Self { pixels, drawn, beam }
    }

    /// With nothing dimmed.
    pub(super) fn whole(self) -> Self {
        Self { drawn: self.pixels.len(), ..self }
    }

    fn image(&self) -> ColorImage {
        let bright = |&[red, green, blue]: &[u8; 3]| Color32::from_rgb(red, green, blue);
        let dim = |colour| bright(colour).lerp_to_gamma(Color32::from_gray(30), 0.65);
        let (new, old) = self.pixels.split_at(self.drawn);
        let pixels = new.iter().map(bright).chain(old.iter().map(dim));
        ColorImage::new([Frame::WIDTH, Frame::HEIGHT], pixels.collect())
    }
}

/// Keeps a picture's texture for as long as it is the same picture.
#[derive(Default)]
pub(super) struct Canvas(Option<(Arc<Picture>, TextureHandle)>);

impl Canvas {
    pub(super) fn texture(&mut self, ui: &Ui, picture: &Arc<Picture>) -> TextureId {
        self.0.take_if(|(old, _)| !Arc::ptr_eq(old, picture));
        let load = || ui.ctx().load_texture("beam", picture.image(), TextureOptions::LINEAR);
        self.0.get_or_insert_with(|| (picture.clone(), load())).1.id()
    }
}
