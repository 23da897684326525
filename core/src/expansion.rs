//! The 50-way expansion connector, and the boards on it.
//!
//! Each board's [`Wiring`](wiring::Wiring) says what it decodes, drives and maps. This module sums
//! those up, so that the CPU's loop can tell at a glance that no board wants anything.

mod beyond;
mod chain;
mod chip;
mod claims;
mod control;
mod data_bus;
mod filter;
mod host;
mod image;
mod rack;
mod resources;
mod saved;
mod services;
mod slot;
mod tap;
mod watcher;
mod wiring;

use fiftyway_abi::{
    Cycles, Decode, FW_EVENT_CURSOR, FW_EVENT_HALT, FW_EVENT_KEYBOARD_ROW, FW_EVENT_PRINTER,
    FW_EVENT_RESET, FW_EVENT_TIMER, FwEvents, Layers, Pins,
};
use fiftyway_loader::{Failure, Instance};

use self::chain::Chain;
pub use self::claims::{Clash, PortClaim};
use self::control::Control;
pub(crate) use self::control::Mastery;
pub(crate) use self::data_bus::Answer;
use self::filter::Filter;
use self::host::{Changes, Link};
pub use self::image::Image;
pub use self::rack::{BoardError, BoardId, FittedBoard};
pub(crate) use self::saved::SavedRack;
pub use self::services::{Services, Stream};
use self::slot::Slot;
use self::tap::Tap;
pub(crate) use self::watcher::{Watcher, Watchers};
use crate::TStates;
use crate::connector::{Driver, Inputs, RESET};
use crate::memory::{Overlay, PAGES};
use crate::motherboard::{Motherboard, NOT_CRTC, NOT_PPI, NOT_PRINTER};

/// A write here asks all peripherals to reset.
pub(crate) const SOFT_RESET_PORT: u16 = 0xF8FF;

/// The events that a write to one of the CPC's own chips can cause, and the line that selects it.
const EVENTS_OF_PORTS: [(FwEvents, u16); 3] = [
    (FW_EVENT_CURSOR, NOT_CRTC),
    (FW_EVENT_PRINTER, NOT_PRINTER),
    (FW_EVENT_KEYBOARD_ROW, NOT_PPI),
];

/// No instruction lasts longer than this, so the fast loop stops this far short of a board's timer.
const LONGEST_INSTRUCTION: TStates = TStates::from_micros(8);

pub(crate) struct Expansion {
    slots: Vec<Slot>,
    next_id: u32,
    control: Control,
    /// The pairs that have been reported as driving the data bus at once.
    contentions: Vec<[Driver; 2]>,
    /// While there is one, every cycle is run with all its pins.
    tap: Option<Box<Tap>>,

    // The sum of the boards' wiring.
    inputs: Inputs,
    next_event: TStates,
    events: FwEvents,
    /// Every kind of cycle that some board decodes.
    decoded: Cycles,
    /// Those of them that some board wants to see settled.
    observed: Cycles,
    filter: Filter,
    watchers: Watchers,
    /// A board is wired to READY or BUSRQ.
    may_stall: bool,
    /// A bit for each page on which some board maps memory.
    mapped: u8,
    /// Mapped memory is more than the page tables can express.
    tangled: bool,
    /// A board may have a late answer waiting.
    answering: bool,
    /// A board has changed any of this, since the careful bus last began to run.
    stirred: bool,
}

impl Expansion {
    pub(crate) fn new() -> Self {
        Self {
            slots: Vec::new(),
            next_id: 0,
            control: Control::default(),
            contentions: Vec::new(),
            tap: None,
            inputs: Inputs::default(),
            next_event: TStates::NEVER,
            events: 0,
            decoded: Cycles::empty(),
            observed: Cycles::empty(),
            filter: Filter::EMPTY,
            watchers: Watchers::None,
            may_stall: false,
            mapped: 0,
            tangled: false,
            answering: false,
            stirred: false,
        }
    }

    pub(crate) fn inputs(&self) -> Inputs {
        self.inputs
    }

    /// The control lines that some board holds.
    pub(crate) fn lines(&self) -> Pins {
        self.inputs.lines
    }

    /// When a board next acts unprompted.
    pub(crate) fn next_event(&self) -> TStates {
        self.next_event
    }

    /// Until when instructions may begin that no board can affect, unless it decodes their cycles.
    #[inline]
    pub(crate) fn calm_until(&self) -> TStates {
        let disturbed = self.tangled
            || self.is_tapped()
            || self.answering
            || self.control.master.is_some()
            || self.lines().intersects(Pins::READY | Pins::BUSRQ);
        if disturbed { TStates(0) } else { self.next_event - LONGEST_INSTRUCTION }
    }

    /// The boards that decode memory cycles.
    pub(crate) fn watchers(&self) -> Watchers {
        self.watchers
    }

