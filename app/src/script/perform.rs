//! Carries out one instruction, or queues the steps that will.

use std::path::Path;

use anyhow::{Context, Error, Result, ensure};
use fiftyway_core::disc::DriveId;
use fiftyway_core::{Config, Model};

use super::step::Step;
use super::{Script, keys};
use crate::formats::csl::{self, Chord, Dialect, FileKind, Instruction, Keystroke, RomSocket};
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::formats::text;
use crate::host::firmware::Images;
use crate::host::{files, media};
use crate::parts::boards::BoardSpec;
use crate::parts::deck::TapeCommand;
use crate::parts::sockets::Setup;
use crate::session::Session;

/// The Gate Array whose timing the machine has.
const GATE_ARRAY: u32 = 40010;
const RAM_EXPANSION: &str = "ram-expansion";
const MULTIFACE: &str = "multiface-2";

impl Script {
    pub(super) fn perform(
        &mut self,
        instruction: Instruction,
        session: &mut Session,
    ) -> Result<()> {
        use Instruction as I;

        let heard = self.heard.take().unwrap_or_default();
        match instruction {
            I::Version(version) => note_version(&version, session),
            I::PowerCycle => session.power_cycle(),
            I::Reset => session.reset(),
            I::Crtc(crtc) => session.configure(changed(session, |config| config.crtc = crtc))?,
            I::Model(model) if model == session.setup().config.model => {}
            I::Model(model) => {
                session.reconfigure(changed(session, |config| config.model = model))?;
            }
            I::GateArray(GATE_ARRAY) => {}
            I::GateArray(other) => {
                session.notices.warn(format!("the Gate Array is a {GATE_ARRAY}, not a {other}"));
            }
            I::ExtraRam(kilobytes) => fit_ram(kilobytes, session)?,
            I::Rom(socket, name) => {
                fit_rom(socket, &self.input(Some(FileKind::Rom), &name)?, session)?;
            }
            I::Prefix(kind, prefix) => _ = self.places.prefixes.insert(kind, prefix),
            I::Name(kind, name) => _ = self.places.names.insert(kind, name),
            I::InsertDisc(drive, name) => self.insert_disc(drive, &name, session)?,
            I::InsertTape(name) => session.open(&self.medium(FileKind::Tape, &name)?, false)?,
            I::PlayTape => session.tape_command(TapeCommand::Play)?,
            I::StopTape => session.tape_command(TapeCommand::Stop)?,
            I::RewindTape => session.tape_command(TapeCommand::Rewind)?,
            I::LoadSnapshot(name) => {
                session.open(&self.medium(FileKind::Snapshot, &name)?, false)?;
            }
            I::SnapshotVersion(version) => self.snapshot_version = Some(version),
            I::KeyDelays(delays) => self.key_delays = delays,
            I::Type(text) => self.type_chords(&csl::chords(&text).map_err(Error::msg)?, session),
            I::TypeFile(name) => self.type_chords(&chords_of(&self.input(None, &name)?)?, session),
            I::Matrix(lines) => self.steps.extend(keys::matrix(lines)),
            I::Wait(length) => self.steps.push_back(Step::Pause(length)),
            I::WaitForMotor(times) => self.steps.push_back(Step::Motor { times, started: false }),
            I::WaitForVsync => self.steps.extend(Step::VSYNC_BEGINS),
            // A quick program answers a key before the pause after it is over.
            I::WaitForCode(code) if self.dialect == Dialect::Current && heard.contains(&code) => {
                self.heard = Some(&heard - &[code].into());
            }
            I::WaitForCode(code) => self.steps.push_back(Step::Code(code)),
            I::Joystick(stick, switches) => self.steps.extend(keys::joystick(stick, switches)),
            I::Save { kind, at_vsync } => {
                self.steps.extend(Step::VSYNC_BEGINS.into_iter().filter(|_| at_vsync));
                self.steps.push_back(Step::Save(kind));
            }
            I::Run(name) => self.run(&name)?,
        }
        Ok(())
    }

