//! Three channels that feed the PSG from lists in RAM, an instruction each for every scan line.
//!
//! The channels have their turn just after HSYNC begins. What their instructions do later in the
//! line is worked out then, and noted with its time.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::super::VideoRam;
use crate::TStates;

pub(super) const CHANNELS: usize = 3;

// An instruction with none of these three bits is LOAD. They may be combined.
const PAUSE: u16 = 1 << 12;
const REPEAT: u16 = 1 << 13;
const CONTROL: u16 = 1 << 14;
const COUNT: u16 = 0x0FFF;
// What a control instruction does.
const LOOP: u16 = 1 << 0;
const INT: u16 = 1 << 4;
const STOP: u16 = 1 << 5;

/// DCSR's bits that enable channels 0 to 2.
const ENABLES: u8 = 0x07;
/// Its bit for channel 0's interrupt. Those of the other two are below.
const FIRST_INTERRUPT: u8 = 0x40;
const INTERRUPTS: u8 = 0x70;

/// From the end of the character at C0 = R2 to the first fetch.
const DEAD_TIME: TStates = TStates::from_micros(2);
/// How long LOAD has the PPI for. Each fetch, and any other instruction, takes a microsecond.
const LOAD_TIME: TStates = TStates::from_micros(8);
const STEP: TStates = TStates::from_micros(1);
/// How far into its microsecond the Z80 sees what an instruction has done.
const LAG: TStates = TStates(2);
/// More microseconds than the channels can be ahead of the CRTC: its longest line, and their turn.
const MOST_AHEAD: u64 = 256 + 40;
/// More microseconds than a LOAD can wait to be heard, which it is every frame.
const LONGEST_WAIT: u64 = 100_000;

/// One of the ASIC's three DMA channels.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DmaChannel {
    /// SAR: where in the first 64K its next instruction is.
    pub address: u16,
    /// PPR: one less than the lines in each count of a pause.
    pub prescaler: u8,
    /// The instruction after the last REPEAT.
    pub loop_address: u16,
    /// The times that the loop is still to run, this one included.
    pub loop_count: u16,
    /// The whole counts that are left of a pause.
    pub pause_count: u16,
    /// The lines that are left of the present count.
    pub prescale_count: u8,
}

impl DmaChannel {
    /// The lines for which it will fetch nothing.
    fn pause(&self) -> u32 {
        let count = u32::from(self.prescaler) + 1;
        u32::from(self.pause_count) * count + u32::from(self.prescale_count)
    }

    fn count_line(&mut self) {
        if self.prescale_count > 0 {
            self.prescale_count -= 1;
        } else if self.pause_count > 0 {
            (self.pause_count, self.prescale_count) = (self.pause_count - 1, self.prescaler);
        }
    }

    /// Fetches an instruction, and does as much of it as concerns only the channel.
    fn step(&mut self, ram: &VideoRam) -> u16 {
        let instruction = u16::from_le_bytes(ram.as_chunks().0[usize::from(self.address / 2)]);
        self.address = self.address.wrapping_add(2);
        if instruction & PAUSE != 0 {
            // Its own line is the first of the pause.
            self.pause_count = instruction & COUNT;
            self.count_line();
        }
        if instruction & REPEAT != 0 {
            (self.loop_address, self.loop_count) = (self.address, instruction & COUNT);
        }
        // The specification has a loop run once more than its count, but the chip does not.
        if instruction & (CONTROL | LOOP | STOP) == CONTROL | LOOP {
            self.loop_count = self.loop_count.saturating_sub(1);
            if self.loop_count > 0 {
                self.address = self.loop_address;
            }
        }
        instruction
    }
}

/// A write to one of the PSG's registers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Load {
    /// When it is over, and the PPI is free.
    pub(crate) at: TStates,
    pub(crate) register: u8,
    pub(crate) value: u8,
}

