//! The options of a run.

mod machine;

use std::path::PathBuf;

use clap::Args;
use fiftyway_core::TStates;

pub(crate) use self::machine::MachineOptions;
use super::values::{self, Dump};
use crate::desktop::crt::Preset;
use crate::formats::number;

/// One run of the machine, in a window or without one.
#[derive(Debug, Clone, Default, Args)]
pub(crate) struct RunOptions {
    #[command(flatten)]
    pub(crate) machine: MachineOptions,

    /// No window and no sound device, at full speed; ignores saved settings.
    #[arg(long, help_heading = "Running")]
    pub(crate) headless: bool,

    /// Stop after N emulated seconds.
    #[arg(long, value_name = "N", value_parser = number::seconds, help_heading = "Running")]
    #[arg(allow_negative_numbers = true)]
    pub(crate) seconds: Option<TStates>,

    /// Stop when TEXT is on the screen; exit 1 if --seconds ends first.
    #[arg(long, value_name = "TEXT", value_parser = values::awaited, help_heading = "Running")]
    #[arg(allow_hyphen_values = true)]
    pub(crate) until: Option<String>,

    #[command(flatten)]
    pub(crate) script: ScriptOptions,

    #[command(flatten)]
    pub(crate) outputs: OutputOptions,

    #[command(flatten)]
    pub(crate) debugger: DebugOptions,

    #[command(flatten)]
    pub(crate) analyser: AnalyserOptions,
}

impl RunOptions {
    /// Whether the run is to stop by itself.
    pub(crate) fn has_an_end(&self) -> bool {
        self.seconds.is_some() || self.until.is_some() || self.script.file.is_some()
    }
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
    pub(crate) crt: Option<Preset>,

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

    /// Save each routine's microseconds for speedscope, and print the top of them.
    #[arg(long, value_name = "FILE")]
    pub(crate) profile: Option<PathBuf>,
}

#[derive(Debug, Clone, Default, Args)]
#[group(id = "scripting")]
pub(crate) struct ScriptOptions {
    /// Run a CSL script. A headless run stops at its end.
    #[arg(long = "script", value_name = "FILE.csl", help_heading = "Running")]
    pub(crate) file: Option<PathBuf>,

    /// The only folder in which the script may write [default: the current one].
    #[arg(long, value_name = "FOLDER", requires = "file", help_heading = "Running")]
    pub(crate) script_output: Option<PathBuf>,

    /// Save the text of each of the script's screenshots beside it.
    #[arg(long, requires = "file", help_heading = "Running")]
    pub(crate) script_text: bool,
}

#[derive(Debug, Clone, Default, Args)]
#[group(id = "debugging")]
#[command(next_help_heading = "Debugging")]
pub(crate) struct DebugOptions {
    /// Stop at this address or label and print the registers; exit 1 if --seconds ends first
    /// (repeatable). Also, for example, 'main if a==3', 'write &C000..&FFFF' or 'out &7Fxx'.
    #[arg(long = "break", value_name = "ADDR")]
    pub(crate) breakpoints: Vec<String>,

    /// Stop at the breakpoints in the snapshot and the symbol files too.
    #[arg(long)]
    pub(crate) source_breaks: bool,

    /// Labels or source lines from RASM, sjasmplus, SDCC or pasmo (repeatable).
    #[arg(long, value_name = "FILE")]
    pub(crate) symbols: Vec<PathBuf>,
}

impl DebugOptions {
    pub(crate) fn has_breakpoints(&self) -> bool {
        self.source_breaks || !self.breakpoints.is_empty()
    }
}

#[derive(Debug, Clone, Default, Args)]
#[group(id = "analysing")]
#[command(next_help_heading = "Debugging")]
pub(crate) struct AnalyserOptions {
    /// Save the 50 pins of the expansion connector as waveforms: around --trigger, or at the end.
    #[arg(long, value_name = "FILE.vcd")]
    pub(crate) vcd: Option<PathBuf>,

    /// What --vcd waits for: 'out &F8E1', a label, 'signal NMI', 'contention', or as --break.
    #[arg(long, value_name = "EVENT", requires = "vcd")]
    pub(crate) trigger: Option<String>,

    /// How much time --vcd holds [default: 20000].
    #[arg(long, value_name = "MICROSECONDS", value_parser = values::span, requires = "vcd")]
    pub(crate) vcd_span: Option<TStates>,
}
