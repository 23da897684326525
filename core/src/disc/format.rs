//! The three disc formats that AMSDOS knows.

use super::Disc;
use super::listing::FILLER;
use super::track::{Formatting, Id, NOMINAL_LENGTH, Track};

/// Tracks on a disc of any of the formats.
const CYLINDERS: u8 = 40;
/// The size code of their sectors, which hold 512 bytes.
pub(super) const SECTOR_N: u8 = 2;
pub(super) const SECTOR_SIZE: usize = 512;
/// Files are given room in blocks of two sectors.
pub(super) const BLOCK_SIZE: usize = 1024;

/// A disc format. AMSDOS tells them apart by their sector numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// 178K for files.
    Data,
    /// 169K for files, after two tracks kept for CP/M.
    System,
    /// 154K for files, as CP/M-86 on the IBM PC.
    Ibm,
}

impl Format {
    fn first_sector(self) -> u8 {
        match self {
            Self::Data => 0xC1,
            Self::System => 0x41,
            Self::Ibm => 0x01,
        }
    }

    fn sectors_per_track(self) -> usize {
        if self == Self::Ibm { 8 } else { 9 }
    }

    fn reserved_tracks(self) -> usize {
        match self {
            Self::Data => 0,
            Self::System => 2,
            Self::Ibm => 1,
        }
    }

    /// The number of blocks, the directory's included.
    pub(super) fn blocks(self) -> usize {
        let tracks = usize::from(CYLINDERS) - self.reserved_tracks();
        tracks * self.sectors_per_track() * SECTOR_SIZE / BLOCK_SIZE
    }

    /// The IDs of the sectors that hold `block`.
    pub(super) fn sectors_of(self, block: u8) -> impl Iterator<Item = Id> {
        let per_block = BLOCK_SIZE / SECTOR_SIZE;
        (0..per_block).map(move |i| usize::from(block) * per_block + i).map(move |sector| {
            let cylinder = self.reserved_tracks() + sector / self.sectors_per_track();
            self.id(cylinder as u8, sector % self.sectors_per_track())
        })
    }

    /// The ID of the `index`th sector of a track, counted from zero.
    pub(super) fn id(self, cylinder: u8, index: usize) -> Id {
        Id { c: cylinder, h: 0, r: self.first_sector() + index as u8, n: SECTOR_N }
    }

    fn track(self, cylinder: u8) -> Track {
        // Amstrad's formats interleave, to give AMSDOS time between one sector and the next.
        let (order, gap_3): (&[usize], _) = match self {
            Self::Data | Self::System => (&[0, 5, 1, 6, 2, 7, 3, 8, 4], 0x52),
            Self::Ibm => (&[0, 1, 2, 3, 4, 5, 6, 7], 0x50),
        };
        let ids: Vec<Id> = order.iter().map(|&index| self.id(cylinder, index)).collect();
        let mut track = Track::blank(NOMINAL_LENGTH);
        track.format(&ids, Formatting { n: SECTOR_N, gap_3, filler: FILLER }, NOMINAL_LENGTH);
        track
    }
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Self::Data => "data",
            Self::System => "system",
            Self::Ibm => "IBM",
        })
    }
}

impl Disc {
    /// A newly formatted disc. The system tracks of a system disc are left empty.
    pub fn formatted(format: Format) -> Self {
        Self::new((0..CYLINDERS).map(|cylinder| format.track(cylinder)).collect(), false)
    }

    /// The format that most of the sectors on track 0 belong to.
    pub fn format(&self) -> Option<Format> {
        let sectors = |format: Format| {
            let ids = (0..format.sectors_per_track()).map(|index| format.id(0, index));
            ids.filter(|&id| self.find(id).is_some()).count()
        };
        let formats = [Format::Ibm, Format::System, Format::Data].into_iter();
        let format = formats.filter(|&format| sectors(format) > 0).max_by_key(|&f| sectors(f))?;
        // The PCW, the Spectrum +3 and ROMDOS number their nine sectors as IBM does its eight.
        let is_foreign = format == Format::Ibm && self.find(format.id(0, 8)).is_some();
        (!is_foreign).then_some(format)
    }

    /// The sector that `|CPM` loads and runs, unless it is missing or was never written.
    pub fn boot_sector(&self) -> Option<Vec<u8>> {
        let sector = self.read_sector(Format::System.id(0, 0))?;
        sector.iter().any(|&byte| byte != sector[0]).then_some(sector)
    }

    /// The position of the ID mark of a sector on side 0.
    pub(super) fn find(&self, id: Id) -> Option<usize> {
        let mut ids = self.track(id.c.into(), 0).ids_from(0);
        ids.find(|(_, found)| found.contents == id && !found.damaged).map(|(at, _)| at)
    }

    /// The data of a sector on side 0, if it can be read without an error.
    pub(super) fn read_sector(&self, id: Id) -> Option<Vec<u8>> {
        let track = self.track(id.c.into(), 0);
        let (mark, _) = track.data_mark_after(self.find(id)?)?;
        let field = track.read(mark, SECTOR_SIZE, 0);
        (!field.damaged).then_some(field.contents)
    }
}
