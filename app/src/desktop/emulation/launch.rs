//! Starting the machine from the settings and an order, and ending it cleanly.

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::RecvTimeoutError;

use anyhow::Result;

use super::{Command, Outbox, Worker};
use crate::desktop::audio::Audio;
use crate::desktop::crt::Preset;
use crate::host::notice::Level;
use crate::session::{Job, Outcome, Plan, Session};

type MakeJob = dyn Fn(&mut Session) -> Result<Box<dyn Job>> + Send + Sync;

/// What a window is opened for.
#[derive(Clone)]
pub(crate) struct Order {
    pub(crate) plan: Plan,
    /// The monitor to use in place of the saved one.
    pub(crate) preset: Option<Preset>,
    pub(crate) job: Arc<MakeJob>,
    /// Whether the job stops by itself.
    pub(crate) has_an_end: bool,
}

/// What to start.
pub(crate) struct Launch {
    pub(crate) order: Order,
    /// Whether to open the sound device.
    pub(crate) sound: bool,
}

impl Launch {
    pub(super) fn start(self, outbox: &Outbox) -> Result<Running> {
        let mut session = self.session()?;
        let job = (self.order.job)(&mut session)?;
        session.set_rewind(true);
        let audio = self.sound.then(|| {
            let outbox = outbox.clone();
            Audio::start(move |news| outbox.tell(Level::Warning, &news))
        });
        Ok(Running { worker: Worker::new(session, audio, outbox.clone()), job })
    }

    /// A person who opens a bad file gets a machine and the error. A script gets the error.
    fn session(&self) -> Result<Session> {
        let plan = &self.order.plan;
        Session::start(plan).or_else(|error| {
            if self.order.has_an_end {
                return Err(error);
            }
            let mut without_files = plan.clone();
            without_files.software.files.clear();
            // Whatever else is dropped, a disc that was to be left alone must be.
            let mut bare =
                Plan { usual: plan.usual.clone(), drives: plan.drives.clone(), ..Plan::default() };
            bare.switches.clone_from(&plan.switches);
            (bare.attended, bare.recent) = (plan.attended, plan.recent.clone());
            bare.boards.saved.clone_from(&plan.boards.saved);
            let mut session = Session::start(&without_files).or_else(|_| Session::start(&bare))?;
            session.notices.error(&error);
            Ok(session)
        })
    }
}

/// A machine that is on, and what it is run for.
pub(super) struct Running {
    pub(super) worker: Worker,
    job: Box<dyn Job>,
}

impl Running {
    /// Takes what came of waiting for a command. There is an outcome when the run is over.
    pub(super) fn turn(
        &mut self,
        command: Result<Command, RecvTimeoutError>,
    ) -> Result<Option<Outcome>> {
        let outcome = self.worker.turn(&mut *self.job, command)?;
        if outcome == Some(Outcome::Interrupted) {
            self.worker.finish_saving();
        }
        Ok(outcome)
    }

    pub(super) fn finish(mut self, outcome: Result<Outcome>) -> Result<ExitCode> {
        let ended = outcome.as_ref().copied().unwrap_or(Outcome::Done);
        let code = self.job.finish(&mut self.worker.session, ended);
        self.worker.session.notices.print();
        outcome.and(code)
    }
}
