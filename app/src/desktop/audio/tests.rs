//! The sound path against a simulated host, whose clocks disagree and whose threads wake late.

use std::f64::consts::TAU;
use std::iter;
use std::sync::Arc;

use fiftyway_core::SAMPLE_RATE;

use super::player::Controls;
use super::regulator::{Regulator, Supply};
use super::*;

const RATE: f64 = SAMPLE_RATE as f64;
const FRAME: f64 = 0.019_968;
const AMPLITUDE: f64 = 0.5;

#[derive(Debug, Clone, Copy)]
struct Host {
    seconds: f64,
    /// The share by which the device's clock is fast.
    clock_error: f64,
    display_hz: f64,
    device_rate: u32,
    callback_frames: usize,
    /// The most that the emulation thread wakes late.
    jitter: f64,
}

const USUAL: Host = Host {
    seconds: 1.0,
    clock_error: 0.0,
    display_hz: 60.0,
    device_rate: 48_000,
    callback_frames: 384,
    jitter: 0.002,
};

enum Event {
    /// A frame has been emulated, and has made this many samples.
    Frame(usize),
    Callback,
}

impl Host {
    /// What happens, with its time. Frames do not wait for the display, but at each refresh the
    /// window takes the processor from them for two milliseconds.
    fn events(self) -> impl Iterator<Item = (f64, Event)> {
        let scatter =
            |count: u32| f64::from(crc32fast::hash(&count.to_le_bytes())) / 2_f64.powi(32);
        let samples_by = |frame: u32| (f64::from(frame) * FRAME * RATE) as usize;
        let device_rate = f64::from(self.device_rate) * (1.0 + self.clock_error);
        let (mut frames, mut callbacks) = (0, 0);
        iter::from_fn(move || {
            let woken = f64::from(frames) * FRAME + self.jitter * scatter(frames);
            let frame_at = woken.max((woken * self.display_hz).floor() / self.display_hz + 0.002);
            let callback_at = f64::from(callbacks) * self.callback_frames as f64 / device_rate
                + 0.001 * scatter(!callbacks);
            Some(if frame_at < callback_at {
                frames += 1;
                (frame_at, Event::Frame(samples_by(frames) - samples_by(frames - 1)))
            } else {
                callbacks += 1;
                (callback_at, Event::Callback)
            })
        })
        .take_while(move |(now, _)| *now < self.seconds)
    }

    /// Runs the regulator alone. Gives the time, what was queued and the speed at each callback.
    fn regulate(self) -> Vec<(f64, f64, Option<f64>)> {
        let mut regulator = Regulator::default();
        let wanted = self.callback_frames as f64 / f64::from(self.device_rate);
        let (mut queued, mut frame_at, mut log) = (0.0, 0.0, Vec::new());
        for (now, event) in self.events() {
            if let Event::Frame(samples) = event {
                (queued, frame_at) = (queued + samples as f64 / RATE, now);
            } else {
                let plan =
                    regulator.plan(Supply { now, queued, lead: queued + now - frame_at, wanted });
                log.push((now, queued, plan.speed));
                queued -= plan.skip + wanted * plan.speed.unwrap_or(0.0);
            }
        }
        log
    }

    /// Plays a tone on the left through the whole path, and gives what the device would receive.
    /// `script` says for each moment what the settings are and how often the frame is pushed.
    fn play(self, hertz: f64, script: impl Fn(f64) -> (Settings, usize)) -> Vec<[f32; 2]> {
        let controls = Arc::new(Controls::default());
        let (mut feed, mut player) = player::ring(self.device_rate, controls.clone());
        let level = |at: u32| AMPLITUDE * (TAU * hertz * f64::from(at) / RATE).sin();
        let mut tone = (0..).map(|at| [(level(at) * 32768.0).round() as i16, 0]);
        let (mut buffer, mut heard) = (vec![[0.0; 2]; self.callback_frames], Vec::new());
        for (now, event) in self.events() {
            let (settings, frames) = script(now);
            controls.set(settings);
            if let Event::Frame(samples) = event {
                for _ in 0..frames {
                    feed.push(now, &tone.by_ref().take(samples).collect::<Vec<_>>());
                }
            } else {
                player.fill(now, buffer.as_flattened_mut(), 2);
                heard.extend(&buffer);
            }
        }
        heard
    }
}

const FULL: Settings = Settings { volume: 1.0, muted: false, output: Output::Stereo };

