//! What the analyser has recorded.

use std::collections::vec_deque::{Iter, VecDeque};

use fiftyway_abi::Pins;

use super::track::Track;
use super::{BusCycle, Pin, Signal};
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
    has_trigger: bool,
    pub(super) recording: bool,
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

    pub(super) fn new(now: TStates, has_trigger: bool) -> Self {
        let (cycles, lines, interrupt, cursor, sound) = Default::default();
        let (start, end, trigger) = (now, now, None);
        Self {
            start,
            end,
            trigger,
            has_trigger,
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

    /// Whether it was started with a trigger.
    pub fn has_trigger(&self) -> bool {
        self.has_trigger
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

    /// For each pin from 1 to 50, roughly how often it changed or was strobed in the last `span`.
    pub fn activity(&self, span: TStates) -> [usize; 50] {
        let recent = self.cycles.range(self.index_at(self.end - span).unwrap_or(0)..);
        std::array::from_fn(|index| self.activity_of(Pin::numbered(index as u8 + 1), &recent))
    }

    fn activity_of(&self, pin: Pin, cycles: &Iter<BusCycle>) -> usize {
        let flips = |lines: fn(&BusCycle) -> u16, bit: u8| {
            let pairs = cycles.clone().zip(cycles.clone().skip(1));
            pairs.filter(|(was, is)| (lines(was) ^ lines(is)) >> bit & 1 != 0).count()
        };
        let strobes = |signal| cycles.clone().filter(|cycle| cycle.has(signal)).count();
        match pin {
            Pin::Supply | Pin::Ground => 0,
            Pin::Address(bit) => flips(|cycle| cycle.address, bit),
            Pin::Data(bit) => flips(|cycle| cycle.data.into(), bit),
            Pin::Sound => self.sound.changes().count(),
            Pin::Signal(Signal::Clock | Signal::Ready) => (self.end - self.start).micros() as usize,
            Pin::Signal(Signal::Cursor) => self.cursor.changes().count(),
            Pin::Signal(Signal::Rfsh) => strobes(Signal::M1),
            Pin::Signal(signal) if OF_A_CYCLE.contains(signal.pins()) => strobes(signal),
            Pin::Signal(signal) => {
                let own = if signal == Signal::Int { self.interrupt.changes().count() } else { 0 };
                let flipped = |[was, is]: &[Pins; 2]| (*was ^ *is).contains(signal.pins());
                own + self.lines.changes().filter(flipped).count()
            }
        }
    }

    /// When a signal first became active, from `since` on. For READY, only boards count.
    pub(super) fn first_onset(&self, signal: Signal, since: TStates) -> Option<TStates> {
        let strobed = |signal| {
            let recent = self.cycles.iter().rev().take_while(|cycle| cycle.start >= since);
            recent.filter(|cycle| cycle.has(signal)).last().map(|cycle| cycle.start)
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
            return *self = Self::new(time, self.has_trigger);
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
