//! The panes of the CRTC, the Gate Array, the PSG, the PPI and the disc controller.

use egui::{Align2, Color32, FontId, ScrollArea, Sense, Ui, vec2};
use fiftyway_core::Colour;
use fiftyway_core::debug::Chip;

use crate::desktop::ui::code::{self, Line};
use crate::desktop::ui::theme::{FADED, GOLD, LEGEND, SEAM};
use crate::desktop::ui::widgets;

/// The characters in a column of registers.
const COLUMN: f32 = 21.0;

/// Shows the chips with these names.
pub(super) fn show(ui: &mut Ui, chips: &[Chip], names: &[&str]) {
    let room = ui.available_rect_before_wrap();
    code::recess(ui, names[0], room, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for &name in names {
                ui.add_space(6.0);
                widgets::caption(ui, name);
                ui.add_space(4.0);
                match chips.iter().find(|chip| chip.name == name) {
                    Some(chip) => show_chip(ui, chip),
                    None => widgets::hint(ui, "This CPC has none."),
                }
            }
        });
    });
}

fn show_chip(ui: &mut Ui, chip: &Chip) {
    if !chip.registers.is_empty() {
        registers(ui, chip);
    }
    for facts in &chip.facts {
        let add = |line: Line, (name, value): &(_, _)| {
            line.with(FADED, format!("{name} ")).with(LEGEND, format!("{value:3}   "))
        };
        facts.iter().fold(Line::default(), add).show(ui, false);
    }
    if !chip.inks.is_empty() {
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| inks(ui, &chip.inks));
    }
}

/// In columns, with the selected one in gold.
fn registers(ui: &mut Ui, chip: &Chip) {
    let columns = ((ui.available_width() / code::pitch(ui) + 2.0) / COLUMN).max(1.0) as usize;
    let rows = chip.registers.len().div_ceil(columns);
    for row in 0..rows {
        let cells = chip.registers.iter().enumerate().skip(row).step_by(rows);
        let line = cells.fold(Line::default(), |line, (number, (name, value))| {
            let ink = if number == usize::from(chip.selected) { GOLD } else { FADED };
            let line = line.with(ink, format!("R{number:<2} {name:12}"));
            line.with(LEGEND, format!("&{value:02X}  "))
        });
        line.show(ui, false);
    }
    ui.add_space(6.0);
}

fn inks(ui: &mut Ui, inks: &[u8]) {
    ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
    for (pen, &hardware) in inks.iter().enumerate() {
        let colour = Colour::ALL[usize::from(hardware) % Colour::ALL.len()];
        let (rect, response) = ui.allocate_exact_size(vec2(24.0, 22.0), Sense::hover());
        let ([red, green, blue], number) = (colour.rgb(), colour.firmware_number());
        ui.painter().rect(
            rect,
            3,
            Color32::from_rgb(red, green, blue),
            (1.0, SEAM),
            egui::StrokeKind::Inside,
        );
        let ink = if number > 13 { Color32::BLACK } else { Color32::WHITE };
        let (short, long) = if pen + 1 == inks.len() {
            ("B".into(), "Border".into())
        } else {
            (pen.to_string(), format!("Pen {pen}"))
        };
        ui.painter().text(
            rect.center(),
            Align2::CENTER_CENTER,
            short,
            FontId::monospace(11.0),
            ink,
        );
        response
            .on_hover_text(format!("{long}: colour {number}, written as &{:02X}", 0x40 | hardware));
    }
}
