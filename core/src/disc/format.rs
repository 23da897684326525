//! The three disc formats that AMSDOS knows.

use super::Disc;
use super::listing::FILLER;
use super::track::{Formatting, ID_TO_DATA_MARK, Id, Mark, NOMINAL_LENGTH, Track};

/// Tracks on a disc of any of the formats.
const CYLINDERS: u8 = 40;
/// The size code of their sectors, which hold 512 bytes.
const SECTOR_N: u8 = 2;

/// A disc format. AMSDOS tells them apart by their sector numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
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

    fn implied_by(id: Id) -> Self {
        let is_like = |format: &Self| format.first_sector() >> 6 == id.r >> 6;
        [Self::Data, Self::System].into_iter().find(is_like).unwrap_or(Self::Ibm)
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

    /// How many sectors there are for the directory and the files.
    pub fn sectors(self) -> usize {
        (usize::from(CYLINDERS) - self.reserved_tracks()) * self.sectors_per_track()
    }

    /// The track and number of one of those, counted from the directory's first.
    pub fn sector(self, index: u16) -> (u8, u8) {
        let (index, per_track) = (usize::from(index), self.sectors_per_track());
        let track = u8::try_from(self.reserved_tracks() + index / per_track).unwrap_or(u8::MAX);
        (track, self.id(track, index % per_track).r)
    }

    /// The ID of the `index`th sector of a track, counted from zero.
    fn id(self, cylinder: u8, index: usize) -> Id {
        usual_id(cylinder, self.first_sector() + index as u8)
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

fn usual_id(track: u8, sector: u8) -> Id {
    Id { c: track, h: 0, r: sector, n: SECTOR_N }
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
    /// The bytes in a sector of any [`Format`].
    pub const SECTOR_SIZE: usize = 512;

    /// A newly formatted disc. The system tracks of a system disc are left empty.
    pub fn formatted(format: Format) -> Self {
        Self::new((0..CYLINDERS).map(|cylinder| format.track(cylinder)).collect(), false)
    }

    /// The disc as AMSDOS sees it in a drive whose side switch is on or off.
    #[must_use]
    pub fn facing(&self, side_switch: bool) -> Self {
        let back = || (0..self.cylinders()).map(|cylinder| self.track(cylinder, 1).clone());
        if side_switch { Self::new(back().collect(), false) } else { self.clone() }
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

    /// The format that AMSDOS takes the disc for, however odd it is. AMSDOS reads whichever ID
    /// passes on track 0, and goes by the top two bits of its number. Where the IDs disagree, this
    /// is the commonest answer that leads to a directory.
    pub fn amsdos_format(&self) -> Option<Format> {
        let ids = || self.track(0, 0).ids_from(0).filter(|(_, id)| !id.damaged);
        let votes =
            |format| ids().filter(|(_, id)| Format::implied_by(id.contents) == format).count();
        let has_directory = |format: Format| {
            let (track, sector) = format.sector(0);
            self.read_sector(track, sector).is_some()
        };
        let formats = [Format::Ibm, Format::System, Format::Data].into_iter();
        formats.filter(|&it| votes(it) > 0).max_by_key(|&it| (has_directory(it), votes(it)))
    }

    /// A sector as AMSDOS would read it, unless it is missing or damaged. Its retries find a sound
    /// one among several of the same name.
    pub fn read_sector(&self, track: u8, sector: u8) -> Option<Vec<u8>> {
        let mut places = self.places(usual_id(track, sector));
        let track = self.track(track.into(), 0);
        places.find_map(|at| {
            let field = track.read(track.data_mark_after(at)?.0, Self::SECTOR_SIZE, 0);
            (!field.damaged).then_some(field.contents)
        })
    }

    /// Writes a sector as AMSDOS would. Returns whether the disc has that sector.
    #[must_use]
    pub fn write_sector(&mut self, track: u8, sector: u8, data: &[u8; Self::SECTOR_SIZE]) -> bool {
        let Some(at) = self.find(usual_id(track, sector)) else { return false };
        self.track_mut(track.into(), 0).write_field(at + ID_TO_DATA_MARK, Mark::Data, data);
        true
    }

    /// The position of the ID mark of a sector on side 0.
    fn find(&self, id: Id) -> Option<usize> {
        self.places(id).next()
    }

    /// The same for every sector that has this ID.
    fn places(&self, id: Id) -> impl Iterator<Item = usize> {
        let ids = self.track(id.c.into(), 0).ids_from(0);
        ids.filter(move |(_, found)| found.contents == id && !found.damaged).map(|(at, _)| at)
    }
}
