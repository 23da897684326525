//! The frame that is being drawn, and where the beam has got to.

use std::sync::Arc;

use egui::{Color32, ColorImage, Pos2, Rect, Sense, TextureHandle, TextureOptions, Ui, pos2, vec2};
use fiftyway_core::{Frame, Machine};

use crate::desktop::emulation::Watch;
use crate::desktop::ui::theme::GOLD;
use crate::desktop::ui::{Desk, widgets};

/// A scan line is twice as high as a pixel is wide.
const SHAPE: egui::Vec2 = vec2(Frame::WIDTH as f32, 2.0 * Frame::HEIGHT as f32);

/// This frame as far as the beam, and the last one beyond it.
struct Picture {
    pixels: Vec<[u8; 3]>,
    drawn: usize,
    beam: (i32, i32),
}

impl Picture {
    fn of(machine: &mut Machine) -> Self {
        let (mut pixels, width) = (machine.frame().rgb(), Frame::WIDTH as i32);
        let (beam @ (x, y), drawing) = machine.half_drawn_frame();
        let drawn = (y * width + x.clamp(0, width)).clamp(0, pixels.len() as i32) as usize;
        pixels[..drawn].copy_from_slice(&drawing.rgb()[..drawn]);
        Self { pixels, drawn, beam }
    }

    fn image(&self) -> ColorImage {
        let bright = |&[red, green, blue]: &[u8; 3]| Color32::from_rgb(red, green, blue);
        let dim = |colour| bright(colour).lerp_to_gamma(Color32::from_gray(30), 0.65);
        let (new, old) = self.pixels.split_at(self.drawn);
        let pixels = new.iter().map(bright).chain(old.iter().map(dim));
        ColorImage::new([Frame::WIDTH, Frame::HEIGHT], pixels.collect())
    }
}

pub(super) struct Beam {
    picture: Watch<Picture>,
    shown: Option<(Arc<Picture>, TextureHandle)>,
}

impl Beam {
    pub(super) fn new(desk: &Desk) -> Self {
        let picture = desk.emulation.watch(|session| Picture::of(&mut session.machine));
        Self { picture, shown: None }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, desk: &Desk) {
        let Some(picture) = self.picture.get() else { return };
        self.shown.take_if(|(old, _)| !Arc::ptr_eq(old, &picture));
        let (_, texture) = self.shown.get_or_insert_with(|| {
            (
                picture.clone(),
                ui.ctx().load_texture("beam", picture.image(), TextureOptions::LINEAR),
            )
        });
        let (x, y) = picture.beam;
        let visible =
            (0..Frame::WIDTH as i32).contains(&x) && (0..Frame::HEIGHT as i32).contains(&y);
        let flyback = if visible { "" } else { ", in flyback" };
        widgets::hint(ui, &format!("Line {y}, pixel {x}{flyback}. Click to break at a place."));

        let scale = (ui.available_size() / SHAPE).min_elem().max(0.1);
        let (rect, response) = ui.allocate_exact_size(SHAPE * scale, Sense::CLICK);
        let painter = ui.painter_at(rect);
        painter.image(
            texture.id(),
            rect,
            Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        let spot = rect.clamp(rect.min + vec2(x as f32, 2.0 * y as f32 + 1.0) * scale);
        painter.hline(rect.x_range(), spot.y, (1.0, GOLD.gamma_multiply(0.5)));
        painter.vline(spot.x, rect.y_range(), (1.0, GOLD.gamma_multiply(0.5)));
        painter.circle_stroke(spot, 4.0, (1.5, Color32::WHITE));
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
            let place = (pointer - rect.min) / scale;
            let text = format!("beam {}, {}", place.y as i32 / 2, place.x as i32);
            desk.emulation.run(move |session| {
                session.notices.info(format_args!("Added the breakpoint `{text}`"));
                session.debugger.add_breakpoint(&mut session.machine, &text)
            });
        }
    }
}
