//! The small questions that the window asks.

use egui::{Atom, Button, Context, Key, RichText, ScrollArea, TextEdit};
use fiftyway_core::disc::DriveId;

use super::{Desk, badge, widgets};
use crate::desktop::settings::Hardware;
use crate::formats::medium::Medium;

/// A question that holds up the rest of the interface.
pub(super) trait Dialog {
    /// Returns whether it stays up.
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool;

    /// Whether the machine stands still while it is up, so that no game is lost behind it.
    fn stops_the_machine(&self) -> bool {
        true
    }
}

type OnChosen = Box<dyn FnOnce(&mut Desk, Medium)>;

/// Which of the files in a ZIP to open.
pub(super) struct Choice {
    media: Vec<Medium>,
    selected: usize,
    chosen: Option<OnChosen>,
}

impl Choice {
    pub(super) fn new(media: Vec<Medium>, chosen: OnChosen) -> Self {
        Self { media, selected: 0, chosen: Some(chosen) }
    }
}

impl Dialog for Choice {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        let (mut choice, mut cancelled) = (None, false);
        cancelled |= widgets::dialog(context, "Which one?", 440.0, |ui| {
            let archive = self.media.first().map(|first| widgets::file_name(&first.path));
            widgets::hint(ui, &format!("{} holds several files.", archive.unwrap_or_default()));
            widgets::well().show(ui, |ui| {
                let mut list = ScrollArea::vertical().max_height(300.0);
                if let Some(row) = widgets::walk(ui, Some(self.selected), self.media.len()) {
                    let pitch = 26.0 + ui.spacing().item_spacing.y;
                    list = list.vertical_scroll_offset(widgets::centring(row, pitch, 300.0));
                    self.selected = row;
                }
                list.show_rows(ui, 26.0, self.media.len(), |ui, rows| {
                    for row in rows {
                        let (name, kind) =
                            (self.media[row].name(), self.media[row].kind.to_string());
                        let atoms = (name.as_str(), Atom::grow(), RichText::new(kind).small());
                        let button = Button::selectable(row == self.selected, atoms).truncate();
                        let response = ui.add_sized([ui.available_width(), 26.0], button);
                        choice =
                            response.accessible_name(&name).clicked().then_some(row).or(choice);
                    }
                });
            });
            widgets::footer(ui, |ui| {
                let open = ui.add(widgets::enter_key("Open")).clicked();
                choice = (open || ui.input(|input| input.key_pressed(Key::Enter)))
                    .then_some(self.selected)
                    .or(choice);
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
            });
        });
        if let Some((row, chosen)) = choice.zip(self.chosen.take_if(|_| choice.is_some())) {
            chosen(desk, self.media.swap_remove(row));
        }
        !cancelled && choice.is_none()
    }
}

/// What to call the machine and boards that are in use.
#[derive(Default)]
pub(super) struct NameSetup {
    name: String,
}

impl Dialog for NameSetup {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        let mut confirmed = false;
        let dismissed = widgets::dialog(context, "Save this set-up", 400.0, |ui| {
            widgets::hint(ui, "The model, its firmware and links, the ROMs and the boards.");
            let edit = TextEdit::singleline(&mut self.name)
                .hint_text("464 with Maplin card and light pen");
            let line = ui.add(edit.char_limit(60).margin(6).desired_width(f32::INFINITY));
            line.accessible_name("Name").request_focus();
            let name = self.name.trim();
            let verb = if desk.settings.setups.contains_key(name) { "Replace" } else { "Save" };
            widgets::footer(ui, |ui| {
                let clicked = ui.add_enabled(!name.is_empty(), widgets::enter_key(verb)).clicked();
                confirmed =
                    clicked || !name.is_empty() && ui.input(|input| input.key_pressed(Key::Enter));
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
            });
        });
        if confirmed {
            let name = self.name.trim().to_owned();
            desk.with_session(
                |session| {
                    let mut hardware = Hardware::new(session.setup(), session.rack());
                    for drive in DriveId::ALL {
                        hardware.set_drive(drive, session.machine.drive(drive).kind);
                    }
                    Ok(hardware)
                },
                |desk, hardware| drop(desk.settings.setups.insert(name, hardware)),
            );
        }
        !dismissed && !confirmed
    }
}

pub(super) struct About;

impl Dialog for About {
    fn show(&mut self, context: &Context, _: &mut Desk) -> bool {
        let title = concat!("Version ", env!("CARGO_PKG_VERSION"));
        !widgets::dialog(context, title, 400.0, |ui| {
            ui.add_space(6.0);
            badge::show(ui, 6.0);
            ui.add_space(10.0);
            ui.label(concat!(env!("CARGO_PKG_DESCRIPTION"), "."));
            widgets::hint(
                ui,
                concat!(
                    "Licence: ",
                    env!("CARGO_PKG_LICENSE"),
                    ". Amstrad allows its ROMs to be passed on with emulators, and keeps the copyright."
                ),
            );
            widgets::hint(
                ui,
                "Technical information sourced from the Amstrad CPC CRTC Compendium by Longshot \
                 (CC BY-NC-ND).",
            );
            widgets::closing_footer(ui);
        })
    }
}
