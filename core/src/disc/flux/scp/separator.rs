//! A data separator: a phase-locked loop that sorts flux reversals into windows.

use std::ops::Range;

use crate::disc::flux::decode::Revolution;
use crate::disc::flux::surface::{LONGEST, WINDOWS, Window, find_marks};

/// How much of each reversal's error the loop takes into its phase, and into its period.
#[derive(Clone, Copy)]
pub(super) struct Gains {
    phase: f32,
    period: f32,
}

/// For most tracks; for those with much jitter; and for those whose speed changes quickly.
pub(super) const GAINS: [Gains; 3] = [
    Gains { phase: 0.35, period: 0.025 },
    Gains { phase: 0.12, period: 0.004 },
    Gains { phase: 0.7, period: 0.08 },
];

/// How far from its nominal period the loop can follow.
const RANGE: f32 = 0.12;
/// A reversal that is this far from the middle of its window could fall in either of two.
const DOUBTFUL: f32 = 0.36;
/// So many doubtful reversals, each within so many windows of the last, were recorded on purpose.
const FUZZY_COUNT: usize = 6;
const FUZZY_SPACING: usize = 4 * WINDOWS;
/// How far the index pulse may move between revolutions, in windows.
const INDEX_JITTER: usize = 16 * WINDOWS;

pub(super) struct Separator {
    gains: Gains,
    nominal: f32,
    period: f32,
    /// The time since the middle of the last window.
    elapsed: f32,
    windows: Vec<Window>,
    /// The windows whose reversals were doubtful.
    doubts: Vec<usize>,
    /// Whether the last one was.
    in_doubt: bool,
}

impl Separator {
    /// A window should last `nominal` microseconds.
    pub(super) fn new(nominal: f32, gains: Gains) -> Self {
        let (windows, doubts) = (Vec::new(), Vec::new());
        Self { gains, nominal, period: nominal, elapsed: 0.0, windows, doubts, in_doubt: false }
    }

    /// Takes in the microseconds between reversals.
    pub(super) fn feed(&mut self, intervals: impl Iterator<Item = f32>) {
        let (slowest, fastest) = (self.nominal * (1.0 + RANGE), self.nominal * (1.0 - RANGE));
        for interval in intervals {
            self.elapsed += interval;
            let count = (self.elapsed / self.period + 0.5) as usize;
            if count == 0 {
                continue;
            }
            if count > LONGEST - self.windows.len() {
                return;
            }
            self.windows.resize(self.windows.len() + count - 1, Window::Still);
            self.windows.push(Window::Reversal);
            let error = self.elapsed - count as f32 * self.period;
            let is_doubtful = error.abs() > DOUBTFUL * self.period;
            let was_doubtful = std::mem::replace(&mut self.in_doubt, is_doubtful);
            self.elapsed = error;
            if is_doubtful {
                self.doubts.push(self.windows.len() - 1);
            }
            // One stray reversal does not steer the loop. Two running mean that it has lost its lock.
            if is_doubtful && !was_doubtful {
                continue;
            }
            // What is not MFM says nothing of the speed.
            self.period += if (2..=4).contains(&count) {
                self.gains.period * error / count as f32
            } else {
                (self.nominal - self.period) / 8.0
            };
            self.period = self.period.clamp(fastest, slowest);
            self.elapsed -= error * self.gains.phase;
        }
    }

    /// Ends the revolution. If its first mark comes round again in `following`, the ring is cut
    /// there and not at the index pulse, which is too unsteady for a sector that runs over it.
    pub(super) fn close(mut self, following: impl Iterator<Item = f32>) -> Revolution {
        let index = self.windows.len();
        self.feed(following);
        let marks = find_marks(self.windows.iter().map(|&window| window == Window::Reversal));
        let ring = marks.first().filter(|&&first| first < index / 2).and_then(|&first| {
            let slip = |&at: &usize| at.abs_diff(first + index);
            let again = marks[1..].iter().copied().min_by_key(slip)?;
            (slip(&again) < INDEX_JITTER).then_some(first..again)
        });
        let ring = ring.unwrap_or(0..index);
        let mut windows = self.windows[ring.clone()].to_vec();
        windows.rotate_right(ring.start.min(ring.len()));

        let revolution = Revolution::new(windows.clone());
        self.doubts.retain(|at| ring.contains(at));
        let is_harmless = |fuzzy: &Range<usize>| {
            let sound = revolution.sectors.iter().filter(|sector| sector.is_sound);
            let spans = sound.flat_map(|it| [0, ring.len()].map(|turn| (it.span(), turn)));
            spans
                .into_iter()
                .any(|(it, turn)| it.start < fuzzy.end + turn && fuzzy.start + turn < it.end)
        };
        let clusters = self.doubts.chunk_by(|a, b| b - a <= FUZZY_SPACING);
        let fuzzy: Vec<Range<usize>> = (clusters.filter(|doubts| doubts.len() >= FUZZY_COUNT))
            .map(|doubts| doubts[0] % ring.len()..doubts[doubts.len() - 1] % ring.len())
            .filter(|fuzzy| !fuzzy.is_empty() && !is_harmless(fuzzy))
            .collect();
        if fuzzy.is_empty() || revolution.is_blank() {
            return revolution;
        }
        for range in fuzzy {
            windows[range].fill(Window::Weak);
        }
        Revolution::new(windows)
    }
}
