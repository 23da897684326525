//! A track as a list of sectors, which is how DSK images describe one.

use serde::{Deserialize, Serialize};

use super::fdc::{St1, St2};
use super::track::{CRC, GAP_BYTE, Id, MARK, Mark, SYNC, Track, sector_size};

/// The usual gap 3 of an image, for tracks that cannot tell theirs.
pub(super) const USUAL_GAP: u8 = 0x4E;
/// The byte that fills a sector until it is first written.
pub(super) const FILLER: u8 = 0xE5;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Listing {
    /// The data rate's code in an extended image; zero if unknown.
    pub data_rate: u8,
    /// The recording mode's code in an extended image; zero if unknown.
    pub recording: u8,
    /// The size code that the track was formatted with, as far as is known.
    pub n: u8,
    pub gap_3: u8,
    pub filler: u8,
    /// The measured cells in one revolution; zero if unknown.
    pub length: u16,
    pub sectors: Vec<Sector>,
}

/// A sector, with the status that reading it gave.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Sector {
    pub id: Id,
    pub st1: u8,
    pub st2: u8,
    /// May be cut short, run on into the gap, or hold several reads of a weak sector.
    #[serde(with = "serde_bytes")]
    pub data: Vec<u8>,
    /// The measured position of the ID mark; zero if unknown.
    pub offset: u16,
}

impl Sector {
    pub(super) fn size(&self) -> usize {
        sector_size(self.id.n)
    }

    pub(super) fn id_is_damaged(&self) -> bool {
        St1::from_bits_retain(self.st1).contains(St1::DE) && !self.data_is_damaged()
    }

    pub(super) fn data_is_damaged(&self) -> bool {
        St2::from_bits_retain(self.st2).contains(St2::DD)
    }

    pub(super) fn data_mark(&self) -> Option<Mark> {
        let st2 = St2::from_bits_retain(self.st2);
        let mark = if st2.contains(St2::CM) { Mark::DeletedData } else { Mark::Data };
        // Some tools keep only ST1's half of the report.
        let is_missing = st2.contains(St2::MD) || St1::from_bits_retain(self.st1) == St1::MA;
        (!is_missing).then_some(mark)
    }

    /// Each read that the image holds: at least one, and more for a weak sector.
    pub(super) fn copies(&self) -> Vec<&[u8]> {
        let (data, size) = (&self.data[..], self.size());
        if data.len() <= size {
            vec![data]
        } else if !self.data_is_damaged() {
            // A round length may be an image tool's padding; gap data would start with the CRC.
            let crc = self.data_mark().map(|mark| mark.crc(&data[..size]));
            let has_gap = !data.len().is_multiple_of(size)
                || crc.is_some_and(|crc| data[size..].starts_with(&crc));
            vec![if has_gap { data } else { &data[..size] }]
        } else if data.len().is_multiple_of(size) {
            data.chunks(size).collect()
        } else {
            vec![data]
        }
    }
}

impl Listing {
    /// Lists the sectors of `track`, with their positions only if the usual layout would put them
    /// elsewhere.
    pub(super) fn of(track: &Track) -> Self {
        if let Some(listing) = &track.listing {
            return listing.clone();
        }
        let ids: Vec<_> = track.ids_from(0).collect();
        let limits = ids.iter().skip(1).map(|(at, _)| at.saturating_sub(SYNC));
        let sectors = ids.iter().zip(limits.chain([track.length()])).map(|((at, id), limit)| {
            let st1 = if id.damaged { St1::DE } else { St1::empty() };
            let mut sector = Sector {
                id: id.contents,
                st1: st1.bits(),
                offset: *at as u16,
                ..Sector::default()
            };
            if !id.damaged {
                read_data(track, *at, limit, &mut sector);
            }
            sector
        });
        let sectors: Vec<Sector> = sectors.collect();
        let mut listing = Self {
            n: sectors.first().map_or(2, |sector| sector.id.n),
            gap_3: first_gap(track, &sectors).unwrap_or(USUAL_GAP),
            filler: FILLER,
            sectors,
            ..Self::default()
        };
        let usual = Track::laid_out(listing.clone());
        if usual.length() == track.length() && usual.marks_from(0).eq(track.marks_from(0)) {
            listing.sectors.iter_mut().for_each(|sector| sector.offset = 0);
        } else {
            listing.length = u16::try_from(track.length()).unwrap_or(0);
        }
        listing
    }
}

/// Fills in the data and status of the sector whose ID is at `id` and whose gap ends at `limit`.
fn read_data(track: &Track, id: usize, limit: usize, sector: &mut Sector) {
    let Some((at, mark)) = track.data_mark_after(id) else {
        (sector.st1, sector.st2) = (St1::MA.bits(), St2::MD.bits());
        return;
    };
    let field = track.read(at, sector.size(), 0);
    let mut st2 = St2::empty();
    st2.set(St2::CM, mark == Mark::DeletedData);
    st2.set(St2::DD, field.damaged);
    sector.st1 = if field.damaged { St1::DE.bits() } else { 0 };
    sector.st2 = st2.bits();
    if let Some(reading) = track.reading_at(at) {
        sector.data = reading.copies.iter().flatten().copied().collect();
        return;
    }
    sector.data = field.contents;
    let end = at + MARK + sector.size();
    if track.cells(end + CRC..limit).iter().any(|&cell| cell != GAP_BYTE) {
        sector.data.extend(track.cells(end..limit));
        if field.damaged && sector.data.len().is_multiple_of(sector.size()) {
            // At this length it would be taken for several reads of a weak sector.
            sector.data.pop();
        }
    }
}

/// The gap 3 between the first two sectors.
fn first_gap(track: &Track, sectors: &[Sector]) -> Option<u8> {
    let [first, second, ..] = sectors else { return None };
    let (mark, _) = track.data_mark_after(first.offset.into())?;
    usize::from(second.offset).checked_sub(mark + MARK + first.size() + CRC + SYNC)?.try_into().ok()
}
