//! What the typist remembers of the machine's behaviour, and the pace that this calls for.
//!
//! Times are in scans: frames in which the keyboard was read.

use fiftyway_core::{Key, Machine};

use super::listener::Interest;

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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    /// One scan to a key, which the firmware's buffer then holds.
    Rolling,
    /// As a person types: modifiers first, and every key down and up for several scans.
    Steady,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Watch {
    row_reads: [u32; 10],
    /// The key that is being typed, or is next.
    pub(super) key: Option<Key>,
    clock: Option<u8>,
    /// Frames that were passed over because they ended in the middle of a scan.
    skipped: u8,
    mid_scan: bool,
    /// Whether the keyboard was read in the last frame.
    scanning: bool,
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
    /// Whether the keyboard is being read, and by the firmware.
    pub(super) fn has_firmware(&self) -> bool {
        self.scanning && self.own_scans < OWN_SCANS
    }

    pub(super) fn is_keeping_up(&self) -> bool {
        !self.polled && self.unoffered < PATIENCE_WITH_POLLER
    }

    /// Whether to leave the keys alone for now, since a change would be seen on some lines of the
    /// firmware's scan and not on others.
    pub(super) fn passes_over(&mut self, machine: &Machine) -> bool {
        let reads = machine.keyboard_reads();
        let [first, last] = [0, 9].map(|row| reads[row].wrapping_sub(self.row_reads[row]));
        self.mid_scan = self.has_firmware() && first > last && !machine.cpu().iff1;
        let passes = self.mid_scan && self.skipped < 2;
        self.skipped += u8::from(passes);
        passes
    }

    /// Whether the keyboard has been read since the last look. `clock` is the firmware's, while there
    /// is something to type.
    pub(super) fn note_scans(&mut self, machine: &Machine, clock: Option<u8>) -> bool {
        let frames = 1 + std::mem::take(&mut self.skipped);
        let before = std::mem::replace(&mut self.clock, clock);
        let earlier = std::mem::replace(&mut self.row_reads, machine.keyboard_reads());
        let row = self.key.unwrap_or(Key::RETURN).row();
        let scans = self.row_reads[row].wrapping_sub(earlier[row]);
        self.scanning = scans > 0;
        if !self.scanning {
            // The disc or the tape has the machine, and what it loads may not want a key for long.
            (self.unoffered, self.sightings, self.polled) = (0, 0, false);
            return false;
        }
        self.unoffered = self.key.map_or(0, |_| self.unoffered.saturating_add(1));
        self.testing = self.testing.saturating_sub(1);
        self.settled = self.settled.saturating_add(1);
        if let Some(interrupts) = clock.zip(before).map(|(now, then)| now.wrapping_sub(then)) {
            // The firmware scans on every sixth interrupt.
            let by_firmware = (1..=7 * frames).contains(&interrupts);
            let by_firmware_alone = by_firmware && scans <= u32::from(interrupts.div_ceil(6));
            self.own_scans = if by_firmware_alone { 0 } else { self.own_scans.saturating_add(1) };
        }
        true
    }

    pub(super) fn note_typed(&mut self, key: Key) {
        (self.unoffered, self.key) = (0, Some(key));
        if key == Key::RETURN {
            (self.settled, self.sightings, self.polled) = (0, 0, false);
        }
    }

    /// How to type the next key, if this is the moment for it. Only a firmware can say whether it
    /// `has_unread` keys.
    pub(super) fn pace(
        &mut self,
        machine: &Machine,
        interest: Interest,
        has_unread: Option<bool>,
    ) -> Option<Pace> {
        let deck = machine.deck();
        let Some(has_unread) = has_unread.filter(|_| self.own_scans < OWN_SCANS) else {
            let tape_busy = deck.moving || deck.recording;
            return (self.settled >= SETTLING && !tape_busy).then_some(Pace::Steady);
        };
        match interest {
            Interest::Waiting => (self.testing, self.polled) = (0, false),
            // The cassette manager looks for ESC while it waits for the motor.
            Interest::Testing if deck.motor => self.unoffered = 0,
            Interest::Testing => self.testing = TESTING_REMEMBERED,
            Interest::Discarding => self.unoffered = 0,
            Interest::Polling | Interest::None => {}
        }
        let patience = if self.polled { PATIENCE_WITH_POLLER } else { PATIENCE };
        if self.testing > 0 {
            Some(Pace::Steady)
        } else if has_unread {
            None
        } else if interest == Interest::Waiting {
            Some(if self.mid_scan { Pace::Steady } else { Pace::Rolling })
        } else if self.unoffered > patience || self.polls_idly(machine, interest) {
            self.polled = true;
            Some(Pace::Steady)
        } else {
            None
        }
    }

    /// A program that looks for a key while it prints, as CP/M does, means it as a way to stop.
    /// One that looks only once or twice is emptying the buffer.
    fn polls_idly(&mut self, machine: &Machine, interest: Interest) -> bool {
        let picture = crc32fast::hash(machine.frame().pixels());
        let same = std::mem::replace(&mut self.picture, picture) == picture;
        self.still = if same { self.still.saturating_add(1) } else { 0 };
        if interest != Interest::Polling {
            return false;
        }
        self.sightings = self.sightings.saturating_add(1);
        self.polled || self.sightings > 2 && self.still >= STILLNESS
    }
}
