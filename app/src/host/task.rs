//! Work that is done on a thread of its own, or in a browser, which has none, at once.

#[cfg(not(target_family = "wasm"))]
pub(crate) use std::thread::{JoinHandle as Task, spawn};

/// Whether a task may wait for whoever started it.
pub(crate) const HAS_THREADS: bool = !super::IN_BROWSER;

#[cfg(target_family = "wasm")]
pub(crate) struct Task<T>(T);

#[cfg(target_family = "wasm")]
pub(crate) fn spawn<T>(work: impl FnOnce() -> T) -> Task<T> {
    Task(work())
}

#[cfg(target_family = "wasm")]
impl<T> Task<T> {
    pub(crate) fn is_finished(&self) -> bool {
        true
    }

    pub(crate) fn join(self) -> std::thread::Result<T> {
        Ok(self.0)
    }
}
