//! Opening anything: a file is known by what is in it, put where it belongs, and started.

mod command_line;
mod kind;
mod medium;
mod program;

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::disc::DriveId;

pub(crate) use self::command_line::Files;
pub(crate) use self::kind::{Kind, LARGEST_FILE};
pub(crate) use self::medium::{Medium, read};
use self::program::Program;
use crate::firmware::Images;
use crate::session::{Session, Setup};

impl Session {
    /// Puts `medium` where it belongs. With `autorun`, a disc or tape is also started, on a machine
    /// that is switched off and on for it. A bad file leaves the machine as it was.
    pub(crate) fn open(&mut self, medium: &Medium, autorun: bool) -> Result<()> {
        match medium.kind {
            Kind::Disc => self.open_disc(medium, DriveId::A, autorun),
            Kind::Tape => self.open_tape(medium, autorun),
            Kind::State => self.restore_state(&medium.bytes),
            Kind::Snapshot => self.load_snapshot(&medium.bytes),
            Kind::Basic | Kind::Listing | Kind::Binary => self.open_program(medium, autorun),
            Kind::Firmware => self.open_firmware(medium),
            Kind::Rom | Kind::Zip => bail!("not yet"),
        }
        .with_context(|| medium.cannot_open())
    }

    fn open_disc(&mut self, medium: &Medium, drive: DriveId, autorun: bool) -> Result<()> {
        let command = self.insert_disc(drive, &medium.name(), &medium.bytes, medium.own_file())?;
        if let Some(command) = command.filter(|_| autorun) {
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
        self.power_cycle();
        program.load(&mut self.machine, self.typist.clone(), run)?;
        if let Some(address) = program.load_address().filter(|_| !(run && program.can_run())) {
            self.notices.info(format!("Loaded {} at &{address:04X}", medium.name()));
        }
        Ok(())
    }

    fn open_firmware(&mut self, medium: &Medium) -> Result<()> {
        let Some(file) = medium.own_file() else {
            bail!("firmware is not fitted from a ZIP: install it with `fiftyway firmware import`")
        };
        let mut setup = Setup { firmware_files: vec![file.to_owned()], ..self.setup().clone() };
        if let Some((model, _)) = Images::read(&setup.firmware_files)?.origin() {
            setup.config.model = model;
        }
        self.reconfigure(setup)
    }
}
