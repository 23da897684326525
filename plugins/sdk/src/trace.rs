//! The latest levels of a signal, for a read-out.

use std::collections::VecDeque;

use crate::Reading;

/// Remembers the last so many levels for an [`Item::trace`](crate::Item::trace). It is only there to
/// be looked at, so keep it outside the board's state.
#[derive(Debug, Clone)]
pub struct Trace(VecDeque<f32>);

impl Trace {
    /// A flat line of this many points. A read-out shows up to 256.
    pub fn new(points: usize, level: f32) -> Self {
        Self(vec![level; points.max(1)].into())
    }

    /// Adds a level from 0 to 1, and forgets the oldest.
    pub fn push(&mut self, level: f32) {
        self.0.pop_front();
        self.0.push_back(level);
    }

    /// What [`Board::read_out`](crate::Board::read_out) should return.
    pub fn reading(&self) -> Reading {
        Reading::Trace(self.0.iter().copied().collect())
    }
}
