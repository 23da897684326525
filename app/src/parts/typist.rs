//! Typing on the CPC's keyboard: as fast as it takes keys, and never faster.

mod key_manager;
mod layout;
mod pattern;

use std::collections::VecDeque;
use std::iter::repeat_n;

use fiftyway_core::{Key, Machine};

use self::key_manager::{Interest, KeyManager};
pub(crate) use self::layout::{Layout, Stroke};
use crate::formats::text::{self, Untypable};

// Times are in scans: frames in which the keyboard was read.

/// How long a key is held, and then left up, for a program that looks at the keys themselves.
const STEADY_HOLD: usize = 4;
/// How long a program may show no interest before it is offered a key anyway. A slow loop around
/// `INKEY$` is seldom caught in the act.
const PATIENCE: u32 = 500;
/// The same, once the program has taken a key without waiting for it.
const PATIENCE_WITH_POLLER: u32 = 25;
/// How long after it was seen testing keys a program is taken to be at it still.
const TESTING_REMEMBERED: u32 = 100;
/// How long an unknown firmware is given to start, and any program that scans for itself to act on
/// RETURN.
const SETTLING: u32 = 50;
/// How long the picture must stand for a program to count as idle. Flashing inks change every ten.
const STILLNESS: u32 = 8;
/// How many scans show that a program reads the keyboard itself. One may be only the firmware
/// setting its clock back, as it does when it starts a program.
const OWN_SCANS: u32 = 4;
/// Text of more characters than this is worth running at full speed for.
const LONG_TEXT: usize = 100;

/// The keys that the typist has down.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Chord {
    key: Option<Key>,
    shift: bool,
    control: bool,
}

impl Chord {
    fn keys(self) -> impl Iterator<Item = Key> {
        let modifiers = [self.shift.then_some(Key::SHIFT), self.control.then_some(Key::CONTROL)];
        modifiers.into_iter().chain([self.key]).flatten()
    }
}

