//! From a surface to the byte cells and address marks of a track.

use std::ops::Range;

use serde_bytes::ByteBuf;

use super::surface::{Surface, WINDOWS, Window, bits, push_mfm};
use super::unformatted;
use crate::disc::listing::Listing;
use crate::disc::track::{
    CRC, GAP_BYTE, ID_FIELD, Id, MARK, Mark, Reading, SYNC, Track, sector_size,
};

/// A track with fewer cells than this is made up with gap.
const SHORTEST: usize = 4096;
/// No more sectors than this are checked on a track. Protections have about half as many.
const MOST_SECTORS: usize = 64;
/// How many different reads of a weak sector are kept.
const COPIES: usize = 4;
/// The bytes that one track's readings may take, which is all that a DSK could hold.
const ROOM_FOR_READINGS: usize = 60 << 10;
/// How far a sector may seem to move between revolutions, in windows. It is less than one takes up.
const WANDER: usize = 96 * WINDOWS;

/// A sound ID on a surface, and the data that follows it. Positions are in windows.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sector {
    pub id: Id,
    pub at: usize,
    /// Where its data mark is, if it has one. That may be after the index hole.
    pub data: Option<usize>,
    pub is_sound: bool,
}

impl Sector {
    fn size(self) -> usize {
        sector_size(self.id.n)
    }

    /// From its ID mark to the end of its last CRC.
    pub(super) fn span(self) -> Range<usize> {
        let of_data = |data| data + (MARK + self.size() + CRC) * WINDOWS;
        self.at..self.data.map_or(self.at + ID_FIELD * WINDOWS, of_data)
    }

    /// The same sector among those of another revolution.
    fn among(self, others: &[Self]) -> Option<Self> {
        others.iter().copied().find(|it| it.id == self.id && it.at.abs_diff(self.at) < WANDER)
    }
}

/// One reading of a whole track.
#[derive(Clone)]
pub(super) struct Revolution {
    pub surface: Surface,
    /// The marks that the controller knows.
    marks: Vec<(usize, Mark)>,
    pub sectors: Vec<Sector>,
}

impl Revolution {
    pub(super) fn new(mut windows: Vec<Window>) -> Self {
        while windows.len() < SHORTEST * WINDOWS {
            push_mfm(&mut windows, bits(&[GAP_BYTE]));
        }
        Self::of(Surface::new(windows))
    }

    pub(super) fn of(surface: Surface) -> Self {
        let known = |at: usize| {
            let kind = surface.byte(at + (MARK - 1) * WINDOWS, 0);
            let mut marks = [Mark::Id, Mark::Data, Mark::DeletedData].into_iter();
            Some((at, marks.find(|&mark| mark as u8 == kind)?))
        };
        let marks: Vec<_> = surface.marks().into_iter().filter_map(known).collect();
        let sound = |at: usize, mark: Mark, size: usize| {
            let mut field = surface.field(at, 0..size + CRC, 0);
            (field.split_off(size) == mark.crc(&field)).then_some(field)
        };
        let again = marks.first().map(|&(at, mark)| (at + surface.length(), mark));
        let pairs = marks.iter().zip(marks.iter().copied().skip(1).chain(again));
        let sectors = pairs.filter(|((_, mark), _)| *mark == Mark::Id).filter_map(|(id, next)| {
            let (at, (data, mark)) = (id.0, next);
            let id = Id::from(<[u8; 4]>::try_from(sound(at, Mark::Id, 4)?).ok()?);
            let (data, size) = ((mark != Mark::Id).then_some(data), sector_size(id.n));
            let fits = size * WINDOWS < surface.length();
            let is_sound = fits && data.is_some_and(|data| sound(data, mark, size).is_some());
            Some(Sector { id, at, data, is_sound })
        });
        let sectors = sectors.take(MOST_SECTORS).collect();
        Self { surface, marks, sectors }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.marks.is_empty()
    }

    /// Whether every mark belongs to a sector that reads without an error.
    pub(super) fn is_flawless(&self) -> bool {
        !self.is_blank() && 2 * self.sound_sectors() == self.marks.len()
    }

    pub(super) fn sound_sectors(&self) -> usize {
        self.sectors.iter().filter(|sector| sector.is_sound).count()
    }

