//! The machine's one clock.

use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

/// A count of 4 MHz T-states: a duration, or a moment counted from power-on.
///
/// Microseconds begin at multiples of four, which is where an opcode fetch meets no wait state.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct TStates(pub u64);

impl TStates {
    /// T-states in one second.
    pub const PER_SECOND: u64 = 4_000_000;
    /// T-states in one microsecond, which is one CRTC character.
    pub const PER_MICROSECOND: u64 = 4;
    /// A moment that no run reaches, and to which any real duration can still be added.
    pub const NEVER: Self = Self(1 << 62);

    /// The length of this many microseconds.
    pub const fn from_micros(micros: u64) -> Self {
        Self(micros * Self::PER_MICROSECOND)
    }

    /// The length of this many milliseconds.
    pub const fn from_millis(millis: u64) -> Self {
        Self::from_micros(millis * 1000)
    }

    /// The nearest length to this many seconds, from zero to [`Self::NEVER`].
    pub fn from_seconds(seconds: f64) -> Self {
        Self((seconds * Self::PER_SECOND as f64).round() as u64).min(Self::NEVER)
    }

    /// Whole microseconds.
    pub const fn micros(self) -> u64 {
        self.0 / Self::PER_MICROSECOND
    }

    /// Seconds, with their fraction.
    pub fn seconds(self) -> f64 {
        self.0 as f64 / Self::PER_SECOND as f64
    }
}

impl Add for TStates {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for TStates {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

/// The time from `other` to `self`, or zero if `other` is later.
impl Sub for TStates {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}
