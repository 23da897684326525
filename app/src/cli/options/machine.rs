//! The options that say which machine is switched on, and what is in it.

use std::path::PathBuf;

use clap::Args;
use fiftyway_core::disc::{DriveId, DriveKind};
use fiftyway_core::{CrtcType, Maker, Model, Refresh};

use crate::cli::values;
use crate::formats::model;
use crate::host::media::RawBinary;
use crate::parts::boards::{self, BoardSpec, Press, RomSpec};
use crate::parts::drives;
use crate::parts::switches::Switches;
use crate::session::{Choices, Plan, Software};

/// Which machine is switched on, and what is in it.
#[derive(Debug, Clone, Default, Args)]
pub(crate) struct MachineOptions {
    /// Discs, tapes, cartridges, snapshots, states, ROMs, BASIC text, binaries or ZIPs (ZIP#NAME picks
    /// a member).
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,

    /// Which CPC [default: 6128; 464 when the only medium is a tape; 6128plus for a cartridge].
    #[arg(long, value_name = "464|664|6128|464plus|6128plus|gx4000", value_parser = model::parse)]
    #[arg(help_heading = "Machine")]
    model: Option<Model>,

    /// Which type of CRTC [default: 1].
    #[arg(long, value_name = "0|1|2|3|4", value_parser = values::numbered::<CrtcType>, help_heading = "Machine")]
    crtc: Option<CrtcType>,

    /// The frame rate that link LK4 asks of the firmware [default: 50].
    #[arg(long, value_name = "50|60", value_parser = values::numbered::<Refresh>, help_heading = "Machine")]
    refresh: Option<Refresh>,

    /// The name that links LK1 to LK3 give the firmware, such as schneider [default: amstrad].
    #[arg(long, value_name = "NAME", value_parser = values::maker, help_heading = "Machine")]
    maker: Option<Maker>,

    /// An image of the OS, of BASIC, or of both, in place of the installed one (repeatable).
    /// builtin:free is Fiftyway's own firmware.
    #[arg(long, value_name = "FILE", help_heading = "Machine")]
    pub(crate) firmware: Vec<PathBuf>,

    /// Type TEXT once the firmware reads keys; \n is RETURN. Turns autorun off (repeatable).
    #[arg(long = "type", value_name = "TEXT", help_heading = "Software")]
    #[arg(allow_hyphen_values = true)]
    type_text: Vec<String>,

    /// Load a binary that has no AMSDOS header at ADDR, and start it there or at ENTRY.
    #[arg(long, value_name = "ADDR[:ENTRY]=FILE", help_heading = "Software")]
    #[arg(value_parser = values::raw_binary)]
    pub(crate) binary: Option<RawBinary>,

    /// Insert discs and tapes, and load programs, without starting them.
    #[arg(long, help_heading = "Software")]
    no_autorun: bool,

    #[command(flatten)]
    discs: DiscOptions,

    /// Add what the CPC saves on tape to this CDT or WAV file [default: a new one in the data folder].
    #[arg(long, value_name = "FILE", help_heading = "Software")]
    pub(crate) record_tape: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) boards: BoardOptions,
}

#[derive(Debug, Clone, Default, Args)]
#[command(next_help_heading = "Expansion")]
#[group(id = "expansion")]
pub(crate) struct BoardOptions {
    /// Put a sideways ROM in a slot from 0 to 251 (repeatable). Try 1=builtin:test.
    #[arg(long = "rom", value_name = "SLOT=FILE")]
    roms: Vec<RomSpec>,

    /// Fit a board (repeatable). `fiftyway boards list` shows them.
    #[arg(long = "board", value_name = "ID[,KEY=VALUE]...")]
    boards: Vec<BoardSpec>,

    /// Load a plugin, which is native code (repeatable).
    #[arg(long = "plugin", value_name = "LIBRARY")]
    pub(crate) plugins: Vec<PathBuf>,

    /// Press a board's button after so many emulated seconds (repeatable).
    #[arg(long = "press", value_name = "ID.BUTTON@SECONDS")]
    presses: Vec<Press>,

    /// Reload libraries, ROM images, discs and programs when their files change.
    #[arg(long)]
    watch: bool,
}

#[derive(Debug, Clone, Default, Args)]
#[group(id = "discs")]
struct DiscOptions {
    /// Whether what the CPC writes to a disc is saved in its image.
    #[arg(long, value_enum, default_value_t, value_name = "keep|discard")]
    #[arg(hide_possible_values = true, help_heading = "Software")]
    disc_writes: Writes,

    /// Set the write-protect tab of a drive (repeatable).
    #[arg(long, value_name = "A|B", value_parser = parse_drive, help_heading = "Software")]
    write_protect: Vec<DriveId>,

    /// Which sort of drive A or B is: 3-inch, or 3.5-inch with READY forced (repeatable) [default: 3].
    #[arg(long = "drive", value_name = "A|B=3|3.5", value_parser = parse_kind)]
    #[arg(help_heading = "Machine")]
    kinds: Vec<(DriveId, DriveKind)>,

    /// Hold a drive on the second side of its disc (repeatable).
    #[arg(long, value_name = "A|B", value_parser = parse_drive, help_heading = "Software")]
    side_switch: Vec<DriveId>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Writes {
    #[default]
    Keep,
    Discard,
}

fn parse_drive(text: &str) -> Result<DriveId, &'static str> {
    let drive = DriveId::ALL.into_iter().find(|id| id.to_string().eq_ignore_ascii_case(text));
    drive.ok_or("the drives are A and B")
}

fn parse_kind(text: &str) -> Result<(DriveId, DriveKind), &'static str> {
    let (drive, size) = text.split_once('=').ok_or("give a drive and its size, such as B=3.5")?;
    let kind = match size.trim_end_matches("-inch") {
        "3" => DriveKind::ThreeInch,
        "3.5" => DriveKind::ThreeAndAHalfInch,
        _ => return Err("the sizes are 3 and 3.5"),
    };
    Ok((parse_drive(drive)?, kind))
}

impl MachineOptions {
    pub(crate) fn plan(&self) -> Plan {
        let Self { model, crtc, refresh, maker, no_autorun, .. } = *self;
        let Self { files, firmware, type_text, binary, discs, record_tape, boards, .. } =
            self.clone();
        let BoardOptions { roms, boards, plugins, presses, watch } = boards;
        let text = (!type_text.is_empty()).then(|| type_text.iter().map(|t| unescape(t)).collect());
        Plan {
            choices: Choices { model, crtc, refresh, maker },
            firmware,
            drives: drives::Options {
                discard_writes: discs.disc_writes == Writes::Discard,
                write_protect: discs.write_protect,
            },
            switches: Switches { kinds: discs.kinds, second_sides: discs.side_switch },
            boards: boards::Options { plugins, saved: Vec::new(), boards, roms, presses, watch },
            software: Software { files, binary, no_autorun, text, record_tape },
            ..Plan::default()
        }
    }
}

/// `\n` is RETURN and `\\` is one backslash. Any other backslash is BASIC's integer division.
fn unescape(text: &str) -> String {
    text.split("\\\\").map(|part| part.replace("\\n", "\n")).collect::<Vec<_>>().join("\\")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_two_escapes_are_special() {
        assert_eq!(super::unescape(r"?7\2\n?7\\n\"), "?7\\2\n?7\\n\\");
    }
}
