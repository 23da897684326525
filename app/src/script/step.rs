//! The small steps into which instructions that take time are broken.

use fiftyway_core::disc::DriveId;
use fiftyway_core::{Key, TStates};

use super::csl::FileKind;
use crate::session::Session;

const VSYNC_POLL: TStates = TStates::from_micros(1);
const POLL: TStates = TStates::from_micros(100);
/// How long a key waits for a program that is not reading the keyboard.
const PATIENCE: TStates = TStates::from_millis(20_000);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// Presses or releases a key.
    Key(Key, bool),
    /// Waits for this long while a key is down.
    Hold(Key, TStates),
    /// The same, under way.
    Holding(Holding),
    /// Waits for this long.
    Pause(TStates),
    /// Waits until the session has run for this long.
    PauseUntil(TStates),
    /// Waits for VSYNC to be at this level.
    Vsync(bool),
    /// Waits for the disc motor to start and then stop, this many times.
    Motor { times: u32, started: bool },
    /// Waits for SSM code 0000.
    Signal,
    /// Marks the moment for a screenshot or a snapshot.
    Save(FileKind),
}

impl Step {
    pub(super) const VSYNC_BEGINS: [Self; 2] = [Self::Vsync(false), Self::Vsync(true)];

    /// Returns how long to run before asking again, or zero if the step is complete.
    pub(super) fn poll(&mut self, session: &mut Session) -> TStates {
        match self {
            Self::Key(key, pressed) => session.machine.set_key(*key, *pressed),
            &mut Self::Hold(key, length) => {
                let (since, reads) = (session.elapsed(), reads_of(key, session));
                *self = Self::Holding(Holding { key, length, since, reads, is_late: false });
                return length;
            }
            Self::Holding(holding) => return holding.poll(session),
            &mut Self::Pause(length) => {
                *self = Self::PauseUntil(session.elapsed() + length);
                return length;
            }
            Self::PauseUntil(end) => return *end - session.elapsed(),
            Self::Vsync(level) if session.machine.vsync() != *level => return VSYNC_POLL,
            Self::Motor { times, started } => {
                let running = session.machine.drive(DriveId::A).motor;
                let stopped = std::mem::replace(started, running) && !running;
                *times = times.saturating_sub(stopped.into());
                if *times > 0 {
                    return POLL;
                }
            }
            Self::Signal => return TStates::NEVER,
            Self::Vsync(_) | Self::Save(_) => {}
        }
        TStates(0)
    }
}

/// A key that is down. A busy program would miss it, and put the script out of step for good. So
/// if nothing reads it in its time, that time begins again when something does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Holding {
    key: Key,
    length: TStates,
    since: TStates,
    /// How often the key's row had been read when it was pressed.
    reads: u32,
    is_late: bool,
}

impl Holding {
    fn poll(&mut self, session: &Session) -> TStates {
        let held = session.elapsed() - self.since;
        let is_read = reads_of(self.key, session) != self.reads;
        if is_read && std::mem::take(&mut self.is_late) {
            self.since = session.elapsed();
            return self.length;
        }
        self.is_late = !is_read && (self.length..PATIENCE).contains(&held);
        if self.is_late { POLL } else { self.length - held }
    }
}

fn reads_of(key: Key, session: &Session) -> u32 {
    session.machine.keyboard_reads()[key.row()]
}