    /// Whether a board could stop the CPU in the middle of an instruction, if it were called.
    #[inline(always)]
    pub(crate) fn may_stall(&self) -> bool {
        self.may_stall
    }

    /// Whether a board has changed its wiring, and so perhaps ended a calm.
    #[inline(always)]
    pub(crate) fn has_stirred(&self) -> bool {
        self.stirred
    }

    pub(crate) fn forget_stir(&mut self) {
        self.stirred = false;
    }

    /// The cycles that boards may be concerned with.
    #[inline]
    pub(crate) fn filter(&self) -> &Filter {
        &self.filter
    }

    #[inline]
    pub(crate) fn listens_for(&self, event: FwEvents) -> bool {
        self.events & event != 0
    }

    pub(crate) fn reset(&mut self, motherboard: &mut Motherboard, now: TStates) {
        self.control.reset();
        self.tap_lines(now, RESET);
        self.tap_lines(now + TStates(1), Pins::empty());
        self.broadcast(motherboard, now, FW_EVENT_RESET, 0);
        // A board that answers RESET with BUS RESET must not keep time from moving on.
        self.control.reset_requested = false;
    }

    /// Sends an event to each board that listens for it.
    pub(crate) fn broadcast(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        event: FwEvents,
        value: u32,
    ) {
        for index in 0..self.slots.len() {
            if self.slots[index].wiring.listens_for(event) {
                self.tell(motherboard, at, index, event, value);
            }
        }
    }

    #[inline]
    pub(crate) fn set_halted(&mut self, motherboard: &mut Motherboard, at: TStates, halted: bool) {
        if std::mem::replace(&mut self.control.halted, halted) != halted {
            self.tap_lines(at, Pins::empty());
            if self.listens_for(FW_EVENT_HALT) {
                self.broadcast(motherboard, at, FW_EVENT_HALT, halted.into());
            }
        }
    }

    /// Sends every timer and change of CURSOR that is due before `end`, in order of time.
    #[inline]
    pub(crate) fn run_before(&mut self, motherboard: &mut Motherboard, end: TStates) {
        while self.next_event < end {
            self.run_next_event(motherboard);
        }
    }

    fn run_next_event(&mut self, motherboard: &mut Motherboard) {
        let at = self.next_event;
        let due = self
            .slots
            .iter_mut()
            .enumerate()
            .find_map(|(index, slot)| slot.wiring.take_timer(at).map(|timer| (index, timer)));
        if let Some((index, timer)) = due {
            self.tell(motherboard, at, index, FW_EVENT_TIMER, timer);
        } else {
            motherboard.run_video_to(at);
            self.control.cursor_due = motherboard.video.next_cursor_change().max(at + TStates(1));
            let cursor = motherboard.video.cursor();
            if std::mem::replace(&mut self.control.cursor, cursor) != cursor {
                self.broadcast(motherboard, at, FW_EVENT_CURSOR, cursor.into());
            }
        }
        self.sum_lines();
    }

    /// Looks at CURSOR again, after a write to the CRTC.
    pub(crate) fn recheck_cursor(&mut self, at: TStates) {
        self.control.cursor_due = at;
        self.sum_lines();
    }

    fn tell(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        index: usize,
        event: FwEvents,
        value: u32,
    ) {
        self.call_or_unplug(motherboard, at, index, |board, link| board.event(link, event, value));
    }

    /// Calls a board about something that it cannot refuse.
    #[inline]
    fn call_or_unplug(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        index: usize,
        call: impl FnOnce(&mut Instance, &mut Link) -> Result<(), Failure>,
    ) {
        if let Err(failure) = self.call(motherboard, at, index, call) {
            self.unplug(motherboard, index, &failure);
        }
    }

    /// Calls a board, unless it is unplugged.
    #[inline]
    fn call(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        index: usize,
        call: impl FnOnce(&mut Instance, &mut Link) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.link(motherboard, at, index, |board, link| match board {
            Some(board) => call(board, link),
            None => Ok(()),
        })
    }

    /// Asks a board for something that changes nothing, not even its clock. If it fails, it is
    /// unplugged.
    fn look<T>(
        &mut self,
        motherboard: &mut Motherboard,
        now: TStates,
        index: usize,
        ask: impl FnOnce(&mut Instance, &mut Link) -> Result<T, Failure>,
    ) -> Option<T> {
        // A timer that is overdue will yet come at its own time.
        let (clock, at) = (self.control.clock, now.min(self.next_event));
        let answer =
            self.link(motherboard, at, index, |board, link| Some(ask(board.as_mut()?, link)));
        self.control.clock = clock;
        answer?.map_err(|failure| self.unplug(motherboard, index, &failure)).ok()
    }

