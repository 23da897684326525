//! Opening anything: a file is known by what is in it, put where it belongs, and started.

mod archive;
mod command_line;
mod kind;
mod medium;
mod program;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::disc::DriveId;

pub(crate) use self::command_line::Files;
use self::kind::HEAD;
pub(crate) use self::kind::{Kind, LARGEST_FILE, ON_BOARD_ROM, head_of, refuse_to_replace_media};
pub(crate) use self::medium::{Medium, read, read_likeliest};
pub(crate) use self::program::CAS_IN_OPEN;
use self::program::Program;
use crate::amsdos::Header;
use crate::cli::RawBinary;
use crate::files;
use crate::firmware::Images;
use crate::session::{Session, Setup};

impl Session {
    /// Puts `medium` where it belongs. With `autorun`, a disc or tape is also started, on a machine
    /// that is switched off and on for it. A bad file leaves the machine as it was.
    pub(crate) fn open(&mut self, medium: &Medium, autorun: bool) -> Result<()> {
        if matches!(medium.kind, Kind::Snapshot | Kind::Basic | Kind::Listing | Kind::Binary) {
            self.watcher.program = medium.own_file().map(ToOwned::to_owned);
        } else if matches!(medium.kind, Kind::Disc | Kind::Tape) && autorun {
            self.watcher.program = None;
        }
        match medium.kind {
            Kind::Disc => self.open_disc(medium, DriveId::A, autorun),
            Kind::Tape => self.open_tape(medium, autorun),
            Kind::State => self.restore_state(&medium.bytes),
            Kind::Snapshot => self.load_snapshot(&medium.bytes),
            Kind::Basic | Kind::Listing | Kind::Binary => self.open_program(medium, autorun),
            Kind::Firmware => self.open_firmware(medium),
            Kind::Rom => self.open_rom(medium),
            Kind::Zip => bail!("a ZIP is opened by choosing one of its members"),
        }
        .with_context(|| medium.cannot_open())
    }

    /// Starts a program afresh from its file.
    pub(crate) fn run_again(&mut self, path: &Path) -> Result<()> {
        let medium = match self.raw_binary.as_ref().filter(|binary| binary.path == path) {
            Some(binary) => read_binary(binary)?,
            None => read(path)?.swap_remove(0),
        };
        self.open(&medium, true)
    }

    /// Puts a disc in `drive`, and with `autorun` starts it.
    pub(crate) fn open_disc(
        &mut self,
        medium: &Medium,
        drive: DriveId,
        autorun: bool,
    ) -> Result<()> {
        ensure!(medium.kind == Kind::Disc, "it is a {}, not a disc", medium.kind);
        let command = self.insert_disc(drive, medium)?;
        if autorun && command.is_none() {
            self.notices.info(format!("{} has no program to start", medium.name()));
        } else if let Some(command) = command.filter(|_| autorun) {
            self.power_cycle();
            if let Err(error) = self.typist.type_text(&format!("{command}\n")) {
                self.notices.warn(format!("cannot type {command}: {error}"));
            }
        }
        Ok(())
    }

    fn open_tape(&mut self, medium: &Medium, autorun: bool) -> Result<()> {
        self.insert_tape(medium, Vec::new())?;
        if autorun {
            self.power_cycle();
            self.start_tape();
        }
        Ok(())
    }

    fn open_program(&mut self, medium: &Medium, run: bool) -> Result<()> {
        let program = Program::new(medium, self.typist.layout().language())?;
        ensure!(self.typist.knows_firmware(), "a program needs Amstrad's firmware to load it");
        // Only BASIC can tell whether a program fits, and it must be started to say so.
        self.or_undo(|session| {
            session.power_cycle();
            program.load(&mut session.machine, session.typist.clone(), run)
        })?;
        if let Some(address) = program.load_address().filter(|_| !(run && program.can_run())) {
            self.notices.info(format!("Loaded {} at &{address:04X}", medium.name()));
        }
        Ok(())
    }

    /// A BASIC replaces the one in slot 0. Any other ROM takes the first free slot.
    fn open_rom(&mut self, medium: &Medium) -> Result<()> {
        let image = Header::strip(&medium.bytes);
        let slot =
            if image.first() == Some(&ON_BOARD_ROM) { Some(0) } else { self.free_rom_slot() };
        let slot = slot.context("ROM slots 1 to 6 are all in use")?;
        self.set_rom(slot, Some(&image_file(medium)?))?;
        self.notices.info(format!("{} is in ROM slot {slot}", medium.name()));
        // The firmware looks for ROMs only when it starts.
        self.power_cycle();
        Ok(())
    }

    fn open_firmware(&mut self, medium: &Medium) -> Result<()> {
        let mut setup = Setup { firmware_files: vec![image_file(medium)?], ..self.setup().clone() };
        if let Some((model, _)) = Images::read(&setup.firmware_files)?.origin() {
            setup.config.model = model;
        }
        self.reconfigure(setup)
    }
}

/// The binary with the header that it lacks, or in place of the one that it has.
fn read_binary(RawBinary { load, entry, path }: &RawBinary) -> Result<Medium> {
    let file = files::read(path, HEAD)?;
    let code = Header::strip(&file);
    ensure!(!code.is_empty(), "cannot open {}: it is empty", path.display());
    let bytes = [&Header::binary(*load, *entry, code.len()).to_bytes(), code].concat();
    Ok(Medium { path: path.clone(), member: None, kind: Kind::Binary, bytes })
}

/// Sockets and saved set-ups name ROMs by their files, so one from a ZIP gets a file of its own.
fn image_file(medium: &Medium) -> Result<PathBuf> {
    if let Some(file) = medium.own_file().filter(|file| file.is_file()) {
        return Ok(file.to_owned());
    }
    let checksum = crc32fast::hash(&medium.bytes);
    let folder = files::data_folder()?.join("roms").join(format!("{checksum:08x}"));
    files::create_folder(&folder)?;
    let file = folder.join(files::safe_name(&medium.name()));
    files::replace(&file, &medium.bytes)?;
    Ok(file)
}
