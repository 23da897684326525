//! The tone, noise and envelope generators. Each is told the tick when it is asked for its output,
//! and catches up in one step however long it was left.

use serde::{Deserialize, Serialize};

/// A counter that counts up, and carries when it has reached or passed its period.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Divider {
    period: u32,
    /// The tick at which the count was zero.
    cleared: u64,
    next_carry: u64,
}

impl Divider {
    const fn new(period: u32) -> Self {
        Self { period, cleared: 0, next_carry: period as u64 }
    }

    /// Counts on to `now`, and returns the number of carries on the way.
    #[inline]
    fn catch_up(&mut self, now: u64) -> u64 {
        let Some(late) = now.checked_sub(self.next_carry) else { return 0 };
        let period = u64::from(self.period);
        let further = if late < period { 0 } else { late / period };
        self.clear(self.next_carry + further * period);
        further + 1
    }

    fn clear(&mut self, now: u64) {
        self.cleared = now;
        self.next_carry = now + u64::from(self.period);
    }

    /// The count goes on, so a period that it has already passed carries at the next tick.
    fn set_period(&mut self, now: u64, period: u32) {
        self.period = period;
        self.next_carry = (self.cleared + u64::from(period)).max(now + 1);
    }

    fn mend(&mut self, now: u64) {
        self.period = self.period.clamp(1, 2 * u32::from(u16::MAX));
        self.cleared = self.cleared.min(now);
        self.next_carry = self.next_carry.min(now + u64::from(self.period));
    }
}

/// A square wave that changes level once a period. Like every period, zero acts as one.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Tone {
    divider: Divider,
    high: bool,
}

impl Tone {
    pub(crate) const fn new() -> Self {
        Self { divider: Divider::new(1), high: false }
    }

    pub(crate) fn period(&self) -> u32 {
        self.divider.period
    }

    pub(crate) fn set_period(&mut self, now: u64, period: u16) {
        self.is_high(now);
        self.divider.set_period(now, period.max(1).into());
    }

    #[inline]
    pub(crate) fn is_high(&mut self, now: u64) -> bool {
        self.high ^= self.divider.catch_up(now) % 2 == 1;
        self.high
    }

    pub(crate) fn next_change(&self) -> u64 {
        self.divider.next_carry
    }

    pub(crate) fn mend(&mut self, now: u64) {
        self.divider.mend(now);
    }
}

/// A 17-bit shift register fed with bit 0 XOR bit 3, and shifted every two periods.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Noise {
    divider: Divider,
    shifter: u32,
}

impl Noise {
    const BITS: u32 = 17;
    const TAP: u32 = 3;
    /// The register passes through every value but zero before it repeats.
    const STATES: u32 = (1 << Self::BITS) - 1;

    pub(crate) const fn new() -> Self {
        Self { divider: Divider::new(2), shifter: 1 }
    }

    pub(crate) fn set_period(&mut self, now: u64, period: u8) {
        self.is_high(now);
        self.divider.set_period(now, 2 * u32::from(period.max(1)));
    }

    #[inline]
    pub(crate) fn is_high(&mut self, now: u64) -> bool {
        let mut shifts = (self.divider.catch_up(now) % u64::from(Self::STATES)) as u32;
        while shifts > 0 {
            // A new bit takes fourteen shifts to reach the tap, so that many can be made at once.
            let count = shifts.min(Self::BITS - Self::TAP);
            let feedback = (self.shifter ^ (self.shifter >> Self::TAP)) & ((1 << count) - 1);
            self.shifter = (self.shifter >> count) | (feedback << (Self::BITS - count));
            shifts -= count;
        }
        self.shifter & 1 == 1
    }

    /// The register holds the coming outputs, so a run of equal ones can be passed over.
    pub(crate) fn next_change(&self) -> u64 {
        let unchanged = (self.shifter ^ (self.shifter >> 1)).trailing_zeros();
        self.divider.next_carry + u64::from(unchanged * self.divider.period)
    }

    pub(crate) fn mend(&mut self, now: u64) {
        self.divider.mend(now);
        self.shifter = self.shifter.clamp(1, Self::STATES);
    }
}

/// Ramps of sixteen amplitudes, each of which lasts two periods.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Envelope {
    divider: Divider,
    shape: u8,
    /// 0-15 in the first ramp and 16-31 in the second, after which every shape repeats.
    step: u8,
}

impl Envelope {
    const HOLD: u8 = 0x01;
    const ALTERNATE: u8 = 0x02;
    const ATTACK: u8 = 0x04;
    const CONTINUE: u8 = 0x08;
    const RAMP: u8 = 16;

    pub(crate) const fn new() -> Self {
        Self { divider: Divider::new(2), shape: 0, step: Self::RAMP }
    }

    pub(crate) fn set_period(&mut self, now: u64, period: u16) {
        self.amplitude(now);
        self.divider.set_period(now, 2 * u32::from(period.max(1)));
    }

    /// Any write to R13 starts the envelope again, even with the same shape.
    pub(crate) fn restart(&mut self, now: u64, shape: u8) {
        self.divider.clear(now);
        self.shape = shape;
        self.step = 0;
    }

    #[inline]
    pub(crate) fn amplitude(&mut self, now: u64) -> u8 {
        let step = u64::from(self.step) + self.divider.catch_up(now);
        let ramp = u64::from(Self::RAMP);
        self.step = if self.repeats() { step % (2 * ramp) } else { step.min(ramp) } as u8;

        let second = self.step >= Self::RAMP;
        let rising = self.has(Self::ATTACK) != (second && self.has(Self::ALTERNATE));
        if self.is_held() {
            if self.has(Self::CONTINUE) && rising { 15 } else { 0 }
        } else if rising {
            self.step % Self::RAMP
        } else {
            15 - self.step % Self::RAMP
        }
    }

    pub(crate) fn next_change(&self) -> u64 {
        if self.is_held() { u64::MAX } else { self.divider.next_carry }
    }

    pub(crate) fn mend(&mut self, now: u64) {
        self.divider.mend(now);
    }

    fn has(&self, bit: u8) -> bool {
        self.shape & bit != 0
    }

    fn repeats(&self) -> bool {
        self.has(Self::CONTINUE) && !self.has(Self::HOLD)
    }

    fn is_held(&self) -> bool {
        self.step >= Self::RAMP && !self.repeats()
    }
}
