//! The two ends of the ring. The player's end runs in the device's callback, so it never locks,
//! allocates or waits. Times are in seconds from any moment that both ends agree on.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU32, Ordering};

use cpal::{FromSample, Sample};
use fiftyway_core::SAMPLE_RATE;

use super::regulator::{Regulator, Supply};
use super::resampler::Resampler;
use super::speaker::Speaker;
use super::{Output, Settings};

const RATE: f64 = SAMPLE_RATE as f64;
/// Half a second: room for a device that insists on large buffers.
const CAPACITY: usize = SAMPLE_RATE as usize / 2;
/// The time constant of every fade.
const FADE_SECONDS: f32 = 0.004;
/// A fade ends when it is this near, which is less than a 16-bit sample can show.
const INAUDIBLE: f32 = 1e-5;

/// The settings, in a form that the callback can read.
#[derive(Debug, Default)]
pub(super) struct Controls {
    gain_bits: AtomicU32,
    speaker: AtomicBool,
}

impl Controls {
    pub(super) fn set(&self, settings: Settings) {
        let audible = !settings.muted && settings.volume > 0.0;
        // Squaring makes equal movements of the slider sound about equal.
        let gain = if audible { settings.volume.min(1.0).powi(2) } else { 0.0 };
        self.gain_bits.store(gain.to_bits(), Ordering::Relaxed);
        self.speaker.store(settings.output == Output::Speaker, Ordering::Relaxed);
    }
}

/// Makes a ring for a device that plays `device_rate` samples a second.
pub(super) fn ring(device_rate: u32, controls: Arc<Controls>) -> (Feed, Player) {
    let (producer, consumer) = rtrb::RingBuffer::new(CAPACITY);
    let head_start = Arc::new(AtomicI64::new(0));
    let ratio = RATE / f64::from(device_rate);
    let player = Player {
        ring: consumer,
        taken: 0,
        head_start: head_start.clone(),
        controls,
        ratio,
        regulator: Regulator::default(),
        resampler: Resampler::new(ratio),
        speaker: Speaker::new(device_rate as f32),
        fade_rate: 1.0 / (FADE_SECONDS * device_rate as f32),
        gain: 0.0,
        speaker_share: 0.0,
        tail: [0.0; 2],
        last: [0.0; 2],
    };
    (Feed { ring: producer, given: 0, head_start }, player)
}

/// The emulation's end.
pub(super) struct Feed {
    ring: rtrb::Producer<[i16; 2]>,
    given: i64,
    /// The samples given so far, less the time at which the last came, counted in samples. One
    /// number can be read whole, where a count and a time could be caught half written.
    head_start: Arc<AtomicI64>,
}

impl Feed {
    /// Queues samples, or as many as fit if the device has stalled.
    pub(super) fn push(&mut self, now: f64, samples: &[[i16; 2]]) {
        let fitting = &samples[..samples.len().min(self.ring.slots())];
        self.given += fitting.len() as i64;
        self.head_start.store(self.given - (now * RATE) as i64, Ordering::Relaxed);
        let _ = self.ring.push_partial_slice(fitting);
    }
}

/// The device's end.
pub(super) struct Player {
    ring: rtrb::Consumer<[i16; 2]>,
    taken: i64,
    head_start: Arc<AtomicI64>,
    controls: Arc<Controls>,
    /// The CPC's samples for each of the device's.
    ratio: f64,
    regulator: Regulator,
    resampler: Resampler,
    speaker: Speaker,
    fade_rate: f32,
    gain: f32,
    speaker_share: f32,
    /// The level at which the sound last broke off, dying away so that there is no click.
    tail: [f32; 2],
    last: [f32; 2],
}

impl Player {
    /// Fills a device's buffer, in which `channels` are interleaved.
    pub(super) fn fill<T>(&mut self, now: f64, buffer: &mut [T], channels: usize)
    where
        T: Sample + FromSample<f32>,
    {
        let speed = self.prepare(now, buffer.len() / channels);
        buffer.fill(T::EQUILIBRIUM);
        if speed.is_none() {
            (self.gain, self.tail) = (0.0, self.last);
            self.resampler.restart();
            if self.tail.iter().all(|level| level.abs() < INAUDIBLE) {
                return;
            }
        }
        for frame in buffer.chunks_exact_mut(channels) {
            let sound = speed.map_or([0.0; 2], |speed| self.play(speed));
            self.tail = self.tail.map(|level| self.approach(level, 0.0));
            self.last = [0, 1].map(|side| (sound[side] + self.tail[side]).clamp(-1.0, 0.9999));
            match frame {
                [left, right, ..] => [*left, *right] = self.last.map(T::from_sample),
                mono => mono.fill(T::from_sample(self.last[0].midpoint(self.last[1]))),
            }
        }
    }

    /// Plays nearly all that is queued, fading in if `afresh`, for a device that takes sound as it comes.
    #[cfg(target_family = "wasm")]
    pub(super) fn drain(&mut self, speed: f64, afresh: bool) -> Vec<[f32; 2]> {
        /// The most that the resampler takes for one sample.
        const READ_AHEAD: usize = 2;
        if afresh {
            self.gain = 0.0;
        }
        std::iter::from_fn(|| (self.ring.slots() >= READ_AHEAD).then(|| self.play(speed))).collect()
    }

    /// Asks the regulator what to do, skips what it says to, and returns the speed to play at.
    fn prepare(&mut self, now: f64, frames: usize) -> Option<f64> {
        let queued = self.ring.slots();
        let head_start = self.head_start.load(Ordering::Relaxed);
        let plan = self.regulator.plan(Supply {
            now,
            queued: queued as f64 / RATE,
            lead: now + (head_start - self.taken) as f64 / RATE,
            wanted: frames as f64 * self.ratio / RATE,
        });
        if let Ok(skipped) = self.ring.read_chunk((plan.skip * RATE).round() as usize) {
            self.taken += skipped.len() as i64;
            skipped.commit_all();
        }
        plan.speed
    }

    fn play(&mut self, speed: f64) -> [f32; 2] {
        let stereo = self.resampler.next(self.ratio * speed, || {
            let sample = self.ring.pop();
            self.taken += i64::from(sample.is_ok());
            sample.unwrap_or_default().map(f32::from_sample)
        });
        let gain = f32::from_bits(self.controls.gain_bits.load(Ordering::Relaxed));
        let speaker_share = f32::from(self.controls.speaker.load(Ordering::Relaxed));
        self.gain = self.approach(self.gain, gain);
        self.speaker_share = self.approach(self.speaker_share, speaker_share);
        let mono = self.speaker.next(stereo);
        stereo.map(|side| (side + (mono - side) * self.speaker_share) * self.gain)
    }

    /// One sample's worth of a fade.
    fn approach(&self, level: f32, goal: f32) -> f32 {
        let rest = goal - level;
        if rest.abs() < INAUDIBLE { goal } else { level + rest * self.fade_rate }
    }
}
