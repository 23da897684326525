//! The bus cycle by cycle, for whatever the quicker ones decline.
//!
//! A board may stall the CPU in the middle of an instruction for ever, yet the run must return. The
//! instruction is then left to end on a dead bus and the CPU is put back as it was. The next run
//! starts it again, replays the cycles that had finished from a record, and goes on from the stall.

use fiftyway_abi::{Cycles, FW_EVENT_GRANTED, FW_EVENT_TRANSFERRED, Pins};
use fiftyway_z80::{Bus as _, Z80};
use serde::{Deserialize, Serialize};

use super::Bus;
use super::cycle::{Shape, next_ready};
use crate::TStates;
use crate::connector::Cycle;
use crate::expansion::{Mastery, Watchers};
use crate::motherboard::FLOATING;

/// What the CPU does next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Operation {
    Instruction,
    Int,
    Nmi,
}

/// How far a stalled operation had come.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Stall {
    pub(super) operation: Option<Operation>,
    /// The data of each of its finished cycles.
    record: Vec<u8>,
    /// The CPU's cycle that READY is holding.
    cycle: Option<Cycle>,
    /// The bus master's cycle that READY is holding.
    transfer: Option<Cycle>,
}

impl Stall {
    pub(crate) fn is_over(&self) -> bool {
        self.operation.is_none() && self.transfer.is_none()
    }

    /// The cycle that READY is holding, be it the CPU's or a bus master's.
    pub(crate) fn held_cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref().or(self.transfer.as_ref())
    }

    /// Takes over an instruction from another bus, with the data of the cycles that have finished.
    pub(super) fn take_over(&mut self, record: &[u8], begun: Option<Cycle>) {
        (self.operation, self.cycle) = (Some(Operation::Instruction), begun);
        record.clone_into(&mut self.record);
    }

    pub(super) fn abandon_operation(&mut self) {
        (self.operation, self.cycle) = (None, None);
        self.record.clear();
    }

    /// Drops held cycles that a saved state places after its own present.
    pub(crate) fn mend(&mut self, now: TStates) {
        for held in [&mut self.cycle, &mut self.transfer] {
            held.take_if(|cycle| cycle.start > now);
        }
    }
}

/// Runs an operation, or as much of it as boards allow before `limit`, and any instructions after
/// it in a calm that no quicker bus can serve.
pub(super) fn run(cpu: &mut Z80, bus: &mut Bus, operation: Operation, limit: TStates) {
    // In a calm, cycles are run as on the fast bus of the older machines.
    let may_be_calm = bus.stall.is_over() && !bus.motherboard.video.is_plus();
    let calm_until = if may_be_calm { bus.expansion.calm_until() } else { TStates(0) };
    let calm = bus.now < calm_until;
    bus.expansion.forget_stir();
    let mut careful = Careful { bus, limit, position: 0, stalled: false, calm };
    let mut before = *cpu;
    match operation {
        Operation::Instruction => {
            // With no interrupt in sight, only a board's cycle can end a calm before its time.
            let (int, expansion) = (careful.bus.int(), &careful.bus.expansion);
            let stays = expansion.watchers() == Watchers::Several && !expansion.nmi_due();
            careful.bus.deadline = if stays { limit.min(calm_until) } else { TStates(0) };
            cpu.step(&mut careful);
            while careful.calm
                && careful.bus.now < careful.bus.deadline
                && cpu.halted == before.halted
                && !(int && cpu.iff1)
            {
                careful.bus.stall.record.clear();
                (careful.position, before) = (0, *cpu);
                cpu.step(&mut careful);
            }
        }
        Operation::Int => cpu.int(&mut careful),
        Operation::Nmi => cpu.nmi(&mut careful),
    }
    if careful.stalled {
        *cpu = before;
        bus.stall.operation = Some(operation);
    } else {
        bus.stall.abandon_operation();
    }
}

