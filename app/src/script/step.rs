//! The small steps into which instructions that take time are broken.

use fiftyway_core::disc::DriveId;
use fiftyway_core::{Key, TStates};

use super::hold::{Hold, POLL};
use crate::formats::csl::FileKind;
use crate::session::Session;

const VSYNC_POLL: TStates = TStates::from_micros(1);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// Presses or releases a key.
    Key(Key, bool),
    /// Waits while a key is down.
    Hold(Hold),
    /// Waits for this long.
    Pause(TStates),
    /// Waits until the session has run for this long.
    PauseUntil(TStates),
    /// Waits for VSYNC to be at this level.
    Vsync(bool),
    /// Waits for the disc motor to start and then stop, this many times.
    Motor { times: u32, started: bool },
    /// Waits for this SSM code.
    Code(u16),
    /// Marks the moment for a screenshot or a snapshot.
    Save(FileKind),
}

impl Step {
    pub(super) const VSYNC_BEGINS: [Self; 2] = [Self::Vsync(false), Self::Vsync(true)];

    /// Returns how long to run before asking again, or zero if the step is complete.
    pub(super) fn poll(&mut self, session: &mut Session) -> TStates {
        match self {
            Self::Key(key, pressed) => session.machine.set_key(*key, *pressed),
            Self::Hold(hold) => return hold.poll(session),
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
            Self::Code(_) => return TStates::NEVER,
            Self::Vsync(_) | Self::Save(_) => {}
        }
        TStates(0)
    }
}
