//! The pane of the Plus's ASIC: its registers and palette, its sprites, and its DMA lists.

mod dma;
mod sprites;

use egui::{Color32, ScrollArea, Sense, StrokeKind, Ui, vec2};
use fiftyway_core::{AsicRegisters, Colour, Machine};

use crate::desktop::emulation::Watch;
use crate::desktop::ui::code::{self, Line};
use crate::desktop::ui::theme::{FADED, LEGEND, SEAM};
use crate::desktop::ui::{Desk, widgets};

/// The palette's entry for the border. The sprites' colours follow it.
const BORDER: usize = 16;

struct View {
    asic: AsicRegisters,
    lists: [Vec<u16>; 3],
}

impl View {
    fn of(machine: &mut Machine) -> Option<Self> {
        let asic = machine.asic()?;
        let lists = asic.channels.each_ref().map(|channel| dma::list(machine.ram(), channel));
        Some(Self { asic, lists })
    }
}

pub(super) struct Plus(Watch<Option<View>>);

impl Plus {
    pub(super) fn new(desk: &Desk) -> Self {
        Self(desk.emulation.watch(|session| View::of(&mut session.machine)))
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        let Some(view) = self.0.get() else { return };
        let room = ui.available_rect_before_wrap();
        code::recess(ui, "ASIC", room, |ui| {
            let Some(View { asic, lists }) = &*view else {
                return widgets::hint(ui, "Only a Plus has an ASIC.");
            };
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                section(ui, "ASIC", |ui| registers(ui, asic));
                section(ui, "Palette", |ui| palette(ui, &asic.palette));
                section(ui, "Sprites", |ui| sprites::show(ui, asic));
                section(ui, "DMA", |ui| dma::show(ui, asic, lists));
            });
        });
    }
}

fn section(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    ui.add_space(6.0);
    widgets::caption(ui, name);
    ui.add_space(4.0);
    ui.scope(contents);
}

fn colour(grb: u16) -> Color32 {
    let [red, green, blue] = Colour::rgb_of(grb);
    Color32::from_rgb(red, green, blue)
}

fn facts(ui: &mut Ui, facts: &[(&str, String)]) {
    let add = |line: Line, (name, value): &(_, _)| {
        line.with(FADED, format!("{name} ")).with(LEGEND, format!("{value}  "))
    };
    facts.iter().fold(Line::default(), add).show(ui, false);
}

fn registers(ui: &mut Ui, asic: &AsicRegisters) {
    let byte = |value: u8| format!("&{value:02X}");
    let (page, place) = (asic.rmr2 & 7, usize::from(asic.rmr2 >> 3 & 3));
    let lock = if asic.unlocked { "open" } else { "shut" };
    let low_rom = format!("page {page} at &{:04X}", [0x0000, 0x4000, 0x8000, 0x0000][place]);
    let own_page = if place == 3 { "at &4000" } else { "hidden" };
    facts(ui, &[("Lock", lock.into()), ("Lower ROM", low_rom), ("Registers", own_page.into())]);
    let (pri, splt) = (asic.pri.to_string(), asic.splt.to_string());
    facts(
        ui,
        &[
            ("PRI", pri),
            ("SPLT", splt),
            ("SSA", format!("&{:04X}", asic.ssa)),
            ("SSCR", byte(asic.sscr)),
            ("IVR", byte(asic.ivr)),
            ("DCSR", byte(asic.dcsr)),
        ],
    );
    facts(ui, &[("ADC", code::hex(asic.analogue))]);
}

/// The pens in one row; the border and the sprites' colours in another.
fn palette(ui: &mut Ui, palette: &[u16; 32]) {
    ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
    let width = (ui.available_width() / BORDER as f32 - 3.0).min(32.0);
    for row in [0..BORDER, BORDER..palette.len()] {
        ui.horizontal(|ui| {
            for entry in row {
                let (rect, response) = ui.allocate_exact_size(vec2(width, 18.0), Sense::hover());
                ui.painter().rect(rect, 3, colour(palette[entry]), (1.0, SEAM), StrokeKind::Inside);
                let name = match entry {
                    ..BORDER => format!("Pen {entry}"),
                    BORDER => "Border".into(),
                    _ => format!("Sprite colour {}", entry - BORDER),
                };
                let (grb, address) = (palette[entry], 0x6400 + 2 * entry);
                response.on_hover_text(format!("{name}: GRB &{grb:03X}, at &{address:04X}"));
            }
        });
    }
}
