//! Writing images.

use super::{
    BLOCK, CREATOR, CYLINDERS, EXTENDED_SIGNATURE, OFFSETS_SIGNATURE, SIDES, STANDARD_SIGNATURE,
    TRACK_FIELDS, TRACK_SIGNATURE, TRACK_SIZE, TRACK_SIZES, standard_slot, track_header_size,
};
use crate::disc::Disc;
use crate::disc::listing::Listing;

const OUR_NAME: &[u8] = b"Fiftyway";
/// An extended image counts a track's blocks in one byte.
const LARGEST_TRACK: usize = 255 * BLOCK;

impl Disc {
    /// The disc as a DSK image: standard if it came from one and still fits, or else extended.
    /// Tracks that were not written are saved as they came.
    pub fn to_dsk(&self) -> Vec<u8> {
        let (cylinders, sides) = (self.cylinders().max(1), self.sides());
        let places = || (0..cylinders * sides).map(|index| (index / sides, index % sides));
        let listings: Vec<Listing> = places()
            .map(|(cylinder, side)| fitted(Listing::of(self.track(cylinder, side))))
            .collect();
        let standard = self.standard && listings.iter().all(suits_standard_image);
        let mut tracks: Vec<Vec<u8>> = (places().zip(&listings))
            .map(|((cylinder, side), listing)| track_block(cylinder, side, listing, standard))
            .collect();

        let mut image = if standard { STANDARD_SIGNATURE } else { EXTENDED_SIGNATURE }.to_vec();
        image.resize(BLOCK, 0);
        image[CREATOR..][..OUR_NAME.len()].copy_from_slice(OUR_NAME);
        image[CYLINDERS] = cylinders as u8;
        image[SIDES] = sides as u8;
        if standard {
            let size = tracks.iter().map(Vec::len).max().unwrap_or(BLOCK);
            image[TRACK_SIZE..][..2].copy_from_slice(&(size as u16).to_le_bytes());
            for track in &mut tracks {
                track.resize(size, 0);
            }
        } else {
            for (size, track) in image[TRACK_SIZES..].iter_mut().zip(&tracks) {
                *size = (track.len() / BLOCK) as u8;
            }
        }
        image.extend(tracks.concat());
        if listings.iter().any(|listing| listing.length > 0) {
            image.extend(OFFSETS_SIGNATURE);
            image.extend(listings.iter().flat_map(offsets).flat_map(u16::to_le_bytes));
        }
        image
    }
}

/// Cuts the longest sectors down until the track fits the format. Only sectors that overlap each
/// other many times over can add up to so much.
fn fitted(mut listing: Listing) -> Listing {
    listing.sectors.truncate(u8::MAX.into());
    let room = LARGEST_TRACK - track_header_size(listing.sectors.len());
    let mut longest = room;
    while listing.sectors.iter().map(|sector| sector.data.len()).sum::<usize>() > room {
        listing.sectors.iter_mut().for_each(|sector| sector.data.truncate(longest));
        longest = longest * 7 / 8;
    }
    listing
}

fn suits_standard_image(listing: &Listing) -> bool {
    let slot = standard_slot(listing.n);
    listing.length == 0
        && track_header_size(listing.sectors.len()) == BLOCK
        && listing
            .sectors
            .iter()
            .all(|sector| sector.data.len() == slot && sector.copies().len() == 1)
}

fn track_block(cylinder: usize, side: usize, listing: &Listing, standard: bool) -> Vec<u8> {
    let Listing { data_rate, recording, n, gap_3, filler, ref sectors, .. } = *listing;
    if sectors.is_empty() && !standard {
        return Vec::new();
    }
    let mut block = TRACK_SIGNATURE.to_vec();
    block.resize(TRACK_FIELDS, 0);
    let count = sectors.len() as u8;
    block.extend([cylinder as u8, side as u8, data_rate, recording, n, count, gap_3, filler]);
    for sector in sectors {
        let stored = if standard { 0 } else { sector.data.len() as u16 };
        block.extend(sector.id.bytes());
        block.extend([sector.st1, sector.st2]);
        block.extend(stored.to_le_bytes());
    }
    block.resize(track_header_size(sectors.len()), 0);
    block.extend(sectors.iter().flat_map(|sector| &sector.data));
    block.resize(block.len().next_multiple_of(BLOCK), 0);
    block
}

fn offsets(listing: &Listing) -> impl Iterator<Item = u16> {
    [listing.length].into_iter().chain(listing.sectors.iter().map(|sector| sector.offset))
}
