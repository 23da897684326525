//! The programmable raster interrupt.
//!
//! It is asked for whenever HSYNC and "this is PRI's line" come to be true together. That is
//! usually as HSYNC begins, but may be as the line does, or as PRI is written. The line of the
//! character before still counts.

use serde::{Deserialize, Serialize};

use super::super::crtc::Crtc;
use super::super::gate_array::interrupt_delay;
use crate::TStates;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Raster {
    /// The line, or zero for the Gate Array's interrupts in its place.
    pub pri: u8,
    /// The line in the character before this one, outside the vertical adjustment.
    line_before: Option<u16>,
    /// What the comparison now gives.
    met: bool,
    pub asking: bool,
    /// When the Z80 will see a request that has only just been made.
    pub due: TStates,
}

impl Raster {
    pub(super) fn new() -> Self {
        Self { pri: 0, line_before: None, met: false, asking: false, due: TStates::NEVER }
    }

    pub(super) fn clear(&mut self) {
        (self.asking, self.due) = (false, TStates::NEVER);
    }

    /// The CRTC is about to finish `count` characters, in which its line and HSYNC stay as they are.
    #[inline(always)]
    pub(super) fn pass(&mut self, count: u32, crtc: &Crtc) {
        self.line_before = crtc.interrupt_line();
        self.met &= count == 1 || self.line_before == Some(self.pri.into());
    }

    /// Compares, in microsecond `clock`.
    #[inline(always)]
    pub(super) fn compare(&mut self, crtc: &Crtc, clock: u64) {
        let is_it = |line| line == Some(u16::from(self.pri));
        let met = crtc.hsync
            && self.pri != 0
            && (is_it(crtc.interrupt_line()) || is_it(self.line_before));
        if !std::mem::replace(&mut self.met, met) && met {
            self.due = self.due.min(TStates::from_micros(clock) + interrupt_delay(crtc.kind));
        }
    }
}
