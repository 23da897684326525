//! A session's job, with the editor heard between its frames.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Result, anyhow};

use super::{Adapter, IDLE_POLL};
use crate::host::mutex::lock;
use crate::host::terminal;
use crate::session::{Attention, Job, Outcome, Session};

pub(super) struct Debugged {
    pub(super) adapter: Adapter,
    pub(super) job: Box<dyn Job>,
}

impl Job for Debugged {
    /// What the machine has to say goes to the editor. What a window's user is owed stays for them.
    fn step(&mut self, session: &mut Session) -> Result<Option<Outcome>> {
        let owed = std::mem::take(&mut session.notices);
        let outcome = self.job.step(session);
        let own = &mut *lock(&self.adapter.0);
        own.control.after_run(session, &own.breakpoints);
        own.client.pass_on(&mut std::mem::replace(&mut session.notices, owed));
        outcome
    }

    fn attend(&mut self, session: &mut Session, paused: &mut bool, wait: Duration) -> Attention {
        lock(&self.adapter.0).attend(session, paused, wait)
    }

    fn finish(&mut self, session: &mut Session, outcome: Outcome) -> Result<ExitCode> {
        let code = self.job.finish(session, outcome);
        lock(&self.adapter.0).client.pass_on(&mut session.notices);
        code
    }
}

/// Runs a job at full speed, while the editor lets it. However it ends, its files are written.
pub(crate) fn run_headless(job: &mut dyn Job, session: &mut Session) -> Result<ExitCode> {
    let mut paused = false;
    let run = AssertUnwindSafe(|| {
        loop {
            let wait = if paused { IDLE_POLL } else { Duration::ZERO };
            if job.attend(session, &mut paused, wait) == Attention::Ended || terminal::interrupted()
            {
                return Ok(Outcome::Interrupted);
            }
            if !paused {
                if let Some(outcome) = job.step(session)? {
                    return Ok(outcome);
                }
                paused = session.debugger.reason().is_some();
            }
        }
    });
    let outcome = catch_unwind(run)
        .unwrap_or_else(|_| Err(anyhow!("the machine stopped with an internal error")));
    let code = job.finish(session, outcome.as_ref().copied().unwrap_or(Outcome::Done));
    outcome.and(code)
}