fn ten_minutes() -> impl Iterator<Item = Host> {
    [(-0.003, 60.0), (0.003, 60.0), (-0.003, 144.0), (0.003, 144.0)]
        .into_iter()
        .map(|(clock_error, display_hz)| Host { seconds: 600.0, clock_error, display_hz, ..USUAL })
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

/// The amplitude of a sine wave on one side.
fn amplitude(heard: &[[f32; 2]], side: usize) -> f64 {
    (2.0 * mean(heard.iter().map(|frame| f64::from(frame[side]).powi(2)))).sqrt()
}

/// The furthest that the left side strays from the recurrence that a pure tone obeys.
fn impurity(heard: &[[f32; 2]], cycles_per_sample: f64) -> f32 {
    let twice_cosine = 2.0 * (TAU * cycles_per_sample).cos() as f32;
    let stray = |run: &[[f32; 2]]| (run[0][0] + run[2][0] - twice_cosine * run[1][0]).abs();
    heard.windows(3).map(stray).fold(0.0, f32::max)
}

#[test]
fn ten_minutes_with_the_clocks_apart_bring_no_underrun_and_no_drift() {
    for host in ten_minutes() {
        let log = host.regulate();
        let speeds: Option<Vec<f64>> = log[10..].iter().map(|&(_, _, speed)| speed).collect();
        let speeds = speeds.unwrap_or_else(|| panic!("{host:?} ran dry"));
        let pitch_error = |speed: &f64| (speed * (1.0 + host.clock_error) - 1.0).abs();
        let wobble = speeds[2000..].iter().map(pitch_error).fold(0.0, f64::max);
        let minutes: Vec<_> =
            log.chunks_exact(7400).map(|minute| mean(minute.iter().map(|entry| entry.1))).collect();
        let most = log.iter().map(|entry| entry.1).fold(0.0, f64::max);
        println!("{host:?}: mean {:.4} s, most {most:.4} s, wobble {wobble:.5}", minutes[9]);
        assert!(minutes.iter().all(|queued| (queued - minutes[9]).abs() < 0.000_5), "{minutes:?}");
        assert!(minutes[9] < 0.030 && most < 0.042 && wobble < 0.001);
    }
}

#[test]
#[ignore = "resamples forty minutes of sound"]
fn ten_minutes_of_a_tone_come_through_unbroken() {
    for host in ten_minutes() {
        assert!(impurity(&host.play(440.0, |_| (FULL, 1))[9600..], 440.0 / RATE) < 0.000_2);
    }
}

#[test]
fn a_host_that_wakes_very_late_is_given_more_margin() {
    let log = Host { seconds: 60.0, jitter: 0.019, callback_frames: 128, ..USUAL }.regulate();
    let gaps = log.windows(2).filter(|pair| pair[0].2.is_some() && pair[1].2.is_none()).count();
    assert!((1..4).contains(&gaps), "{gaps}");
}

#[test]
fn any_device_gets_a_clean_tone_at_the_right_pitch() {
    for (device_rate, callback_frames) in [(16_000, 128), (44_100, 2048), (96_000, 480)] {
        let host = Host { device_rate, callback_frames, clock_error: 0.003, ..USUAL };
        let heard = &host.play(440.0, |_| (FULL, 1))[device_rate as usize / 4..];
        let cycles = heard.windows(2).filter(|pair| pair[0][0] < 0.0 && pair[1][0] >= 0.0).count();
        let hertz = cycles as f64 * f64::from(device_rate) / heard.len() as f64;
        assert!((hertz - 440.0).abs() < 3.0, "{device_rate}: {hertz} Hz");
        assert!(impurity(heard, 440.0 / f64::from(device_rate)) < 0.000_3, "{device_rate}");
        assert!((amplitude(heard, 0) - AMPLITUDE).abs() < 0.002 && amplitude(heard, 1) < 1e-6);
    }
}

#[test]
fn what_a_slow_device_cannot_carry_is_filtered_out() {
    let heard = Host { device_rate: 16_000, seconds: 0.5, ..USUAL }.play(10_000.0, |_| (FULL, 1));
    assert!(amplitude(&heard[4000..], 0) < AMPLITUDE / 1000.0);
}

#[test]
fn pause_turbo_mute_and_a_change_of_output_make_no_click() {
    let heard = Host { seconds: 2.4, ..USUAL }.play(100.0, |now| match (now * 5.0) as u32 {
        1 => (FULL, 0),
        3 => (FULL, 4),
        6 => (Settings { muted: true, ..FULL }, 1),
        8 => (Settings { output: Output::Speaker, ..FULL }, 1),
        _ => (FULL, 1),
    });
    let steepest = heard.windows(2).map(|pair| (pair[1][0] - pair[0][0]).abs()).fold(0.0, f32::max);
    assert!(f64::from(steepest) < 2.0 * AMPLITUDE * TAU * 100.0 / RATE, "{steepest}");
    let at = |seconds: f64| amplitude(&heard[(seconds * RATE) as usize..][..2400], 0);
    assert!(at(0.33) < 1e-5 && at(1.3) < 1e-5);
    assert!([0.52, 1.1, 2.2].iter().all(|&seconds| (at(seconds) - AMPLITUDE).abs() < 0.01));
}

#[test]
fn the_internal_speaker_is_mono_with_little_bass_or_treble() {
    let speaker = Settings { output: Output::Speaker, ..FULL };
    let [bass, middle, treble] = [80.0, 1500.0, 15_000.0].map(|hertz| {
        let heard = &Host { seconds: 0.3, ..USUAL }.play(hertz, |_| (speaker, 1))[7200..];
        assert!(heard.iter().all(|[left, right]| (left - right).abs() < 1e-4));
        amplitude(heard, 1)
    });
    assert!(middle > 0.2 && bass < middle / 10.0 && treble < middle / 10.0);
}

#[test]
fn a_mono_device_gets_both_sides_and_spare_channels_get_silence() {
    let last_frame = |channels: usize| {
        let controls = Arc::new(Controls::default());
        controls.set(Settings { volume: 0.5, ..FULL });
        let (mut feed, mut player) = player::ring(SAMPLE_RATE, controls);
        let mut buffer = vec![0_u8; 4800 * channels];
        feed.push(0.0, &vec![[0x4200, 0x2200]; 9600]);
        player.fill(0.0, &mut buffer, channels);
        buffer.split_off(4799 * channels)
    };
    assert_eq!(last_frame(1), [0x8C]);
    assert_eq!(last_frame(4), [0x90, 0x88, 0x80, 0x80]);
}
