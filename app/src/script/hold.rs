//! Holds a script's key down until the program has had it.
//!
//! A busy program would miss the key, and put the script out of step for good. So, as a person would,
//! the script waits until the program is reading the keyboard, looks at the screen, and presses again.

use fiftyway_core::{Key, TStates};

use crate::session::Session;

/// How often a script looks for what it is waiting for.
pub(super) const POLL: TStates = TStates::from_micros(100);
/// How long a key waits for a program that is not reading the keyboard.
const PATIENCE: TStates = TStates::from_millis(20_000);
/// How long a program that has begun to read it is left to show its page.
const LOOK: TStates = TStates::from_millis(1_500);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Hold {
    key: Key,
    length: TStates,
    stage: Stage,
    /// When the stage ends, if nothing else ends it.
    end: TStates,
    /// How often the key's row had been read when the stage began.
    reads: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    Down,
    /// It went unread, and is up until its row is read.
    Missed,
    Looking,
    /// It is down again, until its row is read.
    Insisting,
    /// It has been read, and stays down for its usual time.
    Last,
}

impl Hold {
    /// For a key that has just gone down.
    pub(super) fn new(key: Key, length: TStates) -> Self {
        Self { key, length, stage: Stage::Start, end: TStates(0), reads: 0 }
    }

    /// Returns how long to run before asking again, or zero if the key may be let go.
    pub(super) fn poll(&mut self, session: &mut Session) -> TStates {
        let (now, reads) = (session.elapsed(), session.machine.keyboard_reads()[self.key.row()]);
        let (is_read, is_over) = (reads != self.reads, now >= self.end);
        let (stage, length) = match self.stage {
            Stage::Start => (Stage::Down, self.length),
            Stage::Down if is_over && !is_read => (Stage::Missed, PATIENCE),
            Stage::Missed if is_read => (Stage::Looking, LOOK),
            Stage::Looking if is_over => (Stage::Insisting, PATIENCE),
            Stage::Insisting if is_read => (Stage::Last, self.length),
            Stage::Missed | Stage::Insisting => return POLL.min(self.end - now),
            Stage::Down | Stage::Looking | Stage::Last => return self.end - now,
        };
        (self.stage, self.end, self.reads) = (stage, now + length, reads);
        session.machine.set_key(self.key, !matches!(stage, Stage::Missed | Stage::Looking));
        self.poll(session)
    }
}
