//! A machine cycle with all its pins, from its strobe to its end.
//!
//! The Gate Array holds READY low for three T-states in four. A cycle waits until the T-state in
//! which the Z80 looks at WAIT is the fourth, and the CPC's whole microseconds follow from that.

use fiftyway_abi::{Cycles, FW_EVENT_SOFT_RESET, Layers, Pins};

use super::Bus;
use crate::TStates;
use crate::connector::{Cycle, Driver};
use crate::expansion::SOFT_RESET_PORT;
use crate::motherboard::FLOATING;

/// Where in a cycle the Z80 looks at WAIT, and how long the cycle lasts from that T-state on.
#[derive(Debug, Clone, Copy)]
pub(super) struct Shape {
    before: u64,
    after: u64,
}

impl Shape {
    /// T1, then T2 samples, T3, T4.
    pub(super) const FETCH: Self = Self { before: 1, after: 3 };
    /// T1, then T2 samples, T3.
    pub(super) const MEMORY: Self = Self { before: 1, after: 2 };
    /// T1, T2, then the built-in wait state samples, T3.
    pub(super) const IO: Self = Self { before: 2, after: 2 };
    /// T1, T2, a wait state, then a second one samples, T3, T4.
    const ACKNOWLEDGE: Self = Self { before: 3, after: 3 };

    #[inline(always)]
    pub(super) fn of(kind: Cycles) -> Self {
        match kind {
            Cycles::FETCH => Self::FETCH,
            Cycles::INPUT | Cycles::OUTPUT => Self::IO,
            Cycles::ACKNOWLEDGE => Self::ACKNOWLEDGE,
            _ => Self::MEMORY,
        }
    }

    /// The first T-state of a cycle that begins at `start` in which the Gate Array lets it go on.
    #[inline(always)]
    pub(super) fn ready(self, start: TStates) -> TStates {
        next_ready(TStates(start.0 + self.before))
    }

    /// The end of a cycle that found READY high in this T-state.
    #[inline(always)]
    pub(super) fn end(self, ready: TStates) -> TStates {
        TStates(ready.0 + self.after)
    }
}

/// The first T-state from `at` on in which the Gate Array's READY is high.
#[inline(always)]
pub(crate) fn next_ready(at: TStates) -> TStates {
    TStates(((at.0 + 2) & !3) + 1)
}

/// MREQ and IORQ are low by the second T-state.
#[inline(always)]
pub(super) fn strobe(start: TStates) -> TStates {
    start + TStates(1)
}

/// RAM takes a write in the microsecond in which the cycle goes on.
#[inline(always)]
pub(super) fn write_time(ready: TStates) -> TStates {
    TStates(ready.0 - 1)
}

/// The last two T-states of an M1 cycle that ends at `end`.
#[inline(always)]
pub(super) fn refresh_cycle(address: u16, status: Pins, end: TStates) -> Cycle {
    let (kind, pins, start) =
        (Cycles::REFRESH, Pins::MREQ | Pins::RFSH | status, TStates(end.0 - 2));
    Cycle { kind, address, data: FLOATING, pins, start, end, driver: None }
}

impl Bus {
    /// Starts a cycle now: the main board's ports respond, and boards see it.
    ///
    /// This and `finish` are inlined, because copying a cycle that was just written stalls the host.
    #[inline(always)]
    pub(super) fn begin(&mut self, kind: Cycles, address: u16, data: u8) -> Cycle {
        let is_plus = self.motherboard.video.is_plus();
        if matches!(kind, Cycles::INPUT | Cycles::OUTPUT) && is_plus {
            self.wait_for_ppi(address);
        }
        let (shape, at) = (Shape::of(kind), strobe(self.now));
        self.expansion.run_before(&mut self.motherboard, at + TStates(1));
        let (pins, address) = self.strobes(kind, address);
        let pins = pins | self.expansion.status();
        let end = shape.end(shape.ready(self.now));
        let mut cycle = Cycle { kind, address, data, pins, start: self.now, end, driver: None };
        match kind {
            Cycles::INPUT => {
                (cycle.data, cycle.driver) =
                    self.motherboard.input(at, address, self.expansion.inputs());
            }
            Cycles::OUTPUT => {
                self.output_on_motherboard(at, address, data);
                if address == SOFT_RESET_PORT {
                    self.announce(at, FW_EVENT_SOFT_RESET, 0);
                }
            }
            Cycles::ACKNOWLEDGE if is_plus => self.acknowledge_asic(at, address),
            Cycles::ACKNOWLEDGE => {
                self.motherboard.video.acknowledge(at, self.motherboard.memory.video_ram());
            }
            _ => {}
        }
        self.expansion.offer(&mut self.motherboard, at, &mut cycle);
        cycle
    }

