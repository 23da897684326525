//! What a session is run for.

use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;

use super::Session;

/// Why a run has ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// What it waited for has happened.
    Done,
    /// `--seconds` have passed.
    TimeUp,
    /// The user ended it.
    Interrupted,
}

/// What has come of listening to whoever drives a job from outside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Attention {
    Idle,
    /// The machine may have changed.
    Given,
    /// They want the run to end.
    Ended,
}

/// Says when a run ends, and what it leaves behind.
pub(crate) trait Job {
    /// Runs one frame, or what is left of the job if that is less.
    fn step(&mut self, session: &mut Session) -> Result<Option<Outcome>>;

    /// Obeys whoever drives the job from outside, who may pause it or let it go on. It is called
    /// between steps, and during a pause, and may wait so long for them.
    fn attend(&mut self, _: &mut Session, _paused: &mut bool, _wait: Duration) -> Attention {
        Attention::Idle
    }

    /// Writes the outputs, however the run ended, and finishes the session.
    fn finish(&mut self, session: &mut Session, outcome: Outcome) -> Result<ExitCode>;
}
