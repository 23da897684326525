//! One side of one cylinder, as the ring of MFM byte cells that passes the head.
//!
//! Positions count cells from the index hole and may run on into later revolutions.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::flux::Surface;
use super::framing::Slip;
use super::listing::Listing;

/// Cells in one revolution: 200 ms at 250 kbit/s.
pub(super) const NOMINAL_LENGTH: usize = 6250;
/// Lengths that a track may have. An image can list far more than would fit on a real one.
const LENGTHS: Range<usize> = 4096..1 << 17;

// The IBM System 34 format, in the order in which it is written.
pub(super) const GAP_BYTE: u8 = 0x4E;
const GAP_4A: usize = 80;
/// Zeros before each address mark, for the data separator to lock on to.
pub(super) const SYNC: usize = 12;
const INDEX_MARK: [u8; MARK] = [0xC2, 0xC2, 0xC2, 0xFC];
const GAP_1: usize = 50;
/// An address mark: three bytes of &A1 that each lack a clock pulse, then its kind.
pub(super) const MARK: usize = 4;
const ID: usize = 4;
pub(super) const CRC: usize = 2;
const GAP_2: usize = 22;

/// Where a formatted track has its first ID mark.
pub(super) const FIRST_ID: usize = GAP_4A + SYNC + MARK + GAP_1 + SYNC;
/// From an ID mark to the end of its field.
pub(super) const ID_FIELD: usize = MARK + ID + CRC;
/// From an ID mark to the data mark that goes with it.
pub(super) const ID_TO_DATA_MARK: usize = ID_FIELD + GAP_2 + SYNC;
/// From an ID mark to the first byte of data.
pub(super) const ID_TO_DATA: usize = ID_TO_DATA_MARK + MARK;

/// The kinds of address mark that the controller knows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Id = 0xFE,
    Data = 0xFB,
    DeletedData = 0xF8,
}

impl Mark {
    pub(super) fn bytes(self) -> [u8; MARK] {
        [0xA1, 0xA1, 0xA1, self as u8]
    }

    /// The CRC-CCITT that follows `field`. It covers the mark as well.
    pub(super) fn crc(self, field: &[u8]) -> [u8; CRC] {
        let feed = |crc: u16, &byte: &u8| {
            let top = crc >> 8 ^ u16::from(byte);
            let top = top ^ top >> 4;
            crc << 8 ^ top << 12 ^ top << 5 ^ top
        };
        self.bytes().iter().chain(field).fold(0xFFFF, feed).to_be_bytes()
    }
}

/// What a sector calls itself, which need not be where or how big it really is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Id {
    /// Cylinder.
    pub c: u8,
    /// Head.
    pub h: u8,
    /// Record: the sector's number.
    pub r: u8,
    /// The size, as [`sector_size`] reads it.
    pub n: u8,
}

impl Id {
    pub(super) fn bytes(self) -> [u8; ID] {
        [self.c, self.h, self.r, self.n]
    }
}

impl From<[u8; ID]> for Id {
    fn from([c, h, r, n]: [u8; ID]) -> Self {
        Self { c, h, r, n }
    }
}

/// The bytes in a sector of size code `n`. The controller's counter stops at 32K.
pub(super) fn sector_size(n: u8) -> usize {
    128 << n.min(8)
}

/// What the controller reads after one data mark, where the cells alone cannot say.
///
/// Weak bits read differently each time, and a field that runs on over its neighbours sees them
/// shifted by a few bits, because it keeps the framing of its own mark.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Reading {
    pub mark: usize,
    /// The size at which `damaged` is the CRC's verdict.
    pub size: usize,
    pub damaged: bool,
    /// Successive reads take these in turn. Where one ends, the cells take over.
    pub copies: Vec<ByteBuf>,
}

/// The contents of a field, and whether its CRC failed.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Field<T> {
    pub contents: T,
    pub damaged: bool,
}

/// What the Format command is told about a track.
#[derive(Debug, Clone, Copy)]
pub(super) struct Formatting {
    pub n: u8,
    pub gap_3: usize,
    pub filler: u8,
}

