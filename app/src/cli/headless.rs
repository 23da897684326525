//! `--headless`: no window and no sound device, at full speed.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use fiftyway_core::TStates;

use super::job::Run;
use super::options::RunOptions;
use crate::host::ending::Unfinished;
use crate::host::terminal;
use crate::session::{Job, Outcome, Session};

/// How long a run lasts that has something to write and was not told when.
const DEFAULT_SECONDS: f64 = 10.0;

pub(crate) fn run(mut options: RunOptions) -> Result<ExitCode> {
    let mut session = Session::start(&options.machine.plan())?;
    terminal::catch_signals()?;
    let _unfinished = Unfinished::new();
    supply_an_end(&mut options, &mut session);
    let result = Run::new(&options, &mut session).and_then(|job| complete(job, &mut session));
    session.notices.print();
    result
}

fn supply_an_end(options: &mut RunOptions, session: &mut Session) {
    const OPEN_ENDED: &str = "No --seconds, --until or --script";
    if options.has_an_end()
        || options.debugger.has_breakpoints()
        || options.analyser.trigger.is_some()
    {
        return;
    }
    if options.outputs.is_empty() && options.analyser.vcd.is_none() {
        session.notices.info(format!("{OPEN_ENDED}: running until Ctrl-C"));
    } else {
        options.seconds = Some(TStates::from_seconds(DEFAULT_SECONDS));
        session
            .notices
            .info(format!("{OPEN_ENDED}: running for {DEFAULT_SECONDS} emulated seconds"));
    }
}

/// A job that fails on the way still has its discs and outputs written.
fn complete(mut job: Run, session: &mut Session) -> Result<ExitCode> {
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        loop {
            session.notices.print();
            if let Some(outcome) = job.step(session).transpose() {
                break outcome;
            }
        }
    }));
    match outcome.unwrap_or_else(|_| Err(anyhow!("the machine stopped with an internal error"))) {
        Ok(outcome) => job.finish(session, outcome),
        Err(error) => {
            if let Err(error) = job.finish(session, Outcome::Done) {
                session.notices.error(&error);
            }
            Err(error)
        }
    }
}