    /// An I/O write from outside the machine, which reaches chips and boards but takes no time.
    pub(crate) fn write_port(&mut self, port: u16, value: u8) {
        let cycle = self.begin(Cycles::OUTPUT, port, value);
        self.expansion.settle(&mut self.motherboard, strobe(self.now), &cycle);
    }

    /// A cycle's strobes, and its address as the connector has it.
    #[inline(always)]
    pub(super) fn strobes(&self, kind: Cycles, address: u16) -> (Pins, u16) {
        let read = |pins| {
            let rom = self.motherboard.memory.rom_enabled(address);
            pins | Pins::MREQ | Pins::RD | if rom { Pins::ROMEN } else { Pins::RAMRD }
        };
        let pins = match kind {
            Cycles::FETCH => read(Pins::M1),
            Cycles::READ => read(Pins::empty()),
            Cycles::WRITE => Pins::MREQ | Pins::WR,
            Cycles::INPUT => Pins::IORQ | Pins::RD,
            Cycles::OUTPUT => Pins::IORQ | Pins::WR,
            _ => Pins::M1 | Pins::IORQ,
        };
        // A ROM board has to be selected by the same A15 that made the Gate Array raise ROMEN.
        let is_rom = pins.contains(Pins::ROMEN);
        (pins, if is_rom { self.motherboard.memory.on_the_bus(address) } else { address })
    }

    /// Ends a cycle that found READY high in this T-state, and returns its data.
    #[inline(always)]
    pub(super) fn finish(&mut self, mut cycle: Cycle, ready: TStates) -> u8 {
        cycle.end = Shape::of(cycle.kind).end(ready);
        self.expansion.take_late_answers(&mut self.motherboard, &mut cycle);
        match cycle.kind {
            _ if self.motherboard.video.is_plus() => cycle = self.finish_on_plus(cycle, ready),
            Cycles::FETCH | Cycles::READ => self.read_memory(&mut cycle),
            Cycles::WRITE => self.write_memory(&mut cycle, write_time(ready)),
            Cycles::INPUT => {
                self.motherboard.strobe_video(strobe(cycle.start), cycle.address, cycle.data);
            }
            _ => {}
        }
        self.now = cycle.end;
        self.expansion.tap_cycle(&cycle, &self.motherboard.memory);
        self.expansion.settle(&mut self.motherboard, ready, &cycle);
        cycle.data
    }

    #[inline(always)]
    pub(super) fn read_memory(&mut self, cycle: &mut Cycle) {
        let memory = &self.motherboard.memory;
        let (layer, disable, own, driver) = if cycle.pins.contains(Pins::ROMEN) {
            (Layers::ROM, Pins::ROMDIS, memory.own_rom(cycle.address), Driver::Rom)
        } else {
            (Layers::RAM, Pins::RAMDIS, memory.own_ram(cycle.address), Driver::Ram)
        };
        if self.expansion.read_mapped(&mut self.motherboard, layer, cycle) {
            cycle.pins |= disable;
        }
        if !cycle.pins.contains(disable) {
            let byte = self.motherboard.memory.byte(own);
            self.expansion.drive_data(&mut self.motherboard, cycle, driver, byte);
        }
    }

    #[inline(always)]
    pub(super) fn write_memory(&mut self, cycle: &mut Cycle, at: TStates) {
        if self.expansion.write_mapped(&mut self.motherboard.memory, cycle) {
            cycle.pins |= Pins::RAMDIS;
        }
        if !cycle.pins.contains(Pins::RAMDIS) {
            let place = self.motherboard.memory.own_ram(cycle.address);
            self.motherboard.store(at, place, cycle.data);
        }
    }

    /// Shows boards the refresh in the last two T-states of the M1 cycle that has just ended.
    #[inline(always)]
    pub(super) fn refresh(&mut self, address: u16) {
        self.expansion.tap_refresh(address);
        let mut cycle = refresh_cycle(address, self.expansion.status(), self.now);
        self.expansion.offer(&mut self.motherboard, strobe(cycle.start), &mut cycle);
        self.expansion.settle(&mut self.motherboard, strobe(cycle.start), &cycle);
    }
}
