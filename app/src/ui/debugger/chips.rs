//! The CRTC, the Gate Array, the PSG, the PPI and the disc controller.

use egui::{Align2, Color32, FontId, ScrollArea, Sense, Ui, vec2};
use fiftyway_core::Colour;
use fiftyway_core::debug::Chips;
use fiftyway_core::disc::Controller;

use crate::ui::code::{self, Line};
use crate::ui::theme::{FADED, GOLD, LEGEND, SEAM};
use crate::ui::widgets;

const CRTC: [&str; 18] = [
    "H total",
    "H displayed",
    "HSYNC at",
    "Sync widths",
    "V total",
    "V adjust",
    "V displayed",
    "VSYNC at",
    "Interlace",
    "Max raster",
    "Cursor from",
    "Cursor to",
    "Start high",
    "Start low",
    "Cursor high",
    "Cursor low",
    "Pen high",
    "Pen low",
];
const PSG: [&str; 15] = [
    "A fine",
    "A coarse",
    "B fine",
    "B coarse",
    "C fine",
    "C coarse",
    "Noise",
    "Mixer",
    "A volume",
    "B volume",
    "C volume",
    "Env. fine",
    "Env. coarse",
    "Env. shape",
    "Port A",
];
/// A tone's frequency times its period.
const TONE_HERTZ: f32 = 62_500.0;
/// The characters in a column of registers.
const COLUMN: f32 = 21.0;

pub(super) fn video(ui: &mut Ui, chips: &Chips) {
    let video = &chips.video;
    let on = |on: bool| if on { "on" } else { "off" }.to_owned();
    pane(ui, |ui| {
        heading(ui, "CRTC");
        registers(ui, &CRTC, &video.crtc, video.selected);
        let counters = [
            ("C0", video.character),
            ("C4", video.row),
            ("C9", video.raster),
            ("C5", video.adjust_count),
        ];
        facts(ui, counters.map(|(name, count)| (name, count.to_string())));
        facts(
            ui,
            [
                ("MA", format!("&{:04X}", video.address)),
                ("HSYNC", on(video.hsync)),
                ("VSYNC", on(video.vsync)),
            ],
        );
        heading(ui, "Gate Array");
        let numbers = [("Mode", video.mode), ("Pen", video.pen), ("R52", video.r52)];
        facts(
            ui,
            numbers
                .map(|(name, n)| (name, n.to_string()))
                .into_iter()
                .chain([("INT", on(video.interrupt))]),
        );
        let [lower, upper] = chips.roms_enabled.map(on);
        let (rom, ram) =
            (chips.rom_select.to_string(), format!("&{:02X}", 0xC0 | chips.ram_config));
        facts(ui, [("Lower ROM", lower), ("Upper ROM", upper), ("Selected", rom), ("RAM", ram)]);
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| inks(ui, &video.inks));
    });
}

fn inks(ui: &mut Ui, inks: &[u8; 17]) {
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
        let (short, long) = if pen == 16 {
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

pub(super) fn sound(ui: &mut Ui, chips: &Chips) {
    let psg = &chips.psg;
    pane(ui, |ui| {
        heading(ui, "PSG");
        registers(ui, &PSG, psg, chips.psg_selected);
        for (channel, name) in ["A", "B", "C"].into_iter().enumerate() {
            let period = u16::from_le_bytes([psg[2 * channel], psg[2 * channel + 1]]).max(1);
            let mixed = |bit: usize, text| if psg[7] >> bit & 1 == 0 { text } else { "off".into() };
            let tone = mixed(channel, format!("{:.1} Hz", TONE_HERTZ / f32::from(period)));
            let volume = if psg[8 + channel] > 15 {
                "envelope".into()
            } else {
                psg[8 + channel].to_string()
            };
            facts(
                ui,
                [(name, tone), ("Noise", mixed(channel + 3, "on".into())), ("Volume", volume)],
            );
        }
        heading(ui, "PPI");
        let port_a = chips.ppi_a.map_or("input".into(), |byte| format!("&{byte:02X}"));
        facts(ui, [("Port A", port_a), ("Port C", format!("&{:02X}", chips.ppi_c))]);
        let function = ["idle", "read", "write", "select"][usize::from(chips.ppi_c >> 6)];
        facts(ui, [("Keyboard row", (chips.ppi_c & 0x0F).to_string()), ("PSG", function.into())]);
    });
}

pub(super) fn disc(ui: &mut Ui, controller: Option<&Controller>) {
    let Some(fdc) = controller else { return widgets::hint(ui, "This CPC has no disc interface.") };
    let bits = ["RQM", "DIO", "EXM", "CB", "D3B", "D2B", "D1B", "D0B"].into_iter().enumerate();
    let set: Vec<_> =
        bits.filter(|(bit, _)| fdc.status << bit & 0x80 != 0).map(|(_, name)| name).collect();
    pane(ui, |ui| {
        heading(ui, "Controller");
        facts(ui, [("Status", format!("&{:02X} {}", fdc.status, set.join(" ")))]);
        facts(ui, [("Phase", fdc.phase.into()), ("", fdc.command.clone().unwrap_or_default())]);
        facts(ui, [("Bytes", code::hex(fdc.bytes.iter().copied()))]);
        facts(ui, ["C", "H", "R", "N"].into_iter().zip(fdc.id.map(|byte| format!("&{byte:02X}"))));
        facts(ui, [("PCN", fdc.pcn.map(|cylinder| cylinder.to_string()).join(" "))]);
        heading(ui, "Drives");
        let [a, b] = fdc.heads.map(|cylinder| format!("track {cylinder}"));
        facts(ui, [("Motor", if fdc.motor { "on" } else { "off" }.into()), ("A", a), ("B", b)]);
    });
}

fn pane(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let room = ui.available_rect_before_wrap();
    code::recess(ui, "chips", room, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, contents)
    });
}

fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    widgets::caption(ui, text);
    ui.add_space(4.0);
}

/// In columns, with the selected one in gold.
fn registers(ui: &mut Ui, names: &[&str], values: &[u8], selected: u8) {
    let columns = ((ui.available_width() / code::pitch(ui) + 2.0) / COLUMN).max(1.0) as usize;
    let rows = names.len().div_ceil(columns);
    for row in 0..rows {
        let cells = (row..names.len()).step_by(rows);
        let line = cells.fold(Line::default(), |line, number| {
            let ink = if number == usize::from(selected) { GOLD } else { FADED };
            let line = line.with(ink, format!("R{number:<2} {:12}", names[number]));
            line.with(LEGEND, format!("&{:02X}  ", values[number]))
        });
        line.show(ui, false);
    }
    ui.add_space(6.0);
}

fn facts<'name>(ui: &mut Ui, facts: impl IntoIterator<Item = (&'name str, String)>) {
    let add = |line: Line, (name, value)| {
        line.with(FADED, format!("{name} ")).with(LEGEND, format!("{value:3}   "))
    };
    facts.into_iter().fold(Line::default(), add).show(ui, false);
}
