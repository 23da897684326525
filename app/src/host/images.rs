//! Files that boards read and write by offset, such as a hard disc's.
//!
//! They are too big for a state to hold, so it holds a version: a digest of the contents. A
//! [`Store`] can show the machine any version that it remembers, and leaves the file as it is.

mod backing;
mod blocks;
mod shadow;
mod store;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use anyhow::Result;
use fiftyway_core::Image;

use self::shadow::Shadow;
use self::store::Store;
use super::files;
use super::mutex::lock;
use super::notice::Notices;
use crate::formats::hard_disc;

/// Makes a hard disc that is formatted and empty.
pub(crate) fn create_blank(path: &Path) -> Result<()> {
    files::replace_sparsely(path, &hard_disc::blank_start(), hard_disc::LENGTH)
}

type Shared = Arc<Mutex<Store>>;

/// The open images. A board that is made anew finds its own as it was.
#[derive(Default)]
pub(crate) struct Images {
    open: Mutex<Vec<Shared>>,
    discards: AtomicBool,
}

impl Images {
    /// Keeps what is written out of every file that is opened from now on.
    pub(crate) fn discard_writes(&self) {
        self.discards.store(true, Ordering::Relaxed);
    }

    pub(crate) fn open(&self, path: &Path) -> Result<Box<dyn Image>> {
        let shared = if let Some(shared) = self.find(path) {
            shared
        } else {
            let store = Store::open(path, self.discards.load(Ordering::Relaxed))?;
            let shared = Arc::new(Mutex::new(store));
            lock(&self.open).push(shared.clone());
            shared
        };
        Ok(Box::new(Handle(shared)))
    }

    /// For a scratch machine: it reads as the real machine's does, and its writes are its own.
    pub(crate) fn open_shadow(&self, path: &Path) -> Result<Box<dyn Image>> {
        let alone = || Store::open(path, true).map(|store| Arc::new(Mutex::new(store)));
        Ok(Box::new(Shadow::of(self.find(path).map_or_else(alone, Ok)?)))
    }

    fn find(&self, path: &Path) -> Option<Shared> {
        let open = lock(&self.open);
        let is_held = |shared: &&Shared| Arc::strong_count(shared) > 1;
        open.iter().filter(is_held).find(|shared| lock(shared).is_of(path)).cloned()
    }

    /// Tries again whatever could not be written, and closes the images that no board holds.
    pub(crate) fn retry(&self) {
        lock(&self.open).retain(|shared| {
            let mut store = lock(shared);
            store.save().is_err() || Arc::strong_count(shared) > 1 || !store.news.is_empty()
        });
    }

    /// The CPC has forgotten what it had read, so it can be trusted with the files as they are.
    pub(crate) fn after_reset(&self) {
        lock(&self.open).iter().for_each(|shared| lock(shared).catch_up());
    }

    pub(crate) fn pass_on(&self, notices: &mut Notices) {
        lock(&self.open).iter().for_each(|shared| notices.append(&mut lock(shared).news));
    }

    /// Sees all that was written onto the computer's disk, and returns what went wrong.
    pub(crate) fn flush(&self) -> Vec<String> {
        let flush = |shared: &Shared| lock(shared).flush().err();
        lock(&self.open).iter().filter_map(flush).map(|error| format!("{error:#}")).collect()
    }
}

/// One board's hold on an image.
struct Handle(Shared);

impl Image for Handle {
    fn length(&self) -> u64 {
        lock(&self.0).length()
    }

    fn read(&mut self, offset: u64, bytes: &mut [u8]) -> Result<(), String> {
        blocks::read(&mut *lock(&self.0), offset, bytes)
    }

    fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), String> {
        blocks::write(&mut *lock(&self.0), offset, bytes)
    }

    fn version(&self) -> u64 {
        lock(&self.0).version()
    }

    fn go_to(&mut self, version: u64) {
        lock(&self.0).go_to(version);
    }
}
