//! CSL, Longshot's CPC Script Language, versions 1.0 to 1.6: what a user does at an emulator,
//! written one instruction a line.

mod arguments;
mod keys;
#[cfg(test)]
mod tests;

use fiftyway_core::disc::DriveId;
use fiftyway_core::{CrtcType, Model, TStates};

use self::arguments::Arguments;
pub(crate) use self::keys::{Chord, Keystroke, chords};

/// The newest version of the language that is understood.
pub(crate) const VERSION: &str = "1.6";

/// The words of `joystick`, in the order of their bits in the keyboard's matrix.
const SWITCHES: [&str; 7] = ["up", "down", "left", "right", "fire2", "fire1", "fire3"];

/// The two ways to read `key_delay` and the SSM codes, which changed after version 1.2.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    Early,
    Current,
}

/// The most bytes of text that one instruction may type: many times what the CPC's memory holds.
pub(crate) const LONGEST_TYPING: usize = 256 << 10;

/// A kind of file that a script keeps a folder for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FileKind {
    /// `rom_dir`.
    Rom,
    /// `disk_dir`.
    Disc,
    /// `tape_dir`.
    Tape,
    /// `snapshot_dir`.
    Snapshot,
    /// `screenshot_dir`.
    Screenshot,
}

/// Where `rom_config` puts an image.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RomSocket {
    /// In place of the OS.
    Lower,
    /// As the upper ROM of this number.
    Upper(u8),
    /// In the slot of a Plus.
    Cartridge,
    /// In a Multiface II.
    Multiface,
}

/// The pace of typing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct KeyDelays {
    /// How long a key is held.
    pub(crate) hold: TStates,
    /// The pause after it is released.
    pub(crate) gap: TStates,
    /// The pause after RETURN is released.
    pub(crate) gap_after_return: TStates,
}

/// One frame each.
impl Default for KeyDelays {
    fn default() -> Self {
        let frame = TStates::from_micros(19_968);
        Self { hold: frame, gap: frame, gap_after_return: frame }
    }
}

/// What one line asks for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Instruction {
    /// `csl_version`.
    Version(String),
    /// `reset` or `reset hard`: switch off and on.
    PowerCycle,
    /// `reset soft`.
    Reset,
    /// `crtc_select`.
    Crtc(CrtcType),
    /// `gate_array`, by part number.
    GateArray(u32),
    /// `cpc_model`.
    Model(Model),
    /// `memory_exp`: this many kilobytes beyond the first 64.
    ExtraRam(u16),
    /// `rom_config`.
    Rom(RomSocket, String),
    /// `disk_dir` and its like: a prefix for later names.
    Prefix(FileKind, String),
    /// `screenshot_name` or `snapshot_name`.
    Name(FileKind, String),
    /// `disk_insert`.
    InsertDisc(DriveId, String),
    /// `tape_insert`.
    InsertTape(String),
    /// `tape_play`.
    PlayTape,
    /// `tape_stop`.
    StopTape,
    /// `tape_rewind`.
    RewindTape,
    /// `snapshot_load`.
    LoadSnapshot(String),
    /// `snapshot_version`.
    SnapshotVersion(u8),
    /// `key_delay`.
    KeyDelays(KeyDelays),
    /// `key_output`, with text that [`chords`] accepts.
    Type(String),
    /// `key_from_file`.
    TypeFile(String),
    /// `keyboard_write`: the ten lines of the matrix, in which a pressed key reads 0.
    Matrix([u8; 10]),
    /// `joystick`: which of the two, and its closed switches.
    Joystick(u8, u8),
    /// `wait`.
    Wait(TStates),
    /// `wait_driveonoff`: until the disc motor has started and stopped this many times.
    WaitForMotor(u32),
    /// `wait_vsyncoffon`.
    WaitForVsync,
    /// `wait_ssm` or `wait_ssm0000`.
    WaitForCode(u16),
    /// `screenshot` or `snapshot`.
    Save {
        /// Which of the two.
        kind: FileKind,
        /// Whether to wait for VSYNC to begin first.
        at_vsync: bool,
    },
    /// `csl_load`.
    Run(String),
}

/// An instruction, and where it stands in its script.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Statement {
    /// Counted from 1.
    pub(crate) line: usize,
    /// The instruction's name, as it was written.
    pub(crate) name: String,
    /// What it asks for.
    pub(crate) instruction: Instruction,
}

