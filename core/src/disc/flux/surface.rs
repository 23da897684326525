//! A track as the ring of 2 µs windows in which the flux may reverse.
//!
//! MFM gives each bit of data two windows. The second reverses for a one. The first, the clock,
//! reverses only between two zeros, except in an address mark.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::disc::track::MARK;

/// The windows in one byte cell.
pub(super) const WINDOWS: usize = 16;
/// The most windows that a track may have: over two and a half revolutions' worth.
pub(super) const LONGEST: usize = 1 << 18;
/// &A1 with a clock pulse missing.
pub(super) const SYNC_WORD: u16 = 0x4489;
const DATA_WINDOWS: u16 = 0x5555;
/// MFM never goes more than three windows without a reversal.
const LONGEST_RUN: usize = 3;
/// After so many windows without one, a drive has turned its gain up far enough to hear noise.
const SILENCE: usize = 10;

/// What the head finds in one window.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Window {
    Still,
    Reversal,
    /// Sometimes one and sometimes the other.
    Weak,
}

impl From<bool> for Window {
    fn from(reverses: bool) -> Self {
        if reverses { Self::Reversal } else { Self::Still }
    }
}

/// The bits of `bytes`, each from its top.
pub(super) fn bits(bytes: &[u8]) -> impl Iterator<Item = bool> {
    bytes.iter().flat_map(|&byte| (0..8).rev().map(move |bit| byte >> bit & 1 != 0))
}

/// Adds `data` to `windows` in MFM.
pub(super) fn push_mfm(windows: &mut Vec<Window>, data: impl Iterator<Item = bool>) {
    for bit in data {
        let clock = !bit && windows.last() != Some(&Window::Reversal);
        windows.extend([Window::from(clock), Window::from(bit)]);
    }
}

/// Where address marks begin among `reversals`: at the last three of any run of &A1. The first
/// must lack its clock pulse, which gives the framing. Some discs leave it in the other two.
pub(super) fn find_marks(reversals: impl Iterator<Item = bool>) -> Vec<usize> {
    let is_a1 = |word: u64| (word as u16 ^ SYNC_WORD) & DATA_WINDOWS == 0;
    let (mut recent, mut marks) = (0u64, Vec::new());
    for (at, reverses) in reversals.enumerate() {
        recent = recent << 1 | u64::from(reverses);
        if recent >> 48 == u64::from(SYNC_WORD) && is_a1(recent >> 32) && is_a1(recent >> 16) {
            marks.extend((at + 1).checked_sub(MARK * WINDOWS).filter(|_| !is_a1(recent)));
        }
    }
    marks
}

/// One track's windows from the index hole. Positions may run on into later revolutions.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(in super::super) struct Surface {
    length: usize,
    /// A bit for each window, from the top of each byte.
    #[serde(with = "serde_bytes")]
    reversals: Vec<u8>,
    /// The same, or empty if none is weak.
    #[serde(with = "serde_bytes")]
    weak: Vec<u8>,
}

impl Surface {
    /// There must be at least one window. Long stretches without a reversal become weak.
    pub(super) fn new(mut windows: Vec<Window>) -> Self {
        for run in windows.split_mut(|&window| window != Window::Still) {
            if run.len() >= SILENCE {
                let end = run.len() - LONGEST_RUN;
                run[LONGEST_RUN..end].fill(Window::Weak);
            }
        }
        let plane = |wanted: Window| {
            let pack = |eight: &[Window]| {
                eight.iter().fold(0, |byte, &it| byte << 1 | u8::from(it == wanted))
                    << (8 - eight.len())
            };
            windows.chunks(8).map(pack).collect()
        };
        let weak = if windows.contains(&Window::Weak) { plane(Window::Weak) } else { Vec::new() };
        Self { length: windows.len(), reversals: plane(Window::Reversal), weak }
    }

    pub(super) fn length(&self) -> usize {
        self.length
    }

    pub(super) fn windows(&self) -> Vec<Window> {
        let weak = bits(&self.weak).chain(std::iter::repeat(false));
        let both = bits(&self.reversals).zip(weak).take(self.length);
        both.map(|(reverses, weak)| if weak { Window::Weak } else { reverses.into() }).collect()
    }

    /// Where its address marks begin, in order.
    pub(super) fn marks(&self) -> Vec<usize> {
        let turn = || bits(&self.reversals).take(self.length);
        find_marks(turn().chain(turn().take(MARK * WINDOWS - 1)))
    }

    /// The sixteen windows of `plane` from `at`.
    fn word(&self, plane: &[u8], at: usize) -> u16 {
        let at = at % self.length;
        match plane.get(at / 8..at / 8 + 3) {
            Some(&[a, b, c]) if at + WINDOWS <= self.length => {
                (u32::from_be_bytes([0, a, b, c]) >> (8 - at % 8)) as u16
            }
            _ if plane.is_empty() => 0,
            _ => (at..at + WINDOWS)
                .map(|at| at % self.length)
                .fold(0, |word, at| word << 1 | u16::from(plane[at / 8] >> (7 - at % 8) & 1)),
        }
    }

    /// The byte whose cell begins at window `at`, on the `pass`th reading.
    pub(super) fn byte(&self, at: usize, pass: usize) -> u8 {
        let weak = self.word(&self.weak, at);
        let noise = if weak == 0 { 0 } else { weak & noise(at % self.length, pass) };
        let data = (self.word(&self.reversals, at) | noise) & DATA_WINDOWS;
        let data = (data | data >> 1) & 0x3333;
        let data = (data | data >> 2) & 0x0F0F;
        (data | data >> 4) as u8
    }

    /// These `bytes` of the field whose mark begins at window `mark`.
    pub(super) fn field(&self, mark: usize, bytes: Range<usize>, pass: usize) -> Vec<u8> {
        bytes.map(|index| self.byte(mark + (MARK + index) * WINDOWS, pass)).collect()
    }

    /// The same for the mark in byte cell `cell`. Its framing is kept, whatever else passes.
    pub(in super::super) fn read(&self, cell: usize, bytes: Range<usize>, pass: usize) -> Vec<u8> {
        let start = cell * WINDOWS;
        let is_mark = |&at: &usize| self.word(&self.reversals, at) == SYNC_WORD;
        self.field((start..start + WINDOWS).find(is_mark).unwrap_or(start), bytes, pass)
    }

    pub(in super::super) fn has_weak_bits(&self) -> bool {
        !self.weak.is_empty()
    }

    /// Makes a surface from a file safe to use.
    pub(in super::super) fn mend(&mut self) {
        self.length = self.length.min(self.reversals.len() * 8).clamp(WINDOWS, LONGEST);
        self.reversals.resize(self.length.div_ceil(8), 0);
        if self.has_weak_bits() {
            self.weak.resize(self.reversals.len(), 0);
        }
    }
}

/// Bits that look random, but are the same in every run.
fn noise(at: usize, pass: usize) -> u16 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let seed = ((at as u64) << 16 ^ pass as u64).wrapping_mul(GOLDEN_RATIO);
    ((seed ^ seed >> 29).wrapping_mul(GOLDEN_RATIO) >> 48) as u16
}
