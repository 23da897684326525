//! The panel of the cartridge slot, disc drives, tape deck and printer.

use std::path::PathBuf;

use anyhow::{Context as _, ensure};
use egui::{Atom, AtomExt, Button, Frame, RichText, ScrollArea, Ui, vec2};
use fiftyway_core::TStates;
use fiftyway_core::disc::{Disc, DriveId};
use fiftyway_core::tape::Tape;

use super::icons::Icon;
use super::panel::Panel;
use super::picker::Request;
use super::tabs::Tab;
use super::{Desk, catalogue, starts, theme, widgets};
use crate::desktop::emulation::Watch;
use crate::formats::kind::Kind;
use crate::parts::deck::{TapeCommand, TapeStatus};
use crate::parts::drives::DriveStatus;
use crate::session::Session;

const BLOCK_ROW: f32 = 22.0;
/// The printer goes by a file's ending.
const PRINTOUTS: [(&str, &str); 4] =
    [("Text", "txt"), ("PDF", "pdf"), ("PNG", "png"), ("Raw", "prn")];

pub(super) struct Media {
    view: Watch<View>,
    /// The block that the list was last scrolled to.
    followed: Option<usize>,
}

struct View {
    drives: [DriveStatus; 2],
    discs: [Option<Disc>; 2],
    deck: TapeStatus,
    printout: Option<PathBuf>,
}

impl Media {
    pub(super) fn new(desk: &Desk) -> Self {
        let view = desk.emulation.watch(|session| View {
            drives: DriveId::ALL.map(|drive| session.drive_status(drive)),
            discs: DriveId::ALL.map(|drive| session.machine.disc(drive).cloned()),
            deck: session.tape_status(),
            printout: session.printer.path().map(Into::into),
        });
        Self { view, followed: None }
    }

    fn show_blocks(&mut self, ui: &mut Ui, desk: &Desk, tape: &Tape, current: Option<usize>) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = BLOCK_ROW;
        let mut list =
            ScrollArea::vertical().max_height(6.0 * BLOCK_ROW).auto_shrink([false, true]);
        if std::mem::replace(&mut self.followed, current) != current {
            list = list
                .vertical_scroll_offset(current.unwrap_or(0).saturating_sub(2) as f32 * BLOCK_ROW);
        }
        list.show_rows(ui, BLOCK_ROW, tape.blocks().len(), |ui, rows| {
            for (number, block) in rows.clone().zip(&tape.blocks()[rows]) {
                let start = RichText::new(clock(block.start)).monospace().size(11.0);
                let label = RichText::new(&block.label).size(13.0).atom_shrink(true);
                let atoms = (start, label, Atom::grow());
                let row = Button::selectable(current == Some(number), atoms).gap(10.0).truncate();
                if ui.add_sized([ui.available_width(), BLOCK_ROW], row).clicked() {
                    press(desk, TapeCommand::SeekBlock(number));
                }
            }
        });
    }

    fn show_deck(&mut self, ui: &mut Ui, desk: &mut Desk, deck: &TapeStatus) {
        let lamp = (deck.motor, if deck.recording { theme::RED } else { theme::GREEN });
        show_heading(ui, "Tape", lamp, |ui| {
            if ui.button("Insert…").accessible_name("Insert a tape").clicked() {
                insert_tape(desk);
            }
            if deck.has_other_side && ui.button("Turn over").clicked() {
                press(desk, TapeCommand::TurnOver);
            }
        });
        if let Some(tape) = &deck.tape {
            if show_medium(ui, Icon::Tape, &deck.name, None, "Eject the tape") {
                press(desk, TapeCommand::Eject);
            }
            show_transport(ui, desk, deck, tape.length());
            widgets::well()
                .inner_margin(3)
                .show(ui, |ui| self.show_blocks(ui, desk, tape, deck.block));
        }
        show_recording(ui, desk, deck);
    }
}

