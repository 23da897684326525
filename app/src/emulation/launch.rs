//! Starting the machine from the settings and the command line, and ending it cleanly.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::mpsc::Receiver;

use anyhow::{Result, anyhow};

use super::{Command, Outbox, Report, Worker};
use crate::audio::Audio;
use crate::cli::{MachineOptions, RunOptions};
use crate::firmware::Missing;
use crate::job::{Job, Outcome};
use crate::notice::Level;
use crate::session::Session;
use crate::settings::Hardware;

/// What to start.
pub(crate) struct Launch {
    pub(crate) options: RunOptions,
    /// The saved machine, which the options override.
    pub(crate) hardware: Hardware,
    /// Whether to open the sound device.
    pub(crate) sound: bool,
}

impl Launch {
    /// The whole life of the emulation thread.
    pub(super) fn run(self, inbox: &Receiver<Command>, outbox: &Outbox) -> Result<ExitCode> {
        let result = catch_unwind(AssertUnwindSafe(|| self.drive(self.start()?, inbox, outbox)))
            .unwrap_or_else(|_| Err(internal_error()));
        let no_firmware = result.as_ref().is_err_and(anyhow::Error::is::<Missing>);
        outbox.report(if no_firmware { Report::NoFirmware } else { Report::Ended });
        if no_firmware { Ok(ExitCode::SUCCESS) } else { result }
    }

    /// A person who opens a bad file gets a machine and the error. A script gets the error.
    fn start(&self) -> Result<Session> {
        let start = |options: &MachineOptions| {
            let mut options = options.clone();
            options.boards.saved.clone_from(&self.hardware.boards);
            Session::start(&options, self.hardware.setup())
        };
        let machine = &self.options.machine;
        start(machine).or_else(|error| {
            if self.options.has_an_end() || error.is::<Missing>() {
                return Err(error);
            }
            // Whatever else is dropped, a disc that was to be left alone must be.
            let bare = MachineOptions { discs: machine.discs.clone(), ..Default::default() };
            let without_files = MachineOptions { files: Vec::new(), ..machine.clone() };
            let mut session = start(&without_files).or_else(|_| start(&bare))?;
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
        let mut job = Job::new(&self.options, &mut session)?;
        session.set_rewind(true);
        let audio = self.sound.then(|| {
            let outbox = outbox.clone();
            Audio::start(move |news| outbox.tell(Level::Warning, &news))
        });
        let mut worker = Worker::new(session, audio, outbox.clone());
        // Whatever goes wrong, discs and recordings are still written.
        let outcome = catch_unwind(AssertUnwindSafe(|| worker.run(&mut job, inbox)))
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