/// What an INT or a STOP is about to do to DCSR.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Outcome {
    at: TStates,
    set: u8,
    clear: u8,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Dma {
    pub channels: [DmaChannel; CHANNELS],
    /// DCSR, but for its top bit.
    status: u8,
    /// The last microsecond in which C0 was R2.
    matched: u64,
    /// When the channels will have the turn that has been asked for.
    next_turn: TStates,
    /// When their last turn is over.
    busy_until: TStates,
    outcomes: VecDeque<Outcome>,
    /// Those that the PSG has yet to be given.
    loads: VecDeque<Load>,
    /// When INT last rose for a channel.
    #[serde(skip)]
    pub raised: TStates,
}

impl Dma {
    pub(super) fn new() -> Self {
        Self {
            channels: Default::default(),
            status: 0,
            matched: 0,
            next_turn: TStates::NEVER,
            busy_until: TStates(0),
            outcomes: VecDeque::new(),
            loads: VecDeque::new(),
            raised: TStates(0),
        }
    }

    /// `clock` is the microsecond that the video has reached.
    pub(super) fn mend(&mut self, clock: u64) {
        for channel in &mut self.channels {
            channel.loop_count &= COUNT;
            channel.pause_count &= COUNT;
        }
        let latest = TStates::from_micros(clock + MOST_AHEAD);
        let near = TStates::from_micros(clock.saturating_sub(LONGEST_WAIT))..=latest;
        (self.matched, self.busy_until) =
            (self.matched.min(latest.micros()), self.busy_until.min(latest));
        if !near.contains(&self.next_turn) {
            self.next_turn = TStates::NEVER;
        }
        self.status &= ENABLES | INTERRUPTS;
        self.outcomes
            .retain(|outcome| near.contains(&outcome.at) && outcome.set & !INTERRUPTS == 0);
        self.loads.retain(|load| near.contains(&load.at));
    }

    #[inline]
    pub(super) fn status(&self) -> u8 {
        self.status
    }

    /// Sets DCSR as it is to read.
    pub(super) fn set_status(&mut self, status: u8) {
        self.status = status & (ENABLES | INTERRUPTS);
    }

    /// A write to DCSR, in which a 1 clears a channel's interrupt.
    pub(super) fn control(&mut self, value: u8) {
        self.status = self.status & INTERRUPTS & !value | value & ENABLES;
    }

    /// A write to one of the four registers that each channel has.
    pub(super) fn write(&mut self, offset: usize, value: u8) {
        let Some(channel) = self.channels.get_mut(offset / 4) else { return };
        let [low, high] = channel.address.to_le_bytes();
        match offset % 4 {
            0 => channel.address = u16::from_le_bytes([value & !1, high]),
            1 => channel.address = u16::from_le_bytes([low, value]),
            // This also ends the present count of a pause.
            2 => (channel.prescaler, channel.prescale_count) = (value, 0),
            _ => {}
        }
    }

    #[inline]
    pub(super) fn is_asking(&self) -> bool {
        self.status & INTERRUPTS != 0
    }

    /// The channel whose interrupt comes first, which is the last. `clears` takes the request away.
    pub(super) fn acknowledge(&mut self, clears: bool) -> Option<usize> {
        let channel = (0..CHANNELS).rfind(|number| self.status & FIRST_INTERRUPT >> number != 0)?;
        if clears {
            self.status &= !(FIRST_INTERRUPT >> channel);
        }
        Some(channel)
    }

    /// C0 has been R2 in microsecond `clock`. That asks for a turn, unless it was in the last too.
    /// They may be told so twice.
    #[inline(always)]
    pub(super) fn hsync(&mut self, clock: u64, ram: &VideoRam) {
        let end = TStates::from_micros(clock + 1);
        self.take_turn_due(end, ram);
        if clock > std::mem::replace(&mut self.matched, clock) + 1 {
            self.next_turn = self.next_turn.min(end + DEAD_TIME);
        }
    }

