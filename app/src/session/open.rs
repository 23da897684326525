//! Opening anything: a file is put where it belongs, and started.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::disc::DriveId;

use super::Session;
use crate::formats::amsdos::Header;
use crate::formats::kind::{Kind, ON_BOARD_ROM};
use crate::formats::medium::Medium;
use crate::host::media::{self, image_file};
use crate::host::titles::Title;
use crate::parts::boards::Boards;
use crate::parts::drives::Sleeve;
use crate::parts::program::Program;

impl Session {
    /// Puts `medium` where it belongs. With `autorun`, a disc or tape is also started, on a machine
    /// that is switched off and on for it. A bad file leaves the machine as it was.
    pub(crate) fn open(&mut self, medium: &Medium, autorun: bool) -> Result<()> {
        if matches!(
            medium.kind,
            Kind::Cartridge | Kind::Snapshot | Kind::Basic | Kind::Listing | Kind::Binary
        ) {
            self.watcher.program = medium.own_file().map(ToOwned::to_owned);
        } else if matches!(medium.kind, Kind::Disc | Kind::Tape) && autorun {
            self.watcher.program = None;
        }
        self.keep_place();
        match medium.kind {
            Kind::Disc => self.open_disc(medium, DriveId::A, autorun),
            Kind::Tape => self.open_tape(medium, autorun),
            Kind::Cartridge => self.open_cartridge(medium),
            Kind::State => {
                self.enter_state(&medium.bytes, Title::owning(&medium.path), &medium.name())
            }
            Kind::Snapshot => {
                self.load_snapshot(&medium.bytes).and_then(|()| self.note_snapshot(medium))
            }
            Kind::Basic | Kind::Listing | Kind::Binary => self.open_program(medium, autorun),
            Kind::Firmware => self.open_firmware(medium),
            Kind::Dandanator => self.open_dandanator(medium),
            Kind::Rom => self.open_rom(medium),
            Kind::Folder => self.open_folder(medium),
            Kind::Archive | Kind::Playlist => bail!("it is opened by choosing one of its members"),
        }
        .with_context(|| medium.cannot_open())
    }

    /// Puts a disc in `drive`, and with `autorun` starts it.
    pub(crate) fn open_disc(
        &mut self,
        medium: &Medium,
        drive: DriveId,
        autorun: bool,
    ) -> Result<()> {
        ensure!(medium.kind == Kind::Disc, "it is a {}, not a disc", medium.kind);
        let sleeve = self.drives.read(medium, None, &self.machine, &mut self.notices)?;
        self.insert_disc(drive, sleeve)?;
        if drive == DriveId::A {
            self.note_disc(Some(&medium.address()));
            self.drives.series = medium.series();
        }
        if autorun && self.autorun.can_start() {
            self.make_way_for_basic()?;
            self.power_cycle();
            self.autorun.is_displaced = Boards::displace_disc(&self.machine);
            self.autorun.start(&self.machine, &self.fitted, &mut self.typist, &mut self.notices);
        } else if autorun {
            self.notices.info(format!("{} has no program to start", medium.name()));
        }
        Ok(())
    }

    /// Switches off and on, and starts the disc in drive A with the user's own choice of command.
    pub(crate) fn restart_disc(&mut self, command: &str) {
        self.power_cycle();
        self.autorun.is_displaced = Boards::displace_disc(&self.machine);
        self.autorun.choose(command, &mut self.typist, &mut self.notices);
    }

    /// Inserts a disc for a script, which may change and make files in `folder`, and nowhere else.
    pub(crate) fn insert_disc_within(
        &mut self,
        folder: &Path,
        drive: DriveId,
        medium: &Medium,
    ) -> Result<()> {
        let sleeve = self.drives.read(medium, Some(folder), &self.machine, &mut self.notices)?;
        self.insert_disc(drive, sleeve)
    }

    /// Puts a blank data disc in `drive`. Without a `file`, it gets one when it is first written.
    pub(crate) fn new_disc(&mut self, drive: DriveId, file: Option<&Path>) -> Result<()> {
        let sleeve = self.drives.blank(file, &self.machine, &mut self.notices)?;
        self.insert_disc(drive, sleeve)
    }

