//! The discs in the drives, and the files that they came from.

mod catalogue;
mod command;
mod ddi_1;
mod image;
mod keeper;
mod start;

use std::path::{Path, PathBuf};

use anyhow::Result;
use fiftyway_core::Machine;
use fiftyway_core::disc::{Disc, DriveId, Format};

pub(crate) use self::command::Command;
use self::image::{Image, Moved};
use self::keeper::Keeper;
use crate::files;
use crate::notice::Notices;
use crate::open::Medium;
use crate::session::Session;

/// The command line's options for discs.
#[derive(Debug, Clone, Default, clap::Args)]
#[group(id = "discs")]
pub(crate) struct Options {
    /// Whether what the CPC writes to a disc is saved in its image.
    #[arg(long, value_enum, default_value_t, value_name = "keep|discard")]
    #[arg(hide_possible_values = true, help_heading = "Software")]
    disc_writes: Writes,

    /// Set the write-protect tab of a drive (repeatable).
    #[arg(long, value_name = "A|B", value_parser = parse_drive, help_heading = "Software")]
    write_protect: Vec<DriveId>,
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

/// What there is to show of a drive.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct DriveStatus {
    /// The name of its disc, if it has one.
    pub(crate) name: Option<String>,
    /// The file that holds the disc: its image, or the copy that has its changes.
    pub(crate) file: Option<PathBuf>,
    pub(crate) write_protected: bool,
    pub(crate) lamp: bool,
    pub(crate) cylinder: u8,
}

/// The host's side of both drives: it sees that what the CPC writes reaches a file.
#[derive(Default)]
pub(crate) struct Drives {
    slots: [Option<Slot>; 2],
    writes: Writes,
    ddi_1_is_fitted: bool,
}

/// A disc that is in a drive.
struct Slot {
    name: String,
    file: Option<PathBuf>,
    /// `None` if writes are discarded.
    keeper: Option<Keeper>,
    /// The disc as the file has it, or soon will.
    kept: Disc,
    /// The disc as the machine had it at the last look. A jump in time parts it from `kept`.
    seen: Disc,
}

impl Slot {
    /// Passes on any change that the CPC has made, and any news of earlier ones.
    fn tend(&mut self, disc: Option<&Disc>, notices: &mut Notices) {
        let Some(keeper) = &self.keeper else { return };
        if let Some(disc) = disc.filter(|disc| !disc.is_clone_of(&self.seen)) {
            if self.seen != self.kept {
                keeper.detach("a rewind or a saved state took it back to other contents".into());
            }
            keeper.save(disc.clone());
            (self.kept, self.seen) = (disc.clone(), disc.clone());
        }
        for news in keeper.news() {
            match news {
                Ok(Moved { path, reason }) => {
                    let (name, copy) = (&self.name, path.display());
                    notices.warn(format_args!("changes to {name} are kept in {copy}: {reason}"));
                    self.file = Some(path);
                }
                Err(error) => notices.error(&error),
            }
        }
    }

    fn flush(&mut self, disc: Option<&Disc>, notices: &mut Notices) -> Result<()> {
        self.tend(disc, notices);
        let outcome = self.keeper.as_ref().map_or(Ok(()), Keeper::flush);
        self.tend(disc, notices);
        outcome
    }
}

impl Drives {
    fn slot(&self, image: Image, file: Option<&Path>, disc: &Disc) -> Slot {
        Slot {
            name: files::printable(image.name()),
            file: file.map(Path::to_owned),
            keeper: (self.writes == Writes::Keep).then(|| Keeper::new(image)),
            kept: disc.clone(),
            seen: disc.clone(),
        }
    }

    fn occupied(&mut self) -> impl Iterator<Item = (DriveId, &mut Slot)> {
        let slots = DriveId::ALL.into_iter().zip(&mut self.slots);
        slots.filter_map(|(drive, slot)| Some((drive, slot.as_mut()?)))
    }

    pub(crate) fn after_frame(&mut self, machine: &Machine, notices: &mut Notices) {
        for (drive, slot) in self.occupied() {
            slot.tend(machine.disc(drive), notices);
        }
    }

    /// Must follow every rewind and every loading of a state. A disc that now differs from its
    /// file leaves the file alone: if it is written to, it goes to a copy.
    pub(crate) fn after_jump(&mut self, machine: &Machine, notices: &mut Notices) {
        for drive in DriveId::ALL {
            let Some(disc) = machine.disc(drive) else {
                if let Some(mut slot) = self.slots[drive as usize].take() {
                    slot.flush(None, notices).unwrap_or_else(|error| notices.error(&error));
                }
                continue;
            };
            if let Some(slot) = &mut self.slots[drive as usize] {
                slot.seen = disc.clone();
            } else {
                let image = Image::nowhere("restored.dsk", "it came from a saved state");
                self.slots[drive as usize] = Some(self.slot(image, None, disc));
            }
        }
    }

    /// Returns when every change is in a file.
    pub(crate) fn flush(&mut self, machine: &Machine, notices: &mut Notices) -> Result<()> {
        let flush = |(drive, slot): (_, &mut Slot)| slot.flush(machine.disc(drive), notices);
        let outcomes: Vec<Result<()>> = self.occupied().map(flush).collect();
        outcomes.into_iter().collect()
    }
}

