//! Opens the system's sound device, and opens another when that one goes or the default changes.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, Error, ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::Link;
use super::player::{self, Feed};

/// The device is asked to take 8 ms at a time.
const CALLBACKS_PER_SECOND: u32 = 125;
const CHECK_EVERY: Duration = Duration::from_millis(250);
const RETRY_EVERY: Duration = Duration::from_secs(2);
/// A paused emulator lets go of the device, so that neither it nor the sound server has work to do.
const CLOSE_WHEN_IDLE_FOR: Duration = Duration::from_secs(3);

/// Keeps a device open for as long as there is `demand`, until its sender is dropped.
pub(super) fn keep_open(link: &Link, demand: &Receiver<()>, notify: impl Fn(String)) {
    let host = cpal::default_host();
    // The device that the user takes the sound to be on, or none, once there has been an attempt.
    let mut known: Option<Option<String>> = None;
    while demand.recv().is_ok() {
        hush_alsa();
        let opened = Playback::open(&host, link);
        let name = opened.as_ref().ok().map(|playback| playback.device.to_string());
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
            Ok(playback) => playback.watch(&host, demand),
            Err(_) => thread::sleep(RETRY_EVERY),
        }
        set_feed(link, None);
    }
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

/// A running stream.
struct Playback {
    device: cpal::Device,
    _stream: cpal::Stream,
    broken: Arc<AtomicBool>,
}

impl Playback {
    fn open(host: &cpal::Host, link: &Link) -> Result<Self, Error> {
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
        let buffer_size = BufferSize::Fixed(usual.sample_rate() / CALLBACKS_PER_SECOND);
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
        let broken = Arc::new(AtomicBool::new(false));
        let flag = broken.clone();
        let fail = move |error: Error| {
            use ErrorKind::{DeviceChanged, RealtimeDenied, Xrun};
            if !matches!(error.kind(), DeviceChanged | RealtimeDenied | Xrun) {
                flag.store(true, Ordering::Relaxed);
            }
        };
        let stream = device.build_output_stream(config, play, fail, Some(RETRY_EVERY))?;
        stream.play()?;
        set_feed(link, Some(feed));
        Ok(Self { device: device.clone(), _stream: stream, broken })
    }

    /// Plays until the stream fails, the default device changes or the sound stops coming.
    fn watch(self, host: &cpal::Host, demand: &Receiver<()>) {
        let id = self.device.id().ok();
        let mut demanded = Instant::now();
        while demanded.elapsed() < CLOSE_WHEN_IDLE_FOR {
            thread::sleep(CHECK_EVERY);
            match demand.try_recv() {
                Ok(()) => demanded = Instant::now(),
                Err(TryRecvError::Empty) => {}
                Err(TryRecvError::Disconnected) => return,
            }
            let default = host.default_output_device().and_then(|device| device.id().ok());
            if self.broken.load(Ordering::Relaxed) || default != id {
                return;
            }
        }
    }
}
