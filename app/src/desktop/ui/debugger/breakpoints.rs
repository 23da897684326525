//! The list of breakpoints.

use egui::{RichText, ScrollArea, Ui};

use super::View;
use crate::desktop::ui::code::{self, FONT, Line};
use crate::desktop::ui::icons::Icon;
use crate::desktop::ui::theme::{FADED, LEGEND};
use crate::desktop::ui::{Desk, widgets};
use crate::formats::names;
use crate::parts::debugger::Entry;

const EXAMPLES: [(&str, &str); 9] = [
    ("main", "a label, or an address"),
    ("main.c:12", "a line of source"),
    ("TXT_OUTPUT if a == '*'", "a firmware call, on a condition"),
    ("&4000 bank 5", "only in that RAM"),
    ("&C006 rom 7", "only in that ROM"),
    ("write &C000..&FFFF", "also read, access"),
    ("out &7Fxx if value == &54", "also in, io"),
    ("beam 100", "the beam reaches a line"),
    ("draw if [ix+2] > 7 and zf", "memory and flags"),
];

#[derive(Default)]
pub(super) struct Breakpoints {
    text: String,
    error: Option<String>,
}

impl Breakpoints {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &Desk, view: &View) {
        let (hint, width) = ("Add a breakpoint", ui.available_width() - 8.0);
        let entered = code::field(ui, &mut self.text, "New breakpoint", hint, width);
        if let Some(field) = entered.filter(|_| !self.text.is_empty()) {
            self.error = Entry::new(&self.text, &view.symbols, &view.map).parsed.err();
            if self.error.is_none() {
                let text = std::mem::take(&mut self.text);
                desk.emulation.run(move |session| {
                    session.debugger.add_breakpoint(&mut session.machine, &text)
                });
            } else {
                field.request_focus();
            }
        }
        if let Some(error) = self.error.as_ref().filter(|_| !self.text.is_empty()) {
            ui.colored_label(ui.visuals().error_fg_color, names::printable(error));
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for entry in &view.entries {
                show_entry(ui, desk, entry);
            }
            ui.add_space(10.0);
            widgets::caption(ui, "For example");
            ui.add_space(4.0);
            for (text, about) in EXAMPLES {
                let line = Line::default().with(LEGEND.gamma_multiply(0.8), format!("{text:27}"));
                if line.with(FADED.gamma_multiply(0.8), about).show(ui, false).clicked() {
                    (self.text, self.error) = (text.into(), None);
                }
            }
        });
    }
}

fn show_entry(ui: &mut Ui, desk: &Desk, entry: &Entry) {
    let shown = names::printable(&entry.text);
    let (mut enabled, mut removed) = (entry.enabled, false);
    widgets::row(
        ui,
        |ui| {
            widgets::switch(ui, &mut enabled, &format!("Enable {shown}"));
            ui.label(RichText::new(&shown).font(FONT));
            if let Err(error) = &entry.parsed {
                ui.colored_label(ui.visuals().error_fg_color, names::printable(error));
            } else if entry.from_source {
                ui.weak("from the source");
            }
        },
        |ui| removed = Icon::Close.button(ui, &format!("Remove {shown}")).clicked(),
    );
    if removed || enabled != entry.enabled {
        let text = entry.text.clone();
        let change = move |entries: &mut Vec<Entry>| {
            entries.retain(|entry| !(removed && entry.text == text));
            entries.iter_mut().filter(|entry| entry.text == text).for_each(|e| e.enabled = enabled);
        };
        desk.emulation.change(move |session| {
            session.debugger.change_breakpoints(&mut session.machine, change);
        });
    }
}
