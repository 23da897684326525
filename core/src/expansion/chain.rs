//! The Z80's interrupt daisy chain, which runs down the rack through the boards that have an IEO.

use fiftyway_abi::{FW_EVENT_RETI, Pins};

use super::Expansion;
use super::slot::Slot;
use crate::TStates;
use crate::motherboard::Motherboard;

/// A signal on its way down the rack, from the first board to the last.
#[derive(Default)]
pub(super) struct Chain {
    is_broken: bool,
}

impl Chain {
    /// Whether the next board's IEI is high. It always is for one that is not on the chain.
    #[inline]
    pub(super) fn reaches(&mut self, slot: &Slot) -> bool {
        let is_shut_out = self.is_broken && slot.panel.kind.drives().contains(Pins::IEO);
        self.is_broken |= slot.wiring.lines.contains(Pins::IEO);
        !is_shut_out
    }
}

impl Expansion {
    /// Tells of a RETI, which ends the service of only the highest board that is being served.
    pub(crate) fn end_service(&mut self, motherboard: &mut Motherboard, at: TStates) {
        let mut chain = Chain::default();
        for index in 0..self.slots.len() {
            let slot = &self.slots[index];
            if chain.reaches(slot) && slot.wiring.listens_for(FW_EVENT_RETI) {
                self.tell(motherboard, at, index, FW_EVENT_RETI, 0);
            }
        }
    }
}
