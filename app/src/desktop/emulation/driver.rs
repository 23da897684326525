//! The emulation thread, which sleeps until a frame is due or a command comes.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::mpsc::Receiver;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, bail};

use super::launch::Running;
use super::{Command, Launch, Outbox, Report};
use crate::host::ending::{self, LONGEST_STOP, Unfinished};

pub(super) struct Driver(JoinHandle<Result<ExitCode>>);

impl Driver {
    pub(super) fn start(launch: Launch, inbox: Receiver<Command>, outbox: Outbox) -> Self {
        Self(thread::spawn(move || {
            let _unfinished = Unfinished::new();
            let result = caught(|| drive(launch.start(&outbox)?, &inbox));
            outbox.report(Report::Ended);
            result
        }))
    }

    /// Waits for a machine that has been told to quit.
    pub(super) fn finish(self) -> Result<ExitCode> {
        let asked = Instant::now();
        while !self.0.is_finished() {
            if asked.elapsed() >= LONGEST_STOP {
                ending::give_up();
                bail!("the machine did not stop: a board may have hung");
            }
            thread::sleep(Duration::from_millis(5));
        }
        self.0.join().map_err(|_| internal_error())?
    }
}

fn drive(mut running: Running, inbox: &Receiver<Command>) -> Result<ExitCode> {
    // Whatever goes wrong, discs and recordings are still written.
    let outcome = caught(|| {
        loop {
            let command = inbox.recv_timeout(running.worker.rest());
            if let Some(outcome) = running.turn(command)? {
                return Ok(outcome);
            }
        }
    });
    running.finish(outcome)
}

fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(internal_error()))
}

fn internal_error() -> anyhow::Error {
    anyhow!("the machine stopped with an internal error")
}
