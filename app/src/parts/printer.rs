//! The printer on the CPC's own port.

use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use fiftyway_core::Machine;

use crate::host::notice::Notices;
use crate::host::once::Once;
use crate::host::printout::Printer;

/// Storing a page is costly, so the file is brought up to date only after a pause.
const PAUSE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(crate) struct Socket {
    printer: Option<Printer>,
    /// When the latest byte came, while the file lacks it.
    unflushed: Option<Instant>,
    failed: bool,
    once: Once,
}

impl Socket {
    /// The file that is being printed to.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.printer.as_ref().map(Printer::path)
    }

    /// A printer that cannot write its file is reported and unplugged.
    pub(crate) fn serve(&mut self, machine: &mut Machine, notices: &mut Notices) {
        if let Err(error) = self.print(machine, PAUSE) {
            notices.error(&error);
            *self = Self { failed: true, ..Self::default() };
            machine.attach_printer(false);
        }
    }

    pub(crate) fn flush(&mut self, machine: &mut Machine) -> Result<()> {
        ensure!(!self.failed, "the printout is incomplete");
        self.print(machine, Duration::ZERO)
    }

    fn print(&mut self, machine: &mut Machine, flush_after: Duration) -> Result<()> {
        let (position, bytes) = machine.take_printed();
        let bytes = self.once.unsent(position, &bytes);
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

    /// Finishes the printout in progress, and starts one in this file or unplugs the printer.
    pub(crate) fn print_to(&mut self, path: Option<&Path>, machine: &mut Machine) -> Result<()> {
        let finished = self.flush(machine);
        *self = Self::default();
        self.printer = path.map(Printer::create).transpose()?;
        machine.attach_printer(path.is_some());
        finished
    }
}
