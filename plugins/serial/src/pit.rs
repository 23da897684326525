//! The 8253 interval timer, clocked at 2 MHz with its gates tied high.

use serde::{Deserialize, Serialize};

const T_STATES_PER_COUNT: u64 = 2;

// The mode word, with the counter in bits 6 and 7 and the mode in bits 1 to 3.
const BCD: u8 = 1 << 0;
const ACCESS: u8 = 0x30;
const LATCH: u8 = 0x00;
const LOW_ONLY: u8 = 0x10;
const HIGH_ONLY: u8 = 0x20;
/// Set in modes 2 and 3, the two that repeat.
const PERIODIC: u8 = 1 << 2;
const SQUARE_WAVE: u8 = 3 << 1;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Pit([Counter; 3]);

#[derive(Default, Serialize, Deserialize)]
struct Counter {
    mode: u8,
    /// The count as written, and when it started.
    loaded: Option<(u16, u64)>,
    low_byte: Option<u8>,
    latched: Option<u16>,
    reading_high: bool,
}

impl Pit {
    pub(super) fn write(&mut self, now: u64, register: usize, byte: u8) {
        if let Some(counter) = self.0.get_mut(register) {
            counter.load(now, byte);
        } else if let Some(counter) = self.0.get_mut(usize::from(byte >> 6)) {
            if byte & ACCESS == LATCH {
                counter.latched = counter.latched.or(Some(counter.value(now)));
            } else {
                *counter = Counter { mode: byte, ..Counter::default() };
            }
        }
    }

    /// The mode word cannot be read.
    pub(super) fn read(&mut self, now: u64, register: usize) -> Option<u8> {
        let counter = self.0.get_mut(register)?;
        let [low, high] = counter.latched.unwrap_or(counter.value(now)).to_le_bytes();
        let access = counter.mode & ACCESS;
        let is_high = access == HIGH_ONLY || counter.reading_high;
        counter.reading_high = access == ACCESS && !is_high;
        counter.latched.take_if(|_| !counter.reading_high);
        Some(if is_high { high } else { low })
    }

    /// The period of a counter's output in T-states, if it repeats.
    pub(super) fn period(&self, counter: usize) -> Option<u64> {
        let counter = &self.0[counter];
        let (count, _) = counter.loaded.filter(|_| counter.mode & PERIODIC != 0)?;
        Some(counter.divisor(count) * T_STATES_PER_COUNT)
    }
}

impl Counter {
    fn load(&mut self, now: u64, byte: u8) {
        let bytes = match (self.mode & ACCESS, self.low_byte.take()) {
            (LOW_ONLY, _) => [byte, 0],
            (HIGH_ONLY, _) => [0, byte],
            (_, Some(low)) => [low, byte],
            (_, None) => return self.low_byte = Some(byte),
        };
        self.loaded = Some((u16::from_le_bytes(bytes), now));
    }

    /// Each digit is four bits, in either base.
    fn base(&self) -> u64 {
        if self.mode & BCD == 0 { 16 } else { 10 }
    }

    /// A count of zero is the longest.
    fn divisor(&self, count: u16) -> u64 {
        let digit = |place: u32| u64::from(count >> (4 * place) & 15) * self.base().pow(place);
        if count == 0 { self.base().pow(4) } else { (0..4).map(digit).sum() }
    }

    fn value(&self, now: u64) -> u16 {
        let Some((count, since)) = self.loaded else { return 0 };
        let (divisor, full) = (self.divisor(count), self.base().pow(4));
        let counted = now.saturating_sub(since) / T_STATES_PER_COUNT;
        let value = match self.mode & SQUARE_WAVE {
            // A square wave counts down by twos, once for each half of its period.
            SQUARE_WAVE => (divisor - 2 * counted % divisor) & !1,
            PERIODIC => divisor - counted % divisor,
            _ => divisor + full - counted % full,
        };
        let digit =
            |place: u32| ((value / self.base().pow(place) % self.base()) as u16) << (4 * place);
        (0..4).map(digit).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn loaded(mode: u8, bytes: &[u8]) -> Pit {
        let mut pit = Pit::default();
        pit.write(0, 3, mode);
        for &byte in bytes {
            pit.write(0, 0, byte);
        }
        pit
    }

    #[test]
    fn only_a_loaded_counter_in_mode_2_or_3_gives_a_clock() {
        assert_eq!(loaded(0x36, &[13, 0]).period(0), Some(26));
        assert_eq!(loaded(0x34, &[0, 0]).period(0), Some(2 * 65536));
        assert_eq!(loaded(0x37, &[0x04, 0x01]).period(0), Some(208));
        assert_eq!(loaded(0x36, &[13]).period(0), None);
        assert_eq!(loaded(0x30, &[13, 0]).period(0), None);
    }

    #[test]
    fn a_latched_count_holds_until_both_its_bytes_are_read() {
        let mut pit = loaded(0x34, &[0x00, 0x10]);
        pit.write(2 * 0x101, 3, LATCH);
        let reads = [1000, 2000, 2 * 0x800, 2 * 0x800].map(|now| pit.read(now, 0).unwrap());
        assert_eq!(reads, [0xFF, 0x0E, 0x00, 0x08]);
    }
}
