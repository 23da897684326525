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
    #[inline(always)]
    pub(super) fn to_abi(self, settled: bool) -> FwCycle {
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

/// What a board has made of a cycle.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Answer {
    pub(crate) data: Option<u8>,
    /// ROMDIS and RAMDIS.
    pub(crate) disables: Pins,
}

impl Answer {
    #[inline(always)]
    pub(super) fn of(seen: &FwCycle) -> Self {
        let disables = Pins::from_bits_retain(seen.disables) & (Pins::ROMDIS | Pins::RAMDIS);
        Self { data: seen.answers.then_some(seen.answer), disables }
    }
}

impl Expansion {
    /// Shows a cycle that has just begun to each board that decodes it, and takes their answers.
    #[inline(always)]
    pub(crate) fn offer(&mut self, motherboard: &mut Motherboard, at: TStates, cycle: &mut Cycle) {
        if !self.decoded.intersects(cycle.kind) {
            return;
        }
        if self.answering {
            self.drop_late_answers();
        }
        let mut chain = Chain::default();
        for index in 0..self.slots.len() {
            if cycle.kind == Cycles::ACKNOWLEDGE && !chain.reaches(&self.slots[index]) {
                continue;
            }
            if self.slots[index].wiring.selects(cycle, false) {
                let mut seen = cycle.to_abi(false);
                self.show(motherboard, at, index, &mut seen);
                self.take_answer(motherboard, index, Answer::of(&seen), cycle);
            }
        }
    }

    /// Takes a board's answer, unless the call got it unplugged.
    #[inline(always)]
    pub(crate) fn take_answer(
        &mut self,
        motherboard: &mut Motherboard,
        index: usize,
        answer: Answer,
        cycle: &mut Cycle,
    ) {
        if self.slots[index].board.is_some() {
            cycle.pins |= answer.disables;
            if let Some(byte) = answer.data.filter(|_| READS.contains(cycle.kind)) {
                self.drive_data(motherboard, cycle, Driver::Board(index as u8), byte);
            }
        }
    }

    /// Shows a cycle that has ended to each board that asked to see it so.
    #[inline(always)]
    pub(crate) fn settle(&mut self, motherboard: &mut Motherboard, at: TStates, cycle: &Cycle) {
        if self.observed.intersects(cycle.kind) {
            for index in 0..self.slots.len() {
                if self.slots[index].wiring.selects(cycle, true) {
                    self.show(motherboard, at, index, &mut cycle.to_abi(true));
                }
            }
        }
    }

    #[inline(always)]
    fn show(
        &mut self,
        motherboard: &mut Motherboard,
        at: TStates,
        index: usize,
        seen: &mut FwCycle,
    ) {
        let failure = self.link(
            motherboard,
            at,
            index,
            #[inline(always)]
            |board, link| board.as_mut()?.cycle(link, seen).err().map(Box::new),
        );
        if let Some(failure) = failure {
            self.unplug(motherboard, index, &failure);
        }
    }

    /// Whether some board maps memory on a cycle's page.
    #[inline(always)]
    fn maps(&self, cycle: &Cycle) -> bool {
        self.mapped >> cycle.page().0 & 1 != 0
    }

    #[cold]
    fn drop_late_answers(&mut self) {
        self.answering = false;
        self.slots.iter_mut().for_each(|slot| slot.wiring.late_answer = None);
    }

    /// Takes what boards have answered while they held READY.
    #[inline(always)]
    pub(crate) fn take_late_answers(&mut self, motherboard: &mut Motherboard, cycle: &mut Cycle) {
        if !self.answering {
            return;
        }
        self.answering = false;
        for index in 0..self.slots.len() {
            let answer = self.slots[index].wiring.late_answer.take();
            if let Some(byte) = answer.filter(|_| READS.contains(cycle.kind)) {
                self.drive_data(motherboard, cycle, Driver::Board(index as u8), byte);
            }
        }
    }

    /// Whether some board maps this address in this layer.
    pub(crate) fn maps_at(&self, layer: Layers, address: u16) -> bool {
        let page = usize::from(address) / PAGE_SIZE;
        self.mapped >> page & 1 != 0
            && self.slots.iter().any(|slot| slot.place(layer, page).is_some())
    }

    /// Lets each board's mapped memory answer a read, and says whether any did.
    #[inline(always)]
    pub(crate) fn read_mapped(
        &mut self,
        motherboard: &mut Motherboard,
        layer: Layers,
        cycle: &mut Cycle,
    ) -> bool {
        let ((page, offset), mut answered) = (cycle.page(), false);
        if !self.maps(cycle) {
            return false;
        }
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
    #[inline(always)]
    pub(crate) fn write_mapped(&self, memory: &mut Memory, cycle: &Cycle) -> bool {
        let ((page, offset), mut taken) = (cycle.page(), false);
        if !self.maps(cycle) {
            return false;
        }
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
    #[inline(always)]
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
            self.report_contention(motherboard, cycle.kind, cycle.address, [first, driver]);
        }
    }

    #[cold]
    fn report_contention(
        &mut self,
        motherboard: &mut Motherboard,
        kind: Cycles,
        address: u16,
        pair: [Driver; 2],
    ) {
        if let Some(tap) = &mut self.tap {
            tap.rival = Some(pair[1]);
        }
        if self.contentions.contains(&pair) {
            return;
        }
        self.contentions.push(pair);
        let place = match kind {
            Cycles::INPUT => format!("port &{address:04X}"),
            Cycles::ACKNOWLEDGE => "an interrupt acknowledge".to_owned(),
            _ => format!("address &{address:04X}"),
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