impl Formatting {
    /// From one ID mark to the next.
    pub(super) fn pitch(self) -> usize {
        ID_TO_DATA + sector_size(self.n) + CRC + self.gap_3 + SYNC
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Track {
    #[serde(with = "serde_bytes")]
    cells: Vec<u8>,
    /// Where address marks begin, in order. Missing clock pulses are what sets them apart from data.
    marks: Vec<usize>,
    pub readings: Vec<Reading>,
    #[serde(default)]
    pub slips: Vec<Slip>,
    /// The image's own account of the track, to be saved as it came. Any write discards it.
    pub listing: Option<Listing>,
    /// The flux that the cells were decoded from, if an image had it. Any write discards it too.
    #[serde(default)]
    pub surface: Option<Surface>,
}

impl Track {
    /// A track of `length` cells with no address mark on it.
    pub(super) fn blank(length: usize) -> Self {
        let cells = vec![GAP_BYTE; length.clamp(LENGTHS.start, LENGTHS.end)];
        Self {
            cells,
            marks: Vec::new(),
            readings: Vec::new(),
            slips: Vec::new(),
            listing: None,
            surface: None,
        }
    }

    pub(super) fn length(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn cell(&self, at: usize) -> u8 {
        self.cells[at % self.length()]
    }

    pub(super) fn cells(&self, range: Range<usize>) -> Vec<u8> {
        let mut cells = Vec::with_capacity(range.len());
        while cells.len() < range.len() {
            let to_index = &self.cells[(range.start + cells.len()) % self.length()..];
            cells.extend(&to_index[..to_index.len().min(range.len() - cells.len())]);
        }
        cells
    }

    /// The address marks that pass in one revolution from `start`, with their positions.
    pub(super) fn marks_from(&self, start: usize) -> impl Iterator<Item = (usize, Mark)> {
        let index = start - start % self.length();
        let (passed, ahead) =
            self.marks.split_at(self.marks.partition_point(|&at| index + at < start));
        let ahead = ahead.iter().map(move |at| index + at);
        let passed = passed.iter().map(move |at| index + self.length() + at);
        ahead.chain(passed).filter_map(|at| Some((at, self.mark_at(at)?)))
    }

    /// Whether an address mark begins at `at`.
    pub(super) fn has_mark(&self, at: usize) -> bool {
        self.marks.binary_search(&(at % self.length())).is_ok()
    }

    fn mark_at(&self, at: usize) -> Option<Mark> {
        let kind = self.cell(at + MARK - 1);
        [Mark::Id, Mark::Data, Mark::DeletedData].into_iter().find(|&mark| mark as u8 == kind)
    }

    /// The ID fields that pass in one revolution from `start`, with the positions of their marks.
    pub(super) fn ids_from(&self, start: usize) -> impl Iterator<Item = (usize, Field<Id>)> {
        self.marks_from(start).filter(|&(_, mark)| mark == Mark::Id).map(|(at, _)| {
            let id = std::array::from_fn(|i| self.cell(at + MARK + i));
            let damaged = self.cells(at + MARK + ID..at + ID_FIELD) != Mark::Id.crc(&id);
            (at, Field { contents: Id::from(id), damaged })
        })
    }

    /// The data mark of the ID at `id`, unless another ID comes first.
    pub(super) fn data_mark_after(&self, id: usize) -> Option<(usize, Mark)> {
        self.marks_from(id + ID_FIELD).next().filter(|&(_, mark)| mark != Mark::Id)
    }

    pub(super) fn reading_at(&self, mark: usize) -> Option<&Reading> {
        self.readings.iter().find(|reading| reading.mark == mark % self.length())
    }

    /// Whether the field with its mark at `mark` may read differently each time.
    pub(super) fn is_weak(&self, mark: usize) -> bool {
        self.reading_at(mark).is_some_and(|reading| reading.copies.len() > 1)
            || self.surface.as_ref().is_some_and(Surface::has_weak_bits)
    }

    /// Reads `size` bytes after the data mark at `mark`, for the `pass`th time.
    pub(super) fn read(&self, mark: usize, size: usize, pass: usize) -> Field<Vec<u8>> {
        let reading = self.reading_at(mark);
        let copy = reading.map_or(&[][..], |reading| &reading.copies[pass % reading.copies.len()]);
        let start = mark + MARK;
        let rest = match &self.surface {
            Some(surface) => surface.read(mark % self.length(), copy.len()..size + CRC, pass),
            None => self.framed(mark, start + copy.len()..start + size + CRC),
        };
        let mut contents = [copy, &rest].concat();
        contents.truncate(size + CRC);
        let crc = contents.split_off(size);
        let damaged = match reading {
            Some(reading) if reading.size == size => reading.damaged,
            _ => self.mark_at(mark).is_none_or(|mark| crc != mark.crc(&contents)),
        };
        Field { contents, damaged }
    }

    /// Records `bytes` from `start`, over whatever marks and weak bits were there.
    pub(super) fn write(&mut self, start: usize, bytes: &[u8]) {
        let length = self.length();
        let spared = |at: usize, span: usize| {
            let distance = (at + length - start % length) % length;
            bytes.is_empty() || (distance >= bytes.len() && distance + span <= length)
        };
        self.marks.retain(|&at| spared(at, MARK));
        self.readings.retain(|reading| spared(reading.mark, MARK + reading.size + CRC));
        self.slips.retain(|slip| spared(slip.at, 1));
        (self.listing, self.surface) = (None, None);
        let (first, later) = bytes.split_at(bytes.len().min(length - start % length));
        self.cells[start % length..][..first.len()].copy_from_slice(first);
        for revolution in later.chunks(length) {
            self.cells[..revolution.len()].copy_from_slice(revolution);
        }
    }

    /// Records an address mark at `at`.
    pub(super) fn write_mark(&mut self, at: usize, mark: Mark) {
        self.write(at, &mark.bytes());
        let at = at % self.length();
        self.marks.insert(self.marks.partition_point(|&other| other < at), at);
    }

    /// Records the sync bytes that lead up to `mark`.
    pub(super) fn write_sync(&mut self, mark: usize) {
        self.write(mark + self.length() - SYNC, &[0; SYNC]);
    }

    /// Records a whole field with its mark at `at`: sync bytes, mark, contents and CRC.
    pub(super) fn write_field(&mut self, at: usize, mark: Mark, contents: &[u8]) {
        self.write_sync(at);
        self.write_mark(at, mark);
        self.write(at + MARK, &[contents, &mark.crc(contents)].concat());
    }

    /// Records what comes between the index hole and the first sector.
    pub(super) fn write_preamble(&mut self) {
        let gaps = [GAP_BYTE; GAP_4A];
        self.write(0, &[&gaps, &[0; SYNC][..], &INDEX_MARK, &gaps[..GAP_1]].concat());
    }

    /// Formats the track from the index hole as far as `end`. More than a revolution's worth
    /// overwrites its own beginning.
    pub(super) fn format(&mut self, ids: &[Id], formatting: Formatting, end: usize) {
        if self.length() != NOMINAL_LENGTH {
            *self = Self::blank(NOMINAL_LENGTH);
        }
        self.write_preamble();
        let data = vec![formatting.filler; sector_size(formatting.n)];
        let mut at = FIRST_ID;
        for id in ids {
            self.write_field(at, Mark::Id, &id.bytes());
            self.write(at + ID_FIELD, &[GAP_BYTE; GAP_2]);
            self.write_field(at + ID_TO_DATA_MARK, Mark::Data, &data);
            self.write(at + ID_TO_DATA + data.len() + CRC, &vec![GAP_BYTE; formatting.gap_3]);
            at += formatting.pitch();
        }
        let gap_4b = at - SYNC;
        self.write(gap_4b, &vec![GAP_BYTE; end.saturating_sub(gap_4b)]);
    }

    /// Makes a track from a file safe to use.
    pub(super) fn mend(&mut self) {
        let length = self.length().clamp(LENGTHS.start, LENGTHS.end);
        self.cells.resize(length, GAP_BYTE);
        self.marks.retain(|&at| at < length);
        self.marks.sort_unstable();
        self.marks.dedup();
        self.surface.iter_mut().for_each(Surface::mend);
        self.slips.retain(|slip| slip.at < length);
        self.slips.truncate(2 * self.marks.len());
        self.readings.retain(|reading| {
            reading.mark < length
                && reading.size <= sector_size(u8::MAX)
                && !reading.copies.is_empty()
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORMATTING: Formatting = Formatting { n: 2, gap_3: 0x52, filler: 0xE5 };

    fn formatted(sectors: u8, formatting: Formatting, end: usize) -> Track {
        let ids: Vec<Id> = (1..=sectors).map(|r| Id { c: 0, h: 0, r, n: 2 }).collect();
        let mut track = Track::blank(NOMINAL_LENGTH);
        track.format(&ids, formatting, end);
        track
    }

    #[test]
    fn crcs_are_those_of_every_pc_floppy() {
        assert_eq!(Mark::Id.crc(&[0, 0, 1, 2]), [0xCA, 0x6F]);
        assert_eq!(Mark::Data.crc(&[0xE5; 512]), [0xC4, 0x0B]);
    }

    #[test]
    fn a_format_puts_ids_where_the_data_sheet_does() {
        let track = formatted(9, FORMATTING, NOMINAL_LENGTH);
        let positions: Vec<usize> = track.ids_from(0).map(|(at, _)| at).take(2).collect();
        assert_eq!(positions, [158, 158 + 656]);
        assert_eq!(track.ids_from(159).last().map(|(at, _)| at), Some(6250 + 158));
    }

    #[test]
    fn reading_too_much_shows_the_gap_and_fails_the_crc() {
        let field = formatted(9, FORMATTING, NOMINAL_LENGTH).read(158 + 44, 1024, 0);
        assert!(field.damaged);
        assert_eq!(field.contents[511..516], [0xE5, 0xC4, 0x0B, 0x4E, 0x4E]);
    }

    #[test]
    fn writing_too_much_destroys_the_next_id() {
        let mut track = formatted(9, FORMATTING, NOMINAL_LENGTH);
        track.write_field(158 + 44, Mark::Data, &[1; 1024]);
        let sectors: Vec<u8> = track.ids_from(0).map(|(_, id)| id.contents.r).collect();
        assert_eq!(sectors, [1, 3, 4, 5, 6, 7, 8, 9]);
    }

    #[test]
    fn a_sector_longer_than_the_track_erases_its_own_id() {
        let track = formatted(1, Formatting { n: 6, ..FORMATTING }, 2 * NOMINAL_LENGTH);
        assert_eq!(track.marks_from(0).count(), 0);
    }
}
