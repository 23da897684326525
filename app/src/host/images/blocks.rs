//! An image as numbered blocks, and any span of bytes in terms of them.

use std::ops::Range;

use anyhow::Result;

/// The length of each block but the last, which may be shorter.
pub(super) const BLOCK: usize = 512;

pub(super) trait Blocks {
    fn block(&mut self, number: u64) -> Result<Vec<u8>>;
    fn change(&mut self, number: u64, old: Vec<u8>, new: Vec<u8>);
}

/// A block's part in its image's version, which is the sum of them all.
pub(super) fn digest(number: u64, block: &[u8]) -> u64 {
    let seed = number << 32 ^ u64::from(crc32fast::hash(block));
    // A sum of bare CRCs would not see two blocks change places.
    let scramble = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    scramble(scramble(scramble(seed)))
}

pub(super) fn read(image: &mut impl Blocks, offset: u64, bytes: &mut [u8]) -> Result<(), String> {
    for (number, within, span) in pieces(offset, bytes.len()) {
        let block = image.block(number).map_err(|error| format!("{error:#}"))?;
        bytes[span].copy_from_slice(&block[within]);
    }
    Ok(())
}

pub(super) fn write(image: &mut impl Blocks, offset: u64, bytes: &[u8]) -> Result<(), String> {
    for (number, within, span) in pieces(offset, bytes.len()) {
        let old = image.block(number).map_err(|error| format!("{error:#}"))?;
        let mut new = old.clone();
        new[within].copy_from_slice(&bytes[span]);
        if new != old {
            image.change(number, old, new);
        }
    }
    Ok(())
}

/// Each block that a span touches, with the place of that part in the block and in the span.
fn pieces(offset: u64, length: usize) -> impl Iterator<Item = (u64, Range<usize>, Range<usize>)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let (start, at) = (done, offset + done as u64);
        let within = (at % BLOCK as u64) as usize;
        let count = (BLOCK - within).min(length - start);
        done += count;
        (count > 0).then_some((at / BLOCK as u64, within..within + count, start..done))
    })
}