impl From<Stroke> for Chord {
    fn from(Stroke { key, shift, control }: Stroke) -> Self {
        Self { key: Some(key), shift, control }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Pace {
    /// One scan to a key, which the firmware's buffer then holds.
    Rolling,
    /// As a person types: modifiers first, and every key down and up for several scans.
    Steady,
}

/// Presses keys for queued text.
#[derive(Debug, Clone)]
pub(crate) struct Typist {
    layout: Layout,
    key_manager: Option<KeyManager>,
    queue: VecDeque<Stroke>,
    /// What to hold for each of the coming scans.
    plan: VecDeque<Chord>,
    held: Chord,
    /// What was held for the scan before.
    held_before: Chord,
    watch: Watch,
}

/// What the typist remembers of the machine's behaviour.
#[derive(Debug, Clone, Default)]
struct Watch {
    row_reads: [u32; 10],
    /// The key that is being typed, or is next.
    key: Option<Key>,
    clock: u8,
    /// Frames that were passed over because they ended in the middle of a scan.
    skipped: u8,
    /// Scans in a row without a key being typed.
    unoffered: u32,
    /// Scans for which the program is still taken to be testing keys.
    testing: u32,
    /// Whether the last key was typed without the firmware waiting for it.
    polled: bool,
    /// Scans since the machine started or was given RETURN.
    settled: u32,
    /// Scans in a row that were not the firmware's alone.
    own_scans: u32,
    /// A checksum of the picture, and the scans for which it has been that.
    picture: u32,
    still: u32,
    /// How often it has been seen polling since RETURN, or since it last stopped scanning.
    sightings: u32,
}

impl Watch {
    /// A program that looks for a key while it prints, as CP/M does, means it as a way to stop.
    /// One that looks only once is emptying the buffer.
    fn polls_idly(&mut self, machine: &Machine, interest: Interest) -> bool {
        let picture = crc32fast::hash(machine.frame().pixels());
        let same = std::mem::replace(&mut self.picture, picture) == picture;
        self.still = if same { self.still.saturating_add(1) } else { 0 };
        if interest != Interest::Polling {
            return false;
        }
        self.sightings = self.sightings.saturating_add(1);
        self.polled || self.sightings > 1 && self.still >= STILLNESS
    }
}

impl Typist {
    /// A typist for a machine with this lower ROM and this BASIC.
    pub(crate) fn new(os: &[u8], basic: &[u8]) -> Self {
        Self {
            layout: Layout::of(os),
            key_manager: KeyManager::locate(os, basic),
            queue: VecDeque::new(),
            plan: VecDeque::new(),
            held: Chord::default(),
            held_before: Chord::default(),
            watch: Watch::default(),
        }
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Whether the firmware is of Amstrad's kind, so that [`Self::is_awaited`] can ever be true.
    pub(crate) fn knows_firmware(&self) -> bool {
        self.key_manager.is_some()
    }

    /// Queues all of `text`, or none of it if it has a character that cannot be typed.
    pub(crate) fn type_text(&mut self, text: &str) -> Result<(), Untypable> {
        let mut strokes = Vec::new();
        for (line, number) in text::normalise(text).split_inclusive('\n').zip(1..) {
            for character in line.chars() {
                let untypable = || Untypable::new(number, character, self.layout.language());
                strokes.push(self.layout.stroke(character).ok_or_else(untypable)?);
            }
        }
        self.queue.extend(strokes);
        Ok(())
    }

    /// Whether everything has been typed, and every key is up again.
    pub(crate) fn is_idle(&self) -> bool {
        self.queue.is_empty() && self.plan.is_empty() && self.held == Chord::default()
    }

    /// Whether a long text is going in, and the only thing to wait for is the keyboard.
    pub(crate) fn wants_full_speed(&self) -> bool {
        let Watch { polled, unoffered, .. } = self.watch;
        self.queue.len() > LONG_TEXT && !polled && unoffered < PATIENCE_WITH_POLLER
    }

    /// Drops what is left to type, and lets go of the keys.
    pub(crate) fn cancel(&mut self, machine: &mut Machine) {
        self.queue.clear();
        self.plan.clear();
        self.hold(machine, Chord::default());
        self.watch = Watch::default();
    }

    /// Whether the firmware is waiting for a key and has none, as it is at BASIC's prompt.
    pub(crate) fn is_awaited(&self, machine: &Machine) -> bool {
        self.key_manager.as_ref().is_some_and(|manager| {
            manager.interest(machine) == Interest::Waiting && !manager.has_unread_keys(machine)
        })
    }

    /// Presses and releases keys. Called at the end of every frame.
    pub(crate) fn tick(&mut self, machine: &mut Machine) {
        // Keys that changed now would be seen on some lines of this scan and not on others.
        let mid_scan =
            self.key_manager.as_ref().is_some_and(|manager| manager.is_scanning(machine));
        if mid_scan && self.watch.skipped < 2 {
            self.watch.skipped += 1;
            return;
        }
        if !self.note_scans(machine) {
            return;
        }
        if self.plan.is_empty()
            && let Some(&stroke) = self.queue.front()
            && let Some(pace) = self.pace(machine)
        {
            self.begin(stroke, if mid_scan { Pace::Steady } else { pace });
        }
        let chord = self.plan.pop_front().unwrap_or_default();
        self.hold(machine, chord);
    }

    /// Whether the keyboard has been read since the last look.
    fn note_scans(&mut self, machine: &Machine) -> bool {
        let watch = &mut self.watch;
        let frames = 1 + std::mem::take(&mut watch.skipped);
        let clock = self.key_manager.as_ref().map_or(0, |manager| manager.clock(machine));
        let interrupts = clock.wrapping_sub(std::mem::replace(&mut watch.clock, clock));
        let earlier = std::mem::replace(&mut watch.row_reads, machine.keyboard_reads());
        // A game may read only the rows of the keys that it wants.
        if self.plan.is_empty() && self.held.key.is_none() {
            watch.key = self.queue.front().map(|stroke| stroke.key);
        }
        let row = watch.key.unwrap_or(Key::RETURN).row();
        let scans = watch.row_reads[row].wrapping_sub(earlier[row]);
        if scans == 0 {
            // The disc or the tape has the machine, and what it loads may not want a key for long.
            (watch.unoffered, watch.sightings, watch.polled) = (0, 0, false);
            return false;
        }
        watch.unoffered = if self.queue.is_empty() { 0 } else { watch.unoffered.saturating_add(1) };
        watch.testing = watch.testing.saturating_sub(1);
        watch.settled = watch.settled.saturating_add(1);
        // The firmware scans on every sixth interrupt.
        let by_firmware = (1..=7 * frames).contains(&interrupts);
        let by_firmware_alone = by_firmware && scans <= u32::from(interrupts.div_ceil(6));
        watch.own_scans = if by_firmware_alone { 0 } else { watch.own_scans.saturating_add(1) };
        true
    }

    /// How to type the next key, if this is the moment for it.
    fn pace(&mut self, machine: &Machine) -> Option<Pace> {
        let (watch, deck) = (&mut self.watch, machine.deck());
        let Some(manager) = self.key_manager.as_ref().filter(|_| watch.own_scans < OWN_SCANS)
        else {
            let tape_busy = deck.moving || deck.recording;
            return (watch.settled >= SETTLING && !tape_busy).then_some(Pace::Steady);
        };
        let interest = manager.interest(machine);
        match interest {
            Interest::Waiting => (watch.testing, watch.polled) = (0, false),
            // The cassette manager looks for ESC while it waits for the motor.
            Interest::Testing if deck.motor => watch.unoffered = 0,
            Interest::Testing => watch.testing = TESTING_REMEMBERED,
            Interest::Discarding => watch.unoffered = 0,
            Interest::Polling | Interest::None => {}
        }
        let patience = if watch.polled { PATIENCE_WITH_POLLER } else { PATIENCE };
        if watch.testing > 0 {
            Some(Pace::Steady)
        } else if manager.has_unread_keys(machine) {
            None
        } else if interest == Interest::Waiting {
            Some(Pace::Rolling)
        } else if watch.unoffered > patience || watch.polls_idly(machine, interest) {
            watch.polled = true;
            Some(Pace::Steady)
        } else {
            None
        }
    }

    /// Plans `stroke`, unless the firmware would take it for the keys that were just released: it
    /// counts a key as down until two scans in a row have found it up.
    fn begin(&mut self, stroke: Stroke, pace: Pace) {
        let chord = Chord::from(stroke);
        let key_lingers = [self.held.key, self.held_before.key].contains(&chord.key);
        let modifier_lingers =
            self.held.shift && !chord.shift || self.held.control && !chord.control;
        if key_lingers || modifier_lingers {
            return;
        }
        if pace == Pace::Steady {
            self.plan.push_back(Chord { key: None, ..chord });
            self.plan.extend(repeat_n(chord, STEADY_HOLD));
            self.plan.extend(repeat_n(Chord::default(), STEADY_HOLD));
        } else {
            self.plan.push_back(chord);
        }
        self.queue.pop_front();
        (self.watch.unoffered, self.watch.key) = (0, Some(stroke.key));
        if stroke.key == Key::RETURN {
            (self.watch.settled, self.watch.sightings, self.watch.polled) = (0, 0, false);
        }
    }

    fn hold(&mut self, machine: &mut Machine, chord: Chord) {
        self.held.keys().for_each(|key| machine.set_key(key, false));
        chord.keys().for_each(|key| machine.set_key(key, true));
        self.held_before = std::mem::replace(&mut self.held, chord);
    }
}