/// A line that cannot be understood.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {name}: {reason}")]
pub(crate) struct Error {
    line: usize,
    name: String,
    reason: String,
}

impl Dialect {
    /// The dialect that a script declares, or shows by an instruction that the early one lacks.
    pub(crate) fn of(script: &str) -> Option<Self> {
        script.lines().find_map(|line| {
            let mut arguments = Arguments::new(line);
            match &*arguments.word()?.to_ascii_lowercase() {
                "csl_version" => Some(if version(&arguments.text().ok()?) > Some((1, 2)) {
                    Self::Current
                } else {
                    Self::Early
                }),
                "wait_ssm" | "joystick" => Some(Self::Current),
                _ => None,
            }
        })
    }
}

/// The major and minor numbers of a version.
pub(crate) fn version(text: &str) -> Option<(u16, u16)> {
    let (major, minor) = text.split_once('.').unwrap_or((text, "0"));
    major.parse().ok().zip(minor.parse().ok())
}

/// Reads a whole script, so that a mistake near its end is found before it starts.
pub(crate) fn parse(script: &str, dialect: Dialect) -> Result<Vec<Statement>, Error> {
    let mut statements = Vec::new();
    for (line, text) in (1..).zip(script.lines()) {
        let mut arguments = Arguments::new(text);
        let Some(name) = arguments.first() else { continue };
        let parsed = instruction(&name.to_ascii_lowercase(), &mut arguments, dialect)
            .and_then(|instruction| arguments.end().map(|()| instruction));
        let name = name.chars().take(40).collect();
        match parsed {
            Ok(instruction) => statements.push(Statement { line, name, instruction }),
            Err(reason) => return Err(Error { line, name, reason }),
        }
    }
    Ok(statements)
}

fn instruction(
    name: &str,
    arguments: &mut Arguments,
    dialect: Dialect,
) -> Result<Instruction, String> {
    use CrtcType::{Type0, Type1, Type2, Type3, Type4};
    use FileKind::{Disc, Rom, Screenshot, Snapshot, Tape};
    use Instruction as I;

    Ok(match name {
        "csl_version" => I::Version(arguments.text().map_err(|_| "expected a version")?),
        "reset" => {
            let kinds = [("soft", I::Reset), ("hard", I::PowerCycle)];
            arguments.optional_choice(&kinds).unwrap_or(I::PowerCycle)
        }
        "crtc_select" => I::Crtc(arguments.choice(&[
            ("0", Type0),
            ("1", Type1),
            ("1A", Type1),
            ("1B", Type1),
            ("2", Type2),
            ("3", Type3),
            ("4", Type4),
        ])?),
        "gate_array" => I::GateArray(arguments.choice(&[
            ("40007", 40007),
            ("40008", 40008),
            ("40010", 40010),
        ])?),
        "cpc_model" => I::Model(model(arguments)?),
        "memory_exp" => I::ExtraRam(extra_ram(arguments)?),
        "rom_dir" => I::Prefix(Rom, arguments.text()?),
        "rom_config" => I::Rom(rom_socket(arguments)?, arguments.text()?),
        "disk_dir" => I::Prefix(Disc, arguments.text()?),
        "disk_insert" => {
            let drive = arguments.optional_choice(&[("A", DriveId::A), ("B", DriveId::B)]);
            I::InsertDisc(drive.unwrap_or(DriveId::A), arguments.text()?)
        }
        "tape_dir" => I::Prefix(Tape, arguments.text()?),
        "tape_insert" => I::InsertTape(arguments.text()?),
        "tape_play" => I::PlayTape,
        "tape_stop" => I::StopTape,
        "tape_rewind" => I::RewindTape,
        "snapshot_dir" => I::Prefix(Snapshot, arguments.text()?),
        "snapshot_load" => I::LoadSnapshot(arguments.text()?),
        "snapshot_name" => I::Name(Snapshot, arguments.text()?),
        "snapshot_version" => {
            I::SnapshotVersion(arguments.choice(&[("1", 1), ("2", 2), ("3", 3)])?)
        }
        "snapshot" => save(Snapshot, arguments),
        "screenshot_dir" => I::Prefix(Screenshot, arguments.text()?),
        "screenshot_name" => I::Name(Screenshot, arguments.text()?),
        "screenshot" => save(Screenshot, arguments),
        "key_delay" => I::KeyDelays(key_delays(arguments, dialect)?),
        "key_output" => {
            let text = arguments.keys()?;
            chords(&text)?;
            I::Type(text)
        }
        "key_from_file" => I::TypeFile(arguments.text()?),
        "keyboard_write" => I::Matrix(matrix(arguments)?),
        "wait" => I::Wait(delay(arguments)?),
        "wait_driveonoff" if arguments.is_over() => I::WaitForMotor(1),
        "wait_driveonoff" => I::WaitForMotor(arguments.number()?),
        "wait_vsyncoffon" => I::WaitForVsync,
        "wait_ssm0000" => I::WaitForCode(0),
        "wait_ssm" => I::WaitForCode(arguments.number()?),
        "joystick" => joystick(arguments)?,
        "csl_load" => I::Run(arguments.text()?),
        _ => return Err(format!("CSL {VERSION} has no such instruction")),
    })
}