/// Each method that returns `None` has stalled.
struct Careful<'run> {
    bus: &'run mut Bus,
    limit: TStates,
    /// How many cycles the CPU has asked for in this operation.
    position: usize,
    stalled: bool,
    /// No board has changed anything yet, and none can act unless it is called.
    calm: bool,
}

impl Careful<'_> {
    /// Does one part of the operation, unless it is on record or the operation has stalled.
    fn once(&mut self, part: impl FnOnce(&mut Self) -> Option<u8>) -> u8 {
        self.position += 1;
        if let Some(&data) = self.bus.stall.record.get(self.position - 1) {
            return data;
        }
        let data = if self.stalled { None } else { part(self) };
        self.bus.stall.record.extend(data);
        self.stalled = data.is_none();
        data.unwrap_or(FLOATING)
    }

    /// Puts on record a cycle that was run in a calm.
    #[inline(always)]
    fn note(&mut self, data: u8) -> u8 {
        self.position += 1;
        self.bus.stall.record.push(data);
        data
    }

    /// A fetch with its refresh, a read or a write. In a calm, it can be held up only if a board stirs
    /// when it is shown it.
    #[inline(always)]
    fn memory_cycle(&mut self, kind: Cycles, address: u16, data: u8, refresh: Option<u16>) -> u8 {
        if !self.calm {
            return self.cycle(kind, address, data, refresh);
        }
        let filter = self.bus.expansion.filter();
        if !filter.passes_memory(address) && !refresh.is_some_and(|at| filter.passes_refresh(at)) {
            let data = self.bus.unseen(kind, address, data);
            return self.note(data);
        }
        let cycle = self.bus.begin(kind, address, data);
        if self.bus.expansion.has_stirred() {
            self.bus.stall.cycle = Some(cycle);
            return self.cycle(kind, address, data, refresh);
        }
        let data = self.bus.finish(cycle, Shape::of(kind).ready(cycle.start));
        if let Some(address) = refresh {
            self.bus.refresh(address);
        }
        self.calm = !self.bus.expansion.has_stirred();
        self.note(data)
    }

    #[inline(never)]
    fn cycle(&mut self, kind: Cycles, address: u16, data: u8, refresh: Option<u16>) -> u8 {
        self.calm = false;
        self.once(|this| {
            let data = if let Some(held) = this.bus.stall.cycle.take() {
                this.complete_or_hold(held)?
            } else {
                if this.bus.expansion.calm_until() <= this.bus.now
                    || this.bus.stall.transfer.is_some()
                {
                    this.yield_bus()?;
                }
                let cycle = this.bus.begin(kind, address, data);
                let ready = Shape::of(kind).ready(cycle.start);
                if ready < this.bus.expansion.calm_until() {
                    this.bus.finish(cycle, ready)
                } else {
                    this.complete_or_hold(cycle)?
                }
            };
            if let Some(address) = refresh {
                this.bus.refresh(address);
            }
            Some(data)
        })
    }

    /// T-states in which the CPU leaves the bus alone.
    #[inline(never)]
    fn pause(&mut self, t_states: u8, new_cycle: bool) {
        if self.calm {
            self.bus.idle(t_states);
            self.note(FLOATING);
            return;
        }
        self.once(|this| {
            if new_cycle {
                this.yield_bus()?;
            }
            this.bus.now += TStates(t_states.into());
            Some(FLOATING)
        });
    }

    #[inline(never)]
    fn complete_or_hold(&mut self, cycle: Cycle) -> Option<u8> {
        let data = self.complete(cycle);
        self.bus.stall.cycle = data.is_none().then_some(cycle);
        data
    }

    /// Waits for READY, and ends the cycle.
    fn complete(&mut self, cycle: Cycle) -> Option<u8> {
        let earliest = Shape::of(cycle.kind).ready(cycle.start);
        loop {
            let ready = next_ready(self.bus.now).max(earliest);
            self.bus.expansion.run_before(&mut self.bus.motherboard, ready + TStates(1));
            if !self.bus.expansion.lines().contains(Pins::READY) {
                return Some(self.bus.finish(cycle, ready));
            }
            self.wait()?;
        }
    }

    /// Between machine cycles, lends the bus to boards for as long as they hold BUSRQ.
    fn yield_bus(&mut self) -> Option<()> {
        loop {
            if let Some(transfer) = self.bus.stall.transfer {
                let data = self.complete(transfer)?;
                self.bus.stall.transfer = None;
                self.tell_master(FW_EVENT_TRANSFERRED, data);
            }
            self.bus.expansion.run_before(&mut self.bus.motherboard, self.bus.now);
            match self.bus.expansion.arbitrate() {
                Mastery::Cpu => return Some(()),
                Mastery::Granted => self.tell_master(FW_EVENT_GRANTED, 0),
                // The Z80 takes a T-state to see BUSRQ rise.
                Mastery::Released => self.bus.now += TStates(1),
                Mastery::Held => self.serve_master()?,
            }
            self.bus.expansion.tap_lines(self.bus.now, Pins::empty());
            if self.bus.now >= self.limit && self.bus.expansion.lines().contains(Pins::BUSRQ) {
                return None;
            }
        }
    }

    fn serve_master(&mut self) -> Option<()> {
        if let Some(transfer) = self.bus.expansion.take_transfer() {
            let data = if transfer.is_write() { transfer.data } else { FLOATING };
            self.bus.stall.transfer = Some(self.bus.begin(transfer.kind, transfer.address, data));
        } else {
            self.wait()?;
            self.bus.expansion.run_before(&mut self.bus.motherboard, self.bus.now + TStates(1));
        }
        Some(())
    }

    fn tell_master(&mut self, event: u32, value: u8) {
        let Bus { expansion, motherboard, now, .. } = self.bus;
        expansion.tell_master(motherboard, *now, event, value.into());
    }

    /// Lets time pass until a board next acts, or stalls if the run ends first.
    fn wait(&mut self) -> Option<()> {
        if self.bus.expansion.reset_requested() {
            return None;
        }
        let next = self.bus.expansion.next_event();
        self.bus.now = self.bus.now.max(next.min(self.limit));
        (next < self.limit).then_some(())
    }
}

