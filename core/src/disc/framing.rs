//! What a read sees beyond a splice.
//!
//! The controller finds the edges of bytes only at an address mark. Where one recording meets
//! another, as at the index hole or the end of a rewritten sector, the edges move by some number of
//! half bits, and a field that runs on gets the later bytes rotated, or their clock bits instead.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::track::{GAP_BYTE, MARK, Track};

/// A byte cell is eight clock bits, each followed by a data bit.
const HALF_BITS: u8 = 16;
/// The clock pulse that the &A1 bytes of an address mark leave out.
const MISSING_CLOCK: u16 = 0x0020;

/// A splice: cells from `at` onwards begin `half_bits` later than those before lead one to expect.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Slip {
    pub at: usize,
    pub half_bits: u8,
}

impl Slip {
    /// The slip that makes a gap read as `bytes`, if they are a gap and any slip is needed.
    pub(super) fn shown_by(bytes: &[u8], at: usize) -> Option<Self> {
        let gap = encode(GAP_BYTE, GAP_BYTE);
        let explains = |&lag: &u8| bytes.iter().all(|&byte| byte == decode(gap, gap, lag));
        (1..HALF_BITS).find(explains).map(|half_bits| Self { at, half_bits })
    }

    /// The slip that undoes this one.
    pub(super) fn reversed(self) -> Self {
        Self { half_bits: HALF_BITS - self.half_bits, ..self }
    }
}

/// MFM puts a clock pulse only between two zeros.
fn encode(before: u8, byte: u8) -> u16 {
    let clocks = !(byte | byte >> 1 | before << 7);
    let pair = |bit: u8| u16::from((clocks >> bit & 1) << 1 | byte >> bit & 1) << (2 * bit);
    (0..8).map(pair).sum()
}

/// The byte that is read by starting `lag` half bits before `cell`.
fn decode(before: u16, cell: u16, lag: u8) -> u8 {
    let window = (u32::from(before) << HALF_BITS | u32::from(cell)) >> lag;
    (0..8).map(|bit| (window >> (2 * bit) & 1) as u8 * (1 << bit)).sum()
}

impl Track {
    /// The cells in `range`, as a read that began with the mark at `mark` sees them.
    pub(super) fn framed(&self, mark: usize, range: Range<usize>) -> Vec<u8> {
        let mut bytes = self.cells(range.clone());
        let length = self.length();
        let first_after_mark = |slip: &Slip| mark + (slip.at + length - mark % length) % length;
        let mut crossed: Vec<Slip> = (self.slips.iter())
            .flat_map(|slip| {
                (first_after_mark(slip)..range.end).step_by(length).map(|at| Slip { at, ..*slip })
            })
            .filter(|slip| slip.at >= mark + MARK)
            .collect();
        crossed.sort_unstable_by_key(|slip| slip.at);

        let mut lag = 0;
        let ends = crossed.iter().skip(1).map(|next| next.at).chain([range.end]);
        for (slip, end) in crossed.iter().zip(ends) {
            lag = (lag + slip.half_bits % HALF_BITS) % HALF_BITS;
            for at in slip.at.max(range.start)..end {
                bytes[at - range.start] = decode(self.pulses(at - 1), self.pulses(at), lag);
            }
        }
        bytes
    }

    /// The clock and data bits of the cell at `at`.
    fn pulses(&self, at: usize) -> u16 {
        let pulses = encode(self.cell(at - 1), self.cell(at));
        let lacks_clock = (0..MARK - 1).any(|back| self.has_mark(at - back));
        if lacks_clock { pulses & !MISSING_CLOCK } else { pulses }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The patterns are those that Simon Owen's notes on copy protection list.
    #[test]
    fn filler_has_sixteen_readings() {
        let filler = encode(0xE5, 0xE5);
        let mut readings: Vec<u8> = (0..16).map(|lag| decode(filler, filler, lag)).collect();
        readings.sort_unstable();
        let mut known =
            [0xE5, 0xCB, 0x97, 0x2F, 0x5E, 0xBC, 0x79, 0xF2, 1, 2, 4, 8, 16, 32, 64, 128];
        known.sort_unstable();
        assert_eq!(readings, known);
    }

    #[test]
    fn an_address_mark_is_4489() {
        assert_eq!(encode(0, 0xA1) & !MISSING_CLOCK, 0x4489);
    }
}