impl Panel for Media {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(view) = self.view.get() else { return };
        if desk.status.setup.config.model.is_plus() {
            widgets::card(ui, |ui| show_slot(ui, desk));
        }
        for (drive, status) in DriveId::ALL.into_iter().zip(&view.drives) {
            widgets::card(ui, |ui| {
                show_drive(ui, desk, drive, status);
                if let Some(disc) = &view.discs[drive as usize] {
                    catalogue::show(ui, desk, drive, disc);
                }
            });
        }
        widgets::card(ui, |ui| self.show_deck(ui, desk, &view.deck));
        widgets::card(ui, |ui| show_printer(ui, desk, view.printout.as_ref()));
    }
}

pub(super) fn insert_disc(desk: &mut Desk, drive: DriveId) {
    let request = Request::open(
        format!("Insert a disc in drive {drive}"),
        &["dsk", "hfe", "ipf", "scp", "zip", "7z", "gz", "m3u"],
    );
    desk.pick(request, move |desk, path| {
        desk.open_with(path, move |session, medium| {
            session.open_disc(medium, drive, false).with_context(|| medium.cannot_open())
        });
    });
}

pub(super) fn insert_tape(desk: &mut Desk) {
    desk.pick(
        Request::open("Insert a tape", &["cdt", "tzx", "csw", "wav", "zip", "7z", "gz", "m3u"]),
        |desk, path| {
            desk.open_with(path, |session, medium| {
                session.deck.insert_sides(&[medium], &mut session.machine)
            });
        },
    );
}

pub(super) fn insert_cartridge(desk: &mut Desk) {
    let request = Request::open("Insert a cartridge", &["cpr", "bin", "rom", "zip", "7z", "gz"]);
    desk.pick(request, |desk, path| {
        desk.open_with(path, |session, medium| {
            let kind = medium.kind;
            ensure!(kind == Kind::Cartridge, "{} is a {kind}, not a cartridge", medium.name());
            session.open(medium, true)
        });
    });
}

fn show_slot(ui: &mut Ui, desk: &mut Desk) {
    let cartridge = desk.status.setup.cartridge.clone();
    show_heading(ui, "Cartridge", (cartridge.is_some(), theme::GREEN), |ui| {
        if ui.button("Insert…").accessible_name("Insert a cartridge").clicked() {
            insert_cartridge(desk);
        }
    });
    let Some(cartridge) = cartridge else {
        return widgets::hint(ui, "The system cartridge is in the slot.");
    };
    let (name, file) = (&cartridge.name, cartridge.address.as_ref());
    if show_medium(ui, Icon::Cartridge, name, file, "Eject the cartridge") {
        desk.emulation.run(Session::eject_cartridge);
    }
}

/// The deck's three little drums.
pub(super) fn counter(ui: &mut Ui, count: u16, size: f32) -> egui::Response {
    let digits = RichText::new(format!("{:03}", count % 1000)).font(egui::FontId::monospace(size));
    let window = Frame::new().fill(theme::WELL).corner_radius(3).inner_margin(vec2(5.0, 1.0));
    let label =
        egui::Label::new(digits.extra_letter_spacing(1.5)).sense(egui::Sense::click()).extend();
    window.show(ui, |ui| ui.add(label)).inner
}

fn show_heading(
    ui: &mut Ui,
    name: &str,
    (lit, colour): (bool, egui::Color32),
    buttons: impl FnOnce(&mut Ui),
) {
    let title = |ui: &mut Ui| {
        widgets::lamp(ui, lit, colour);
        widgets::caption(ui, name);
    };
    widgets::row(ui, title, buttons);
}

/// Returns whether it is to be ejected.
fn show_medium(ui: &mut Ui, icon: Icon, name: &str, file: Option<&PathBuf>, eject: &str) -> bool {
    let mut ejected = false;
    let label = |ui: &mut Ui| {
        let (place, _) =
            ui.allocate_exact_size(egui::Vec2::splat(Icon::SIDE), egui::Sense::hover());
        icon.paint(ui.painter(), place.center(), theme::FADED);
        let name = ui.label(name);
        if let Some(file) = file {
            name.on_hover_text(file.display().to_string());
        }
    };
    widgets::row(ui, label, |ui| ejected = Icon::Eject.button(ui, eject).clicked());
    ejected
}

