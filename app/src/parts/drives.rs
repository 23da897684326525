//! The discs in the drives, and the files that they came from.

mod image;
mod keeper;
mod shelf;

use std::path::{Path, PathBuf};

use anyhow::Result;
use fiftyway_core::Machine;
use fiftyway_core::disc::{Container, Disc, DriveId, Format};

use self::image::Image;
use self::keeper::Keeper;
use crate::formats::medium::Medium;
use crate::formats::{disc_image, names};
use crate::host::files::{self, Moved};
use crate::host::notice::Notices;

/// How the drives are to be set.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// Whether what the CPC writes is kept out of the discs' files.
    pub(crate) discard_writes: bool,
    pub(crate) write_protect: Vec<DriveId>,
}

/// A disc that is ready to go into a drive.
pub(crate) struct Sleeve {
    disc: Disc,
    image: Image,
    file: Option<PathBuf>,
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
    /// Discs that have been taken out, the latest last.
    shelf: Vec<Slot>,
    /// The address of the disc that was last opened in drive A, then of the rest of its playlist.
    pub(crate) series: Vec<PathBuf>,
    discard_writes: bool,
}

/// A disc that is in a drive, or has been.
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
    pub(crate) fn new(options: &Options, machine: &mut Machine) -> Self {
        for &drive in &options.write_protect {
            machine.set_write_protected(drive, true);
        }
        Self { discard_writes: options.discard_writes, ..Self::default() }
    }

    fn slot(&self, image: Image, file: Option<PathBuf>, disc: &Disc) -> Slot {
        Slot {
            name: names::printable(&image.name),
            file,
            keeper: (!self.discard_writes).then(|| Keeper::new(image)),
            kept: disc.clone(),
            seen: disc.clone(),
        }
    }

    fn occupied(&mut self) -> impl Iterator<Item = (DriveId, &mut Slot)> {
        let slots = DriveId::ALL.into_iter().zip(&mut self.slots);
        slots.filter_map(|(drive, slot)| Some((drive, slot.as_mut()?)))
    }

    pub(crate) fn serve(&mut self, machine: &Machine, notices: &mut Notices) {
        for (drive, slot) in self.occupied() {
            slot.tend(machine.disc(drive), notices);
        }
    }

    /// Returns when every change is in a file.
    pub(crate) fn flush(&mut self, machine: &Machine, notices: &mut Notices) -> Result<()> {
        let flush = |(drive, slot): (_, &mut Slot)| slot.flush(machine.disc(drive), notices);
        let outcomes: Vec<Result<()>> = self.occupied().map(flush).collect();
        outcomes.into_iter().collect()
    }

    /// Reads a disc. A script's may change and make files only `within` its folder.
    pub(crate) fn read(
        &mut self,
        medium: &Medium,
        within: Option<&Path>,
        machine: &Machine,
        notices: &mut Notices,
    ) -> Result<Sleeve> {
        let is_allowed = |file: &&Path| within.is_none_or(|top| files::is_within(file, top));
        let (name, file) = (medium.name(), medium.own_file().filter(is_allowed));
        let newer = file.map(|file| self.reread_if_in_use(file, machine, notices));
        let newer = newer.transpose()?.flatten();
        let bytes = newer.as_ref().unwrap_or(&medium.bytes);
        let disc = Disc::from_image(bytes)?;
        let reason = match within {
            None => "it is inside a ZIP",
            Some(_) => "a script changes files only in its output folder",
        };
        let mut image = Image::new(&name, file.ok_or(reason), bytes);
        if let Some(folder) = within {
            image.file = image.file.within(folder);
        } else if let Some(copy) = image.copies().latest() {
            let copy = copy.display();
            notices.info(format_args!("Earlier changes to a disc called {name} are in {copy}"));
        }
        Ok(Sleeve { disc, image, file: file.map(Path::to_owned) })
    }

    /// A file that is in a drive already may have been read before its last changes reached it.
    fn reread_if_in_use(
        &mut self,
        file: &Path,
        machine: &Machine,
        notices: &mut Notices,
    ) -> Result<Option<Vec<u8>>> {
        let is_same = |other: &PathBuf| files::is_same(other, file);
        if !self.occupied().any(|(_, slot)| slot.file.as_ref().is_some_and(is_same)) {
            return Ok(None);
        }
        self.flush(machine, notices)?;
        files::read(file, Container::Scp.largest() as u64).map(Some)
    }

    /// A blank data disc. Without a `file`, it gets one when it is first written.
    pub(crate) fn blank(
        &mut self,
        file: Option<&Path>,
        machine: &Machine,
        notices: &mut Notices,
    ) -> Result<Sleeve> {
        let disc = Disc::formatted(Format::Data);
        let mut image = Image::nowhere("blank.dsk", "it is a new disc");
        if let Some(file) = file {
            self.flush(machine, notices)?;
            let bytes = disc_image::create(&disc, file)?;
            files::replace(file, &bytes)?;
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            image = Image::new(&name, Ok(file), &bytes);
        }
        Ok(Sleeve { disc, image, file: file.map(Path::to_owned) })
    }

    /// Saves the disc in `drive` and takes it out, for another or for none. If it cannot be saved
    /// anywhere, it stays in.
    pub(crate) fn change(
        &mut self,
        drive: DriveId,
        new: Option<Sleeve>,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<()> {
        if let Some(slot) = &mut self.slots[drive as usize] {
            slot.flush(machine.disc(drive), notices)?;
        }
        if let Some(old) = self.slots[drive as usize].take() {
            self.shelve(old);
        }
        machine.change_disc(drive, None);
        if let Some(Sleeve { disc, image, file }) = new {
            self.slots[drive as usize] = Some(self.slot(image, file, &disc));
            machine.change_disc(drive, Some(disc));
        }
        self.label(drive, machine);
        Ok(())
    }

    /// Puts each drive's disc in the other.
    pub(crate) fn swap(&mut self, machine: &mut Machine, notices: &mut Notices) {
        self.serve(machine, notices);
        let [a, b] = DriveId::ALL.map(|drive| machine.change_disc(drive, None));
        self.slots.reverse();
        for (drive, disc) in DriveId::ALL.into_iter().zip([b, a]) {
            machine.change_disc(drive, disc);
            self.label(drive, machine);
        }
        self.series = Vec::from_iter(self.status(DriveId::A, machine).file);
    }

    /// Whether `medium` is no longer the disc in `drive`. The CPC's own saves change a file too.
    pub(crate) fn differs(drive: DriveId, medium: &Medium, machine: &Machine) -> Result<bool> {
        let on_file = Disc::from_image(&medium.bytes)?;
        let is_saved =
            |ours| disc_image::update(ours, &medium.bytes).is_ok_and(|it| it == medium.bytes);
        Ok(machine.disc(drive).is_some_and(|it| !is_saved(it) && it.to_dsk() != on_file.to_dsk()))
    }

    pub(crate) fn status(&self, drive: DriveId, machine: &Machine) -> DriveStatus {
        let (slot, view) = (self.slots[drive as usize].as_ref(), machine.drive(drive));
        DriveStatus {
            name: slot.map(|slot| slot.name.clone()),
            file: slot.and_then(|slot| slot.file.clone()),
            write_protected: view.write_protected,
            lamp: view.lamp,
            cylinder: view.cylinder,
        }
    }
}
