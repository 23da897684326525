//! A browser gives a page one thread, on which the machine takes turns with the interface.

use std::process::ExitCode;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Result, anyhow};
use web_time::Instant;

use super::launch::Running;
use super::{Command, Emulation, Launch, Outbox};
use crate::session::{Outcome, Session};

/// At full speed, the page has the thread back this often.
const LONGEST_RUN: Duration = Duration::from_millis(12);

pub(super) struct Driver {
    running: Result<Running>,
    inbox: Receiver<Command>,
}

impl Driver {
    pub(super) fn start(launch: Launch, inbox: Receiver<Command>, outbox: Outbox) -> Self {
        Self { running: launch.start(&outbox), inbox }
    }

    pub(super) fn finish(self) -> Result<ExitCode> {
        self.running?.finish(Ok(Outcome::Interrupted))
    }
}

impl Emulation {
    /// Obeys what has been sent and runs the frames that are due. Returns the time until the next.
    pub(crate) fn take_turns(&mut self) -> Result<Duration> {
        let Some(Driver { running, inbox }) = &mut self.driver else { return Ok(LONGEST_RUN) };
        let running = running.as_mut().map_err(|error| anyhow!("{error:#}"))?;
        let begun = Instant::now();
        loop {
            let command = inbox.try_recv().map_err(|_| RecvTimeoutError::Timeout);
            let rest = running.worker.rest();
            // Frames that are late come first: a slow picture must not slow the game.
            let is_greedy = running.worker.is_at_full_speed() && begun.elapsed() >= LONGEST_RUN;
            if command.is_err()
                && (!rest.is_zero() || is_greedy || begun.elapsed() >= 4 * LONGEST_RUN)
            {
                return Ok(rest);
            }
            running.turn(command)?;
        }
    }

    pub(crate) fn session(&mut self) -> Option<&mut Session> {
        Some(&mut self.driver.as_mut()?.running.as_mut().ok()?.worker.session)
    }
}
