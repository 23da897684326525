//! The bus while one board watches memory cycles in a calm: no timer is near, and no line is held.
//!
//! Nothing then changes from one cycle to the next but the address and the time, and memory goes
//! through the page tables. This bus gives up at anything more: I/O, contention, or a board that stirs.
//! The CPU is put back, and the careful bus takes the instruction over as it would a stalled one.

use fiftyway_abi::{Cycles, Layers, Pins};
use fiftyway_z80::{Declined, Z80};

use super::Bus;
use super::cycle::{Shape, refresh_cycle, strobe, write_time};
use crate::TStates;
use crate::connector::{Cycle, Driver};
use crate::expansion::{Answer, Watcher};
use crate::memory::{PAGE_SIZE, PAGES};
use crate::motherboard::FLOATING;

/// More than any instruction's cycles and pauses.
const MOST_PARTS: usize = 16;

/// Runs at least one instruction, and none after the first that reaches `deadline`. The watcher is at
/// this place in the rack.
pub(super) fn run(
    cpu: &mut Z80,
    bus: &mut Bus,
    index: usize,
    deadline: TStates,
) -> Result<(), Declined> {
    let (status, int) = (bus.expansion.status(), bus.int());
    let pages = std::array::from_fn(|page| Page::at(bus, (page * PAGE_SIZE) as u16));
    let start = Progress { now: bus.now, residue: bus.residue, ..Progress::default() };
    let progress = bus.expansion.watch(&mut bus.motherboard, index, |watcher| {
        let mut watched = Watched { watcher, status, pages, progress: start };
        loop {
            let before = *cpu;
            cpu.step(&mut watched);
            if watched.progress.left.is_some() {
                *cpu = before;
            } else if watched.progress.now < deadline
                && cpu.halted == before.halted
                && !(int && cpu.iff1)
            {
                watched.progress.parts = 0;
                continue;
            }
            return watched.progress;
        }
    });
    progress.ok_or(Declined)?.hand_back(bus, index)
}

/// What holds for a page of memory for as long as the calm does.
#[derive(Clone, Copy)]
struct Page {
    /// The pins of a read.
    pins: Pins,
    /// The address lines that a board raises in one.
    raised: u16,
    /// The pin that would keep the CPC's own memory out of it.
    disable: Pins,
    /// Whether a board's mapped memory takes a read, and a write.
    mapped: [bool; 2],
    /// This bus runs no cycle there: the ASIC's registers are in the way, or it has given up.
    is_closed: bool,
}

impl Page {
    fn at(bus: &Bus, start: u16) -> Self {
        let (pins, shown) = bus.strobes(Cycles::READ, start);
        let (layer, disable) = if pins.contains(Pins::ROMEN) {
            (Layers::ROM, Pins::ROMDIS)
        } else {
            (Layers::RAM, Pins::RAMDIS)
        };
        let mapped =
            [bus.expansion.maps_at(layer, shown), bus.expansion.maps_at(Layers::WRITE, start)];
        let is_closed = bus.motherboard.memory.read_unless_asic(start).is_none();
        let pins = pins | bus.expansion.status();
        Self { pins, raised: shown ^ start, disable, mapped, is_closed }
    }

    /// The pin that keeps the CPC's own memory out of such a cycle, and whether a board's takes it.
    #[inline(always)]
    fn memory(&self, kind: Cycles) -> (Pins, bool) {
        if kind == Cycles::WRITE {
            (Pins::RAMDIS, self.mapped[1])
        } else {
            (self.disable, self.mapped[0])
        }
    }
}

/// What this bus had yet to do when it gave up.
#[derive(Clone, Copy)]
enum Left {
    /// Only the instruction's later cycles, if it has any.
    Cycles,
    /// The end of a cycle, given what the board made of it.
    End(Cycle, Answer),
    /// The refresh of the last fetch.
    Refresh(u16),
    /// That refresh's settled call.
    Settling(Cycle),
}

#[derive(Clone, Copy, Default)]
struct Progress {
    now: TStates,
    residue: u8,
    /// The data of each finished part of the present instruction.
    record: [u8; MOST_PARTS],
    parts: usize,
    left: Option<Left>,
}

impl Progress {
    fn hand_back(self, bus: &mut Bus, index: usize) -> Result<(), Declined> {
        bus.now = self.now;
        if bus.motherboard.video.is_plus() {
            bus.residue = self.residue;
        }
        let mut begun = None;
        match self.left {
            None => return Ok(()),
            Some(Left::Cycles) => {}
            Some(Left::End(cycle, answer)) => {
                let cycle = begun.insert(cycle);
                bus.expansion.take_answer(&mut bus.motherboard, index, answer, cycle);
            }
            Some(Left::Refresh(address)) => bus.refresh(address),
            Some(Left::Settling(cycle)) => {
                bus.expansion.settle(&mut bus.motherboard, strobe(cycle.start), &cycle);
            }
        }
        bus.stall.take_over(&self.record[..self.parts], begun);
        Err(Declined)
    }
}

struct Watched<'loan, 'call> {
    watcher: Watcher<'loan, 'call>,
    /// The pins that are active whatever the cycle.
    status: Pins,
    pages: [Page; PAGES],
    progress: Progress,
}

impl Watched<'_, '_> {
    #[inline(always)]
    fn note(&mut self, data: u8) {
        self.progress.record[self.progress.parts % MOST_PARTS] = data;
        self.progress.parts += 1;
    }

