//! The sixteen sprites: each one's pixels, place and size.

use egui::{Color32, Grid, Mesh, Rect, RichText, Sense, Ui, Vec2, vec2};
use fiftyway_core::{AsicRegisters, Sprite};

use super::{BORDER, colour};
use crate::desktop::ui::theme::{FADED, LEGEND};

/// The pixels along a sprite's side.
const SIDE: usize = 16;
/// The size of one of them, in points.
const PIXEL: f32 = 3.0;
const CELL_WIDTH: f32 = 66.0;
/// A chequer that shows through where a sprite is clear.
const CLEAR: [Color32; 2] = [Color32::from_gray(38), Color32::from_gray(54)];

pub(super) fn show(ui: &mut Ui, asic: &AsicRegisters) {
    let columns = if ui.available_width() >= 8.0 * CELL_WIDTH { 8 } else { 4 };
    Grid::new("sprites").min_col_width(CELL_WIDTH).spacing([0.0, 6.0]).show(ui, |ui| {
        for (number, sprite) in asic.sprites.iter().enumerate() {
            ui.vertical(|ui| show_sprite(ui, number, sprite, &asic.palette));
            if (number + 1) % columns == 0 {
                ui.end_row();
            }
        }
    });
}

fn show_sprite(ui: &mut Ui, number: usize, sprite: &Sprite, palette: &[u16; 32]) {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(SIDE as f32 * PIXEL), Sense::hover());
    let mut mesh = Mesh::default();
    for (at, &pixel) in sprite.pixels.iter().enumerate() {
        let (x, y) = (at % SIDE, at / SIDE);
        let shade = match usize::from(pixel & 0x0F) {
            0 => CLEAR[(x / 2 + y / 2) % 2],
            ink => colour(palette[BORDER + ink]),
        };
        let corner = rect.min + vec2(x as f32, y as f32) * PIXEL;
        mesh.add_colored_rect(Rect::from_min_size(corner, Vec2::splat(PIXEL)), shade);
    }
    ui.painter().add(mesh);
    let (pixels, attributes) = (0x4000 + 0x100 * number, 0x6000 + 8 * number);
    response.on_hover_text(format!("Pixels at &{pixels:04X}, place and size at &{attributes:04X}"));

    let [across, down] =
        [2, 0].map(|shift| [0, 1, 2, 4][usize::from(sprite.magnification >> shift & 3)]);
    let (size, ink) = if across * down == 0 {
        ("off".into(), FADED)
    } else {
        (format!("{across}×{down}"), LEGEND)
    };
    let text = format!("{number}: {size}\n{},{}", sprite.x, sprite.y);
    ui.label(RichText::new(text).monospace().size(10.5).color(ink));
}
