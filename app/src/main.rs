//! The `fiftyway` program.

mod audio;
mod basic;
mod bench;
mod boards;
mod cli;
mod crt;
mod disc;
mod files;
mod firmware;
mod headless;
mod job;
mod notice;
mod number;
mod once;
mod open;
mod printer;
mod script;
mod session;
mod tape;
mod terminal;
mod text;
mod typing;

use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::Parser;

use crate::cli::{Cli, Command};

/// The exit code for bad usage or bad input.
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    run(Cli::parse()).unwrap_or_else(|error| {
        terminal::say(notice::Notice::from(&error));
        ExitCode::from(BAD_INPUT)
    })
}

fn run(cli: Cli) -> Result<ExitCode> {
    match cli.command {
        Some(Command::Disc(command)) => command.run()?,
        Some(Command::Firmware(command)) => command.run()?,
        Some(Command::Boards(command)) => return command.run(),
        Some(Command::Bench(command)) => command.run()?,
        None if cli.run.headless => return headless::run(cli.run),
        None => bail!("this build has no window: use --headless"),
    }
    Ok(ExitCode::SUCCESS)
}
