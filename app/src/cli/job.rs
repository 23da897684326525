//! What the command line asks of one run: when it is to end, and what it is to leave behind.

mod outputs;

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use fiftyway_core::{Frame, Stop, TStates};

use super::options::{AnalyserOptions, OutputOptions, RunOptions};
use crate::formats::vcd;
use crate::host::{files, terminal};
use crate::parts::debugger::{self, USUAL_SPAN};
use crate::script::Script;
use crate::session::{Job, Outcome, Session};

/// The exit code for a run that ended before the awaited thing happened.
const NOT_IN_TIME: u8 = 1;
/// `--until` looks at one frame in this many: ten times a second.
const FRAMES_PER_LOOK: u64 = 5;

pub(crate) struct Run {
    /// When to end, in the session's elapsed time.
    limit: Option<TStates>,
    until: Option<String>,
    script: Option<Script>,
    /// A window stays open after its script, and `--until` goes on waiting.
    ends_with_script: bool,
    /// In a window, a breakpoint only pauses, and a capture ends nothing.
    ends_with_break: bool,
    ends_with_capture: bool,
    analyser: AnalyserOptions,
    outputs: OutputOptions,
    frames: u64,
    /// The last frame in which `until` was looked for.
    searched: Frame,
}

impl Run {
    /// Fails at once for an output that could not be written at the end.
    pub(crate) fn new(options: &RunOptions, session: &mut Session) -> Result<Self> {
        let folder = options.script.script_output.as_deref().unwrap_or(Path::new("."));
        let open = |path| Script::open(path, folder, options.script.script_text, session);
        let script = options.script.file.as_deref().map(open).transpose()?;
        if options.until.is_some() || options.outputs.print_screen {
            session.reader().check(options.until.as_deref().unwrap_or_default())?;
        }
        outputs::prepare(options, session)?;
        session.deck.always_mixed = options.outputs.save_state.is_some();
        start_debugging(options, session)?;
        let ends_with_break = options.headless && options.debugger.has_breakpoints();
        let unhindered = options.headless && options.until.is_none() && !ends_with_break;
        Ok(Self {
            limit: options.seconds.map(|seconds| session.elapsed() + seconds),
            until: options.until.clone(),
            script,
            ends_with_script: unhindered && options.analyser.trigger.is_none(),
            ends_with_break,
            ends_with_capture: unhindered && options.analyser.trigger.is_some(),
            analyser: options.analyser.clone(),
            outputs: options.outputs.clone(),
            frames: 0,
            searched: Frame::default(),
        })
    }

    fn end_frame(&mut self, session: &mut Session) -> Option<Outcome> {
        self.frames += 1;
        let seen = self.frames.is_multiple_of(FRAMES_PER_LOOK) && self.sees_text(session);
        let captured = session.machine.capture().is_some_and(|capture| !capture.is_recording());
        (seen || captured && self.ends_with_capture).then_some(Outcome::Done)
    }

    fn sees_text(&mut self, session: &mut Session) -> bool {
        let frame = session.machine.frame();
        let Some(text) = self.until.as_ref().filter(|_| *frame != self.searched) else {
            return false;
        };
        self.searched.clone_from(frame);
        if self.script.is_none() {
            session.typist.pass_menu();
        }
        session.shows(text)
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

impl Job for Run {
    fn step(&mut self, session: &mut Session) -> Result<Option<Outcome>> {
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

    fn finish(&mut self, session: &mut Session, outcome: Outcome) -> Result<ExitCode> {
        let finished = session.finish();
        let reason = session.debugger.reason().filter(|_| self.ends_with_break);
        let report = |reason| format!("{reason}\n{}", debugger::registers(&session.machine));
        let mut written = Vec::from_iter(reason.map(report).map(terminal::print));
        written.extend(outputs::write(&self.outputs, session));
        let capture = session.machine.capture();
        let waveforms = self.analyser.vcd.as_ref().zip(capture);
        written.extend(waveforms.map(|(path, capture)| files::replace(path, &vcd::of(capture)?)));
        let met = capture.is_some_and(|capture| capture.trigger().is_some());
        let unmet = self
            .analyser
            .trigger
            .as_ref()
            .filter(|_| !met)
            .map(|text| format!("`{text}` did not happen"));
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
}

/// Fails for a symbol file, a breakpoint or a trigger that cannot be understood.
fn start_debugging(options: &RunOptions, session: &mut Session) -> Result<()> {
    let Session { machine, debugger, .. } = session;
    for path in &options.debugger.symbols {
        debugger.load_symbols(machine, path)?;
    }
    if options.debugger.has_breakpoints() {
        // Only a window can step back.
        debugger.set_open(machine, !options.headless);
        debugger.arm(machine, &options.debugger.breakpoints, options.debugger.source_breaks)?;
    }
    let AnalyserOptions { vcd: Some(path), trigger, vcd_span } = &options.analyser else {
        return Ok(());
    };
    files::check_writable(path)?;
    debugger.start_capture(machine, trigger.as_deref(), vcd_span.unwrap_or(USUAL_SPAN))
}
