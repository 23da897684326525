//! Live sound: from the emulation thread, through a ring, to the sound device.
//!
//! The host's clock paces the emulation and the device has a clock of its own, so the player reads
//! the ring very slightly faster or slower to keep it short and never empty.

mod device;
mod player;
mod regulator;
mod resampler;
mod speaker;
#[cfg(test)]
mod tests;

use std::sync::mpsc::{self, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use self::player::{Controls, Feed};

/// Where the CPC's sound is taken from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Output {
    #[default]
    Stereo,
    Speaker,
}

impl Output {
    pub(crate) const ALL: [Self; 2] = [Self::Stereo, Self::Speaker];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Stereo => "Stereo socket",
            Self::Speaker => "Internal speaker",
        }
    }
}

/// What the user can choose about the sound.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Settings {
    /// From 0 to 1.
    pub(crate) volume: f32,
    pub(crate) muted: bool,
    pub(crate) output: Output,
}

impl Default for Settings {
    fn default() -> Self {
        Self { volume: 0.8, muted: false, output: Output::Stereo }
    }
}

/// What the emulation thread shares with the thread that looks after the device.
struct Link {
    /// The way into the ring, while a device is open. The device's callback has the way out, and
    /// never touches this lock.
    feed: Mutex<Option<Feed>>,
    controls: Arc<Controls>,
    epoch: Instant,
}

/// The emulation thread's end of the sound output.
pub(crate) struct Audio {
    link: Arc<Link>,
    /// Tells the device's thread that there is sound to play. Dropping it ends that thread.
    demand: SyncSender<()>,
}

impl Audio {
    /// Returns at once; the device is opened on another thread. `notify` is told when there is no
    /// device, and when the sound moves to another.
    pub(crate) fn start(notify: impl Fn(String) + Send + 'static) -> Self {
        let link = Arc::new(Link {
            feed: Mutex::new(None),
            controls: Arc::new(Controls::default()),
            epoch: Instant::now(),
        });
        let (demand, demanded) = mpsc::sync_channel(1);
        let audio = Self { link: link.clone(), demand };
        audio.configure(Settings::default());
        thread::spawn(move || device::keep_open(&link, &demanded, notify));
        audio
    }

    /// Plays the samples of a frame that ran in real time. When none come, the sound fades out.
    pub(crate) fn push(&self, samples: &[[i16; 2]]) {
        // A full channel means that the thread has been told already.
        let _ = self.demand.try_send(());
        if let Ok(Some(feed)) = self.link.feed.lock().as_deref_mut() {
            feed.push(self.link.epoch.elapsed().as_secs_f64(), samples);
        }
    }

    pub(crate) fn configure(&self, settings: Settings) {
        self.link.controls.set(settings);
    }
}
