//! What the command line asks of one run: when it is to end, and what it is to leave behind.

mod outputs;

use std::process::ExitCode;

use anyhow::Result;
use fiftyway_core::{Stop, TStates};

use crate::cli::{OutputOptions, RunOptions};
use crate::session::Session;
use crate::terminal;

/// The exit code for a run that ended before the awaited thing happened.
const NOT_IN_TIME: u8 = 1;
/// `--until` looks at one frame in this many: ten times a second.
const FRAMES_PER_LOOK: u64 = 5;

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

pub(crate) struct Job {
    /// When to end, in the session's elapsed time.
    limit: Option<TStates>,
    until: Option<String>,
    outputs: OutputOptions,
    frames: u64,
}

impl Job {
    /// Fails at once for an output that could not be written at the end.
    pub(crate) fn new(options: &RunOptions, session: &mut Session) -> Result<Self> {
        outputs::prepare(options, session)?;
        Ok(Self {
            limit: options.seconds.map(|seconds| session.elapsed() + seconds),
            until: options.until.clone(),
            outputs: options.outputs.clone(),
            frames: 0,
        })
    }

    /// Runs one frame, or what is left of the job if that is less.
    pub(crate) fn step(&mut self, session: &mut Session) -> Result<Option<Outcome>> {
        if terminal::interrupted() {
            return Ok(Some(Outcome::Interrupted));
        }
        loop {
            let left = self.limit.unwrap_or(TStates::NEVER) - session.elapsed();
            if left == TStates(0) {
                return Ok(Some(if self.sees_text(session) {
                    Outcome::Done
                } else {
                    Outcome::TimeUp
                }));
            }
            if session.run_until(session.machine.now() + left) == Stop::Frame {
                self.frames += 1;
                let seen = self.frames.is_multiple_of(FRAMES_PER_LOOK) && self.sees_text(session);
                return Ok(seen.then_some(Outcome::Done));
            }
        }
    }

    fn sees_text(&self, session: &Session) -> bool {
        self.until.as_ref().is_some_and(|text| session.shows(text))
    }

    /// Writes the outputs, however the run ended, and finishes the session.
    pub(crate) fn finish(self, session: &mut Session, outcome: Outcome) -> Result<ExitCode> {
        let finished = session.finish();
        let written = outputs::write(&self.outputs, session);
        let shortfall = self.shortfall(outcome);
        if let Some(shortfall) = &shortfall {
            let seconds = session.elapsed().seconds();
            session
                .notices
                .info(format!("Stopped after {seconds:.1} emulated seconds: {shortfall}"));
        }
        session.notices.report_all_but_last(written.into_iter().chain([finished]))?;
        Ok(shortfall.map_or(ExitCode::SUCCESS, |_| NOT_IN_TIME.into()))
    }

    /// What was awaited and did not happen.
    fn shortfall(&self, outcome: Outcome) -> Option<String> {
        match (outcome, &self.until) {
            (Outcome::Done, _) => None,
            (_, Some(text)) => Some(format!("\"{text}\" did not appear")),
            (Outcome::Interrupted, None) if self.limit.is_some() => Some("interrupted".into()),
            _ => None,
        }
    }
}
