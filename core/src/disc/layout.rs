//! Works out, from an image's list of sectors, the track that they were read from.
//!
//! Whatever the layout, each sector reads back exactly as listed. The layout decides when it
//! passes the head, what lies beyond its end, and what a write destroys.

use std::ops::RangeInclusive;

use serde_bytes::ByteBuf;

use super::framing::Slip;
use super::listing::{Listing, Sector, USUAL_GAP};
use super::track::{
    CRC, FIRST_ID, ID_FIELD, ID_TO_DATA, ID_TO_DATA_MARK, MARK, Mark, NOMINAL_LENGTH, Reading,
    SYNC, Track, sector_size,
};

/// The recording mode of single-density tracks, which the CPC's data separator cannot read.
const FM: u8 = 1;
/// Measured track lengths that a drive could have produced.
const CREDIBLE_LENGTHS: RangeInclusive<usize> = 5500..=7500;
/// Gaps are squeezed no further than this to fit a revolution.
const NARROWEST_GAP: usize = 8;
/// The bytes at either end of a recorded gap that a splice may have garbled.
const GARBLED: usize = 4;

impl Track {
    pub(super) fn laid_out(listing: Listing) -> Self {
        let sectors = if listing.recording == FM { &[][..] } else { &listing.sectors };
        let plan = Plan::measured(&listing).unwrap_or_else(|| Plan::estimated(&listing));
        let placed = || plan.ids.iter().copied().zip(sectors);
        let mut track = Self::blank(plan.length);

        // Fields may overlap, so the parts that matter most to the controller go down last.
        track.write_preamble();
        for (at, sector) in placed() {
            track.write_sync(at);
            if sector.data_mark().is_some() {
                track.write_sync(at + ID_TO_DATA_MARK);
            }
        }
        let wrap = plan.ids.first().map(|first| first + plan.length - SYNC);
        let limits = plan.ids.iter().skip(1).map(|next| next + ID_TO_DATA_MARK).chain(wrap);
        for ((at, sector), limit) in placed().zip(limits) {
            track.put_data(at + ID_TO_DATA, limit, sector);
        }
        placed().for_each(|(at, sector)| track.put_marks(at, sector));

        let ends = plan.ids.iter().copied().skip(1).chain(wrap);
        track.slips = (placed().zip(ends))
            .flat_map(|((at, sector), end)| slips(at, end, sector))
            .flatten()
            .map(|slip| Slip { at: slip.at % track.length(), ..slip })
            .collect();
        track.readings =
            placed().filter_map(|(at, sector)| track.reading_for(at, sector)).collect();
        track.listing = Some(listing);
        track
    }

    fn put_data(&mut self, start: usize, limit: usize, sector: &Sector) {
        let Some(mark) = sector.data_mark() else { return };
        let mut bytes = sector.copies()[0].to_vec();
        if bytes.len() == sector.size() {
            bytes.extend(spoil_if(sector.data_is_damaged(), mark.crc(&bytes)));
        } else if bytes.len() < sector.size() && bytes.len().is_power_of_two() {
            // The ID claims more than was formatted, and the image keeps only what was.
            bytes.extend(mark.crc(&bytes));
        }
        bytes.truncate(limit.saturating_sub(start));
        self.write(start, &bytes);
    }

    fn put_marks(&mut self, at: usize, sector: &Sector) {
        let id = sector.id.bytes();
        let crc = spoil_if(sector.id_is_damaged(), Mark::Id.crc(&id));
        self.write_mark(at, Mark::Id);
        self.write(at + MARK, &[&id[..], &crc].concat());
        if let Some(mark) = sector.data_mark() {
            self.write_mark(at + ID_TO_DATA_MARK, mark);
        }
    }

    /// The reading that the sector with its ID at `at` needs, if the cells would read otherwise.
    fn reading_for(&self, at: usize, sector: &Sector) -> Option<Reading> {
        sector.data_mark()?;
        let (mark, size, damaged) = (at + ID_TO_DATA_MARK, sector.size(), sector.data_is_damaged());
        let copies = sector.copies();
        let cells = self.framed(mark, mark + MARK..mark + MARK + copies[0].len());
        let cells_suffice = copies.len() == 1
            && copies[0].len() >= size
            && cells == copies[0]
            && self.read(mark, size, 0).damaged == damaged;
        (!cells_suffice).then(|| Reading {
            mark: mark % self.length(),
            size,
            damaged,
            copies: copies.into_iter().map(ByteBuf::from).collect(),
        })
    }
}

/// The splices that a sector's data shows, where it runs on through the gap towards `end`: one before
/// the data, if that was rewritten, and one before the next ID.
fn slips(id: usize, end: usize, sector: &Sector) -> [Option<Slip>; 2] {
    let (start, data) = (id + ID_TO_DATA, sector.copies()[0]);
    let data = &data[..data.len().min(end.saturating_sub(start))];
    let shown_from = |from: usize, at| Slip::shown_by(data.get(from..from + NARROWEST_GAP)?, at);
    let field = if sector.data_is_damaged() { 0 } else { sector.size() + CRC };
    let last = data.len().checked_sub(NARROWEST_GAP + GARBLED + SYNC).filter(|&last| last >= field);
    let after = last.and_then(|last| shown_from(last, start + data.len()));
    let before = shown_from(field + GARBLED, id + ID_TO_DATA_MARK - SYNC).map(Slip::reversed);
    [before.filter(|_| field > 0), after].map(|slip| slip.filter(|_| sector.data_mark().is_some()))
}

