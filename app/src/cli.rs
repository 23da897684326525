//! The command line. An option that belongs to one part of the program is declared beside that
//! part, and flattened in here.

mod values;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use fiftyway_core::{CrtcType, Model, Refresh, TStates};

pub(crate) use self::values::{Dump, RawBinary, seconds};
use crate::{bench, firmware};

/// What follows the options, in `--help` and in the manual page.
pub(crate) const APPENDICES: [(&str, &[&str]); 4] = [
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
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) run: RunOptions,
}

impl Cli {
    /// Any word that is no command is taken for a file, so clap suggests nothing for `disk list`.
    pub(crate) fn refuse_misspelt_command(&self) -> anyhow::Result<()> {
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
pub(crate) enum Command {
    /// List, download or import Amstrad's ROMs.
    #[command(subcommand)]
    Firmware(firmware::Command),
    /// List, fill or make disc images.
    #[command(subcommand)]
    Disc(crate::disc::Command),
    /// List boards, check a plugin, or start a new one.
    #[command(subcommand)]
    Boards(crate::boards::Command),
    /// Measure the speed, with every frame drawn and all sound made.
    Bench(Box<bench::Command>),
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

/// One run of the machine, in a window or without one.
#[derive(Debug, Clone, Default, Args)]
pub(crate) struct RunOptions {
    #[command(flatten)]
    pub(crate) machine: MachineOptions,

    /// No window and no sound device, at full speed; ignores saved settings.
    #[arg(long, help_heading = "Running")]
    pub(crate) headless: bool,

    /// Stop after N emulated seconds.
    #[arg(long, value_name = "N", value_parser = values::seconds, help_heading = "Running")]
    #[arg(allow_negative_numbers = true)]
    pub(crate) seconds: Option<TStates>,

    /// Stop when TEXT is on the screen; exit 1 if --seconds ends first.
    #[arg(long, value_name = "TEXT", value_parser = values::awaited, help_heading = "Running")]
    #[arg(allow_hyphen_values = true)]
    pub(crate) until: Option<String>,

    #[command(flatten)]
    pub(crate) script: crate::script::Options,

    #[command(flatten)]
    pub(crate) outputs: OutputOptions,

    #[command(flatten)]
    pub(crate) debugger: crate::debugger::Options,

    #[command(flatten)]
    pub(crate) analyser: crate::analyser::Options,
}

impl RunOptions {
    /// Whether the run is to stop by itself.
    pub(crate) fn has_an_end(&self) -> bool {
        self.seconds.is_some() || self.until.is_some() || self.script.file.is_some()
    }
}

/// Which machine is switched on, and what is in it.
#[derive(Debug, Clone, Default, Args)]
pub(crate) struct MachineOptions {
    /// Discs, tapes, snapshots, states, ROMs, BASIC text, binaries or ZIPs (ZIP#NAME picks a member).
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,

    /// Which CPC [default: 6128; 464 when the only medium is a tape].
    #[arg(long, value_name = "464|664|6128", value_parser = values::model)]
    #[arg(help_heading = "Machine")]
    pub(crate) model: Option<Model>,

    /// Which type of CRTC [default: 1].
    #[arg(long, value_name = "0|1|2|3|4", value_parser = values::crtc, help_heading = "Machine")]
    pub(crate) crtc: Option<CrtcType>,

    /// The frame rate that link LK4 asks of the firmware [default: 50].
    #[arg(long, value_name = "50|60", value_parser = values::refresh, help_heading = "Machine")]
    pub(crate) refresh: Option<Refresh>,

    /// An image of the OS, of BASIC, or of both, in place of the installed one (repeatable).
    #[arg(long, value_name = "FILE", help_heading = "Machine")]
    pub(crate) firmware: Vec<PathBuf>,

    /// Type TEXT once the firmware reads keys; \n is RETURN. Turns autorun off (repeatable).
    #[arg(long = "type", value_name = "TEXT", help_heading = "Software")]
    #[arg(allow_hyphen_values = true)]
    pub(crate) type_text: Vec<String>,

    /// Load a binary that has no AMSDOS header at ADDR, and start it there or at ENTRY.
    #[arg(long, value_name = "ADDR[:ENTRY]=FILE", help_heading = "Software")]
    pub(crate) binary: Option<RawBinary>,

    /// Insert discs and tapes, and load programs, without starting them.
    #[arg(long, help_heading = "Software")]
    pub(crate) no_autorun: bool,

    #[command(flatten)]
    pub(crate) discs: crate::disc::Options,

    /// Add what the CPC saves on tape to this CDT or WAV file [default: a new one in the data folder].
    #[arg(long, value_name = "FILE", help_heading = "Software")]
    pub(crate) record_tape: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) boards: crate::boards::Options,
}

/// What a run leaves behind.
#[derive(Debug, Clone, Default, Args)]
#[command(next_help_heading = "Outputs")]
pub(crate) struct OutputOptions {
    /// Print the last screen as text, read from its pixels.
    #[arg(long)]
    pub(crate) print_screen: bool,

    /// Save the last screen as 768x544 plain pixels.
    #[arg(long, value_name = "FILE.png")]
    pub(crate) screenshot: Option<PathBuf>,

    /// Save the last screen as a monitor shows it.
    #[arg(long, value_name = "FILE.png")]
    pub(crate) crt_screenshot: Option<PathBuf>,

    /// The monitor, for --crt-screenshot and the window [default: colour].
    #[arg(long, value_name = "PRESET", ignore_case = true)]
    pub(crate) crt: Option<crate::crt::Preset>,

    /// Record the sound: 48 kHz, 16 bits, stereo.
    #[arg(long, value_name = "FILE")]
    pub(crate) wav: Option<PathBuf>,

    /// Plug in a printer: text for .txt, Epson FX-80 pages for .png and .pdf, or else raw bytes.
    #[arg(long, value_name = "FILE")]
    pub(crate) printer: Option<PathBuf>,

    /// Save a range of RAM, as it is banked at the end (repeatable).
    #[arg(long, value_name = "ADDR:LENGTH=FILE")]
    pub(crate) dump: Vec<Dump>,

    /// Save the whole machine at the end, with its discs and boards.
    #[arg(long, value_name = "FILE")]
    pub(crate) save_state: Option<PathBuf>,

    /// Save a snapshot at the end, for other emulators too.
    #[arg(long, value_name = "FILE.sna")]
    pub(crate) save_snapshot: Option<PathBuf>,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_options_do_not_clash() {
        super::Cli::command().debug_assert();
    }
}
