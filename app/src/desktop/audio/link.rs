//! Between the emulation thread and the thread that looks after the device.

use std::sync::mpsc::{self, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Instant;

use super::Settings;
use super::device::{self, Link};
use super::player::Controls;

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
