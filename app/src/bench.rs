//! `fiftyway bench`: runs a session as the window does, but as fast as it will go.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use fiftyway_core::TStates;

use crate::cli::{self, MachineOptions};
use crate::session::{Session, Setup};
use crate::terminal;

#[derive(Debug, clap::Args)]
#[command(args_override_self = true)]
pub(crate) struct Command {
    #[command(flatten)]
    machine: MachineOptions,

    /// How many emulated seconds to run.
    #[arg(long, value_name = "N", default_value = "60", value_parser = cli::seconds)]
    #[arg(help_heading = "Running")]
    seconds: TStates,
}

impl Command {
    pub(crate) fn run(self) -> Result<()> {
        ensure!(self.seconds > TStates(0), "--seconds must be more than zero");
        let clock = Instant::now();
        let mut session = Session::start(&self.machine, Setup::default())?;
        let start_up = clock.elapsed();
        terminal::catch_signals()?;

        let (mut frames, mut samples) = (0, 0);
        let clock = Instant::now();
        while session.elapsed() < self.seconds && !terminal::interrupted() {
            session.run_frame();
            black_box(session.machine.frame());
            frames += 1;
            samples += black_box(session.samples()).len();
        }
        let running = clock.elapsed().as_secs_f64();
        let finished = session.finish();
        session.notices.print();
        finished?;

        let emulated = session.elapsed().seconds();
        terminal::print(format_args!("Start-up: {:.1} ms", start_up.as_secs_f64() * 1e3))?;
        terminal::print(format_args!(
            "Emulated: {emulated:.1} s, {frames} frames and {samples} samples, in {running:.3} s"
        ))?;
        if let Some(megabytes) = peak_memory() {
            terminal::print(format_args!("Memory:   {megabytes:.1} MB at the peak"))?;
        }
        terminal::print(format_args!("{:.1} x real time", emulated / running))
    }
}

/// The most memory that has been resident, in megabytes, on a system that tells.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}
