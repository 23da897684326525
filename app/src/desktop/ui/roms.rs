//! The panel of sideways ROM slots.

use std::cell::Cell;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Context as _;
use egui::{Align2, Button, DragValue, FontId, Label, RichText, Sense, Ui, Vec2};

use super::actions::Action;
use super::icons::Icon;
use super::panel::Panel;
use super::picker::Request;
use super::{Desk, theme, widgets};
use crate::desktop::emulation::Watch;
use crate::formats::rom::RomHeader;
use crate::host::built_in::BUILT_IN_ROMS;
use crate::parts::boards::{Boards, LAST_SLOT};
use crate::session::Session;

/// Every model's firmware looks in these.
const USUAL: Range<u8> = 0..8;
const DISC_SLOT: u8 = 7;

pub(super) struct Roms {
    slots: Watch<Vec<Slot>>,
    other: u8,
    /// A ROM has changed that the firmware has not yet looked at.
    needs_reset: Rc<Cell<bool>>,
}

struct Slot {
    number: u8,
    /// What the ROM box has there.
    rom: Option<(PathBuf, RomHeader)>,
    /// What else answers to the number.
    otherwise: Option<String>,
}

fn slots(session: &mut Session) -> Vec<Slot> {
    let claimed = session.machine.boards().flat_map(fiftyway_core::FittedBoard::roms);
    let numbers: std::collections::BTreeSet<u8> = USUAL.chain(claimed).collect();
    let slot = |number| {
        let board = session.machine.boards().find(|board| board.roms().any(|rom| rom == number));
        let built_in = match number {
            0 => Some("BASIC"),
            DISC_SLOT if session.setup().config.has_disc_interface() => Some("AMSDOS"),
            _ => None,
        };
        let otherwise = board.map(|board| board.kind().name()).or(built_in).map(str::to_owned);
        Slot { number, rom: session.rom(number), otherwise }
    };
    let shown = |slot: &Slot| USUAL.contains(&slot.number) || slot.rom.is_some();
    numbers.into_iter().map(slot).filter(shown).collect()
}

impl Roms {
    pub(super) fn new(desk: &Desk) -> Self {
        Self { slots: desk.emulation.watch(slots), other: USUAL.end, needs_reset: Rc::default() }
    }

    fn show_slot(&self, ui: &mut Ui, desk: &mut Desk, slot: &Slot) {
        let number = slot.number;
        ui.horizontal(|ui| {
            show_socket(ui, slot);
            ui.vertical(|ui| {
                ui.set_width(ui.available_width() - 104.0);
                ui.spacing_mut().item_spacing.y = 1.0;
                show_contents(ui, slot);
            });
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.button("Load…").accessible_name(format!("Load slot {number}")).clicked() {
                    self.load(desk, number);
                }
                if slot.rom.is_some()
                    && Icon::Eject.button(ui, &format!("Eject slot {number}")).clicked()
                {
                    self.needs_reset.set(true);
                    desk.change_rack(move |session| session.set_rom(number, None));
                }
            });
        });
    }

    /// The reset is left to the user, who may have a program to save first.
    fn show_reset(&self, ui: &mut Ui, desk: &mut Desk) {
        let (text, reset) = if self.needs_reset.get() {
            (
                RichText::new("Reset for the CPC to notice.").color(theme::GOLD),
                widgets::enter_key("Reset now"),
            )
        } else {
            (RichText::new("The CPC finds its ROMs as it starts.").weak(), Button::new("Reset now"))
        };
        widgets::row(
            ui,
            |ui| drop(ui.label(text.size(13.0))),
            |ui| {
                if ui.add(reset).clicked() {
                    self.needs_reset.set(false);
                    Action::Reset.perform(ui, desk);
                }
            },
        );
    }

    fn show_others(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::row(
            ui,
            |ui| drop(ui.weak("A higher slot")),
            |ui| {
                if ui.button("Load…").accessible_name("Load a higher slot").clicked() {
                    self.load(desk, self.other);
                }
                ui.add(DragValue::new(&mut self.other).range(USUAL.end..=LAST_SLOT))
                    .accessible_name("Slot");
            },
        );
        ui.separator();
        widgets::caption(ui, "Fiftyway's own ROMs");
        for rom in &BUILT_IN_ROMS {
            widgets::row(
                ui,
                |ui| drop(ui.label(rom.title)),
                |ui| {
                    if ui.button("Fit").accessible_name(format!("Fit {}", rom.title)).clicked() {
                        self.needs_reset.set(true);
                        let path = Path::new(rom.path);
                        desk.change_rack(move |session| {
                            let slot = Boards::free_rom_slot(&session.machine)
                                .context("ROM slots 1 to 6 are all in use")?;
                            session.set_rom(slot, Some(path))
                        });
                    }
                },
            );
        }
    }

    fn load(&self, desk: &mut Desk, slot: u8) {
        let needs_reset = self.needs_reset.clone();
        let request = Request::open(format!("Load a ROM into slot {slot}"), &["rom", "bin"]);
        desk.pick(request, move |desk, path| {
            needs_reset.set(true);
            desk.change_rack(move |session| session.set_rom(slot, Some(&path)));
        });
    }
}

impl Panel for Roms {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(slots) = self.slots.get() else { return };
        self.show_reset(ui, desk);
        for slot in &*slots {
            widgets::card_with_margin(ui, 7, |ui| self.show_slot(ui, desk, slot));
        }
        widgets::card(ui, |ui| self.show_others(ui, desk));
    }
}

/// The slot's number, on a chip that is there or an empty socket.
fn show_socket(ui: &mut Ui, slot: &Slot) {
    let (rect, _) = ui.allocate_exact_size(Vec2::splat(32.0), Sense::hover());
    let (fill, ink) = match (&slot.rom, &slot.otherwise) {
        (Some(_), _) => (theme::GREEN, egui::Color32::WHITE),
        (None, Some(_)) => (theme::KEY, theme::LEGEND),
        (None, None) => (theme::WELL, theme::FADED),
    };
    ui.painter().rect_filled(rect, 6, fill);
    ui.painter().text(
        rect.center(),
        Align2::CENTER_CENTER,
        slot.number,
        FontId::monospace(14.0),
        ink,
    );
}

fn show_contents(ui: &mut Ui, slot: &Slot) {
    let Some((path, header)) = &slot.rom else {
        ui.add_space(8.0);
        let name = slot.otherwise.as_deref().map_or(RichText::new("Empty").weak(), RichText::new);
        ui.add(Label::new(name).truncate());
        return;
    };
    let file = widgets::file_name(path);
    let name = if header.name.trim().is_empty() { &file } else { header.name.trim() };
    ui.add(Label::new(name).truncate()).on_hover_text(path.display().to_string());
    let details = format!("{}, version {}", header.kind, header.version);
    ui.add(Label::new(RichText::new(details).small().weak()).truncate());
}
