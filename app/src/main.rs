//! The `fiftyway` program.

mod amsdos;
mod analyser;
mod audio;
mod basic;
mod bench;
mod boards;
mod cli;
mod crt;
mod debugger;
mod disc;
mod emulation;
mod files;
mod firmware;
mod headless;
mod input;
mod job;
mod manual;
mod mutex;
mod notice;
mod number;
mod once;
mod open;
mod printer;
mod reload;
mod script;
mod session;
mod settings;
mod tape;
mod terminal;
#[cfg(test)]
mod testing;
mod text;
mod typing;
mod ui;
mod window;

use std::process::ExitCode;

use anyhow::Result;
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
    cli.refuse_misspelt_command()?;
    match cli.command {
        Some(Command::Disc(command)) => command.run()?,
        Some(Command::Firmware(command)) => command.run()?,
        Some(Command::Boards(command)) => return command.run(),
        Some(Command::Bench(command)) => command.run()?,
        Some(Command::Completions { shell }) => manual::print_completions(shell)?,
        Some(Command::Manual { folder }) => manual::write_pages(&folder)?,
        None if cli.run.headless => return headless::run(cli.run),
        None => return window::run(cli.run),
    }
    Ok(ExitCode::SUCCESS)
}
