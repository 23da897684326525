//! The routines that are under way.

use egui::{ScrollArea, Ui};
use fiftyway_core::debug::{Arrival, Place};

use super::View;
use crate::desktop::ui::code::{self, Line, ROW};
use crate::desktop::ui::theme::{FADED, GOLD, LEGEND};
use crate::desktop::ui::widgets;

/// Returns the place that a routine had come to, if its row is clicked.
pub(super) fn show(ui: &mut Ui, view: &View) -> Option<Place> {
    let (room, mut clicked) = (ui.available_rect_before_wrap(), None);
    let here = Place { address: view.cpu.pc, bank: view.code.bank(view.cpu.pc) };
    code::recess(ui, "calls", room, |ui| {
        ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            ROW,
            view.calls.len(),
            |ui, rows| {
                for depth in rows.map(|row| view.calls.len() - 1 - row) {
                    let (call, at) = (
                        view.calls[depth],
                        view.calls.get(depth + 1).map_or(here, |next| next.site),
                    );
                    let how = match call.arrival {
                        Arrival::Interrupt => "  an interrupt",
                        Arrival::Jump => "  entered by a jump",
                        _ => "",
                    };
                    let source =
                        view.map.at(at.address, at.bank).map_or(at.bank.to_string(), |span| {
                            format!(
                                "{}:{}",
                                widgets::file_name(view.map.path(span.line.file)),
                                span.line.number
                            )
                        });
                    let line = Line::default().with(FADED, format!("{:04X}  ", at.address));
                    let line = line.with(GOLD, format!("{:24} ", name(view, call.routine)));
                    if line.with(LEGEND, source).with(FADED, how).show(ui, false).clicked() {
                        clicked = Some(at);
                    }
                }
            },
        );
    });
    clicked
}

fn name(view: &View, Place { address, bank }: Place) -> String {
    let visible = view.code.name(address).filter(|_| view.code.bank(address) == bank);
    let name = visible.or_else(|| Some(view.symbols.at(address, bank)?.0));
    name.map_or(format!("&{address:04X}"), str::to_owned)
}