    /// Takes from `other` each sector that was read well there, and not here.
    pub(super) fn repair_from(&mut self, other: &Self) {
        for &good in other.sectors.iter().filter(|sector| sector.is_sound) {
            let ours = good.among(&self.sectors);
            if ours.is_some_and(|ours| ours.is_sound) {
                continue;
            }
            let (mut windows, theirs) = (self.surface.windows(), other.surface.windows());
            let (length, lead) = (windows.len(), SYNC * WINDOWS);
            let to = ours.unwrap_or(good).at + length - lead;
            let from = good.at + theirs.len() - lead;
            for index in 0..lead + good.span().len() {
                windows[(to + index) % length] = theirs[(from + index) % theirs.len()];
            }
            let repaired = Self::new(windows);
            if repaired.sound_sectors() > self.sound_sectors() {
                *self = repaired;
            }
        }
    }

    /// The track. A damaged sector that read differently in the `others` is weak.
    pub(super) fn into_track(self, others: &[Self]) -> Track {
        if self.is_blank() {
            return unformatted();
        }
        let mut track = self.cells();
        let mut room = ROOM_FOR_READINGS;
        for &sector in &self.sectors {
            let Some(data) = sector.data else { continue };
            let (mark, size) = (data % self.surface.length() / WINDOWS, sector.size());
            let (copies, damaged) = (self.copies(sector, data, others), !sector.is_sound);
            let by_cells = track.read(mark, size, 0);
            let cells_suffice =
                copies.len() == 1 && by_cells.contents == copies[0] && by_cells.damaged == damaged;
            if !cells_suffice && let Some(left) = room.checked_sub(copies.len() * size) {
                room = left;
                let copies = copies.into_iter().map(ByteBuf::from).collect();
                track.readings.push(Reading { mark, size, damaged, copies });
            }
        }
        track.surface = Some(self.surface);
        track
    }

    /// The same for an image that has no way to say that bits are weak. As in a DSK, a track's one
    /// damaged sector is then taken to be.
    pub(super) fn into_track_guessing(self) -> Track {
        let damaged = |sector: &&Sector| !sector.is_sound && sector.data.is_some();
        let suspect = self.sectors.iter().find(damaged).copied().filter(|sector| {
            let inside = |&(at, _): &(usize, Mark)| sector.span().contains(&at);
            self.marks.iter().filter(|mark| inside(mark)).count() <= 2
        });
        let mut track = self.into_track(&[]);
        if let Some(suspect) = suspect.filter(|_| track.readings.is_empty()) {
            let mut listing = Listing { length: 0, ..Listing::of(&track) };
            for sector in &mut listing.sectors {
                sector.offset = 0;
                if sector.data_is_damaged() {
                    sector.data.truncate(suspect.size());
                }
            }
            track.listing = listing.hides_weak_sector(suspect.size()).then_some(listing);
        }
        track
    }

    /// Each cell in the framing of the mark before it, but sync bytes in that of the mark after.
    fn cells(&self) -> Track {
        let surface = &self.surface;
        let length = surface.length().div_ceil(WINDOWS);
        let mut track = Track::blank(length);
        let again = self.marks[0].0 / WINDOWS + length;
        let ends = self.marks.iter().skip(1).map(|(at, _)| at / WINDOWS).chain([again]);
        for (&(at, _), end) in self.marks.iter().zip(ends) {
            let cells = (0..end - at / WINDOWS).map(|index| surface.byte(at + index * WINDOWS, 0));
            track.write(at / WINDOWS, &cells.collect::<Vec<_>>());
        }
        for &(at, _) in &self.marks {
            let before = |count: usize| surface.byte(at + surface.length() - count * WINDOWS, 0);
            let zeros = (1..=SYNC).take_while(|&count| before(count) == 0).count();
            track.write(at / WINDOWS + length - zeros, &[0; SYNC][..zeros]);
        }
        self.marks.iter().for_each(|&(at, mark)| track.write_mark(at / WINDOWS, mark));
        track
    }

    /// The different ways in which `sector`, whose data mark is at `data`, has been or may be read.
    fn copies(&self, sector: Sector, data: usize, others: &[Self]) -> Vec<Vec<u8>> {
        let bytes = 0..sector.size();
        let mut copies = vec![self.surface.field(data, bytes.clone(), 0)];
        let passes = (1..COPIES).filter(|_| self.surface.has_weak_bits());
        let passes = passes.map(|pass| self.surface.field(data, bytes.clone(), pass));
        let captured = others.iter().filter_map(|other| {
            Some(other.surface.field(sector.among(&other.sectors)?.data?, bytes.clone(), 0))
        });
        for copy in passes.chain(captured).take(if sector.is_sound { 0 } else { usize::MAX }) {
            if copies.len() < COPIES && !copies.contains(&copy) {
                copies.push(copy);
            }
        }
        copies
    }
}
