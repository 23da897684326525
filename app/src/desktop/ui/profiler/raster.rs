//! The frame's time as the beam spends it: a cell for each microsecond, flyback included.

use std::collections::HashMap;

use egui::{
    Align2, Color32, ColorImage, FontId, Pos2, Rect, Response, Role, Sense, StrokeKind,
    TextureHandle, TextureOptions, Ui, WidgetInfo, pos2, vec2,
};
use fiftyway_core::Frame;
use fiftyway_core::debug::Stint;

use super::{Colouring, View};
use crate::desktop::ui::beam_picture::Canvas;
use crate::desktop::ui::theme::{FADED, GOLD, WELL};

const COLUMNS: usize = 64;
const PIXELS_PER_COLUMN: i32 = 16;
/// The pixel at which a line's flyback ends, and the line to which the field's does.
const LEFT: i32 = -208;
const TOP: i32 = -33;
/// The lines of the firmware's frame, and of the longest that a monitor holds.
const ROWS: std::ops::RangeInclusive<usize> = 312..=351;
/// The room for the lines' numbers.
const MARGIN: f32 = 30.0;
const WHOLE: Rect = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));

/// A stint, and whether it belongs to a frame that has since been partly drawn over.
type Cell = Option<(Stint, bool)>;

#[derive(Default)]
pub(super) struct Raster {
    pub(super) shows_picture: bool,
    texture: Option<TextureHandle>,
    picture: Canvas,
}

fn cell_of((x, y): (i32, i32)) -> usize {
    ((y - TOP) * COLUMNS as i32 + (x - LEFT).div_euclid(PIXELS_PER_COLUMN)).max(0) as usize
}

/// The frame that is being drawn, over the last one.
fn cells(view: &View) -> Vec<Cell> {
    let mut cells = vec![None; COLUMNS * ROWS.end()];
    let [last, next] = &view.frames;
    for (stints, stale) in [(last, !next.is_empty()), (next, false)] {
        for (index, &stint) in stints.iter().enumerate() {
            // A monitor's lines may be longer or shorter than 64 µs, so the next stint says where.
            let start = cell_of(stint.beam);
            let end = stints.get(index + 1).map(|next| cell_of(next.beam));
            let end = end.unwrap_or(start + stint.micros as usize).min(cells.len());
            cells[start.min(end)..end].fill(Some((stint, stale)));
        }
    }
    // A frame ends during an instruction, which has run on into the next.
    let used = cells.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    cells.truncate((used / COLUMNS).max(*ROWS.start()) * COLUMNS);
    cells
}

impl Raster {
    /// Returns the routine whose colour the pointer is on.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        view: &View,
        colouring: &mut Colouring,
    ) -> Option<usize> {
        let cells = cells(view);
        let rows = cells.len() / COLUMNS;
        let room = ui.max_rect();
        let rect = room.with_min_x(room.left() + MARGIN);
        let response = ui.allocate_rect(rect, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The frame's time"));
        let image = image(&cells, colouring);
        let texture = self.texture.get_or_insert_with(|| {
            ui.ctx().load_texture("raster", ColorImage::example(), TextureOptions::NEAREST)
        });
        texture.set(image, TextureOptions::NEAREST);
        ui.painter().image(texture.id(), rect, WHOLE, Color32::WHITE);

        let scale = rect.size() / vec2((COLUMNS as i32 * PIXELS_PER_COLUMN) as f32, rows as f32);
        let at = |x: i32, y: i32| rect.min + vec2((x - LEFT) as f32, (y - TOP) as f32) * scale;
        let tube = Rect::from_min_max(at(0, 0), at(Frame::WIDTH as i32, Frame::HEIGHT as i32));
        if self.shows_picture {
            let picture = self.picture.texture(ui, &view.picture);
            ui.painter().image(picture, tube, WHOLE, Color32::WHITE.gamma_multiply(0.45));
        }
        ui.painter().rect_stroke(
            tube,
            0,
            (1.0, Color32::from_white_alpha(110)),
            StrokeKind::Outside,
        );
        for line in (0..rows as i32 + TOP).step_by(50) {
            let (place, font) = (at(LEFT, line), FontId::monospace(11.0));
            ui.painter().hline(place.x - 3.0..=place.x, place.y, (1.0, FADED));
            ui.painter().text(place - vec2(5.0, 0.0), Align2::RIGHT_CENTER, line, font, FADED);
        }
        if !view.frames[1].is_empty() {
            let (x, y) = view.picture.beam;
            ui.painter().circle_stroke(rect.clamp(at(x, y)), 4.0, (1.5, Color32::WHITE));
        }

        let place = (response.hover_pos()? - rect.min) / scale;
        let beam = (place.x as i32 + LEFT, place.y as i32 + TOP);
        let (stint, _) = (*cells.get(cell_of(beam))?)?;
        describe(response, beam.1, stint, colouring);
        Some(colouring.owner(stint.node))
    }
}

fn image(cells: &[Cell], colouring: &mut Colouring) -> ColorImage {
    let mut known = HashMap::new();
    let pixels = cells.iter().map(|&cell| {
        let Some((Stint { node, .. }, stale)) = cell else { return WELL };
        *known.entry((node, stale)).or_insert_with(|| {
            let unlit = colouring
                .lit
                .is_some_and(|lit| colouring.routines.stack(node).all(|own| own != lit));
            let fading = if unlit {
                0.85
            } else if stale {
                0.6
            } else {
                0.0
            };
            colouring.colour(colouring.owner(node)).lerp_to_gamma(WELL, fading)
        })
    });
    ColorImage::new([COLUMNS, cells.len() / COLUMNS], pixels.collect())
}

fn describe(response: Response, line: i32, stint: Stint, colouring: &Colouring) {
    const MOST_CALLERS: usize = 10;
    response.on_hover_ui_at_pointer(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().item_spacing.y = 2.0;
        let names =
            colouring.routines.stack(stint.node).map(|own| &colouring.routines.all[own].name);
        for (depth, name) in names.take(MOST_CALLERS).enumerate() {
            let (text, ink) =
                if depth == 0 { (name.clone(), GOLD) } else { (format!("in {name}"), FADED) };
            ui.label(egui::RichText::new(text).monospace().color(ink));
        }
        ui.label(format!("Line {line}, in a stretch of {} µs", stint.micros));
    });
}