impl Session {
    /// Applies the command line's options. It comes before any disc is inserted.
    pub(crate) fn set_up_drives(&mut self, options: &Options) {
        self.drives.writes = options.disc_writes;
        for &drive in &options.write_protect {
            self.set_write_protected(drive, true);
        }
    }

    pub(crate) fn serve_drives(&mut self) {
        self.drives.after_frame(&self.machine, &mut self.notices);
        self.follow_ddi_1().unwrap_or_else(|error| self.notices.error(&error));
    }

    /// Puts a disc in `drive`, and returns the command that starts it, without its RETURN.
    pub(crate) fn insert_disc(
        &mut self,
        drive: DriveId,
        medium: &Medium,
    ) -> Result<Option<String>> {
        let (name, file) = (medium.name(), medium.own_file());
        let (disc, image) = self.read_disc(medium, file.ok_or("it is inside a ZIP"))?;
        let start = start::command(&disc, &name);
        self.insert(drive, disc, image, file)?;
        if let Some(copy) = image::copies(&name).latest() {
            let copy = copy.display();
            self.notices
                .info(format_args!("Earlier changes to a disc called {name} are in {copy}"));
        }
        Ok(start)
    }

    /// Inserts a disc for a script, which may change and make files in `folder`, and nowhere else.
    pub(crate) fn insert_disc_within(
        &mut self,
        folder: &Path,
        drive: DriveId,
        medium: &Medium,
    ) -> Result<()> {
        let file = medium.own_file().filter(|file| files::is_within(file, folder));
        let home = file.ok_or("a script changes files only in its output folder");
        let (disc, image) = self.read_disc(medium, home)?;
        self.insert(drive, disc, image.within(folder), file)
    }

    /// `home` is the file that the disc's changes go to, or the reason why it has none.
    fn read_disc(&mut self, medium: &Medium, home: Result<&Path, &str>) -> Result<(Disc, Image)> {
        let newer = home.ok().map(|file| self.reread_if_in_use(file)).transpose()?.flatten();
        let (name, bytes) = (medium.name(), newer.as_ref().unwrap_or(&medium.bytes));
        let image = match home {
            Ok(file) => Image::at(&name, file, bytes),
            Err(reason) => Image::nowhere(&name, reason),
        };
        Ok((Disc::from_dsk(bytes)?, image))
    }

    /// A file that is in a drive already may have been read before its last changes reached it.
    fn reread_if_in_use(&mut self, file: &Path) -> Result<Option<Vec<u8>>> {
        let is_same = |other: &PathBuf| files::is_same(other, file);
        if !self.drives.occupied().any(|(_, slot)| slot.file.as_ref().is_some_and(is_same)) {
            return Ok(None);
        }
        self.drives.flush(&self.machine, &mut self.notices)?;
        files::read(file, Disc::LARGEST_IMAGE as u64).map(Some)
    }

    /// Puts a blank data disc in `drive`. Without a `file`, it gets one when it is first written.
    pub(crate) fn new_disc(&mut self, drive: DriveId, file: Option<&Path>) -> Result<()> {
        let disc = Disc::formatted(Format::Data);
        let Some(file) = file else {
            return self.insert(drive, disc, Image::nowhere("blank.dsk", "it is a new disc"), None);
        };
        self.drives.flush(&self.machine, &mut self.notices)?;
        let (name, bytes) = (file.file_name().unwrap_or_default().to_string_lossy(), disc.to_dsk());
        files::replace(file, &bytes)?;
        self.insert(drive, disc, Image::at(&name, file, &bytes), Some(file))
    }

    fn insert(
        &mut self,
        drive: DriveId,
        disc: Disc,
        image: Image,
        file: Option<&Path>,
    ) -> Result<()> {
        self.fit_disc_interface()?;
        self.eject_disc(drive)?;
        self.drives.slots[drive as usize] = Some(self.drives.slot(image, file, &disc));
        self.machine.change_disc(drive, Some(disc));
        Ok(())
    }

    /// Saves the disc in `drive` and takes it out. If it cannot be saved anywhere, it stays in.
    pub(crate) fn eject_disc(&mut self, drive: DriveId) -> Result<()> {
        if let Some(slot) = &mut self.drives.slots[drive as usize] {
            slot.flush(self.machine.disc(drive), &mut self.notices)?;
        }
        self.drives.slots[drive as usize] = None;
        self.machine.change_disc(drive, None);
        Ok(())
    }

    pub(crate) fn set_write_protected(&mut self, drive: DriveId, protected: bool) {
        self.machine.set_write_protected(drive, protected);
    }

    pub(crate) fn drive_status(&self, drive: DriveId) -> DriveStatus {
        let (slot, view) = (self.drives.slots[drive as usize].as_ref(), self.machine.drive(drive));
        DriveStatus {
            name: slot.map(|slot| slot.name.clone()),
            file: slot.and_then(|slot| slot.file.clone()),
            write_protected: view.write_protected,
            lamp: view.lamp,
            cylinder: view.cylinder,
        }
    }
}