    fn type_chords(&mut self, chords: &[Chord], session: &Session) {
        self.heard = Some([].into());
        if session.typist.sees_menu(&session.machine) {
            self.steps.extend(keys::past_menu(chords, session.typist.layout()));
        }
        self.steps.extend(keys::steps(chords, self.key_delays, session.typist.layout()));
    }

    /// Reads a file, which must be what the instruction says.
    fn medium(&self, kind: FileKind, name: &str) -> Result<Medium> {
        let wanted = match kind {
            FileKind::Disc => Kind::Disc,
            FileKind::Tape => Kind::Tape,
            _ => Kind::Snapshot,
        };
        let media = media::read(&self.input(Some(kind), name)?)?;
        let medium = media.into_iter().find(|medium| medium.kind == wanted);
        medium.with_context(|| format!("{name} is not a {wanted}"))
    }

    fn insert_disc(&self, drive: DriveId, name: &str, session: &mut Session) -> Result<()> {
        let medium = self.medium(FileKind::Disc, name)?;
        session
            .insert_disc_within(self.places.folder(), drive, &medium)
            .with_context(|| medium.cannot_open())
    }
}

fn note_version(version: &str, session: &mut Session) {
    if csl::version(version).is_none_or(|version| Some(version) > csl::version(csl::VERSION)) {
        let known = csl::VERSION;
        session.notices.warn(format!("the script is for CSL {version}, and is run as CSL {known}"));
    }
}

fn changed(session: &Session, change: impl FnOnce(&mut Config)) -> Setup {
    let mut setup = session.setup().clone();
    change(&mut setup.config);
    setup
}

fn chords_of(path: &Path) -> Result<Vec<Chord>> {
    let text = text::normalise(&text::decode(&files::read(path, csl::LONGEST_TYPING as u64)?));
    let chord = |character| Chord { strokes: vec![Keystroke::Character(character)], gap: true };
    Ok(text.chars().map(chord).collect())
}

fn fit_ram(kilobytes: u16, session: &mut Session) -> Result<()> {
    remove_boards(RAM_EXPANSION, session);
    if kilobytes == 64 && matches!(session.setup().config.model, Model::Cpc6128 | Model::Plus6128) {
        return Ok(());
    }
    fit_board(RAM_EXPANSION, ("size", &kilobytes.to_string()), session)
}

fn fit_rom(socket: RomSocket, path: &Path, session: &mut Session) -> Result<()> {
    match socket {
        RomSocket::Lower => {
            let firmware_files = vec![path.to_owned()];
            ensure!(!Images::read(&firmware_files)?.os().is_empty(), "it is no lower ROM");
            session.configure(Setup {
                firmware_files,
                cartridge: None,
                restored: None,
                ..session.setup().clone()
            })
        }
        RomSocket::Upper(slot) => session.set_rom(slot, Some(path)),
        RomSocket::Cartridge => {
            let medium = media::read_likeliest(path, &mut session.notices)?;
            session.open_cartridge(&medium).with_context(|| medium.cannot_open())
        }
        RomSocket::Multiface => {
            remove_boards(MULTIFACE, session);
            fit_board(MULTIFACE, ("rom", &path.to_string_lossy()), session)
        }
    }
}

fn remove_boards(id: &str, session: &mut Session) {
    let boards = session.machine.boards().filter(|board| board.kind().id() == id);
    for board in boards.map(fiftyway_core::FittedBoard::id).collect::<Vec<_>>() {
        session.machine.remove_board(board);
    }
}

/// Only stock boards are ever named here: a script has no say in which libraries load.
fn fit_board(id: &str, (key, value): (&str, &str), session: &mut Session) -> Result<()> {
    let settings = [(key.to_owned(), value.to_owned())].into();
    session.fit_board(&BoardSpec { id: id.to_owned(), settings }).map(drop)
}
