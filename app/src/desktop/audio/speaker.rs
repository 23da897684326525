//! The small loudspeaker inside the CPC. The corners are typical of its size, not measured.

use std::f32::consts::PI;

/// The cone's resonance, below which it moves no air.
const RESONANCE_HZ: f32 = 350.0;
const RESONANCE_Q: f32 = 1.1;
/// Where the cone and the case stop passing treble.
const TREBLE_HZ: f32 = 5_500.0;
const TREBLE_Q: f32 = 0.7;

pub(super) struct Speaker {
    cone: Resonator,
    case: Resonator,
}

impl Speaker {
    pub(super) fn new(rate: f32) -> Self {
        Self {
            cone: Resonator::new(RESONANCE_HZ / rate, RESONANCE_Q),
            case: Resonator::new(TREBLE_HZ / rate, TREBLE_Q),
        }
    }

    /// The speaker is fed with all three channels alike, which is very nearly left plus right.
    pub(super) fn next(&mut self, [left, right]: [f32; 2]) -> f32 {
        // A trace of DC keeps the filters out of denormal numbers, which are slow, in silence.
        let (_, without_bass) = self.cone.next(left.midpoint(right) + 1e-12);
        self.case.next(without_bass + 1e-12).0
    }
}

/// A two-pole state-variable filter, integrated by the trapezoidal rule.
struct Resonator {
    gain: f32,
    damping: f32,
    band: f32,
    low: f32,
}

impl Resonator {
    /// `corner` is in cycles for each sample.
    fn new(corner: f32, q: f32) -> Self {
        Self { gain: (PI * corner.min(0.45)).tan(), damping: 1.0 / q, band: 0.0, low: 0.0 }
    }

    /// The low-pass and the high-pass outputs.
    fn next(&mut self, input: f32) -> (f32, f32) {
        let feedback = self.damping + self.gain;
        let high = (input - feedback * self.band - self.low) / (1.0 + feedback * self.gain);
        let band = self.band + self.gain * high;
        let low = self.low + self.gain * band;
        self.band = band + self.gain * high;
        self.low = low + self.gain * band;
        (low, high)
    }
}
