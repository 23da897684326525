//! `fiftyway boards check`: tries a library's boards in a child process, which may crash or hang.

mod example;
mod rig;
mod trials;

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use fiftyway_loader::Kind;

use crate::formats::names::printable;
use crate::host::terminal;
use crate::parts::boards::BoardSpec;

/// The child starts a line with this before each trial, so that a crash can be laid at its door.
const TRYING: &str = "trying ";

#[derive(Debug, clap::Args)]
#[group(id = "check")]
pub(crate) struct Options {
    /// The plugin to check.
    library: PathBuf,
    /// Check only this board, with these settings (repeatable).
    #[arg(long = "board", value_name = "ID[,KEY=VALUE]...")]
    boards: Vec<BoardSpec>,
    /// Give up on a trial after this many seconds.
    #[arg(long, value_name = "N", default_value_t = 60)]
    timeout: u64,
    /// Be the child process.
    #[arg(long, hide = true)]
    in_process: bool,
}

pub(super) fn run(options: &Options) -> Result<ExitCode> {
    if options.in_process { try_boards(options) } else { watch_child(options) }
}

fn watch_child(options: &Options) -> Result<ExitCode> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["boards", "check", "--in-process"]).args(std::env::args_os().skip(3));
    let mut child = command.stdout(Stdio::piped()).spawn().context("cannot start the check")?;
    let output = BufReader::new(child.stdout.take().context("cannot read from the check")?);
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        output.split(b'\n').map_while(Result::ok).try_for_each(|line| sender.send(line))
    });

    let mut trial = "descriptor".to_owned();
    let fate = loop {
        match lines.recv_timeout(Duration::from_secs(options.timeout)) {
            Ok(line) => match printable(&String::from_utf8_lossy(&line)) {
                line if line.starts_with(TRYING) => line[TRYING.len()..].clone_into(&mut trial),
                line => terminal::print(line)?,
            },
            Err(RecvTimeoutError::Timeout) => {
                child.kill().and_then(|()| child.wait())?;
                break format!("it did not return within {} seconds", options.timeout);
            }
            Err(RecvTimeoutError::Disconnected) => match child.wait()? {
                status if matches!(status.code(), Some(0..=2)) && trial.is_empty() => {
                    return Ok(ExitCode::from(status.code().unwrap_or(1) as u8));
                }
                status => break format!("it ended the process ({status})"),
            },
        }
    };
    terminal::print(format_args!("FAIL  {trial}: {fate}"))?;
    Ok(ExitCode::FAILURE)
}

fn try_boards(options: &Options) -> Result<ExitCode> {
    let passed = try_each(options);
    // An empty trial says that this process is ending of its own accord.
    terminal::print(TRYING)?;
    Ok(if passed? { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn try_each(options: &Options) -> Result<bool> {
    let kinds = fiftyway_loader::load(&options.library)?;
    let mut passed = true;
    for (kind, spec) in chosen(options, &kinds)? {
        terminal::print(format_args!("ok    {} descriptor", kind.id()))?;
        for (name, trial) in trials::of(kind) {
            let title = format!("{} {name}", kind.id());
            terminal::print(format_args!("{TRYING}{title}"))?;
            if let Err(error) = trial(kind, &spec) {
                terminal::print(format_args!("FAIL  {title}: {error:#}"))?;
                passed = false;
            } else {
                terminal::print(format_args!("ok    {title}"))?;
            }
        }
    }
    Ok(passed)
}

fn chosen<'a>(options: &Options, kinds: &'a [Kind]) -> Result<Vec<(&'a Kind, BoardSpec)>> {
    if options.boards.is_empty() {
        return Ok(kinds.iter().map(|kind| (kind, BoardSpec::default())).collect());
    }
    let find = |spec: &BoardSpec| match kinds.iter().find(|kind| kind.id() == spec.id) {
        Some(kind) => Ok((kind, spec.clone())),
        None => bail!("{} has no board `{}`", options.library.display(), spec.id),
    };
    options.boards.iter().map(find).collect()
}