fn model(arguments: &mut Arguments) -> Result<Model, String> {
    let models = [
        ("0", Model::Cpc464),
        ("1", Model::Cpc664),
        ("2", Model::Cpc6128),
        ("4", Model::Plus6128),
        ("5", Model::Plus464),
        ("6", Model::Gx4000),
    ];
    let unknown = "expected 0 (464), 1 (664), 2 (6128), 4 (6128 Plus), 5 (464 Plus) or 6 (GX4000)";
    arguments.optional_choice(&models).ok_or_else(|| unknown.into())
}

fn extra_ram(arguments: &mut Arguments) -> Result<u16, String> {
    // The 512K expansion has the banks of the 256K silicon disc too.
    let sizes = [("0", 64), ("1", 256), ("2", 512), ("3", 4096), ("4", 512)];
    arguments.choice(&sizes)
}

fn rom_socket(arguments: &mut Arguments) -> Result<RomSocket, String> {
    let sockets = [
        ("L", Some(RomSocket::Lower)),
        ("U", None),
        ("C", Some(RomSocket::Cartridge)),
        ("M", Some(RomSocket::Multiface)),
    ];
    let unknown = "expected L, U, C or M";
    let socket = arguments.optional_choice(&sockets).ok_or(unknown)?;
    Ok(socket.unwrap_or(RomSocket::Upper(arguments.number()?)))
}

fn save(kind: FileKind, arguments: &mut Arguments) -> Instruction {
    Instruction::Save { kind, at_vsync: arguments.optional_choice(&[("vsync", ())]).is_some() }
}

fn delay(arguments: &mut Arguments) -> Result<TStates, String> {
    let micros: u64 = arguments.number()?;
    Ok(TStates::from_micros(micros.min(TStates::NEVER.micros())))
}

fn joystick(arguments: &mut Arguments) -> Result<Instruction, String> {
    let stick = arguments.choice(&[("0", 0), ("1", 1)])?;
    let bits: Vec<(&str, u8)> = SWITCHES.into_iter().zip(0..).collect();
    let mut switches = 0;
    while !arguments.is_over() {
        switches |= 1 << arguments.choice(&bits)?;
    }
    Ok(Instruction::Joystick(stick, switches))
}

/// Three values are the press, the gap, and the gap after RETURN. Of two, the second was once the
/// gap after RETURN.
fn key_delays(arguments: &mut Arguments, dialect: Dialect) -> Result<KeyDelays, String> {
    let hold = delay(arguments)?;
    let mut optional = || (!arguments.is_over()).then(|| delay(arguments)).transpose();
    let (gap, gap_after_return) = match (optional()?, optional()?) {
        (Some(gap), Some(after_return)) => (gap, after_return),
        (Some(gap), None) if dialect == Dialect::Current => (gap, gap),
        (after_return, _) => (hold, after_return.unwrap_or(hold)),
    };
    Ok(KeyDelays { hold, gap, gap_after_return })
}

fn matrix(arguments: &mut Arguments) -> Result<[u8; 10], String> {
    let mut lines = [0; 10];
    for line in &mut lines {
        *line = arguments.number()?;
    }
    Ok(lines)
}
