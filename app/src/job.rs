//! What the command line asks of one run: when it is to end, and what it is to leave behind.

mod outputs;

use std::process::ExitCode;

use anyhow::Result;
use fiftyway_core::{Frame, Stop, TStates};

use crate::cli::{OutputOptions, RunOptions};
use crate::script::Script;
use crate::session::Session;
use crate::{analyser, debugger, terminal};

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
    script: Option<Script>,
    /// A window stays open after its script, and `--until` goes on waiting.
    ends_with_script: bool,
    /// In a window, a breakpoint only pauses, and a capture ends nothing.
    ends_with_break: bool,
    ends_with_capture: bool,
    analyser: analyser::Options,
    outputs: OutputOptions,
    frames: u64,
    /// The last frame in which `until` was looked for.
    searched: Frame,
}

impl Job {
    /// Fails at once for an output that could not be written at the end.
    pub(crate) fn new(options: &RunOptions, session: &mut Session) -> Result<Self> {
        let script = Script::open(&options.script, session)?;
        if options.until.is_some() || options.outputs.print_screen {
            session.check_readable(options.until.as_deref().unwrap_or_default())?;
        }
        outputs::prepare(options, session)?;
        session.apply_debug_options(&options.debugger, options.headless)?;
        options.analyser.start(session)?;
        let ends_with_break = options.headless && options.debugger.has_breakpoints();
        let unhindered = options.headless && options.until.is_none() && !ends_with_break;
        Ok(Self {
            limit: options.seconds.map(|seconds| session.elapsed() + seconds),
            until: options.until.clone(),
            script,
            ends_with_script: unhindered && !options.analyser.has_trigger(),
            ends_with_break,
            ends_with_capture: unhindered && options.analyser.has_trigger(),
            analyser: options.analyser.clone(),
            outputs: options.outputs.clone(),
            frames: 0,
            searched: Frame::default(),
        })
    }

    /// Runs one frame, or what is left of the job if that is less.
    pub(crate) fn step(&mut self, session: &mut Session) -> Result<Option<Outcome>> {
        while !terminal::interrupted() {
            let mut undisturbed = TStates::NEVER;
            if let Some(script) = &mut self.script {
                if script.is_over() && self.ends_with_script {
                    return Ok(Some(Outcome::Done));
                }
                undisturbed = script.advance(session)?;
                if undisturbed == TStates(0) {
                    continue;
                }
            }
            let left = self.limit.unwrap_or(TStates::NEVER) - session.elapsed();
            if left == TStates(0) {
                let seen = self.sees_text(session);
                return Ok(Some(if seen { Outcome::Done } else { Outcome::TimeUp }));
            }
            let stop = session.run_until(session.machine.now() + left.min(undisturbed));
            match (stop, &mut self.script) {
                (Stop::Frame, _) => return Ok(self.end_frame(session)),
                (Stop::Break, _) => return Ok(self.ends_with_break.then_some(Outcome::Done)),
                (Stop::Marker(opcode), Some(script)) => script.note_marker(opcode, session)?,
                _ => {}
            }
        }
        Ok(Some(Outcome::Interrupted))
    }

    fn end_frame(&mut self, session: &Session) -> Option<Outcome> {
        self.frames += 1;
        let seen = self.frames.is_multiple_of(FRAMES_PER_LOOK) && self.sees_text(session);
        let captured = session.machine.capture().is_some_and(|capture| !capture.is_recording());
        (seen || captured && self.ends_with_capture).then_some(Outcome::Done)
    }

    fn sees_text(&mut self, session: &Session) -> bool {
        let frame = session.machine.frame();
        let Some(text) = self.until.as_ref().filter(|_| *frame != self.searched) else {
            return false;
        };
        self.searched.clone_from(frame);
        session.shows(text)
    }

    /// Writes the outputs, however the run ended, and finishes the session.
    pub(crate) fn finish(self, session: &mut Session, outcome: Outcome) -> Result<ExitCode> {
        let finished = session.finish();
        let reason = session.debugger.reason().filter(|_| self.ends_with_break);
        let report = |reason| format!("{reason}\n{}", debugger::registers(&session.machine));
        let mut written = Vec::from_iter(reason.map(report).map(terminal::print));
        written.extend(outputs::write(&self.outputs, session));
        written.extend(self.analyser.write(session));
        let unmet = self.analyser.unmet(session).map(|text| format!("`{text}` did not happen"));
        let shortfall = self.shortfall(outcome).or(unmet);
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
        let script = self.script.as_ref().filter(|script| !script.is_over());
        match (outcome, &self.until, script) {
            (Outcome::Done, ..) => None,
            (_, Some(text), _) => Some(format!("\"{text}\" did not appear")),
            _ if self.ends_with_break => Some("no breakpoint was met".into()),
            (_, _, Some(script)) => Some(format!("the script was at {}", script.position())),
            (Outcome::Interrupted, ..) if self.limit.is_some() => Some("interrupted".into()),
            _ => None,
        }
    }
}
