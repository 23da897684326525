//! What the CPC writes to tape.

use std::mem;

use super::{TICKS_PER_MILLISECOND, TICKS_PER_SECOND};

/// A level that lasts longer is silence. The slowest pulse of the firmware is under 1.3 ms.
pub(super) const LONGEST_PULSE: u64 = 5 * TICKS_PER_MILLISECOND;
/// Fewer pulses are a click: setting the PPI's mode clears the write line, for one.
const FEWEST_PULSES: usize = 16;
/// An endless signal is handed over in pieces of this many pulses, to bound the memory in use.
const MOST_PULSES: usize = 1 << 21;

/// An unbroken signal, and the silence that came before it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Burst {
    pub(super) silence: u64,
    pub(super) starts_high: bool,
    pub(super) pulses: Vec<u32>,
}

impl Burst {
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

/// The record head: it sorts the edges of the write line into bursts.
#[derive(Debug, Clone, Default)]
pub(super) struct RecordHead {
    /// How much tape has passed since the last edge.
    since_edge: u64,
    /// How much had passed, from the end of the last burst to that edge.
    silence: u64,
    current: Option<Burst>,
    finished: Vec<Burst>,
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
            burst.pulses.push(length as u32);
            if burst.pulses.len() < MOST_PULSES {
                return;
            }
            self.finish();
        } else {
            self.silence = self.silence.saturating_add(length);
        }
        self.current = Some(Burst { silence: self.silence, starts_high: high, pulses: Vec::new() });
    }

    /// Ends the burst that is being written, if there is one.
    pub(super) fn finish(&mut self) {
        if let Some(burst) = self.current.take().filter(Burst::is_signal) {
            self.finished.push(burst);
            self.silence = 0;
        }
    }

    /// Forgets the tape that has passed, which was being played and not recorded.
    pub(super) fn restart(&mut self) {
        (self.since_edge, self.silence) = (0, 0);
    }

    pub(super) fn is_writing(&self) -> bool {
        self.current.as_ref().is_some_and(|burst| burst.pulses.len() >= FEWEST_PULSES)
    }

    pub(super) fn take(&mut self) -> Vec<Burst> {
        mem::take(&mut self.finished)
    }
}
