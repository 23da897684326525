//! The one board that decodes memory cycles, lent the machine for many calls at once.

use fiftyway_abi::{Cycles, FwCycle};
use fiftyway_loader::{Failure, Instance};

use super::Expansion;
use super::data_bus::Answer;
use super::filter::Filter;
use super::host::{Changes, Link};
use super::slot::Slot;
use crate::TStates;
use crate::connector::Cycle;
use crate::motherboard::Motherboard;

/// The boards that decode memory cycles or refreshes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Watchers {
    None,
    /// The board at this place in the rack.
    One(usize),
    Several,
}

impl Watchers {
    pub(super) fn among(slots: &[Slot]) -> Self {
        let memory = Cycles::FETCH | Cycles::READ | Cycles::WRITE | Cycles::REFRESH;
        let watches = |slot: &Slot| {
            let mut decodes = slot.wiring.decodes.iter();
            slot.board.is_some() && decodes.any(|decode| decode.cycles.intersects(memory))
        };
        let mut places = (0..slots.len()).filter(|&index| watches(&slots[index]));
        match (places.next(), places.next()) {
            (None, _) => Self::None,
            (Some(index), None) => Self::One(index),
            _ => Self::Several,
        }
    }
}

pub(crate) struct Watcher<'loan, 'call> {
    board: &'loan mut Instance,
    link: &'loan mut Link<'call>,
    failure: &'loan mut Option<Failure>,
    filter: Filter,
    observed: Cycles,
    every: [Cycles; 2],
}

impl Watcher<'_, '_> {
    #[inline(always)]
    pub(crate) fn motherboard(&mut self) -> &mut Motherboard {
        self.link.motherboard
    }

    /// Shows the board a cycle that begins, if it decodes it. Its answer is returned if it has done more
    /// than look.
    #[inline(always)]
    pub(crate) fn offer(&mut self, at: TStates, cycle: &Cycle) -> Option<Answer> {
        if !self.selects(cycle, false) {
            return None;
        }
        let mut seen = cycle.to_abi(false);
        self.show(at, &mut seen);
        (seen.answers || seen.disables != 0 || self.has_stirred()).then(|| Answer::of(&seen))
    }

    /// Shows it a cycle that has ended, if it asked to see it so, and says whether it then stirred.
    #[inline(always)]
    pub(crate) fn settle(&mut self, at: TStates, cycle: &Cycle) -> bool {
        self.observed.intersects(cycle.kind) && self.selects(cycle, true) && {
            self.show(at, &mut cycle.to_abi(true));
            self.has_stirred()
        }
    }

    /// Whether it has changed its wiring, or failed. It must then be shown nothing more.
    #[inline(always)]
    pub(crate) fn has_stirred(&self) -> bool {
        !self.link.changes.is_empty()
    }

    #[inline(always)]
    fn selects(&self, cycle: &Cycle, settled: bool) -> bool {
        let passes = || match cycle.kind {
            Cycles::REFRESH => self.filter.passes_refresh(cycle.address),
            _ => self.filter.passes_memory(cycle.address),
        };
        self.every[usize::from(settled)].intersects(cycle.kind)
            || passes() && self.link.wiring.selects(cycle, settled)
    }

    #[inline(always)]
    fn show(&mut self, at: TStates, seen: &mut FwCycle) {
        self.link.control.clock = self.link.control.clock.max(at);
        if let Err(failure) = self.board.cycle(self.link, seen) {
            self.fail(failure);
        }
    }

    #[cold]
    fn fail(&mut self, failure: Failure) {
        *self.failure = Some(failure);
        self.link.changes |= Changes::LINES;
    }
}

impl Expansion {
    /// Lends the machine to the board at this place, and then takes in whatever it changed.
    #[inline]
    pub(crate) fn watch<T>(
        &mut self,
        motherboard: &mut Motherboard,
        index: usize,
        work: impl FnOnce(Watcher) -> T,
    ) -> Option<T> {
        let (filter, observed, mut failure) = (self.filter.clone(), self.observed, None);
        let result = self.link(motherboard, TStates(0), index, |board, link| {
            let (board, every) = (board.as_mut()?, link.wiring.every);
            Some(work(Watcher { board, link, failure: &mut failure, filter, observed, every }))
        });
        if let Some(failure) = failure {
            self.unplug(motherboard, index, &failure);
        }
        result
    }
}