    /// Lends the machine to a slot, and then takes in whatever it changed.
    #[inline(always)]
    fn link<T>(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        index: usize,
        work: impl FnOnce(&mut Option<Instance>, &mut Link) -> T,
    ) -> T {
        self.control.clock = self.control.clock.max(at);
        let (before, rest) = self.slots.split_at_mut(index);
        let (slot, after) = rest.split_at_mut(1);
        let Slot { board, wiring, resources, panel, .. } = &mut slot[0];
        let mut link = Link {
            motherboard,
            control: &mut self.control,
            wiring,
            resources,
            panel,
            neighbours: [before, after],
            changes: Changes::empty(),
        };
        let result = work(board, &mut link);
        let changes = link.changes;
        if !changes.is_empty() {
            self.sum(motherboard, changes);
        }
        result
    }

    /// Takes a board that has failed off the bus, leaving its slot to say why.
    #[cold]
    fn unplug(&mut self, motherboard: &mut Motherboard, index: usize, failure: &Failure) {
        let slot = &mut self.slots[index];
        motherboard.notices.warn(format!("{} was unplugged: {failure}", slot.panel.title()));
        slot.release(motherboard, self.control.clock);
        slot.fault = Some(failure.to_string());
        self.sum(motherboard, Changes::all());
    }

    #[inline(never)]
    fn sum(&mut self, motherboard: &mut Motherboard, changes: Changes) {
        self.stirred = true;
        self.answering |= changes.contains(Changes::ANSWER);
        if changes.contains(Changes::DECODING) {
            self.sum_decoding();
        }
        if changes.contains(Changes::MAPPING) {
            self.sum_mapping(motherboard);
        }
        if changes.intersects(Changes::LINES | Changes::DECODING) {
            self.sum_lines();
        }
    }

    fn sum_lines(&mut self) {
        let watching_cursor = self.listens_for(FW_EVENT_CURSOR);
        self.next_event = if watching_cursor { self.control.cursor_due } else { TStates::NEVER };
        self.inputs = Inputs::default();
        let mut chain = Chain::default();
        for slot @ Slot { wiring, .. } in &self.slots {
            self.next_event = self.next_event.min(wiring.next_timer());
            let shut_out = if chain.reaches(slot) { Pins::empty() } else { Pins::INT };
            self.inputs.lines |= wiring.control_lines() - shut_out;
            self.inputs.printer_ready |= wiring.printer_ready;
            self.inputs.joysticks[0] |= wiring.joysticks[0];
            self.inputs.joysticks[1] |= wiring.joysticks[1];
        }
        self.tap_lines(self.control.clock, Pins::empty());
    }

    fn sum_decoding(&mut self) {
        (self.events, self.decoded, self.may_stall) = (0, Cycles::empty(), false);
        (self.observed, self.filter) = (Cycles::empty(), Filter::EMPTY);
        self.slots.iter_mut().for_each(|slot| slot.wiring.sum_decodes());
        for slot in self.slots.iter().filter(|slot| slot.board.is_some()) {
            let may_stall = slot.panel.kind.drives().intersects(Pins::READY | Pins::BUSRQ);
            self.events |= slot.wiring.events();
            self.may_stall |= may_stall;
            self.filter.add(&Decode::at(Cycles::OUTPUT, SOFT_RESET_PORT), may_stall);
            for decode in &slot.wiring.decodes {
                self.decoded |= decode.cycles;
                self.observed |= if decode.settled { decode.cycles } else { Cycles::empty() };
                self.filter.add(decode, may_stall);
            }
            for (event, chip) in EVENTS_OF_PORTS {
                if slot.wiring.listens_for(event) {
                    self.filter.add(&Decode::masked(Cycles::OUTPUT, chip, 0), may_stall);
                }
            }
        }
        self.watchers = Watchers::among(&self.slots);
    }

    fn sum_mapping(&mut self, motherboard: &mut Motherboard) {
        let raises_a15 = self.slots.iter().any(|slot| slot.wiring.lines.contains(Pins::A15));
        let mut overlay = Overlay { raises_a15, ..Overlay::default() };
        (self.mapped, self.tangled) = (0, false);
        for slot in self.slots.iter().filter(|slot| slot.wiring.maps_anything()) {
            for page in 0..PAGES {
                let Overlay { rom, ram, write, .. } = &mut overlay;
                for (layer, table) in
                    [(Layers::ROM, rom), (Layers::RAM, ram), (Layers::WRITE, write)]
                {
                    if let Some(place) = slot.place(layer, page) {
                        self.tangled |= table[page].replace(place as u32).is_some();
                    }
                }
                self.tangled |= slot.place(Layers::WRITE_THROUGH, page).is_some();
                self.mapped |= u8::from(slot.wiring.maps_page(page)) << page;
            }
        }
        motherboard.memory.set_overlay(&overlay);
    }
}
