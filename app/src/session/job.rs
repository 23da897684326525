//! What a session is run for.

use std::process::ExitCode;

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

/// Says when a run ends, and what it leaves behind.
pub(crate) trait Job {
    /// Runs one frame, or what is left of the job if that is less.
    fn step(&mut self, session: &mut Session) -> Result<Option<Outcome>>;

    /// Writes the outputs, however the run ended, and finishes the session.
    fn finish(&mut self, session: &mut Session, outcome: Outcome) -> Result<ExitCode>;
}
