//! The control lines that boards share: their edges, who has the bus, and who is stalling it.

use fiftyway_abi::{FwEvents, Pins};
use serde::{Deserialize, Serialize};

use super::Expansion;
use super::wiring::{STALLING, Transfer};
use crate::TStates;
use crate::motherboard::Motherboard;

/// A board that stops the CPU for this long is named.
const PATIENCE: TStates = TStates::from_millis(500);

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Control {
    /// The latest moment that a board has been called at, so that its clock never runs backwards.
    pub(super) clock: TStates,
    pub(super) halted: bool,
    /// CURSOR as last seen, and when to look again, while a board listens for it.
    pub(super) cursor: bool,
    pub(super) cursor_due: TStates,
    /// The Z80's own latch of NMI's falling edge.
    pub(super) nmi: bool,
    pub(super) reset_requested: bool,
    /// The place in the rack of the board that has the bus.
    pub(super) master: Option<usize>,
}

impl Control {
    pub(super) fn reset(&mut self) {
        *self = Self { clock: self.clock, cursor: self.cursor, ..Self::default() };
        self.cursor_due = self.clock;
    }

    /// A copy whose times are within a machine cycle or two of `now`, or later.
    pub(super) fn near(&self, now: TStates) -> Self {
        let clock = self.clock.clamp(now - TStates(8), now + TStates(8));
        Self { clock, cursor_due: self.cursor_due.max(clock), ..self.clone() }
    }

    /// HALT and BUSAK.
    #[inline(always)]
    pub(super) fn status(&self) -> Pins {
        let mut pins = Pins::empty();
        pins.set(Pins::HALT, self.halted);
        pins.set(Pins::BUSAK, self.master.is_some());
        pins
    }
}

/// Whose the bus is, between two machine cycles.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mastery {
    Cpu,
    /// It has just become a board's.
    Granted,
    Held,
    /// Its board has just let go.
    Released,
}

impl Expansion {
    /// The pins that are active whatever the cycle.
    #[inline(always)]
    pub(crate) fn status(&self) -> Pins {
        self.control.status() | self.lines()
    }

    pub(crate) fn nmi_due(&self) -> bool {
        self.control.nmi
    }

    pub(crate) fn take_nmi(&mut self) -> bool {
        std::mem::take(&mut self.control.nmi)
    }

    pub(crate) fn reset_requested(&self) -> bool {
        self.control.reset_requested
    }

    /// Grants the bus to the first board in the rack that asks, or takes it back.
    #[inline]
    pub(crate) fn arbitrate(&mut self) -> Mastery {
        let asks = |slot: &super::Slot| slot.wiring.lines.contains(Pins::BUSRQ);
        match self.control.master {
            None if !self.lines().contains(Pins::BUSRQ) => Mastery::Cpu,
            None => {
                self.control.master = self.slots.iter().position(asks);
                Mastery::Granted
            }
            Some(master) if self.slots.get(master).is_some_and(asks) => Mastery::Held,
            Some(_) => {
                self.control.master = None;
                Mastery::Released
            }
        }
    }

    /// The cycle that the bus master wants next.
    pub(crate) fn take_transfer(&mut self) -> Option<Transfer> {
        self.slots.get_mut(self.control.master?)?.wiring.transfer.take()
    }

    pub(crate) fn tell_master(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        event: FwEvents,
        value: u32,
    ) {
        if let Some(master) = self.control.master.filter(|&master| master < self.slots.len()) {
            self.tell(motherboard, at, master, event, value);
        }
    }

    /// Names, once, each board that has kept the CPU stopped for long.
    pub(crate) fn report_stalls(&mut self, motherboard: &mut Motherboard, now: TStates) {
        for slot in &mut self.slots {
            let held = slot.wiring.lines & STALLING;
            let stalling = !held.is_empty() && now - slot.wiring.stalling_since >= PATIENCE;
            if stalling && !slot.stalling {
                let names: Vec<_> = held.names().map(|name| name.replace('_', " ")).collect();
                let (board, lines) = (slot.panel.title(), names.join(" and "));
                motherboard
                    .notices
                    .warn(format!("{board} is holding {lines}, which stops the CPC"));
            }
            slot.stalling = stalling;
        }
    }
}
