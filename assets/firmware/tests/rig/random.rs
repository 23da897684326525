//! Numbers that are the same on every run.

use std::ops::RangeInclusive;

use super::Registers;

/// Steele, Lea and Flood's SplitMix generator, made from its seed.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub(crate) fn byte(&mut self) -> u8 {
        self.bits() as u8
    }

    pub(crate) fn word(&mut self) -> u16 {
        self.bits() as u16
    }

    pub(crate) fn bytes(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.byte()).collect()
    }

    pub(crate) fn range(&mut self, range: RangeInclusive<i32>) -> i32 {
        let count = u64::from(range.end().abs_diff(*range.start())) + 1;
        range.start().wrapping_add((self.bits() % count) as i32)
    }

    pub(crate) fn one_in(&mut self, count: u64) -> bool {
        self.bits().is_multiple_of(count)
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.bits() as usize % choices.len()]
    }

    pub(crate) fn registers(&mut self) -> Registers {
        let [bc, de, hl, ix, iy] = [(); 5].map(|()| self.word());
        Registers { a: self.byte(), f: self.byte(), bc, de, hl, ix, iy }
    }
}