fn show_drive(ui: &mut Ui, desk: &mut Desk, drive: DriveId, status: &DriveStatus) {
    show_heading(ui, &format!("Drive {drive}"), (status.lamp, theme::RED), |ui| {
        if ui.button("Insert…").accessible_name(format!("Insert in {drive}")).clicked() {
            insert_disc(desk, drive);
        }
        if ui.button("Blank…").accessible_name(format!("Blank disc in {drive}")).clicked() {
            desk.pick(Request::save("Make a blank disc", "blank.dsk"), move |desk, path| {
                desk.emulation.run(move |session| session.new_disc(drive, Some(&path)));
            });
        }
    });
    let Some(name) = &status.name else { return };
    if show_medium(ui, Icon::Disc, name, status.file.as_ref(), &format!("Eject {drive}")) {
        desk.emulation.run(move |session| session.eject_disc(drive));
    }
    let track = |ui: &mut Ui| drop(ui.weak(format!("Track {}", status.cylinder)));
    widgets::row(ui, track, |ui| {
        let mut protected = status.write_protected;
        if widgets::switch(ui, &mut protected, &format!("Write-protect {drive}")).changed() {
            desk.emulation
                .change(move |session| session.machine.set_write_protected(drive, protected));
        }
        ui.weak("Write-protect");
    });
    if drive == DriveId::A {
        starts::show_all(ui, desk);
    }
}

pub(super) fn press(desk: &Desk, button: TapeCommand) {
    desk.emulation.run(move |session: &mut Session| session.tape_command(button));
}

fn show_transport(ui: &mut Ui, desk: &Desk, deck: &TapeStatus, length: TStates) {
    let buttons = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let buttons = [
            (Icon::Back, "Rewind the tape", false, TapeCommand::Rewind),
            (Icon::Play, "Play", deck.playing, TapeCommand::Play),
            (Icon::Stop, "Stop", !deck.playing, TapeCommand::Stop),
        ];
        for (icon, name, down, command) in buttons {
            if icon.toggle(ui, name, down).clicked() {
                press(desk, command);
            }
        }
    };
    widgets::row(ui, buttons, |ui| {
        if counter(ui, deck.counter, 15.0).on_hover_text("Click to reset the counter").clicked() {
            press(desk, TapeCommand::ResetCounter);
        }
        ui.weak(format!("{} of {}", clock(deck.position), clock(length)));
    });
    let played = deck.position.seconds() / length.seconds().max(f64::EPSILON);
    widgets::meter(ui, ui.available_width(), played as f32);
}

fn show_recording(ui: &mut Ui, desk: &mut Desk, deck: &TapeStatus) {
    let place = deck.record_file.as_deref().map_or("a new file".into(), widgets::file_name);
    widgets::row(
        ui,
        |ui| drop(ui.weak(format!("Saves go to {place}"))),
        |ui| {
            if ui.button("Change…").accessible_name("Record to a CDT or WAV file").clicked() {
                let request = Request::save("Record to a CDT or WAV file", "tape.cdt").appending();
                desk.pick(request, |desk, path| press(desk, TapeCommand::Record(path)));
            }
            if deck.record_file.is_some()
                && Icon::Close.button(ui, "Finish this recording").clicked()
            {
                press(desk, TapeCommand::StopRecording);
            }
        },
    );
}

fn show_printer(ui: &mut Ui, desk: &mut Desk, printout: Option<&PathBuf>) {
    show_heading(ui, "Printer", (printout.is_some(), theme::GREEN), |ui| {
        if ui.button("Show the paper").clicked() {
            desk.tab = Some(Tab::Paper);
        }
    });
    if let Some(path) = printout {
        if show_medium(ui, Icon::File, &widgets::file_name(path), printout, "Finish the printout") {
            desk.emulation.run(|session| session.printer.print_to(None, &mut session.machine));
        }
        return;
    }
    widgets::hint(ui, "Write to a file as well, as it prints:");
    if let Some(ending) =
        widgets::segments(ui, None, &PRINTOUTS.map(|(name, ending)| (ending, name)))
    {
        let request = Request::save("Print to a file", format!("printout.{ending}")).appending();
        desk.pick(request, |desk, path| {
            desk.emulation
                .run(move |session| session.printer.print_to(Some(&path), &mut session.machine));
        });
    }
}

fn clock(time: TStates) -> String {
    let seconds = time.seconds() as u64;
    format!("{}:{:02}", seconds / 60, seconds % 60)
}
