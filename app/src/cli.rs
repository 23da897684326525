//! The command line: its options and commands, and the runs that need no window.

mod bench;
mod boards;
mod dap;
mod disc;
mod firmware;
mod headless;
mod job;
mod manual;
mod options;
mod values;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Result;
use clap::{Parser, Subcommand};

use self::options::RunOptions;
use crate::desktop::emulation::Order;
use crate::desktop::window;
use crate::host::notice::Notice;
use crate::host::terminal;

/// The exit code for bad usage or bad input.
const BAD_INPUT: u8 = 2;

/// What follows the options, in `--help` and in the manual page.
const APPENDICES: [(&str, &[&str]); 4] = [
    ("Numbers", &["49152, 0xC000, &C000 or #C000. Quote the last two in a shell."]),
    (
        "Examples",
        &[
            "fiftyway game.dsk",
            r"fiftyway --model 464 --rom 1=builtin:test --type '|HELP\n'",
            r"fiftyway --headless --type '?6*7\n' --until 42 --print-screen",
        ],
    ),
    (
        "Exit status",
        &[
            "0  Done",
            "1  The awaited thing did not happen",
            "2  Bad usage, bad input, or an output that could not be written",
        ],
    ),
    (
        "Environment",
        &[
            "FIFTYWAY_HOME          One folder for settings, firmware and plugins",
            "FIFTYWAY_FIRMWARE_URL  Another source for `firmware fetch`",
        ],
    ),
];

fn after_help() -> String {
    APPENDICES.map(|(heading, lines)| format!("{heading}:\n  {}", lines.join("\n  "))).join("\n\n")
}

/// An Amstrad CPC 464/664/6128 emulator whose expansion connector is open to plugins.
#[derive(Debug, Parser)]
#[command(name = "fiftyway", version, after_help = after_help(), max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: RunOptions,
}

impl Cli {
    fn obey(self) -> Result<ExitCode> {
        self.refuse_misspelt_command()?;
        match self.command {
            Some(Command::Disc(command)) => command.run()?,
            Some(Command::Firmware(command)) => command.run()?,
            Some(Command::Boards(command)) => return command.run(),
            Some(Command::Bench(command)) => command.run()?,
            Some(Command::Dap) => dap::run()?,
            Some(Command::Completions { shell }) => manual::print_completions(shell)?,
            Some(Command::Manual { folder }) => manual::write_pages(&folder)?,
            None if self.run.headless => return headless::run(self.run),
            None => return window::run(self.order()).inspect_err(show_failure),
        }
        Ok(ExitCode::SUCCESS)
    }

    /// What the options ask of a window.
    pub(crate) fn order(self) -> Order {
        let options = self.run;
        Order {
            plan: options.machine.plan(),
            preset: options.outputs.crt,
            has_an_end: options.has_an_end(),
            job: Arc::new(move |session| Ok(Box::new(job::Run::new(&options, session)?))),
        }
    }

    /// Any word that is no command is taken for a file, so clap suggests nothing for `disk list`.
    fn refuse_misspelt_command(&self) -> Result<()> {
        let first = self.run.machine.files.first().filter(|file| !file.exists());
        let word = first.and_then(|file| file.to_str());
        let Some(word) = word.filter(|word| word.chars().all(char::is_alphabetic)) else {
            return Ok(());
        };
        let program = <Self as clap::CommandFactory>::command();
        let mut names = program.get_subcommands().map(clap::Command::get_name);
        let Some(name) = names.find(|name| name.get(..3) == word.get(..3)) else { return Ok(()) };
        anyhow::bail!("there is no file or command `{word}`: did you mean `fiftyway {name}`?")
    }
}

#[derive(Debug, Subcommand)]
enum Command {
    /// List, download or import Amstrad's ROMs.
    #[command(subcommand)]
    Firmware(firmware::Command),
    /// List, fill or make disc images.
    #[command(subcommand)]
    Disc(disc::Command),
    /// List boards, check a plugin, or start a new one.
    #[command(subcommand)]
    Boards(boards::Command),
    /// Measure the speed, with every frame drawn and all sound made.
    Bench(Box<bench::Command>),
    /// Be an editor's debugger: speak the Debug Adapter Protocol on standard input and output.
    Dap,
    /// Print the script that completes these options in a shell.
    Completions {
        /// The shell that is to read it.
        shell: clap_complete::Shell,
    },
    /// Write the manual pages.
    Manual {
        /// Where to put them, such as ~/.local/share/man/man1.
        folder: PathBuf,
    },
}

/// A window may have been opened by a double click, with no terminal to say why it could not be.
#[cfg(windows)]
fn show_failure(error: &anyhow::Error) {
    if !crate::host::windows::is_stderr_read() {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
        dialog.set_title("Fiftyway").set_description(Notice::from(error).to_string()).show();
    }
}

#[cfg(not(windows))]
fn show_failure(_: &anyhow::Error) {}

/// The whole program.
pub(crate) fn main() -> ExitCode {
    #[cfg(windows)]
    crate::host::windows::attach_console();
    Cli::parse().obey().unwrap_or_else(|error| {
        terminal::say(Notice::from(&error));
        ExitCode::from(BAD_INPUT)
    })
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_options_do_not_clash() {
        super::Cli::command().debug_assert();
    }
}
