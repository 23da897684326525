//! The program's side of the debugger: its source or its disassembly, and the assembler beneath.

use egui::Ui;
use fiftyway_core::TStates;
use fiftyway_core::debug::Place;

use super::View;
use super::assembler::{self, Assembler};
use super::listing::Listing;
use super::source::{Source, Texts};
use crate::desktop::ui::{Desk, code, widgets};

#[derive(Default)]
pub(super) struct Program {
    pub(super) listing: Listing,
    source: Source,
    texts: Texts,
    assembler: Assembler,
    /// The user has asked for the disassembly, even where there is source.
    prefers_listing: bool,
    /// The place that was last gone to has no source.
    lacks_source: bool,
    /// The moment and the PC of the last stop, and whether there were source lines then.
    stop: Option<(TStates, u16, bool)>,
}

impl Program {
    fn shows_source(&self, view: &View) -> bool {
        !(self.prefers_listing || self.lacks_source || view.map.is_empty())
    }

    pub(super) fn go_to(&mut self, view: &View, place: Place) {
        self.lacks_source = !self.source.reveal(view, place);
        self.listing.go_to(view, place.address);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View) {
        let (address, stop) = (view.cpu.pc, Some((view.now, view.cpu.pc, view.map.is_empty())));
        if desk.status.paused && std::mem::replace(&mut self.stop, stop) != stop {
            let found = self.source.reveal(view, Place { address, bank: view.code.bank(address) });
            self.lacks_source = !found && !view.map.is_empty();
        }
        if !view.map.is_empty() {
            let views = [(true, "Source"), (false, "Disassembly")];
            if let Some(source) = widgets::segments(ui, Some(self.shows_source(view)), &views) {
                (self.prefers_listing, self.lacks_source) = (!source, false);
                desk.emulation.change(move |session| session.debugger.by_lines = source);
                if let Some(address) = self.listing.cursor {
                    self.source.reveal(view, Place { address, bank: view.code.bank(address) });
                    self.listing.go_to(view, address);
                }
            }
        }
        if self.shows_source(view) {
            return self.source.show(ui, desk, view, &mut self.texts, &mut self.listing.cursor);
        }
        let room = ui.available_rect_before_wrap();
        let (above, below) = room.split_top_bottom_at_y(room.bottom() - assembler::HEIGHT);
        code::area(ui, "listing", above, |ui| self.listing.show(ui, desk, view, &mut self.texts));
        let (below, at) =
            (below.with_min_y(below.top() + 6.0), self.listing.cursor.unwrap_or(address));
        if let Some(next) =
            code::area(ui, "assembler", below, |ui| self.assembler.show(ui, desk, view, at))
        {
            self.listing.go_to(view, next);
        }
    }
}
