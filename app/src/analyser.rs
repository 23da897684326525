//! The bus analyser on the command line.

mod export;
mod pin;

use std::path::PathBuf;

use anyhow::{Context, Result};
use fiftyway_core::TStates;
use fiftyway_core::analyser::{Capture, Trigger};

pub(crate) use self::export::save;
pub(crate) use self::pin::Pin;
use crate::session::Session;
use crate::{files, number};

/// One frame.
pub(crate) const USUAL_SPAN: TStates = TStates::from_millis(20);

#[derive(Debug, Clone, Default, clap::Args)]
#[group(id = "analysing")]
#[command(next_help_heading = "Debugging")]
pub(crate) struct Options {
    /// Save the 50 pins of the expansion connector as waveforms: around --trigger, or at the end.
    #[arg(long, value_name = "FILE.vcd")]
    pub(crate) vcd: Option<PathBuf>,

    /// What --vcd waits for: 'out &F8E1', a label, 'signal NMI', 'contention', or as --break.
    #[arg(long, value_name = "EVENT", requires = "vcd")]
    trigger: Option<String>,

    /// How much time --vcd holds [default: 20000].
    #[arg(long, value_name = "MICROSECONDS", value_parser = span, requires = "vcd")]
    vcd_span: Option<TStates>,
}

fn span(text: &str) -> Result<TStates, String> {
    let longest = Capture::LONGEST.micros();
    let micros = Some(number::parse(text)?).filter(|micros| (1..=longest).contains(micros));
    micros.map(TStates::from_micros).ok_or(format!("expected from 1 to {longest} microseconds"))
}

impl Options {
    pub(crate) fn has_output(&self) -> bool {
        self.vcd.is_some()
    }

    pub(crate) fn has_trigger(&self) -> bool {
        self.trigger.is_some()
    }

    /// Starts the capture, if one is wanted.
    pub(crate) fn start(&self, session: &mut Session) -> Result<()> {
        let Some(path) = &self.vcd else { return Ok(()) };
        files::check_writable(path)?;
        session.start_capture(self.trigger.as_deref(), self.vcd_span.unwrap_or(USUAL_SPAN))
    }

    /// The trigger, if it has not been met.
    pub(crate) fn unmet(&self, session: &Session) -> Option<&str> {
        let met = session.machine.capture().is_some_and(|capture| capture.trigger().is_some());
        self.trigger.as_deref().filter(|_| !met)
    }

    pub(crate) fn write(&self, session: &Session) -> Option<Result<()>> {
        Some(save(session.machine.capture()?, self.vcd.as_ref()?))
    }
}

impl Session {
    /// With no trigger, the capture goes on until it is stopped.
    pub(crate) fn start_capture(&mut self, trigger: Option<&str>, span: TStates) -> Result<()> {
        let parse = |text| {
            let trigger = Trigger::parse(text, self.debugger.symbols());
            trigger.with_context(|| format!("cannot trigger on `{text}`"))
        };
        let trigger = trigger.map(parse).transpose()?;
        self.machine.start_capture(trigger, span);
        Ok(())
    }
}
