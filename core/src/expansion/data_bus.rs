//! Cycles on the connector: who sees them, who answers, and what two answers make.

use fiftyway_abi::{Cycles, FwCycle, Layers, Pins};

use super::Expansion;
use super::chain::Chain;
use crate::TStates;
use crate::connector::{Cycle, Driver};
use crate::memory::{Memory, PAGE_SIZE};
use crate::motherboard::Motherboard;

const READS: Cycles =
    Cycles::FETCH.union(Cycles::READ).union(Cycles::INPUT).union(Cycles::ACKNOWLEDGE);

impl Cycle {
    fn to_abi(self, settled: bool) -> FwCycle {
        FwCycle {
            size: size_of::<FwCycle>() as u32,
            kind: self.kind.bits(),
            start: self.start.0,
            end: self.end.0,
            pins: self.pins.bits(),
            address: self.address,
            data: self.data,
            driven: self.driver.is_some() || self.pins.contains(Pins::WR),
            settled,
            answers: false,
            answer: 0,
            disables: 0,
        }
    }

    fn page(&self) -> (usize, usize) {
        (usize::from(self.address) / PAGE_SIZE, usize::from(self.address) % PAGE_SIZE)
    }
}

impl Expansion {
    /// Shows a cycle that has just begun to each board that decodes it, and takes their answers.
    #[inline(always)]
    pub(crate) fn offer(&mut self, motherboard: &mut Motherboard, at: TStates, cycle: &mut Cycle) {
        if !self.decoded.intersects(cycle.kind) {
            return;
        }
        let mut chain = Chain::default();
        for index in 0..self.slots.len() {
            self.slots[index].wiring.late_answer = None;
            if cycle.kind == Cycles::ACKNOWLEDGE && !chain.reaches(&self.slots[index]) {
                continue;
            }
            if let Some(seen) = self.show(motherboard, at, index, cycle, false) {
                cycle.pins |= Pins::from_bits_retain(seen.disables) & (Pins::ROMDIS | Pins::RAMDIS);
                if seen.answers && READS.contains(cycle.kind) {
                    self.drive_data(motherboard, cycle, Driver::Board(index as u8), seen.answer);
                }
            }
        }
    }

    /// Shows a cycle that has ended to each board that asked to see it so.
    #[inline]
    pub(crate) fn settle(&mut self, motherboard: &mut Motherboard, at: TStates, cycle: &Cycle) {
        if self.observed.intersects(cycle.kind) {
            for index in 0..self.slots.len() {
                self.show(motherboard, at, index, cycle, true);
            }
        }
    }

    /// What a board made of a cycle, if it decodes it.
    #[inline(always)]
    fn show(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        index: usize,
        cycle: &Cycle,
        settled: bool,
    ) -> Option<FwCycle> {
        if !self.slots[index].wiring.selects(cycle, settled) {
            return None;
        }
        let mut seen = cycle.to_abi(settled);
        self.call_or_unplug(motherboard, at, index, |board, link| board.cycle(link, &mut seen));
        self.slots[index].board.is_some().then_some(seen)
    }

    /// Takes what boards have answered while they held READY.
    #[inline]
    pub(crate) fn take_late_answers(&mut self, motherboard: &mut Motherboard, cycle: &mut Cycle) {
        for index in 0..self.slots.len() {
            let answer = self.slots[index].wiring.late_answer.take();
            if let Some(byte) = answer.filter(|_| READS.contains(cycle.kind)) {
                self.drive_data(motherboard, cycle, Driver::Board(index as u8), byte);
            }
        }
    }

    /// Lets each board's mapped memory answer a read, and says whether any did.
    pub(crate) fn read_mapped(
        &mut self,
        motherboard: &mut Motherboard,
        layer: Layers,
        cycle: &mut Cycle,
    ) -> bool {
        let ((page, offset), mut answered) = (cycle.page(), false);
        for index in 0..self.slots.len() {
            if let Some(place) = self.slots[index].place(layer, page) {
                let byte = motherboard.memory.byte(place + offset);
                self.drive_data(motherboard, cycle, Driver::Board(index as u8), byte);
                answered = true;
            }
        }
        answered
    }

    /// Gives a write to each board's mapped memory, and says whether any raises RAMDIS.
    pub(crate) fn write_mapped(&self, memory: &mut Memory, cycle: &Cycle) -> bool {
        let ((page, offset), mut taken) = (cycle.page(), false);
        for slot in &self.slots {
            for layer in [Layers::WRITE, Layers::WRITE_THROUGH] {
                if let Some(place) = slot.place(layer, page) {
                    memory.set_byte(place + offset, cycle.data);
                    taken |= layer == Layers::WRITE;
                }
            }
        }
        taken
    }

    /// Puts a byte on the data bus. Where two outputs disagree, the low one wins.
    #[inline]
    pub(crate) fn drive_data(
        &mut self,
        motherboard: &mut Motherboard,
        cycle: &mut Cycle,
        driver: Driver,
        byte: u8,
    ) {
        cycle.data &= byte;
        let first = *cycle.driver.get_or_insert(driver);
        if first != driver {
            self.report_contention(motherboard, cycle, [first, driver]);
        }
    }

    #[cold]
    fn report_contention(
        &mut self,
        motherboard: &mut Motherboard,
        cycle: &Cycle,
        pair: [Driver; 2],
    ) {
        if let Some(tap) = &mut self.tap {
            tap.rival = Some(pair[1]);
        }
        if self.contentions.contains(&pair) {
            return;
        }
        self.contentions.push(pair);
        let place = match cycle.kind {
            Cycles::INPUT => format!("port &{:04X}", cycle.address),
            Cycles::ACKNOWLEDGE => "an interrupt acknowledge".to_owned(),
            _ => format!("address &{:04X}", cycle.address),
        };
        let [first, second] = pair.map(|driver| self.driver_name(driver));
        motherboard
            .notices
            .warn(format!("bus contention: {first} and {second} both answer {place}"));
    }

    fn driver_name(&self, driver: Driver) -> String {
        match driver {
            Driver::Rom => "the CPC's ROM".to_owned(),
            Driver::Ram => "the CPC's RAM".to_owned(),
            Driver::Crtc => "the CRTC".to_owned(),
            Driver::Ppi => "the PPI".to_owned(),
            Driver::Asic => "the ASIC".to_owned(),
            Driver::Fdc => "the disc controller".to_owned(),
            Driver::Board(index) => self.board_name(index.into()),
        }
    }

    /// A board's id, with its place in the rack if another has the same.
    pub(super) fn board_name(&self, index: usize) -> String {
        let id = self.slots.get(index).map_or("a board", |slot| slot.panel.kind.id());
        let alike = self.slots.iter().filter(|slot| slot.panel.kind.id() == id).count();
        if alike > 1 { format!("{id} (board {})", index + 1) } else { id.to_owned() }
    }
}
