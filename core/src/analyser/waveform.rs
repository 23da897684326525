//! The pins in each half of each T-state, after the timing diagrams of the *Z80 CPU User Manual*.
//!
//! Time here is counted in halves of a T-state. CLOCK is high in the first and low in the second.
//! Every edge is drawn at the clock edge that causes it, with no delay.

use fiftyway_abi::Pins;

use super::capture::OF_A_CYCLE;
use super::{BusCycle, Capture, CycleKind, Signal};
use crate::TStates;
use crate::connector::{CLOCK, RESET};
use crate::machine::next_ready;

/// The whole connector at one instant.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Levels {
    /// A0 to A15, unless they float.
    pub address: Option<u16>,
    /// D0 to D7, unless they float.
    pub data: Option<u8>,
    /// SOUND, from silence to all three channels at their loudest.
    pub sound: u8,
    /// The data sheet's name for the T-state, within a cycle. The Z80's own wait states are `TW*`.
    pub t_state: Option<&'static str>,
    active: Pins,
}

impl Levels {
    /// Whether a signal is doing its work, be that high or low.
    pub fn is_active(&self, signal: Signal) -> bool {
        self.active.contains(signal.pins())
    }

    /// Whether its pin is high.
    pub fn is_high(&self, signal: Signal) -> bool {
        self.is_active(signal) != signal.is_active_low()
    }

    /// Adds what a cycle drives at `half`, which is within it.
    fn add(&mut self, cycle: &BusCycle, half: u64) {
        self.t_state = Some(cycle.t_state(TStates(half / 2)));
        let (t1, t3) = (2 * cycle.start.0, 2 * cycle.t3().0);
        if cycle.kind.refreshes() && half >= t3 {
            self.address = Some(cycle.refresh);
            self.active |= Pins::RFSH;
            return self.active.set(Pins::MREQ, (t3 + 1..t3 + 3).contains(&half));
        }
        // When MREQ or IORQ falls, when RD or WR falls, and when the data is there.
        let (request, strobe, data) = match cycle.kind {
            CycleKind::Fetch | CycleKind::Read => (1, 1, 2),
            CycleKind::Write => (1, 3, 1),
            CycleKind::Input => (2, 2, 3),
            CycleKind::Output => (2, 2, 1),
            CycleKind::Acknowledge => (5, 5, 6),
        };
        // All rise in the middle of T3. The CPU's own data outlasts them by half a T-state.
        let from = |edge: u64| (t1 + edge..=t3).contains(&half);
        let mut pins = cycle.pins & OF_A_CYCLE;
        if !from(strobe) {
            pins -= Pins::RD | Pins::WR;
        }
        self.active |= if from(request) { pins } else { pins & Pins::M1 };
        self.address = Some(cycle.address);
        let driven = if cycle.kind.writes() {
            half >= t1 + data
        } else {
            cycle.driver.is_some() && from(data)
        };
        self.data = driven.then_some(cycle.data);
    }
}

impl Capture {
    /// The pins in the half T-state with this number: twice the time, and one more for the second.
    pub fn levels(&self, half: u64) -> Levels {
        let time = TStates(half / 2);
        let mut active = self.lines.at(time);
        for (pins, also) in [
            (CLOCK, half.is_multiple_of(2)),
            (Pins::READY, next_ready(time) != time),
            (Pins::INT, self.interrupt.at(time)),
            (Pins::CURSOR, self.cursor.at(time)),
            (RESET, active.contains(Pins::BUS_RESET)),
        ] {
            active.set(pins, also || active.contains(pins));
        }
        let mut levels = Levels { active, sound: self.sound.at(time), ..Levels::default() };
        match self.index_at(time).map(|index| &self.cycles[index]) {
            Some(cycle) if time < cycle.end => levels.add(cycle, half),
            // Between its cycles, the CPU leaves the last address on the bus.
            Some(cycle) if !active.intersects(Pins::BUSAK | RESET) => {
                let refreshed = cycle.kind.refreshes();
                levels.address = Some(if refreshed { cycle.refresh } else { cycle.address });
            }
            _ => {}
        }
        levels
    }
}
