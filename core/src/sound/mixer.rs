//! Turns timed steps in level into samples, without aliasing.
//!
//! Each step adds the slope of a band-limited step to the next few samples, and the output is the
//! running sum of those slopes. Work is therefore done only where the level changes. The sums are
//! of integers, so neither the order of the steps nor the slicing of time can alter a sample.

use std::f64::consts::PI;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::SAMPLE_RATE;
use crate::TStates;

/// A sample lasts 250 thirds of a T-state, so a kernel for each third places every step exactly.
const PHASES: usize = 250;
const PHASES_PER_T_STATE: u64 = PHASES as u64 * SAMPLE_RATE as u64 / TStates::PER_SECOND;

/// The samples that one step is spread over.
const TAPS: usize = 16;
/// The fractional bits of a slope.
const FRACTION: u32 = 14;
/// The sum leaks 1/1024 of itself each sample, as through a coupling capacitor: 7.5 Hz.
const LEAK: u32 = 10;

/// The slopes of a unit step, for each phase at which it can fall.
static KERNELS: LazyLock<[[i16; TAPS]; PHASES]> = LazyLock::new(kernels);

/// A stereo mixer.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Mixer {
    /// Every sample that ends by this moment has been given out.
    finished: TStates,
    /// Left and right slopes of the samples to come, as far as any step has reached.
    slopes: [Vec<i32>; 2],
    sums: [i32; 2],
}

impl Mixer {
    /// The furthest that the mixer looks beyond its last sample. This bounds the memory and the
    /// time that a stray moment, from a board or a damaged state, can cost.
    pub(super) const REACH: TStates = TStates::from_millis(10_000);

    pub(super) fn can_reach(&self, now: TStates) -> bool {
        now.0.abs_diff(self.finished.0) <= Self::REACH.0
    }

    /// Goes on from `now`, with no samples for the time between.
    pub(super) fn jump_to(&mut self, now: TStates) {
        *self = Self { finished: now, ..Self::default() };
    }

    /// Adds a step that may be taller than a sample can hold.
    pub(super) fn add_any_step(&mut self, at: TStates, step: [i32; 2]) {
        let mut rest = step.map(|side| side.clamp(i32::MIN >> FRACTION, i32::MAX >> FRACTION));
        while rest != [0; 2] {
            let part = rest.map(clip);
            self.add_step(at, part);
            rest = [rest[0] - i32::from(part[0]), rest[1] - i32::from(part[1])];
        }
    }

    #[inline]
    pub(super) fn add_step(&mut self, at: TStates, step: [i16; 2]) {
        let (sample, phase) = position(at.clamp(self.finished, self.finished + Self::REACH));
        let first = (sample - position(self.finished).0) as usize;
        let kernel = &KERNELS[phase];
        for (slopes, height) in self.slopes.iter_mut().zip(step) {
            if height == 0 {
                continue;
            }
            if slopes.len() < first + TAPS {
                slopes.resize((first + TAPS).next_multiple_of(64), 0);
            }
            for (slope, &tap) in slopes[first..first + TAPS].iter_mut().zip(kernel) {
                *slope = slope.wrapping_add(i32::from(tap) * i32::from(height));
            }
        }
    }

    pub(super) fn finish(&mut self, now: TStates, out: &mut Vec<[i16; 2]>) {
        let now = now.max(self.finished);
        let count = (position(now).0 - position(self.finished).0) as usize;
        self.finished = now;
        let at_rest = self.sums.iter().all(|sum| sum >> LEAK == 0);
        if at_rest && self.slopes.iter().all(Vec::is_empty) {
            out.resize(out.len() + count, [0; 2]);
            return;
        }

        for slopes in &mut self.slopes {
            slopes.resize(slopes.len().max(count), 0);
        }
        let [left, right] = &mut self.slopes;
        let mut sums = self.sums;
        out.extend(left[..count].iter().zip(&right[..count]).map(|(&left, &right)| {
            [integrate(&mut sums[0], left), integrate(&mut sums[1], right)]
        }));
        self.sums = sums;
        left.drain(..count);
        right.drain(..count);
    }

    pub(super) fn mend(&mut self) {
        self.finished = self.finished.min(TStates::NEVER);
    }
}

/// The sample in which a moment falls, and its phase there.
fn position(at: TStates) -> (u64, usize) {
    let phases = at.0 * PHASES_PER_T_STATE;
    (phases / PHASES as u64, (phases % PHASES as u64) as usize)
}

#[inline]
fn integrate(sum: &mut i32, slope: i32) -> i16 {
    *sum = sum.wrapping_add(slope).wrapping_sub(*sum >> LEAK);
    clip(*sum >> FRACTION)
}

fn clip(level: i32) -> i16 {
    level.clamp(i16::MIN.into(), i16::MAX.into()) as i16
}

/// Integrates the filter's impulse response into a step, and takes each phase's differences.
/// The step is rounded before that, so that every kernel adds up to exactly one.
fn kernels() -> [[i16; TAPS]; PHASES] {
    const LENGTH: usize = (TAPS - 1) * PHASES;
    let mut step = vec![0.0; LENGTH + 1];
    for index in 0..LENGTH {
        step[index + 1] = step[index] + impulse(2.0 * (index as f64 + 0.5) / LENGTH as f64 - 1.0);
    }
    let height = |phases: usize| {
        (step[phases.min(LENGTH)] / step[LENGTH] * f64::from(1 << FRACTION)).round() as i16
    };
    std::array::from_fn(|phase| {
        std::array::from_fn(|tap| {
            let end = (tap + 1) * PHASES - phase;
            height(end) - height(end.saturating_sub(PHASES))
        })
    })
}

/// A low-pass filter's response, a sinc in a Kaiser window, for `x` from -1 to 1 but not 0.
fn impulse(x: f64) -> f64 {
    const CUTOFF_HZ: f64 = 21_000.0;
    const BETA: f64 = 7.0;
    let angle = PI * x * (TAPS - 1) as f64 * CUTOFF_HZ / f64::from(SAMPLE_RATE);
    // The power series of the Bessel function I0, by Horner's rule.
    let argument = BETA * BETA * (1.0 - x * x) / 4.0;
    let window = (1..20).rev().fold(1.0, |sum, k| 1.0 + sum * argument / f64::from(k * k));
    window * angle.sin() / angle
}