    /// Brings the channels and DCSR up to `now`.
    #[inline]
    pub(super) fn run_to(&mut self, now: TStates, ram: &VideoRam) {
        self.take_turn_due(now, ram);
        self.settle(now);
    }

    /// A turn is lost if the last is not over.
    #[inline(always)]
    fn take_turn_due(&mut self, now: TStates, ram: &VideoRam) {
        if self.next_turn <= now {
            let start = std::mem::replace(&mut self.next_turn, TStates::NEVER);
            if self.status & ENABLES != 0 && start >= self.busy_until {
                self.take_turn(start, ram);
            }
        }
    }

    #[inline(never)]
    fn take_turn(&mut self, start: TStates, ram: &VideoRam) {
        self.settle(start);
        let (mut fetched, mut at) = ([None; CHANNELS], start);
        for (number, channel) in self.channels.iter_mut().enumerate() {
            if self.status >> number & 1 == 0 {
                continue;
            }
            if (channel.pause_count, channel.prescale_count) == (0, 0) {
                fetched[number] = Some(channel.step(ram));
                at += STEP;
            } else {
                channel.count_line();
            }
        }
        for (number, instruction) in fetched.into_iter().enumerate() {
            at = instruction.map_or(at, |instruction| self.execute(at, number, instruction));
        }
        self.busy_until = at;
    }

    /// Notes what an instruction that begins `at` does outside its channel, and says when it ends.
    #[inline]
    fn execute(&mut self, at: TStates, number: usize, instruction: u16) -> TStates {
        if instruction & (PAUSE | REPEAT | CONTROL) == 0 {
            let [value, register] = (instruction & COUNT).to_le_bytes();
            self.loads.push_back(Load { at: at + LOAD_TIME, register, value });
            return at + LOAD_TIME;
        }
        if instruction & CONTROL != 0 && instruction & (INT | STOP) != 0 {
            let bit = |wanted: u16, bit: u8| if instruction & wanted == 0 { 0 } else { bit };
            let (set, clear) = (bit(INT, FIRST_INTERRUPT >> number), bit(STOP, 1 << number));
            self.outcomes.push_back(Outcome { at: at + LAG, set, clear });
        }
        at + STEP
    }

    #[inline]
    fn settle(&mut self, now: TStates) {
        while let Some(outcome) = self.outcomes.pop_front_if(|outcome| outcome.at <= now) {
            if !self.is_asking() {
                self.raised = outcome.at;
            }
            self.status = self.status & !outcome.clear | outcome.set;
        }
    }

    /// A time before which no channel fetches and DCSR stays as it is. `r2_ends` says when C0 will
    /// have been R2 again, after so many more times, of which they may have been told the first.
    #[inline]
    pub(super) fn deadline(&self, r2_ends: impl Fn(u32) -> TStates) -> TStates {
        let enabled = (0..CHANNELS).filter(|number| self.status >> number & 1 != 0);
        let idle_turns = enabled.map(|number| self.channels[number].pause()).min();
        let fetch = idle_turns.map_or(TStates::NEVER, |idle| {
            let later = idle.checked_sub((self.next_turn != TStates::NEVER).into());
            let told = || u32::from(r2_ends(0).micros() <= self.matched + 1);
            later.map_or(self.next_turn, |later| r2_ends(later + told()) + DEAD_TIME)
        });
        self.outcomes.front().map_or(fetch, |outcome| outcome.at.min(fetch))
    }

    /// Takes the next write to the PSG, if it is over by `now`.
    #[inline]
    pub(super) fn take_load(&mut self, now: TStates) -> Option<Load> {
        self.loads.pop_front_if(|load| load.at <= now)
    }

    /// The end of the LOAD that has the PPI at `at`, if one has.
    #[inline]
    pub(super) fn load_under_way(&self, at: TStates) -> Option<TStates> {
        let end = self.loads.iter().rev().map(|load| load.at).take_while(|&end| end > at).last()?;
        (end <= at + LOAD_TIME).then_some(end)
    }
}
