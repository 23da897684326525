//! IPF images, from either of the two encoders.
//!
//! A file is a chain of records with checksums. Each track has an `IMGE` record, and a `DATA`
//! record with the same key, which describes the track as a series of blocks.

mod block;

use std::collections::BTreeMap;

use super::decode::Revolution;
use super::{Capture, Fault, TOO_LONG, unformatted};
use crate::disc::medium::MOST_TRACKS;
use crate::disc::track::Track;

/// The first record, which is only its type, length and checksum.
pub(super) const SIGNATURE: &[u8] = b"CAPS\0\0\0\x0C";
const RECORD_HEADER: usize = 12;
const CAPS_ENCODER: usize = 1;
const SPS_ENCODER: usize = 2;
/// The density of a track that was never formatted.
const NOISE: usize = 1;

/// The first `N` numbers in `bytes`.
fn numbers<const N: usize>(bytes: &[u8]) -> Option<[usize; N]> {
    let words = bytes.as_chunks().0.first_chunk::<N>()?;
    Some(words.map(|word| u32::from_be_bytes(word) as usize))
}

/// What an `IMGE` record says.
struct Description {
    cylinder: usize,
    side: usize,
    density: usize,
    /// The window at which the first block begins.
    start: usize,
    blocks: usize,
    key: usize,
}

pub(super) fn read(image: &[u8]) -> Result<Capture, Fault> {
    let (mut encoder, mut descriptions, mut data) = (None, Vec::new(), BTreeMap::new());
    let mut rest = image;
    // What follows the last record, such as an archive's signature, has no type.
    while rest.iter().take(4).filter(|byte| byte.is_ascii_uppercase()).count() == 4 {
        let at = image.len() - rest.len();
        let corrupt = |what: &str| Fault::Corrupt(format!("the record at byte {at} {what}"));
        let (kind, body) = take_record(&mut rest).map_err(corrupt)?;
        let short = || corrupt("is too short");
        match kind {
            b"INFO" => encoder = Some(numbers::<2>(body).ok_or_else(short)?[1]),
            b"IMGE" => {
                let [cylinder, side, density, _, _, _, start, _, _, _, blocks, _, _, key] =
                    numbers(body).ok_or_else(short)?;
                descriptions.push(Description { cylinder, side, density, start, blocks, key });
            }
            b"DATA" => {
                let [length, _, crc, key] = numbers(body).ok_or_else(short)?;
                let extra = rest.split_off(..length).ok_or_else(|| corrupt("is cut short"))?;
                if length > 0 && crc32fast::hash(extra) as usize != crc {
                    return Err(corrupt("fails its checksum"));
                }
                data.insert(key, extra);
            }
            b"DUMP" | b"PACK" => return Err(Fault::Unsupported("is a CT Raw capture".into())),
            _ => {}
        }
    }
    let has_gap_lists = match encoder.ok_or(Fault::Truncated("header"))? {
        CAPS_ENCODER => false,
        SPS_ENCODER => true,
        other => return Err(Fault::Unsupported(format!("is from encoder {other}"))),
    };
    if descriptions.len() > MOST_TRACKS {
        return Err(Fault::Geometry { cylinders: descriptions.len().div_ceil(2), sides: 2 });
    }
    let mut capture = Capture::default();
    for description in descriptions {
        let Description { cylinder, side, key, .. } = description;
        let track = description.track(data.get(&key).copied(), has_gap_lists);
        capture.put(
            cylinder,
            side,
            track.map_err(|fault| Fault::Track { cylinder, side, fault })?,
        )?;
    }
    Ok(capture)
}

/// The type and the body of the next record.
fn take_record<'a>(rest: &mut &'a [u8]) -> Result<(&'a [u8], &'a [u8]), &'static str> {
    let [_, length, crc] = numbers(rest).ok_or("is cut short")?;
    let record = rest.split_off(..length).ok_or("is cut short")?;
    let (header, body) = record.split_at_checked(RECORD_HEADER).ok_or("is too short")?;
    // The checksum covers its own place, as zeros.
    if crc32fast::hash(&[&header[..8], &[0; 4], body].concat()) as usize != crc {
        return Err("fails its checksum");
    }
    Ok((&header[..4], body))
}

impl Description {
    fn track(&self, data: Option<&[u8]>, has_gap_lists: bool) -> Result<Track, &'static str> {
        if self.density == NOISE || self.blocks == 0 {
            return Ok(unformatted());
        }
        let data = data.ok_or(super::TRUNCATED)?;
        if self.blocks > block::MOST {
            return Err(TOO_LONG);
        }
        let mut windows = Vec::new();
        for index in 0..self.blocks {
            block::render(data, index, has_gap_lists, &mut windows)?;
        }
        let start = self.start.checked_rem(windows.len()).unwrap_or(0);
        windows.rotate_right(start);
        Ok(Revolution::new(windows).into_track(&[]))
    }
}
