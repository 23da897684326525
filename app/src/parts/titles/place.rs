//! The place that the user has reached in a title: kept as they go, and offered when they come back.

use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use fiftyway_core::state::State;
use web_time::Instant;

use crate::host::files;
use crate::host::notice::Notices;
use crate::host::task::{self, Task};
use crate::host::titles::{self, Title};

/// By the host's clock. It leaves time for a slow disk within the half minute that is promised.
const KEEP_EVERY: Duration = Duration::from_secs(20);
/// A title that has run for fewer frames has no place worth that of an earlier game.
const SHORTEST_GAME: u32 = 250;
const LARGEST_PLACE: u64 = 64 << 20;

/// A place to go on from. It is read at once, since its file will soon be that of a newer one.
#[derive(Debug)]
pub(crate) struct Place {
    pub(crate) title: Title,
    pub(crate) state: Vec<u8>,
}

/// Each is itself alone, so that one made again is noticed.
impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

#[derive(Default)]
pub(crate) struct Places {
    offer: Option<Arc<Place>>,
    /// How many frames the title has run, and whether the user has touched it.
    frames: u32,
    touched: bool,
    /// Since when there has been something to keep.
    unkept: Option<Instant>,
    writer: Option<Task<Result<()>>>,
    /// A failure is told once, until a place has been kept again.
    failing: bool,
}

impl Places {
    pub(crate) fn offer(&self) -> Option<Arc<Place>> {
        self.offer.clone()
    }

    /// Offers the place at which the last session ended.
    pub(crate) fn offer_latest(&mut self) {
        self.offer = titles::played().first().and_then(|(title, _)| read(title));
    }

    /// `title` is beginning.
    pub(super) fn offer_for(&mut self, title: &Title) {
        self.offer = read(title).filter(|_| !title.is_untitled());
        (self.frames, self.touched, self.unkept) = Default::default();
    }

    /// The user has gone on from some state, which is now their place.
    pub(super) fn withdraw_offer(&mut self) {
        (self.offer, self.touched) = (None, true);
    }

    /// The user has pressed something.
    pub(crate) fn touch(&mut self) {
        self.touched = true;
    }

    /// Counts a frame of `title`. Merely looking at BASIC, or at a title that has a place
    /// on offer, must not lose that place.
    pub(crate) fn count_frame(&mut self, title: &Title) {
        self.frames = self.frames.saturating_add(1);
        let is_first = !title.is_untitled() && self.offer.is_none();
        if self.touched || is_first && self.frames >= SHORTEST_GAME {
            self.unkept.get_or_insert_with(Instant::now);
        }
    }

    pub(crate) fn is_unkept(&self) -> bool {
        self.unkept.is_some()
    }

    pub(crate) fn is_due(&self, now: Instant) -> bool {
        self.unkept.is_some_and(|since| now - since >= KEEP_EVERY)
    }

    /// Packs and writes `state` on a thread of its own, so that the game does not stutter.
    pub(crate) fn keep(&mut self, title: Title, state: State, notices: &mut Notices) {
        self.wait(notices);
        self.unkept = None;
        self.writer = Some(task::spawn(move || title.keep_place(&state.to_bytes())));
    }

    /// Returns when the last place is in its file.
    pub(crate) fn wait(&mut self, notices: &mut Notices) {
        let Some(Ok(result)) = self.writer.take().map(Task::join) else { return };
        let was_failing = std::mem::replace(&mut self.failing, result.is_err());
        if let (Err(error), false) = (result.context("cannot keep your place"), was_failing) {
            notices.warn(format!("{error:#}"));
        }
    }
}

fn read(title: &Title) -> Option<Arc<Place>> {
    let state = files::read(&title.place().ok()?, LARGEST_PLACE).ok()?;
    Some(Arc::new(Place { title: title.clone(), state }))
}