    /// Gives a 464 the interface that a disc needs. Its firmware finds the ROM only when it starts.
    fn insert_disc(&mut self, drive: DriveId, sleeve: Sleeve) -> Result<()> {
        self.leave_console()?;
        if !self.setup().config.has_disc_interface() {
            self.set_disc_interface(true)?;
            self.power_cycle();
            self.notices.info("Fitted a DDI-1 disc interface to the 464");
        }
        self.change_disc(drive, Some(sleeve))
    }

    /// Changes the disc in drive A for the title's next.
    pub(crate) fn next_disc(&mut self) -> Result<()> {
        let medium = media::next_disc(&self.drives.series)?;
        self.open_disc(&medium, DriveId::A, false).with_context(|| medium.cannot_open())?;
        self.notices.info(format!("{} is in drive A", medium.name()));
        Ok(())
    }

    pub(crate) fn swap_discs(&mut self) {
        self.drives.swap(&mut self.machine, &mut self.notices);
        self.consider_disc();
    }

    pub(crate) fn eject_disc(&mut self, drive: DriveId) -> Result<()> {
        self.change_disc(drive, None)
    }

    fn change_disc(&mut self, drive: DriveId, new: Option<Sleeve>) -> Result<()> {
        self.titles.follow_disc(&self.machine, &mut self.notices);
        self.drives.change(drive, new, &mut self.machine, &mut self.notices)?;
        if drive == DriveId::A {
            self.consider_disc();
            self.titles.change_disc(None, &self.machine);
        }
        Ok(())
    }

    /// Must follow every change of the disc in drive A.
    pub(super) fn consider_disc(&mut self) {
        let name = self.drive_status(DriveId::A).name.unwrap_or_default();
        self.autorun.consider(&self.machine, &name);
    }

    fn open_tape(&mut self, medium: &Medium, autorun: bool) -> Result<()> {
        self.deck.insert(medium, Vec::new(), &mut self.machine)?;
        self.leave_console()?;
        self.note_tape(medium);
        if autorun {
            self.make_way_for_basic()?;
            self.power_cycle();
            self.deck.start();
        }
        Ok(())
    }

    pub(super) fn open_program(&mut self, medium: &Medium, run: bool) -> Result<()> {
        let program = Program::new(medium, self.typist.layout().language())?;
        // Only BASIC can tell whether a program fits, and it must be started to say so.
        let before = self.titles.current.clone();
        self.titles.next = self.title_of(medium);
        let loaded = self.or_undo(|session| {
            session.leave_console()?;
            session.make_way_for_basic()?;
            let has_basic = session.typist.knows_firmware();
            ensure!(has_basic, "a program needs a firmware with BASIC to load it");
            session.power_cycle();
            program.load(&mut session.machine, &mut session.typist, &session.fitted.reader, run)
        });
        self.titles.next = None;
        loaded.inspect_err(|_| self.titles.begin(before))?;
        for remark in &program.remarks {
            self.notices.info(format!("{}: {remark}", medium.name()));
        }
        if let Some(address) = program.load_address().filter(|_| !(run && program.can_run())) {
            self.notices.info(format!("Loaded {} at &{address:04X}", medium.name()));
        }
        Ok(())
    }

    /// A BASIC replaces the one in slot 0. Any other ROM takes the first free slot.
    fn open_rom(&mut self, medium: &Medium) -> Result<()> {
        let image = Header::strip(&medium.bytes);
        let slot = if image.first() == Some(&ON_BOARD_ROM) {
            Some(0)
        } else {
            Boards::free_rom_slot(&self.machine)
        };
        let slot = slot.context("ROM slots 1 to 6 are all in use")?;
        self.set_rom(slot, Some(&image_file(medium)?))?;
        self.notices.info(format!("{} is in ROM slot {slot}", medium.name()));
        // The firmware looks for ROMs only when it starts.
        self.power_cycle();
        Ok(())
    }

    fn open_folder(&mut self, medium: &Medium) -> Result<()> {
        let manner = self.boards.give_folder(&medium.path, &mut self.machine, &mut self.notices)?;
        self.notices.info(format!("{} is the CPC's drive, {manner}", medium.path.display()));
        self.watcher.program = None;
        // The firmware looks for ROMs only when it starts.
        self.power_cycle();
        Ok(())
    }

    fn open_firmware(&mut self, medium: &Medium) -> Result<()> {
        self.reconfigure(self.setup().clone().with_firmware(vec![image_file(medium)?])?)
    }
}
