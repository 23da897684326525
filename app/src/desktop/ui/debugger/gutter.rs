//! The margin of the disassembly and of the source, in which a click sets a breakpoint.

use egui::{Color32, Response, Stroke, Ui, vec2};
use fiftyway_core::debug::Bank;

use super::View;
use crate::desktop::ui::Desk;
use crate::desktop::ui::theme::RED;
use crate::formats::source_map::Span;
use crate::parts::debugger::Entry;

const WIDTH: f32 = 22.0;

pub(super) fn marks(entry: &Entry, address: u16, bank: Bank) -> bool {
    entry.parsed.iter().flatten().any(|breakpoint| breakpoint.marks(address, bank))
}

pub(super) fn marks_span(entry: &Entry, span: &Span) -> bool {
    marks(entry, span.address, span.home.example(span.address))
}

/// Paints the sign of any breakpoint that marks a row, and says whether it was clicked.
pub(super) fn show(ui: &Ui, row: &Response, view: &View, marks: impl Fn(&Entry) -> bool) -> bool {
    let enabled = view.entries.iter().filter(|entry| marks(entry)).map(|entry| entry.enabled).max();
    if enabled.is_some() || row.hovered() {
        let fill = if enabled == Some(true) { RED } else { Color32::TRANSPARENT };
        let centre = row.rect.left_center() + vec2(10.0, 0.0);
        ui.painter().circle(centre, 4.5, fill, Stroke::new(1.0, RED));
    }
    row.clicked()
        && row.interact_pointer_pos().is_some_and(|pointer| pointer.x < row.rect.left() + WIDTH)
}

/// Removes the breakpoints that mark a row, or if there are none adds this one.
pub(super) fn toggle(
    desk: &Desk,
    view: &View,
    marks: impl Fn(&Entry) -> bool + Send + 'static,
    text: String,
) {
    if view.entries.iter().any(&marks) {
        let remove = move |all: &mut Vec<Entry>| all.retain(|entry| !marks(entry));
        desk.emulation.change(move |session| {
            session.debugger.change_breakpoints(&mut session.machine, remove);
        });
    } else {
        desk.emulation
            .run(move |session| session.debugger.add_breakpoint(&mut session.machine, &text));
    }
}
