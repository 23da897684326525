//! What the analyser has recorded.

use std::collections::VecDeque;

use fiftyway_abi::Pins;

use super::track::Track;
use super::{BusCycle, Signal};
use crate::TStates;

/// The signals that a cycle times.
pub(super) const OF_A_CYCLE: Pins = Pins::M1
    .union(Pins::MREQ)
    .union(Pins::IORQ)
    .union(Pins::RD)
    .union(Pins::WR)
    .union(Pins::ROMEN)
    .union(Pins::RAMRD)
    .union(Pins::ROMDIS)
    .union(Pins::RAMDIS);

/// All that happened on the connector in one stretch of time.
#[derive(Debug, Clone)]
pub struct Capture {
    start: TStates,
    pub(super) end: TStates,
    pub(super) trigger: Option<TStates>,
    pub(super) recording: bool,
    /// The name of each board, in rack order.
    boards: Vec<String>,
    pub(super) cycles: VecDeque<BusCycle>,
    /// HALT, BUSAK, RESET, and the lines that boards hold.
    pub(super) lines: Track<Pins>,
    /// The Gate Array's part of INT.
    pub(super) interrupt: Track<bool>,
    pub(super) cursor: Track<bool>,
    pub(super) sound: Track<u8>,
}

impl Capture {
    /// The longest span.
    pub const LONGEST: TStates = TStates::from_millis(100);

    pub(super) fn new(now: TStates, boards: Vec<String>) -> Self {
        let (cycles, lines, interrupt, cursor, sound) = Default::default();
        let (start, end, trigger) = (now, now, None);
        Self {
            start,
            end,
            trigger,
            boards,
            recording: true,
            cycles,
            lines,
            interrupt,
            cursor,
            sound,
        }
    }

    /// When it begins and ends.
    pub fn times(&self) -> std::ops::Range<TStates> {
        self.start..self.end
    }

    /// When the trigger was met, if it has been.
    pub fn trigger(&self) -> Option<TStates> {
        self.trigger
    }

    /// Whether it is still growing.
    pub fn is_recording(&self) -> bool {
        self.recording
    }

    /// The machine cycles, oldest first.
    pub fn cycles(&self) -> &VecDeque<BusCycle> {
        &self.cycles
    }

    /// The place in [`Self::cycles`] of the last to begin by this time.
    pub fn index_at(&self, time: TStates) -> Option<usize> {
        self.cycles.partition_point(|cycle| cycle.start <= time).checked_sub(1)
    }

    /// The names of whatever drove the data bus in one of its cycles. Two are contention.
    pub fn drivers(&self, cycle: &BusCycle) -> Vec<String> {
        cycle.drivers(&self.boards)
    }

    /// Roughly how often a signal has changed or been strobed from `since` on.
    pub fn activity(&self, signal: Signal, since: TStates) -> usize {
        let strobes = |signal: Signal| {
            self.cycles_from(since).filter(|cycle| cycle.pins.intersects(signal.pins())).count()
        };
        let held = || self.lines.changes(since, |lines| lines.contains(signal.pins()));
        match signal {
            Signal::Clock | Signal::Ready => (self.end - self.start.max(since)).micros() as usize,
            Signal::Cursor => self.cursor.changes(since, |high| high),
            Signal::Int => self.interrupt.changes(since, |low| low) + held(),
            Signal::Rfsh => strobes(Signal::M1),
            _ if OF_A_CYCLE.contains(signal.pins()) => strobes(signal),
            _ => held(),
        }
    }

    /// Newest first.
    fn cycles_from(&self, since: TStates) -> impl Iterator<Item = &BusCycle> {
        self.cycles.iter().rev().take_while(move |cycle| cycle.start >= since)
    }

    /// When a signal first became active, from `since` on. For READY, only boards count.
    pub(super) fn first_onset(&self, signal: Signal, since: TStates) -> Option<TStates> {
        let strobed = |signal: Signal| {
            self.cycles_from(since)
                .filter(|cycle| cycle.pins.intersects(signal.pins()))
                .last()
                .map(|cycle| cycle.start)
        };
        let held = || self.lines.onset(since, |lines| lines.contains(signal.pins()));
        // The video's lines are learnt of up to a microsecond late.
        let lately = since - TStates::from_micros(1);
        match signal {
            Signal::Cursor => self.cursor.onset(lately, |high| high),
            Signal::Int => self.interrupt.onset(lately, |low| low).or_else(held),
            Signal::Rfsh => strobed(Signal::M1),
            _ if OF_A_CYCLE.contains(signal.pins()) => strobed(signal),
            _ => held(),
        }
    }

    pub(super) fn forget_before(&mut self, time: TStates) {
        self.start = self.start.max(time);
        while self.cycles.pop_front_if(|cycle| cycle.end <= time).is_some() {}
        while self.cycles.pop_back_if(|cycle| cycle.start >= self.end).is_some() {}
        self.lines.forget_before(time);
        self.interrupt.forget_before(time);
        self.cursor.forget_before(time);
        self.sound.forget_before(time);
    }

    pub(super) fn cut_at(&mut self, time: TStates) {
        if !(self.start..=self.end).contains(&time) {
            return *self = Self::new(time, std::mem::take(&mut self.boards));
        }
        self.end = time;
        self.trigger.take_if(|trigger| *trigger >= time);
        self.cycles.truncate(self.cycles.partition_point(|cycle| cycle.end <= time));
        self.lines.cut_at(time);
        self.interrupt.cut_at(time);
        self.cursor.cut_at(time);
        self.sound.cut_at(time);
    }
}
