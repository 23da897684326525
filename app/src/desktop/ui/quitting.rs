//! Closing the window while the CPC is saving.

use egui::{Button, Context};

use super::desk::Dialog;
use super::{Desk, theme, widgets};

impl Desk {
    /// Ends the program, but not in the middle of a save without asking.
    pub(crate) fn quit(&mut self) {
        if self.status.saving && !self.is_asking() {
            self.emulation.control(|worker| worker.paused = false);
            self.ask(StillSaving);
        } else {
            self.ended = true;
        }
    }
}

struct StillSaving;

impl Dialog for StillSaving {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        desk.ended |= !desk.status.saving;
        !widgets::dialog(context, "The CPC is still saving", 400.0, |ui| {
            ui.label("Fiftyway will quit when it has finished. Quitting now leaves half a file.");
            widgets::footer(ui, |ui| {
                if ui.add(Button::new("Quit now").fill(theme::RED)).clicked() {
                    desk.emulation.control(|worker| worker.abandons_saves = true);
                    desk.ended = true;
                }
                if ui.button("Do not quit").clicked() {
                    ui.close();
                }
            });
        })
    }

    fn stops_the_machine(&self) -> bool {
        false
    }
}
