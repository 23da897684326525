//! The printer on the CPC's own port.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};
use fiftyway_core::{FittedBoard, Machine};
use web_time::Instant;

use crate::host::files;
use crate::host::notice::Notices;
use crate::host::once::Once;
use crate::host::paper::Paper;
use crate::host::printout::{self, Printer};

/// Storing a page is costly, so the file is brought up to date only after a pause.
const PAUSE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(crate) struct Socket {
    /// Whether a printout takes a new name in place of replacing a file.
    pub(crate) spares_earlier: bool,
    /// With this there is always a printer, unless a board has its socket.
    pub(crate) paper: Option<Paper>,
    job: Job,
}

#[derive(Default)]
struct Job {
    /// The name that was asked for, until the first byte comes and a free one is chosen.
    wanted: Option<PathBuf>,
    printer: Option<Printer>,
    /// What the user has yet to hear of that choice.
    news: Option<String>,
    /// When the latest byte came, while the file lacks it.
    unflushed: Option<Instant>,
    failed: bool,
    once: Once,
}

impl Socket {
    /// The file that is being printed to.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.job.printer.as_ref().map(Printer::path).or(self.job.wanted.as_deref())
    }

    /// A printer that cannot write its file is reported and unplugged.
    pub(crate) fn serve(&mut self, machine: &mut Machine, notices: &mut Notices) {
        if let Err(error) = self.job.print(machine, self.paper.as_ref(), PAUSE) {
            notices.error(&error);
            self.job = Job { failed: true, ..Job::default() };
        }
        self.plug(machine);
        if let Some(news) = self.job.news.take() {
            notices.info(news);
        }
    }

    pub(crate) fn flush(&mut self, machine: &mut Machine) -> Result<()> {
        ensure!(!self.job.failed, "the printout is incomplete");
        self.job.print(machine, self.paper.as_ref(), Duration::ZERO)
    }

    /// Finishes the printout in progress, and starts one in this file or unplugs the printer.
    pub(crate) fn print_to(&mut self, path: Option<&Path>, machine: &mut Machine) -> Result<()> {
        let finished = self.flush(machine);
        self.job = Job::default();
        match path {
            Some(path) if self.spares_earlier && !files::is_stream(path) => {
                files::check_writable(&printout::spare_earlier(path).0)?;
                self.job.wanted = Some(path.to_owned());
            }
            _ => self.job.printer = path.map(Printer::create).transpose()?,
        }
        self.plug(machine);
        finished
    }

    fn plug(&self, machine: &mut Machine) {
        machine.attach_printer(self.is_plugged_into(machine));
    }

    pub(crate) fn is_plugged_into(&self, machine: &Machine) -> bool {
        let is_free = || !machine.boards().any(FittedBoard::has_printer_socket);
        self.path().is_some() || self.paper.is_some() && is_free()
    }
}

impl Job {
    fn print(
        &mut self,
        machine: &mut Machine,
        paper: Option<&Paper>,
        flush_after: Duration,
    ) -> Result<()> {
        let (position, bytes) = machine.take_printed();
        let bytes = self.once.unsent(position, &bytes);
        if let Some(paper) = paper {
            paper.print(bytes);
        }
        if let Some(wanted) = self.wanted.take_if(|_| !bytes.is_empty()) {
            let (path, news) = printout::spare_earlier(&wanted);
            (self.printer, self.news) = (Some(Printer::create(&path)?), news);
        }
        let Some(printer) = &mut self.printer else { return Ok(()) };
        if !bytes.is_empty() {
            printer.write_all(bytes)?;
            self.unflushed = Some(Instant::now());
        }
        if self.unflushed.take_if(|since| since.elapsed() >= flush_after).is_some() {
            printer.flush()?;
        }
        Ok(())
    }
}
