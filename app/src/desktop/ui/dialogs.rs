//! The small questions that the window asks.

use egui::{Context, Key, TextEdit};
use fiftyway_core::disc::DriveId;

use super::desk::Dialog;
use super::{Desk, badge, widgets};
use crate::desktop::settings::Hardware;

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
