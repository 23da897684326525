//! Starting the machine from the settings and an order, and ending it cleanly.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::Receiver;

use anyhow::{Result, anyhow};

use super::{Command, Outbox, Report, Worker};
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
    /// The whole life of the emulation thread.
    pub(super) fn run(self, inbox: &Receiver<Command>, outbox: &Outbox) -> Result<ExitCode> {
        let result = catch_unwind(AssertUnwindSafe(|| self.drive(self.start()?, inbox, outbox)))
            .unwrap_or_else(|_| Err(internal_error()));
        outbox.report(Report::Ended);
        result
    }

    /// A person who opens a bad file gets a machine and the error. A script gets the error.
    fn start(&self) -> Result<Session> {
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

    fn drive(
        &self,
        mut session: Session,
        inbox: &Receiver<Command>,
        outbox: &Outbox,
    ) -> Result<ExitCode> {
        let mut job = (self.order.job)(&mut session)?;
        session.set_rewind(true);
        let audio = self.sound.then(|| {
            let outbox = outbox.clone();
            Audio::start(move |news| outbox.tell(Level::Warning, &news))
        });
        let mut worker = Worker::new(session, audio, outbox.clone());
        // Whatever goes wrong, discs and recordings are still written.
        let outcome = catch_unwind(AssertUnwindSafe(|| worker.run(&mut *job, inbox)))
            .unwrap_or_else(|_| Err(internal_error()));
        let ended = outcome.as_ref().copied().unwrap_or(Outcome::Done);
        let code = job.finish(&mut worker.session, ended);
        worker.session.notices.print();
        outcome.and(code)
    }
}

pub(super) fn internal_error() -> anyhow::Error {
    anyhow!("the machine stopped with an internal error")
}
