//! Sampled sound, turned into pulses as the deck's amplifier would, and back.

use std::io::Cursor;

use hound::{SampleFormat, WavReader, WavSpec, WavWriter};

use super::reel::{MOST_PULSES, Reel, TOO_MANY_PULSES, clamp_pulse};
use super::{Burst, Fault, TICKS_PER_MILLISECOND, TICKS_PER_SECOND, Tape};

const BLANK: WavSpec = WavSpec {
    channels: 1,
    sample_rate: 44_100,
    bits_per_sample: 8,
    sample_format: SampleFormat::Int,
};
/// From too slow for any loader, to the fastest that studios use.
const RATES: std::ops::RangeInclusive<u32> = 4_000..=768_000;
/// The recording level, as a fraction of full scale.
const LOUDNESS: f32 = 0.75;

/// The time constant of the coupling capacitor, which takes out any offset and most hum.
const COUPLING_SECONDS: f32 = 0.001;
/// How slowly the comparator's thresholds follow a signal that fades.
const FADE_SECONDS: f32 = 0.005;
/// The thresholds, as a fraction of the recent peaks and, to silence hiss, of the loudest sample.
const HYSTERESIS: f32 = 0.15;
const SQUELCH: f32 = 0.02;

pub(super) fn is_wav(file: &[u8]) -> bool {
    file.starts_with(b"RIFF") && file.get(8..12) == Some(b"WAVE")
}

impl From<hound::Error> for Fault {
    fn from(error: hound::Error) -> Self {
        match error {
            // A slice can fail to be read in only one way.
            hound::Error::IoError(_) => Self::CutShort,
            hound::Error::FormatError(fault) => Self::Wav(fault.to_owned()),
            _ => Self::Wav("its samples are not plain PCM".to_owned()),
        }
    }
}

pub(super) fn parse(file: &[u8]) -> Result<Tape, Fault> {
    let spec = spec(file)?;
    // Mixing the channels could cancel the signal, so the loudest is played alone.
    let mut ranges = vec![(f32::MAX, f32::MIN); spec.channels.into()];
    for_each_sample(file, |channel, sample| {
        let (low, high) = &mut ranges[channel];
        (*low, *high) = (low.min(sample), high.max(sample));
    })?;
    let peaks = ranges.iter().map(|(low, high)| (high - low) / 2.0).enumerate();
    let (loudest, peak) = peaks.rev().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();

    let mut comparator = Comparator::new(spec.sample_rate, peak);
    for_each_sample(file, |channel, sample| {
        if channel == loudest && comparator.pulses.len() <= MOST_PULSES {
            comparator.hear(sample);
        }
    })?;
    if comparator.pulses.len() > MOST_PULSES {
        return Err(TOO_MANY_PULSES);
    }
    comparator.end_pulse(comparator.samples as f64);
    Reel::sampled(false, &comparator.pulses)
}

fn spec(file: &[u8]) -> Result<WavSpec, Fault> {
    let spec = WavReader::new(file)?.spec();
    if !RATES.contains(&spec.sample_rate) {
        return Err(Fault::Invalid("the sample rate is not between 4 and 768 kHz"));
    }
    if !matches!(spec.bits_per_sample, 8 | 16 | 24 | 32) {
        return Err(hound::Error::Unsupported.into());
    }
    Ok(spec)
}

/// Gives `visit` each sample's channel and value.
fn for_each_sample(file: &[u8], mut visit: impl FnMut(usize, f32)) -> Result<(), Fault> {
    let mut reader = WavReader::new(file)?;
    let spec = reader.spec();
    let channels = (0..usize::from(spec.channels)).cycle();
    match spec.sample_format {
        SampleFormat::Float => channels
            .zip(reader.samples::<f32>())
            .try_for_each(|(channel, sample)| sample.map(|sample| visit(channel, sample))),
        SampleFormat::Int => channels
            .zip(reader.samples::<i32>())
            .try_for_each(|(channel, sample)| sample.map(|sample| visit(channel, sample as f32))),
    }
    .map_err(Fault::from)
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

pub(super) fn blank() -> Result<Vec<u8>, Fault> {
    let mut file = Cursor::new(Vec::new());
    WavWriter::new(&mut file, BLANK)?.finalize()?;
    Ok(file.into_inner())
}

pub(super) fn append(file: Vec<u8>, bursts: &[Burst]) -> Result<Vec<u8>, Fault> {
    let spec = spec(&file)?;
    for_each_sample(&file, |_, _| {})?;
    let full_scale = (1_u64 << (spec.bits_per_sample - 1)) as f32;
    let mut file = Cursor::new(file);
    let mut writer = WavWriter::new_append(&mut file)?;
    let mut owed = 0;
    let mut hold = |value: f32, ticks: u64| {
        owed += ticks * u64::from(spec.sample_rate);
        let samples = owed / TICKS_PER_SECOND * u64::from(spec.channels);
        owed %= TICKS_PER_SECOND;
        (0..samples).try_for_each(|_| match spec.sample_format {
            SampleFormat::Float => writer.write_sample(value),
            SampleFormat::Int => writer.write_sample((value * full_scale) as i32),
        })
    };
    for burst in bursts {
        hold(0.0, u64::from(burst.pause()) * TICKS_PER_MILLISECOND)?;
        let mut value = if burst.starts_high { LOUDNESS } else { -LOUDNESS };
        for &pulse in &burst.pulses {
            hold(value, pulse.into())?;
            value = -value;
        }
        hold(value, TICKS_PER_MILLISECOND)?;
    }
    writer.finalize()?;
    Ok(file.into_inner())
}
