//! What the CPC writes to tape.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::record::Record;
use super::{TICKS_PER_MILLISECOND, TICKS_PER_SECOND};

/// A level that lasts longer is silence. The slowest pulse of the firmware is under 1.3 ms.
pub(super) const LONGEST_PULSE: u64 = 5 * TICKS_PER_MILLISECOND;
/// Fewer pulses are a click: setting the PPI's mode clears the write line, for one.
const FEWEST_PULSES: usize = 16;
/// An endless signal is handed over in pieces of this many pulses, to bound the memory in use.
const MOST_PULSES: usize = 1 << 21;
/// The pulses of a burst that is being written are kept in pages of this many.
const PAGE: usize = 1024;

/// An unbroken signal, and the silence that came before it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Burst {
    number: u64,
    pub(super) silence: u64,
    pub(super) starts_high: bool,
    pub(super) pulses: Vec<u32>,
}

impl Burst {
    /// How many bursts the machine wrote before this one. The count goes back when the machine does.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// A value that, within one process, is the same for bursts that carry the same data.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        match Record::recognise(&self.pulses) {
            Some(record) => record.bytes.hash(&mut hasher),
            None => self.pulses.hash(&mut hasher),
        }
        hasher.finish()
    }

    /// The silence before it, in milliseconds as far as they go.
    pub(super) fn pause(&self) -> u16 {
        (self.silence / TICKS_PER_MILLISECOND).try_into().unwrap_or(u16::MAX)
    }

    /// Whether it is fast and long enough to hold data, unlike the side effects of a program that
    /// scans the keyboard with the motor running.
    fn is_signal(&self) -> bool {
        let duration: u64 = self.pulses.iter().copied().map(u64::from).sum();
        self.pulses.len() >= FEWEST_PULSES && duration >= TICKS_PER_SECOND / 100
    }
}

/// The burst that is being written. Each step of the rewind history has one, and they share pages.
#[derive(Debug, Clone, Default)]
struct Unfinished {
    starts_high: bool,
    pages: Vec<Arc<[u32]>>,
    rest: Vec<u32>,
}

impl Unfinished {
    fn push(&mut self, pulse: u32) {
        self.rest.push(pulse);
        if self.rest.len() == PAGE {
            self.pages.push(self.rest.drain(..).collect());
        }
    }

    fn count(&self) -> usize {
        self.pages.len() * PAGE + self.rest.len()
    }

    fn pulses(&self) -> impl Iterator<Item = u32> {
        self.pages.iter().flat_map(|page| page.iter()).chain(&self.rest).copied()
    }
}

/// The record head: it sorts the edges of the write line into bursts.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(from = "SavedHead", into = "SavedHead")]
pub(super) struct RecordHead {
    /// How much tape has passed since the last edge.
    since_edge: u64,
    /// How much had passed, from the end of the last burst to that edge.
    silence: u64,
    /// How many bursts have been finished.
    count: u64,
    current: Option<Unfinished>,
    finished: Vec<Burst>,
}

/// A record head in a state, so that a save that is resumed in its middle still comes out whole.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct SavedHead {
    since_edge: u64,
    silence: u64,
    count: u64,
    /// The first level of the burst that is being written, and four bytes for each of its pulses.
    current: Option<(bool, ByteBuf)>,
}

impl From<RecordHead> for SavedHead {
    fn from(RecordHead { since_edge, silence, count, current, .. }: RecordHead) -> Self {
        let current = current.map(|burst| {
            let bytes: Vec<u8> = burst.pulses().flat_map(u32::to_le_bytes).collect();
            (burst.starts_high, bytes.into())
        });
        Self { since_edge, silence, count, current }
    }
}

impl From<SavedHead> for RecordHead {
    fn from(SavedHead { since_edge, silence, count, current }: SavedHead) -> Self {
        let current = current.map(|(starts_high, bytes)| {
            let mut burst = Unfinished { starts_high, ..Unfinished::default() };
            for &pulse in bytes.as_chunks().0.iter().take(MOST_PULSES) {
                burst.push(u32::from_le_bytes(pulse).min(LONGEST_PULSE as u32));
            }
            burst
        });
        Self { since_edge, silence, count, current, finished: Vec::new() }
    }
}

impl RecordHead {
    /// Moves this much tape past the head.
    pub(super) fn advance(&mut self, ticks: u64) {
        self.since_edge = self.since_edge.saturating_add(ticks);
        if self.since_edge > LONGEST_PULSE {
            self.finish();
        }
    }

    /// Records a change of the write line to `high`.
    pub(super) fn edge(&mut self, high: bool) {
        let length = mem::take(&mut self.since_edge);
        if let Some(burst) = &mut self.current {
            burst.push(length as u32);
            if burst.count() < MOST_PULSES {
                return;
            }
            self.finish();
        } else {
            self.silence = self.silence.saturating_add(length);
        }
        self.current = Some(Unfinished { starts_high: high, ..Unfinished::default() });
    }

    /// Ends the burst that is being written, if there is one.
    fn finish(&mut self) {
        if self.hand_over() {
            (self.silence, self.count) = (0, self.count.wrapping_add(1));
        }
        self.current = None;
    }

    /// Offers as much of a burst as has been written, if that is a signal, and says whether it is.
    pub(super) fn hand_over(&mut self) -> bool {
        let Some(current) = &self.current else { return false };
        let (starts_high, pulses) = (current.starts_high, current.pulses().collect());
        let burst = Burst { number: self.count, silence: self.silence, starts_high, pulses };
        let is_signal = burst.is_signal();
        self.finished.extend(is_signal.then_some(burst));
        is_signal
    }

    /// Forgets the tape that has passed, which was being played and not recorded.
    pub(super) fn restart(&mut self) {
        (self.since_edge, self.silence) = (0, 0);
    }

    /// Takes over, from the head that this one replaces, the bursts that nobody has collected.
    pub(super) fn keep_finished_of(&mut self, other: &mut Self) {
        self.finished = other.take();
    }

    pub(super) fn is_writing(&self) -> bool {
        self.current.as_ref().is_some_and(|burst| burst.count() >= FEWEST_PULSES)
    }

    pub(super) fn take(&mut self) -> Vec<Burst> {
        mem::take(&mut self.finished)
    }
}