fn spoil_if(damaged: bool, crc: [u8; CRC]) -> [u8; CRC] {
    if damaged { crc.map(|byte| !byte) } else { crc }
}

/// Where the ID marks go, and how long the track is.
struct Plan {
    ids: Vec<usize>,
    length: usize,
}

impl Plan {
    /// The positions that the image gives, if it gives them all and no marks collide.
    fn measured(listing: &Listing) -> Option<Self> {
        let length = usize::from(listing.length);
        let ids: Vec<usize> = listing.sectors.iter().map(|sector| sector.offset.into()).collect();
        let (&first, &last) = (ids.first()?, ids.last()?);
        let following = ids.iter().copied().skip(1).chain([first + length]);
        let apart = ids.iter().zip(following).zip(&listing.sectors);
        let apart = apart.into_iter().all(|((at, next), sector)| at + header(sector) <= next);
        let credible = CREDIBLE_LENGTHS.contains(&length) && first > 0 && last < length && apart;
        credible.then_some(Self { ids, length })
    }

    /// The layout that formatting would give, squeezed into a revolution if it can be: the gaps
    /// on either side of the index hole if that is enough, or else the gaps between sectors, and then
    /// sectors that fail their CRC, which is what overlapping the next one causes.
    /// A track that is still too full is made longer, and so takes longer to turn.
    fn estimated(listing: &Listing) -> Self {
        let sectors = &listing.sectors;
        let known: Vec<Option<usize>> = (sectors.iter().zip(sectors.iter().skip(1)))
            .map(|(sector, next)| known_pitch(sector, next))
            .chain([None])
            .collect();
        let plan = |gap: usize, damaged_size: usize| {
            let mut ids = Vec::new();
            let mut at = FIRST_ID;
            for (sector, known) in sectors.iter().zip(&known) {
                ids.push(at);
                at += known.unwrap_or(header(sector) + body(sector, damaged_size) + gap + SYNC);
            }
            let spare = if ids.is_empty() { 0 } else { gap.saturating_sub(NARROWEST_GAP) };
            Self { ids, length: (at - SYNC - spare).max(NOMINAL_LENGTH) }
        };
        let mut gap = likely_gap(listing);
        let mut damaged_size = sector_size(listing.n);
        // Loaders are timed to the sectors' pitch, and nothing needs the gap after the index hole.
        let Self { ids, length } = plan(gap, damaged_size);
        let excess = length - NOMINAL_LENGTH;
        if excess <= FIRST_ID - SYNC {
            return Self {
                ids: ids.iter().map(|at| at - excess).collect(),
                length: NOMINAL_LENGTH,
            };
        }
        loop {
            let plan = plan(gap, damaged_size);
            if plan.length > NOMINAL_LENGTH && gap > NARROWEST_GAP {
                gap -= 1;
            } else if plan.length > NOMINAL_LENGTH && damaged_size > 0 {
                damaged_size = damaged_size * 7 / 8;
            } else {
                return plan;
            }
        }
    }
}

/// The gap 3 that a track was formatted with. Tools that do not measure it give the usual one.
fn likely_gap(listing: &Listing) -> usize {
    /// ERE's tracks begin with 256 bytes that claim to be 2K, and its loaders count on to the next ID.
    const ERE_GAP: usize = 12;
    match (listing.gap_3, &listing.sectors[..]) {
        (0 | USUAL_GAP, [first, next, ..])
            if (first.size(), first.data.len(), next.size()) == (2048, 256, 256) =>
        {
            ERE_GAP
        }
        (0, _) => USUAL_GAP.into(),
        (gap, _) => gap.into(),
    }
}

/// The cells from a sector's ID mark to its data, or to the end of its ID if it has no data.
fn header(sector: &Sector) -> usize {
    if sector.data_mark().is_some() { ID_TO_DATA } else { ID_FIELD }
}

/// The cells that a sector's data and CRC take up.
fn body(sector: &Sector, damaged_size: usize) -> usize {
    let size = sector.size().min(sector.data.len());
    match sector.data_mark() {
        None => 0,
        Some(_) if sector.data_is_damaged() => size.min(damaged_size) + CRC,
        Some(_) => size + CRC,
    }
}

/// The distance to the next ID mark, where the sector's data runs on far enough to show it.
fn known_pitch(sector: &Sector, next: &Sector) -> Option<usize> {
    sector.data_mark()?;
    let data = sector.copies()[0];
    let next_id = [Mark::Id.bytes(), next.id.bytes()].concat();
    // An ID inside a whole, sound sector is likelier to be data that looks like one.
    let is_whole = data.len() >= sector.size() && !sector.data_is_damaged();
    let from = if is_whole { sector.size() } else { 0 };
    if let Some(at) = data[from..].windows(next_id.len()).position(|bytes| bytes == next_id) {
        return Some(ID_TO_DATA + from + at);
    }
    let gap = data.get(sector.size() + CRC..).filter(|gap| gap.len() >= NARROWEST_GAP)?;
    // Sync bytes read as &FF when the framing is half a bit out.
    let sync = gap.iter().rev().take(SYNC).take_while(|&&byte| matches!(byte, 0 | 0xFF)).count();
    Some(ID_TO_DATA + data.len() + SYNC - sync)
}
