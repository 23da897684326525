//! A disc, apart from any drive or file.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::track::{NOMINAL_LENGTH, Track};

/// The most tracks that an extended image has room to list.
pub(super) const MOST_TRACKS: usize = 204;

pub(super) static UNFORMATTED: LazyLock<Arc<Track>> =
    LazyLock::new(|| Arc::new(Track::blank(NOMINAL_LENGTH)));

/// A disc. Clones share every track until one of them is written.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Disc {
    /// By cylinder, then by side.
    tracks: Arc<Vec<Arc<Track>>>,
    double_sided: bool,
    /// It came from a standard image, and goes back to one for as long as that can hold it.
    pub(super) standard: bool,
}

impl Disc {
    pub(super) fn new(tracks: Vec<Track>, double_sided: bool) -> Self {
        let tracks = Arc::new(tracks.into_iter().map(Arc::new).collect());
        Self { tracks, double_sided, standard: false }
    }

    /// The number of cylinders, up to the last that was ever formatted.
    pub(crate) fn cylinders(&self) -> usize {
        self.tracks.len().div_ceil(self.sides())
    }

    /// One or two.
    pub(super) fn sides(&self) -> usize {
        if self.double_sided { 2 } else { 1 }
    }

    /// Whether `other` is a clone of this disc, and neither has been written since. This costs
    /// nothing, where `==` may have to compare every track.
    pub fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tracks, &other.tracks)
    }

    /// Gives a single-sided disc a second side, which is unformatted.
    pub(super) fn add_side(&mut self) {
        if !std::mem::replace(&mut self.double_sided, true) {
            let sides = |track: &Arc<Track>| [Arc::clone(track), Arc::clone(&UNFORMATTED)];
            self.tracks = Arc::new(self.tracks.iter().flat_map(sides).take(MOST_TRACKS).collect());
        }
    }

    /// A single-sided disc stands for a 3-inch drive, whose one head ignores the side signal.
    fn index(&self, cylinder: usize, side: usize) -> usize {
        cylinder * self.sides() + side % self.sides()
    }

    pub(super) fn track(&self, cylinder: usize, side: usize) -> &Track {
        self.tracks.get(self.index(cylinder, side)).unwrap_or(&UNFORMATTED)
    }

    pub(super) fn track_mut(&mut self, cylinder: usize, side: usize) -> &mut Track {
        let index = self.index(cylinder, side);
        let tracks = Arc::make_mut(&mut self.tracks);
        if tracks.len() <= index {
            tracks.resize(index + 1, Arc::clone(&UNFORMATTED));
        }
        Arc::make_mut(&mut tracks[index])
    }

    /// Makes a deserialised disc safe to use, whatever the file held.
    pub(crate) fn mend(&mut self) {
        let tracks = Arc::make_mut(&mut self.tracks);
        tracks.truncate(MOST_TRACKS);
        for track in tracks {
            Arc::make_mut(track).mend();
        }
    }
}

impl PartialEq for Disc {
    fn eq(&self, other: &Self) -> bool {
        self.double_sided == other.double_sided && self.tracks == other.tracks
    }
}
