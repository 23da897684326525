//! Opens the system's sound device, and opens another when that one goes or the default changes.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, Error, ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::player::{self, Controls, Feed};

/// The device is asked to take this much at a time, and twice as much if it keeps running dry.
const SHORTEST_PERIOD: Duration = Duration::from_millis(8);
const LONGEST_PERIOD: Duration = Duration::from_millis(32);
/// A device keeps running dry if it does so this often with no calm spell between.
const TOO_MANY_XRUNS: u32 = 4;
const CALM_SPELL: Duration = Duration::from_secs(10);

const CHECK_EVERY: Duration = Duration::from_millis(250);
const RETRY_EVERY: Duration = Duration::from_secs(2);
/// A paused emulator lets go of the device, so that neither it nor the sound server has work to do.
const CLOSE_WHEN_IDLE_FOR: Duration = Duration::from_secs(3);

/// What the emulation thread shares with the thread that looks after the device.
pub(super) struct Link {
    /// The way into the ring, while a device is open. The device's callback has the way out, and
    /// never touches this lock.
    pub(super) feed: Mutex<Option<Feed>>,
    pub(super) controls: Arc<Controls>,
    pub(super) epoch: Instant,
}

/// Keeps a device open for as long as there is `demand`, until its sender is dropped.
pub(super) fn keep_open(link: &Link, demand: &Receiver<()>, notify: impl Fn(String)) {
    let host = cpal::default_host();
    // The device that the user takes the sound to be on, or none, once there has been an attempt.
    let mut known: Option<Option<String>> = None;
    let mut period = SHORTEST_PERIOD;
    while demand.recv().is_ok() {
        hush_alsa();
        let opened = Playback::open(&host, period, link);
        let name = opened.as_ref().ok().map(|playback| name_of(&playback.device));
        match (known.replace(name.clone()), name) {
            (None | Some(Some(_)), None) => {
                notify("no sound device is available, so the CPC runs silently".into());
            }
            (Some(before), Some(name)) if before.as_ref() != Some(&name) => {
                notify(format!("sound now plays on {name}"));
            }
            _ => {}
        }
        match opened {
            Ok(playback) => period = playback.watch(&host, period, demand),
            Err(_) => thread::sleep(RETRY_EVERY),
        }
        set_feed(link, None);
    }
}

/// Not through `Display`, which fails for a device that has just gone.
fn name_of(device: &cpal::Device) -> String {
    device.description().map_or_else(|_| "an unnamed device".into(), |about| about.name().into())
}

/// ALSA prints a page on standard error for each device that it fails to open. This sends the
/// present thread's share to a fresh buffer instead.
fn hush_alsa() {
    #[cfg(target_os = "linux")]
    drop(alsa::Output::local_error_handler());
}

fn set_feed(link: &Link, feed: Option<Feed>) {
    if let Ok(mut slot) = link.feed.lock() {
        *slot = feed;
    }
}

/// What a stream has reported.
#[derive(Default)]
struct Health {
    broken: AtomicBool,
    xruns: AtomicU32,
}

impl Health {
    fn report(&self, error: &Error) {
        match error.kind() {
            ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied => {}
            ErrorKind::Xrun => _ = self.xruns.fetch_add(1, Ordering::Relaxed),
            _ => self.broken.store(true, Ordering::Relaxed),
        }
    }
}

/// A running stream.
struct Playback {
    device: cpal::Device,
    _stream: cpal::Stream,
    health: Arc<Health>,
}

impl Playback {
    fn open(host: &cpal::Host, period: Duration, link: &Link) -> Result<Self, Error> {
        let device = host.default_output_device().ok_or(ErrorKind::DeviceNotAvailable)?;
        let usual = device.default_output_config()?;
        let start = match usual.sample_format() {
            SampleFormat::I8 => Self::start::<i8>,
            SampleFormat::I16 => Self::start::<i16>,
            SampleFormat::I24 => Self::start::<cpal::I24>,
            SampleFormat::I32 => Self::start::<i32>,
            SampleFormat::U8 => Self::start::<u8>,
            SampleFormat::U16 => Self::start::<u16>,
            SampleFormat::U24 => Self::start::<cpal::U24>,
            SampleFormat::U32 => Self::start::<u32>,
            SampleFormat::F64 => Self::start::<f64>,
            _ => Self::start::<f32>,
        };
        let buffer_size = BufferSize::Fixed((period * usual.sample_rate()).as_secs() as u32);
        start(&device, StreamConfig { buffer_size, ..usual.config() }, link)
            .or_else(|_| start(&device, usual.config(), link))
    }

    fn start<T: SizedSample + FromSample<f32>>(
        device: &cpal::Device,
        config: StreamConfig,
        link: &Link,
    ) -> Result<Self, Error> {
        let (feed, mut player) = player::ring(config.sample_rate, link.controls.clone());
        let (epoch, channels) = (link.epoch, usize::from(config.channels));
        let play = move |buffer: &mut [T], _: &cpal::OutputCallbackInfo| {
            player.fill(epoch.elapsed().as_secs_f64(), buffer, channels);
        };
        let health = Arc::new(Health::default());
        let reports = health.clone();
        let fail = move |error| reports.report(&error);
        let stream = device.build_output_stream(config, play, fail, Some(RETRY_EVERY))?;
        stream.play()?;
        set_feed(link, Some(feed));
        Ok(Self { device: device.clone(), _stream: stream, health })
    }

    /// Plays until the stream fails, the default device changes or the sound stops coming.
    /// Returns the period that the next stream should have.
    fn watch(self, host: &cpal::Host, period: Duration, demand: &Receiver<()>) -> Duration {
        let id = self.device.id().ok();
        let (mut last_demand, mut last_xrun, mut xruns) = (Instant::now(), Instant::now(), 0);
        while last_demand.elapsed() < CLOSE_WHEN_IDLE_FOR {
            thread::sleep(CHECK_EVERY);
            match demand.try_recv() {
                Ok(()) => last_demand = Instant::now(),
                Err(TryRecvError::Empty) => {}
                Err(TryRecvError::Disconnected) => break,
            }
            let default = host.default_output_device().and_then(|device| device.id().ok());
            if self.health.broken.load(Ordering::Relaxed) || default != id {
                break;
            }
            if self.health.xruns.swap(0, Ordering::Relaxed) > 0 {
                xruns = if last_xrun.elapsed() < CALM_SPELL { xruns + 1 } else { 1 };
                last_xrun = Instant::now();
            }
            if xruns >= TOO_MANY_XRUNS && period < LONGEST_PERIOD {
                return period * 2;
            }
        }
        period
    }
}
