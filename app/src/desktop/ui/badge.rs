//! The name plate: three coloured bars and the name, in square pixels.

use egui::{Rect, Sense, Shape, Stroke, Ui, Vec2, emath::GuiRounding, vec2};

use super::theme::{BLUE, GREEN, LEGEND, RED};

const NAME: [&str; 5] = [
    "##### ## ##### ###### ##  ## ##   ##  ####  ##  ##",
    "##    ## ##      ##   ##  ## ##   ## ##  ## ##  ##",
    "####  ## ####    ##    ####  ## # ## ######  #### ",
    "##    ## ##      ##     ##   ####### ##  ##   ##  ",
    "##    ## ##      ##     ##    ## ##  ##  ##   ##  ",
];
/// From one bar to the next, and from the first bar to the name, in the badge's pixels.
const BAR_PITCH: f32 = 3.5;
const NAME_LEFT: f32 = 14.0;

/// Draws the badge with pixels `scale` points wide.
pub(super) fn show(ui: &mut Ui, scale: f32) {
    let scale = scale.round_to_pixels(ui.pixels_per_point());
    let height = NAME.len() as f32;
    let size = vec2(NAME_LEFT + NAME[0].len() as f32, height) * scale;
    let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
    let origin = rect.min.round_to_pixels(ui.pixels_per_point());
    let at = |x: f32, y: f32| origin + vec2(x, y) * scale;

    for (bar, colour) in [RED, GREEN, BLUE].into_iter().enumerate() {
        let x = bar as f32 * BAR_PITCH;
        let corners = vec![at(x + 2.0, 0.0), at(x + 4.6, 0.0), at(x + 2.6, height), at(x, height)];
        ui.painter().add(Shape::convex_polygon(corners, colour, Stroke::NONE));
    }
    let mut letters = egui::Mesh::default();
    for (y, row) in NAME.iter().enumerate() {
        for (x, _) in row.match_indices('#') {
            let corner = at(NAME_LEFT + x as f32, y as f32);
            letters.add_colored_rect(Rect::from_min_size(corner, Vec2::splat(scale)), LEGEND);
        }
    }
    ui.painter().add(letters);
}
