//! Stands in for weak bits that an image does not record.
//!
//! Images made before 2005 hold one read of each sector. A loader that reads a weak sector several
//! times running wants some parts steady and others changed, while one that retries a sector which
//! is merely damaged wants it as recorded.

use std::ops::Range;

use super::listing::{Listing, Sector};

/// How much of a sector is taken to be a key, and kept steady, when nothing better is known.
const KEY: usize = 100;

/// The ways in which protections make a sector weak.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Weakness {
    /// The eighth of nine sectors: half a sector of filler and then noise, or noise throughout.
    Speedlock,
    /// The second of nine: a key and then noise.
    RainbowArts,
    /// A last, short sector: steady but for two groups of four bytes, after a signature.
    Kbi,
    /// It may not be weak at all.
    Doubtful,
}

impl Listing {
    /// Whether the track's one damaged sector, of `size` bytes, is likely to be weak although the
    /// image has a single read of it.
    pub(super) fn hides_weak_sector(&self, size: usize) -> bool {
        self.weakness(size).is_some()
    }

    /// No overlap explains the CRC error, and a tool that measures tracks would have kept several
    /// reads.
    fn weakness(&self, size: usize) -> Option<Weakness> {
        let mut damaged = self.sectors.iter().enumerate().filter(|(_, it)| it.data_is_damaged());
        let (Some((index, sector)), None) = (damaged.next(), damaged.next()) else { return None };
        let is_whole = sector.size() == size && sector.data.len() == size;
        let count = self.sectors.len();
        let is_weak = is_whole && sector.id.n <= self.n && count > 1 && self.length == 0;
        is_weak.then(|| match (index, count, size) {
            (7, 9, 512) => Weakness::Speedlock,
            (1, 9, 512) => Weakness::RainbowArts,
            (_, _, 256) if index + 1 == count && is_signed_by_kbi(sector) => Weakness::Kbi,
            _ => Weakness::Doubtful,
        })
    }

    /// Changes the weak parts of a damaged field that has been read `rereads` times just before.
    pub(super) fn waver(&self, contents: &mut [u8], rereads: u8) {
        let size = contents.len();
        let filler = contents.iter().take_while(|&&byte| byte == contents[0]).count();
        let after_key = filler.max(KEY).min(size / 2)..size;
        let mut scramble = |range: Range<usize>| scramble(&mut contents[range], rereads);
        match self.weakness(size) {
            // Some masters are a byte short of filler.
            Some(Weakness::Speedlock) if filler < size / 2 - 1 => scramble(0..size),
            Some(Weakness::Speedlock | Weakness::RainbowArts) => scramble(after_key),
            Some(Weakness::Kbi) => [4..8, 132..136].into_iter().for_each(scramble),
            // A test for weak bits takes a few reads; a run of retries ends with the true data.
            Some(Weakness::Doubtful) if matches!(rereads, 1 | 3) => scramble(after_key),
            Some(Weakness::Doubtful) | None => {}
        }
    }
}

fn is_signed_by_kbi(sector: &Sector) -> bool {
    sector.data[0] == b'K' && sector.data[1..3].iter().all(u8::is_ascii_alphabetic)
}

/// Changes every byte, unless `seed` is zero. A run of one value stays a run, as filler does when
/// weak bits have put it out of frame.
fn scramble(bytes: &mut [u8], seed: u8) {
    let runs = bytes.chunk_by_mut(|one, next| one == next);
    for (run, odd) in runs.zip((1..=u8::MAX).step_by(2).cycle()) {
        run.fill(run[0] ^ seed.wrapping_mul(odd));
    }
}