    /// The rest of the instruction runs on a dead bus.
    #[cold]
    #[inline(never)]
    fn give_up(&mut self, left: Left) -> u8 {
        self.progress.left.get_or_insert(left);
        self.pages.iter_mut().for_each(|page| page.is_closed = true);
        FLOATING
    }

    #[inline(always)]
    fn cycle(&mut self, kind: Cycles, address: u16, data: u8, refresh: Option<u16>) -> u8 {
        if self.page(address).is_closed {
            return self.give_up(Left::Cycles);
        }
        let cycle = self.begin(kind, address, data);
        if let Some(answer) = self.watcher.offer(strobe(cycle.start), &cycle) {
            return self.end_answered(kind, address, data, refresh, answer);
        }
        self.end(cycle, address, refresh, Answer::default())
    }

    #[inline(always)]
    fn page(&self, address: u16) -> &Page {
        &self.pages[usize::from(address) / PAGE_SIZE]
    }

    #[inline(always)]
    fn begin(&self, kind: Cycles, address: u16, data: u8) -> Cycle {
        let page = self.page(address);
        let (pins, address) = match kind {
            Cycles::WRITE => (self.status | Pins::MREQ | Pins::WR, address),
            Cycles::FETCH => (page.pins | Pins::M1, address | page.raised),
            _ => (page.pins, address | page.raised),
        };
        let (shape, start) = (Shape::of(kind), self.progress.now);
        Cycle { kind, address, data, pins, start, end: shape.end(shape.ready(start)), driver: None }
    }

    /// Ends a cycle if either the page tables take it or the board does, alone.
    #[inline(never)]
    fn end_answered(
        &mut self,
        kind: Cycles,
        address: u16,
        data: u8,
        refresh: Option<u16>,
        answer: Answer,
    ) -> u8 {
        let cycle = self.begin(kind, address, data);
        let (disable, mapped) = self.page(address).memory(kind);
        let answers = answer.data.is_some() && kind != Cycles::WRITE;
        if self.watcher.has_stirred()
            || if answer.disables.contains(disable) { mapped } else { answers }
        {
            return self.give_up(Left::End(cycle, answer));
        }
        self.end(cycle, address, refresh, answer)
    }

    #[inline(always)]
    fn end(&mut self, mut cycle: Cycle, address: u16, refresh: Option<u16>, answer: Answer) -> u8 {
        let (disable, mapped) = self.page(address).memory(cycle.kind);
        let (is_disabled, ready) =
            (answer.disables.intersects(disable), Shape::of(cycle.kind).ready(cycle.start));
        cycle.pins |= answer.disables | if mapped { disable } else { Pins::empty() };
        let motherboard = self.watcher.motherboard();
        if cycle.kind != Cycles::WRITE {
            let byte =
                if is_disabled { answer.data } else { Some(motherboard.memory.read(address)) };
            // A board is told only whether the data lines are driven, and not by whom.
            (cycle.data, cycle.driver) = (byte.unwrap_or(FLOATING), byte.and(Some(Driver::Ram)));
            self.progress.residue = cycle.data;
        } else if !is_disabled {
            motherboard.store(
                write_time(ready),
                motherboard.memory.write_place(address),
                cycle.data,
            );
        }
        self.progress.now = cycle.end;
        self.note(cycle.data);
        if self.watcher.settle(ready, &cycle) {
            self.give_up(refresh.map_or(Left::Cycles, Left::Refresh));
        } else if let Some(address) = refresh {
            self.refresh(address);
        }
        cycle.data
    }

    #[inline(always)]
    fn refresh(&mut self, address: u16) {
        let mut cycle = refresh_cycle(address, self.status, self.progress.now);
        if let Some(answer) = self.watcher.offer(strobe(cycle.start), &cycle) {
            cycle.pins |= answer.disables;
            if self.watcher.has_stirred() {
                self.give_up(Left::Settling(cycle));
                return;
            }
        }
        if self.watcher.settle(strobe(cycle.start), &cycle) {
            self.give_up(Left::Cycles);
        }
    }
}

impl fiftyway_z80::Bus for Watched<'_, '_> {
    #[inline(never)]
    fn fetch(&mut self, address: u16, refresh: u16) -> u8 {
        self.cycle(Cycles::FETCH, address, FLOATING, Some(refresh))
    }

    #[inline(never)]
    fn read(&mut self, address: u16) -> u8 {
        self.cycle(Cycles::READ, address, FLOATING, None)
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8) {
        self.cycle(Cycles::WRITE, address, value, None);
    }

    fn input(&mut self, _port: u16) -> u8 {
        self.give_up(Left::Cycles)
    }

    fn output(&mut self, _port: u16, _value: u8) {
        self.give_up(Left::Cycles);
    }

    fn acknowledge(&mut self, _address: u16, _refresh: u16) -> u8 {
        unreachable!("interrupts are taken on the careful bus")
    }

    #[inline(always)]
    fn idle(&mut self, t_states: u8) {
        if self.progress.left.is_none() {
            self.progress.now += TStates(t_states.into());
            self.note(FLOATING);
        }
    }

    fn running(&self) -> bool {
        false
    }

    fn reti(&mut self) {
        self.give_up(Left::Cycles);
    }

    fn prefixes(&mut self, _opcodes: [u8; 2]) {
        self.give_up(Left::Cycles);
    }

    fn undefined(&mut self, _opcode: u8) {
        self.give_up(Left::Cycles);
    }
}
