//! The frame that is being drawn, and where the beam has got to.

use egui::{Color32, Pos2, Rect, Sense, Ui, pos2, vec2};
use fiftyway_core::Frame;

use crate::desktop::emulation::Watch;
use crate::desktop::ui::beam_picture::{Canvas, Picture};
use crate::desktop::ui::theme::GOLD;
use crate::desktop::ui::{Desk, widgets};

/// A scan line is twice as high as a pixel is wide.
const SHAPE: egui::Vec2 = vec2(Frame::WIDTH as f32, 2.0 * Frame::HEIGHT as f32);

pub(super) struct Beam {
    picture: Watch<Picture>,
    canvas: Canvas,
}

impl Beam {
    pub(super) fn new(desk: &Desk) -> Self {
        let picture = desk.emulation.watch(|session| Picture::of(&mut session.machine));
        Self { picture, canvas: Canvas::default() }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, desk: &Desk) {
        let Some(picture) = self.picture.get() else { return };
        let (x, y) = picture.beam;
        let visible =
            (0..Frame::WIDTH as i32).contains(&x) && (0..Frame::HEIGHT as i32).contains(&y);
        let flyback = if visible { "" } else { ", in flyback" };
        widgets::hint(ui, &format!("Line {y}, pixel {x}{flyback}. Click to break at a place."));

        let scale = (ui.available_size() / SHAPE).min_elem().max(0.1);
        let (rect, response) = ui.allocate_exact_size(SHAPE * scale, Sense::CLICK);
        let painter = ui.painter_at(rect);
        painter.image(
            self.canvas.texture(ui, &picture),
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