impl fiftyway_z80::Bus for Careful<'_> {
    #[inline(never)]
    fn fetch(&mut self, address: u16, refresh: u16) -> u8 {
        self.memory_cycle(Cycles::FETCH, address, FLOATING, Some(refresh))
    }

    #[inline(never)]
    fn read(&mut self, address: u16) -> u8 {
        self.memory_cycle(Cycles::READ, address, FLOATING, None)
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8) {
        self.memory_cycle(Cycles::WRITE, address, value, None);
    }

    fn input(&mut self, port: u16) -> u8 {
        self.cycle(Cycles::INPUT, port, FLOATING, None)
    }

    fn output(&mut self, port: u16, value: u8) {
        self.cycle(Cycles::OUTPUT, port, value, None);
    }

    fn acknowledge(&mut self, address: u16, refresh: u16) -> u8 {
        self.cycle(Cycles::ACKNOWLEDGE, address, FLOATING, Some(refresh))
    }

    fn extend(&mut self, t_states: u8) {
        self.pause(t_states, false);
    }

    fn idle(&mut self, t_states: u8) {
        self.pause(t_states, true);
    }

    fn running(&self) -> bool {
        false
    }

    fn reti(&mut self) {
        if !self.stalled {
            self.bus.note_reti();
        }
    }

    fn prefixes(&mut self, opcodes: [u8; 2]) {
        if !self.stalled {
            self.bus.note_prefixes(opcodes);
        }
    }

    fn undefined(&mut self, opcode: u8) {
        if !self.stalled {
            self.bus.note_undefined(opcode);
        }
    }
}
