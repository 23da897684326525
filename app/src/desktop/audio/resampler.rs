//! Changes the sample rate by a ratio that may itself change from one sample to the next.

use std::f64::consts::PI;

/// Kernels between two input samples. The output blends the two nearest.
const PHASES: usize = 64;
/// The length of a kernel, in samples at the lower of the two rates.
const WIDTH: f64 = 24.0;
/// The filter's cutoff, as a share of the lower rate.
const CUTOFF: f64 = 0.44;

/// A windowed-sinc interpolator for stereo.
pub(super) struct Resampler {
    taps: usize,
    kernels: Vec<f32>,
    /// The last `taps` inputs, twice over, so that they can be read as one slice from `oldest`.
    history: Vec<[f32; 2]>,
    oldest: usize,
    /// How far the next output lies beyond the middle of the history, in inputs.
    position: f64,
}

impl Resampler {
    /// `ratio` is the usual number of inputs for each output.
    pub(super) fn new(ratio: f64) -> Self {
        let stretch = ratio.max(1.0);
        let taps = (WIDTH * stretch / 2.0).ceil() as usize * 2;
        let kernel = |phase: usize| {
            let centre = (taps / 2 - 1) as f64 + phase as f64 / PHASES as f64;
            let weight = move |tap: usize| impulse((tap as f64 - centre) / stretch);
            let total: f64 = (0..taps).map(weight).sum();
            (0..taps).map(move |tap| (weight(tap) / total) as f32)
        };
        let kernels = (0..=PHASES).flat_map(kernel).collect();
        Self { taps, kernels, history: vec![[0.0; 2]; 2 * taps], oldest: 0, position: 0.0 }
    }

    /// Makes the next output read a whole new history, so that nothing from before a gap is in it.
    pub(super) fn restart(&mut self) {
        self.position = self.taps as f64;
    }

    /// The output that lies `step` inputs after the last.
    pub(super) fn next(&mut self, step: f64, mut input: impl FnMut() -> [f32; 2]) -> [f32; 2] {
        self.position += step;
        while self.position >= 1.0 {
            self.position -= 1.0;
            let sample = input();
            self.history[self.oldest] = sample;
            self.history[self.oldest + self.taps] = sample;
            self.oldest = (self.oldest + 1) % self.taps;
        }
        let phase = self.position * PHASES as f64;
        let blend = phase.fract() as f32;
        let (before, after) = self.kernels[phase as usize * self.taps..].split_at(self.taps);
        let mut sum = [0.0; 2];
        for ((before, after), sample) in before.iter().zip(after).zip(&self.history[self.oldest..])
        {
            let weight = before + (after - before) * blend;
            sum = [sum[0] + sample[0] * weight, sum[1] + sample[1] * weight];
        }
        sum
    }
}

/// A sinc in a Blackman window, `x` samples from its middle.
fn impulse(x: f64) -> f64 {
    let turn = (2.0 * PI * x / WIDTH).clamp(-PI, PI);
    let angle = 2.0 * PI * CUTOFF * x;
    let sinc = if angle.abs() < 1e-9 { 1.0 } else { angle.sin() / angle };
    sinc * (0.42 + 0.5 * turn.cos() + 0.08 * (2.0 * turn).cos())
}
