//! What a newcomer to the CPC, or to Fiftyway, needs first.

use egui::{Context, Grid, RichText, ScrollArea, Ui};

use super::actions::Action;
use super::desk::Dialog;
use super::{Desk, theme, widgets};

const COMMANDS: [(&str, &str); 5] = [
    ("CAT", "List the disc"),
    ("RUN\"NAME", "Start a program"),
    ("|CPM", "Start a CP/M disc"),
    ("|TAPE", "Use the tape instead"),
    ("RUN\"", "Start the tape"),
];

const KEYS: [(&str, &str); 5] = [
    ("DEL, CLR", "Backspace, Delete"),
    ("COPY", "Insert or End"),
    ("f0 to f9", "The keypad"),
    ("ENTER", "The keypad's Enter"),
    ("Joystick", "Any gamepad"),
];

const SHORTCUTS: [(Action, &str); 8] = [
    (Action::Open, "Open a disc, a tape or a ZIP, and start it"),
    (Action::CursorJoystick, "Make the cursor keys a joystick"),
    (Action::Keyboard, "Show the CPC's own keyboard"),
    (Action::Turbo, "Hurry through the loading"),
    (Action::Rewind, "Hold it to go back in time"),
    (Action::SaveState, "Save the whole machine"),
    (Action::LoadLastState, "Return to the last save"),
    (Action::FullScreen, "Fill the screen"),
];

pub(super) struct FirstSteps;

impl Dialog for FirstSteps {
    fn show(&mut self, context: &Context, _: &mut Desk) -> bool {
        let shortcuts = SHORTCUTS.map(|(action, about)| (action.keys(context), about));
        !widgets::dialog(context, "First steps", 500.0, |ui| {
            let height = context.content_rect().height() - 170.0;
            ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, |ui| {
                table(ui, "In Fiftyway", &shortcuts);
                ui.columns(2, |columns| {
                    table(&mut columns[0], "At the Ready prompt", &COMMANDS);
                    table(&mut columns[1], "Where the CPC's keys are", &KEYS);
                });
            });
            widgets::closing_footer(ui);
        })
    }
}

fn table(ui: &mut Ui, title: &str, rows: &[(impl AsRef<str>, &str)]) {
    widgets::well().inner_margin(10).show(ui, |ui| {
        ui.take_available_width();
        widgets::caption(ui, title);
        Grid::new(title).spacing([14.0, 3.0]).min_row_height(18.0).show(ui, |ui| {
            for (keys, about) in rows {
                ui.label(RichText::new(keys.as_ref()).monospace().color(theme::GOLD));
                ui.label(*about);
                ui.end_row();
            }
        });
    });
}
