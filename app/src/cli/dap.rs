//! `fiftyway dap`: an editor's launch is a command line, and is run as any other.

use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow};
use clap::Parser;

use super::job::Run;
use super::options::RunOptions;
use crate::dap::{self, Adapter, Launch};
use crate::desktop::emulation::Order;
use crate::desktop::window;
use crate::host::ending::Unfinished;
use crate::host::terminal;
use crate::session::Session;

#[derive(Parser)]
#[command(name = "fiftyway", no_binary_name = true, disable_help_flag = true)]
#[command(args_override_self = true)]
struct CommandLine {
    #[command(flatten)]
    options: RunOptions,
}

pub(super) fn run() -> Result<()> {
    let adapter = Adapter::open()?;
    terminal::catch_signals()?;
    while let Some(launch) = adapter.wait_for_launch() {
        adapter.conclude(debug(&adapter, launch));
    }
    Ok(())
}

fn debug(adapter: &Adapter, mut launch: Launch) -> Result<ExitCode> {
    if let Some(folder) = &launch.folder {
        std::env::set_current_dir(folder)
            .with_context(|| format!("cannot enter {}", folder.display()))?;
    }
    let parsed = CommandLine::try_parse_from(&launch.command_line);
    let mut options = parsed.map_err(|error| refusal(&error))?.options;
    let binary = options.machine.binary.iter().map(|binary| &binary.path);
    launch.programs = options.machine.files.iter().chain(binary).cloned().collect();
    // As in a window, a breakpoint only pauses the job.
    let headless = std::mem::take(&mut options.headless);
    let (plan, preset, adapter) = (options.machine.plan(), options.outputs.crt, adapter.clone());
    let job = move |session: &mut Session| {
        adapter.attach(&launch, Box::new(Run::new(&options, session)?), session)
    };
    if !headless {
        return window::run(Order { plan, preset, job: Arc::new(job), has_an_end: true });
    }
    let mut session = Session::start(&plan)?;
    let _unfinished = Unfinished::new();
    dap::run_headless(&mut *job(&mut session)?, &mut session)
}

/// What clap would print, without its advice on `--help`.
fn refusal(error: &clap::Error) -> anyhow::Error {
    let text = error.to_string();
    let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    anyhow!("cannot understand `args`: {cause}")
}
