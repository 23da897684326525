//! Sampled sound, turned into pulses as the deck's amplifier would, and back.

mod encoding;
mod riff;

pub(super) use riff::{blank, is_wav};

use super::reel::{MOST_PULSES, Reel, TOO_MANY_PULSES, clamp_pulse};
use super::{Burst, Fault, TICKS_PER_MILLISECOND, TICKS_PER_SECOND, Tape};
use riff::Wav;

/// The recording level, as a fraction of full scale.
const LOUDNESS: f32 = 0.75;

/// The time constant of the coupling capacitor, which takes out any offset and most hum.
const COUPLING_SECONDS: f32 = 0.001;
/// How slowly the comparator's thresholds follow a signal that fades.
const FADE_SECONDS: f32 = 0.005;
/// The thresholds, as a fraction of the recent peaks and, to silence hiss, of the loudest sample.
const HYSTERESIS: f32 = 0.15;
const SQUELCH: f32 = 0.02;

pub(super) fn parse(file: &[u8]) -> Result<Tape, Fault> {
    let wav = Wav::read(file)?;
    // Mixing the channels could cancel the signal, so the loudest is played alone.
    let peak = |channel| {
        let widen = |(low, high): (f32, f32), sample| (low.min(sample), high.max(sample));
        let (low, high) = wav.samples(channel).fold((f32::MAX, f32::MIN), widen);
        (channel, (high - low) / 2.0)
    };
    let peaks = (0..wav.channels).map(peak);
    let (loudest, peak) = peaks.rev().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();

    let mut comparator = Comparator::new(wav.rate, peak);
    for sample in wav.samples(loudest) {
        comparator.hear(sample);
        if comparator.pulses.len() > MOST_PULSES {
            return Err(TOO_MANY_PULSES);
        }
    }
    comparator.end_pulse(comparator.samples as f64);
    Reel::sampled(false, &comparator.pulses)
}

/// A Schmitt trigger behind a coupling capacitor.
#[derive(Default)]
struct Comparator {
    ticks_per_sample: f64,
    coupling: f32,
    fade: f32,
    squelch: f32,

    offset: f32,
    envelope: f32,
    previous: f32,
    high: bool,

    samples: u64,
    last_edge: u64,
    pulses: Vec<u32>,
}

impl Comparator {
    fn new(rate: u32, peak: f32) -> Self {
        Self {
            ticks_per_sample: TICKS_PER_SECOND as f64 / f64::from(rate),
            coupling: 1.0 / (COUPLING_SECONDS * rate as f32),
            fade: 1.0 - 1.0 / (FADE_SECONDS * rate as f32),
            squelch: peak * SQUELCH,
            ..Self::default()
        }
    }

    fn hear(&mut self, sample: f32) {
        self.offset += (sample - self.offset) * self.coupling;
        let signal = sample - self.offset;
        self.envelope = (self.envelope * self.fade).max(signal.abs());
        let margin = (self.envelope * HYSTERESIS).max(self.squelch);
        let (threshold, crossed) =
            if self.high { (-margin, signal < -margin) } else { (margin, signal > margin) };
        if crossed {
            // At low sample rates, where the edge fell between two samples decides a bit.
            let overshoot = ((signal - threshold) / (signal - self.previous)).clamp(0.0, 1.0);
            self.end_pulse(self.samples as f64 - f64::from(overshoot));
            self.high = !self.high;
        }
        self.previous = signal;
        self.samples += 1;
    }

    fn end_pulse(&mut self, at_sample: f64) {
        let edge = ((at_sample * self.ticks_per_sample) as u64).max(self.last_edge);
        self.pulses.push(clamp_pulse(edge - self.last_edge));
        self.last_edge = edge;
    }
}

pub(super) fn append(file: &[u8], bursts: &[Burst]) -> Result<Vec<u8>, Fault> {
    let wav = Wav::read(file)?;
    let silence = wav.encoding.encode(0.0)?;
    let levels = [wav.encoding.encode(-LOUDNESS)?, wav.encoding.encode(LOUDNESS)?];
    let (mut frames, mut owed) = (Vec::new(), 0);
    let mut hold = |sample: &[u8], ticks: u64| {
        owed += ticks * u64::from(wav.rate);
        frames.extend(sample.repeat((owed / TICKS_PER_SECOND) as usize * wav.channels));
        owed %= TICKS_PER_SECOND;
    };
    for burst in bursts {
        hold(&silence, u64::from(burst.pause()) * TICKS_PER_MILLISECOND);
        let mut high = burst.starts_high;
        for ticks in burst.pulses.iter().copied().map(u64::from).chain([TICKS_PER_MILLISECOND]) {
            hold(&levels[usize::from(high)], ticks);
            high = !high;
        }
    }
    wav.extended(&frames)
}
