//! Reading images, with the oddities that real ones have.

use super::{
    BLOCK, CYLINDERS, DskError, EXTENDED_SIGNATURE, Fault, OFFSETS_SIGNATURE, SECTOR_ENTRY,
    SECTOR_LIST, SIDES, STANDARD_SIGNATURE, TRACK_FIELDS, TRACK_SIGNATURE, TRACK_SIZE, TRACK_SIZES,
    standard_slot, track_header_size,
};
use crate::disc::Disc;
use crate::disc::listing::{Listing, Sector};
use crate::disc::medium::MOST_TRACKS;
use crate::disc::track::{Id, Track};

/// Tools agree on only this much of each signature.
const SIGNIFICANT: usize = 8;
/// A header may promise spare tracks that the file lacks, but not fewer than a disc has.
const USUAL_CYLINDERS: usize = 40;

const TRUNCATED: &str = "cut short";
const NO_HEADER: &str = "corrupt (no track header)";
const OVERFULL: &str = "corrupt (more sectors than room)";

fn has_signature(bytes: &[u8], signature: &[u8]) -> bool {
    bytes
        .get(..SIGNIFICANT)
        .is_some_and(|start| start.eq_ignore_ascii_case(&signature[..SIGNIFICANT]))
}

impl Disc {
    /// The size limit of an image in bytes. The format itself ends a little short of it.
    pub const LARGEST_IMAGE: usize = 16 << 20;

    /// Whether a file that starts with `bytes` is meant to be a DSK image.
    pub fn is_dsk(bytes: &[u8]) -> bool {
        has_signature(bytes, STANDARD_SIGNATURE) || has_signature(bytes, EXTENDED_SIGNATURE)
    }

    /// Reads a standard or extended DSK image.
    pub fn from_dsk(image: &[u8]) -> Result<Self, DskError> {
        Self::read_dsk(image).map_err(DskError)
    }

    fn read_dsk(image: &[u8]) -> Result<Self, Fault> {
        if !Self::is_dsk(image) {
            return Err(Fault::NotAnImage);
        }
        if image.len() > Self::LARGEST_IMAGE {
            return Err(Fault::TooLarge);
        }
        let (header, mut rest) = image.split_at_checked(BLOCK).ok_or(Fault::TruncatedHeader)?;
        let standard = has_signature(header, STANDARD_SIGNATURE);
        // One tool keeps a flag of its own in the top bit of the number of sides.
        let (cylinders, sides) =
            (usize::from(header[CYLINDERS]), usize::from(header[SIDES] & 0x7F));
        // A header by itself is a disc that was never formatted.
        let fewest = usize::from(!rest.is_empty());
        if !(1..=2).contains(&sides) || !(fewest..=MOST_TRACKS).contains(&(cylinders * sides)) {
            return Err(Fault::Geometry { cylinders, sides });
        }

        let mut listings = Vec::new();
        for index in 0..cylinders * sides {
            let (cylinder, side) = (index / sides, index % sides);
            if rest.is_empty() && cylinder >= USUAL_CYLINDERS && side == 0 && standard {
                break;
            }
            let size = if standard {
                word(&header[TRACK_SIZE..]).into()
            } else {
                usize::from(header[TRACK_SIZES + index]) * BLOCK
            };
            let is_spare = rest.is_empty() && cylinder >= USUAL_CYLINDERS && !standard;
            let listing = if is_spare || (size == 0 && !standard) {
                Ok(Listing::default())
            } else {
                read_track(rest, size, standard)
            };
            listings.push(listing.map_err(|fault| Fault::Track { cylinder, side, fault })?);
            rest = rest.get(size..).unwrap_or_default();
        }
        if let Some(offsets) = rest.strip_prefix(OFFSETS_SIGNATURE) {
            read_offsets(offsets, &mut listings);
        }
        let mut disc = Self::new(listings.into_iter().map(Track::laid_out).collect(), sides == 2);
        disc.standard = standard;
        Ok(disc)
    }
}

fn word(bytes: &[u8]) -> u16 {
    u16::from_le_bytes([bytes[0], bytes[1]])
}

/// Reads the track that has the first `size` bytes of `rest`. The file may lack its padding.
fn read_track(rest: &[u8], size: usize, standard: bool) -> Result<Listing, &'static str> {
    let first_block = rest.get(..BLOCK).ok_or(TRUNCATED)?;
    if size < BLOCK {
        return Err(NO_HEADER);
    }
    if !has_signature(first_block, TRACK_SIGNATURE) {
        // The standard format has no way to leave a track out, so tools leave it blank.
        let is_blank = standard && first_block.iter().all(|&byte| byte == first_block[0]);
        return if is_blank { Ok(Listing::default()) } else { Err(NO_HEADER) };
    }
    let [_, _, data_rate, recording, n, count, gap_3, filler] =
        std::array::from_fn(|i| first_block[TRACK_FIELDS + i]);
    let mut at = track_header_size(count.into());
    if at > size || (standard && at > BLOCK) {
        return Err(OVERFULL);
    }
    let entries = rest.get(SECTOR_LIST..at).ok_or(TRUNCATED)?.as_chunks::<SECTOR_ENTRY>().0;
    let entries = &entries[..count.into()];
    // Some early extended images leave all the stored lengths out.
    let has_lengths =
        !standard && (size == at || entries.iter().any(|entry| word(&entry[6..]) > 0));

    let mut sectors = Vec::new();
    for &[c, h, r, id_n, st1, st2, low, high] in entries {
        let stored = if has_lengths { word(&[low, high]).into() } else { standard_slot(n) };
        if has_lengths && stored > 0 && at == size {
            return Err(OVERFULL);
        }
        let end = (at + stored).min(size);
        let data = rest.get(at..end).ok_or(TRUNCATED)?.to_vec();
        let mut sector = Sector { id: Id { c, h, r, n: id_n }, st1, st2, data, offset: 0 };
        if standard && sector.data_is_damaged() {
            // What is left of its slot would pass for more reads of a weak sector.
            sector.data.truncate(sector.size());
        }
        sectors.push(sector);
        at = end;
    }
    let (data_rate, recording) = if standard { (0, 0) } else { (data_rate, recording) };
    Ok(Listing { data_rate, recording, n, gap_3, filler, length: 0, sectors })
}

fn read_offsets(block: &[u8], listings: &mut [Listing]) {
    let mut words = block.chunks_exact(2).map(word);
    for listing in listings {
        listing.length = words.next().unwrap_or(0);
        for sector in &mut listing.sectors {
            sector.offset = words.next().unwrap_or(0);
        }
    }
}
