//! A tap on the connector, which keeps what passes until the probe comes for it.

use std::ops::Range;

use fiftyway_abi::Pins;

use super::{BoardId, Expansion};
use crate::TStates;
use crate::connector::{BusCycle, Cycle, Driver};
use crate::memory::Memory;

#[derive(Debug, Default)]
pub(super) struct Tap {
    cycles: Vec<BusCycle>,
    /// The control lines, each time that they may have changed.
    lines: Vec<(TStates, Pins)>,
    /// A second driver of the data bus in the cycle under way.
    pub(super) rival: Option<Driver>,
}

/// One of a board's memories.
pub(crate) struct BoardMemory<'rack> {
    expansion: &'rack Expansion,
    index: usize,
    ram: bool,
    pub(crate) board: BoardId,
    pub(crate) number: u32,
    /// Its place in the arena.
    pub(crate) span: Range<usize>,
}

impl BoardMemory<'_> {
    pub(crate) fn name(&self) -> String {
        let (board, kind) = (self.expansion.board_name(self.index), ["ROM", "RAM"]);
        let (kind, size) = (kind[usize::from(self.ram)], self.span.len().div_ceil(1024));
        format!("{board}: memory {}, {size}K {kind}", self.number)
    }
}

impl Expansion {
    #[inline]
    pub(crate) fn is_tapped(&self) -> bool {
        self.tap.is_some()
    }

    pub(crate) fn set_tapped(&mut self, tapped: bool) {
        if tapped != self.is_tapped() {
            self.tap = tapped.then(Box::default);
        }
    }

    /// Notes a cycle that has ended.
    #[inline(always)]
    pub(crate) fn tap_cycle(&mut self, cycle: &Cycle, memory: &Memory) {
        if let Some(tap) = &mut self.tap {
            // With no reference to it taken, the cycle of an untapped bus can stay in registers.
            let cycle = *cycle;
            tap.cycles.push(BusCycle::new(&cycle, tap.rival.take(), memory));
        }
    }

    /// Notes the refresh address of the M1 cycle that has just ended.
    #[inline]
    pub(crate) fn tap_refresh(&mut self, address: u16) {
        if let Some(cycle) = self.tap.as_mut().and_then(|tap| tap.cycles.last_mut()) {
            cycle.refresh = address;
        }
    }

    /// Notes the control lines, with `more` beside those that boards and the CPU hold.
    #[inline]
    pub(crate) fn tap_lines(&mut self, at: TStates, more: Pins) {
        if self.is_tapped() {
            let lines = self.status() | more;
            self.tap.get_or_insert_default().lines.push((at, lines));
        }
    }

    pub(crate) fn take_cycles(&mut self) -> Vec<BusCycle> {
        self.tap.as_mut().map(|tap| std::mem::take(&mut tap.cycles)).unwrap_or_default()
    }

    pub(crate) fn tapped_lines(&self) -> &[(TStates, Pins)] {
        self.tap.as_ref().map_or(&[], |tap| &tap.lines)
    }

    /// Empties the tap, and gives it back the room that was taken with its cycles.
    pub(crate) fn recycle(&mut self, mut cycles: Vec<BusCycle>) {
        if let Some(tap) = &mut self.tap {
            cycles.clear();
            tap.cycles = cycles;
            tap.lines.clear();
        }
    }

    pub(crate) fn board_names(&self) -> Vec<String> {
        (0..self.slots.len()).map(|index| self.board_name(index)).collect()
    }

    pub(crate) fn memories(&self) -> impl Iterator<Item = BoardMemory<'_>> {
        self.slots.iter().enumerate().flat_map(move |(index, slot)| {
            slot.resources.chips.iter().map(move |(number, chip)| BoardMemory {
                expansion: self,
                index,
                ram: chip.ram,
                board: slot.id,
                number,
                span: chip.span.clone(),
            })
        })
    }
}
