//! The chunks of a WAV file, as they are found in practice: with lengths that were never filled in,
//! with and without their padding, and cut short.

use std::ops::Range;

use super::encoding::Encoding;
use crate::tape::Fault;
use crate::tape::fields::Fields;

/// From too slow for any loader, to the fastest that studios use.
const RATES: std::ops::RangeInclusive<u32> = 4_000..=768_000;
/// The format tag that leaves the real one to the start of a GUID, and where that is.
const EXTENSIBLE: u16 = 0xFFFE;
const GUID: usize = 24;
/// A chunk's name and length.
const CHUNK_HEADER: usize = 8;
const FIRST_CHUNK: usize = 12;

/// The format chunk of a new tape: PCM, mono, 44,100 samples a second of one byte each.
const BLANK_FORMAT: &[u8] = b"fmt \x10\0\0\0\x01\0\x01\0\x44\xAC\0\0\x44\xAC\0\0\x01\0\x08\0";

pub(in super::super) fn is_wav(file: &[u8]) -> bool {
    matches!(file.get(..4), Some(b"RIFF" | b"RF64" | b"BW64"))
        && file.get(8..FIRST_CHUNK) == Some(b"WAVE")
}

pub(in super::super) fn blank() -> Vec<u8> {
    [b"RIFF\x24\0\0\0WAVE", BLANK_FORMAT, b"data\0\0\0\0"].concat()
}

/// A WAV file, and how its samples lie in it.
pub(super) struct Wav<'a> {
    file: &'a [u8],
    data: Range<usize>,
    pub(super) encoding: Encoding,
    pub(super) channels: usize,
    pub(super) rate: u32,
}

impl<'a> Wav<'a> {
    pub(super) fn read(file: &'a [u8]) -> Result<Self, Fault> {
        let format = &file[find(file, b"fmt ")?];
        let mut fields = Fields(format);
        let (mut tag, channels) = (fields.word()?, usize::from(fields.word()?));
        let (rate, _bytes_per_second) = (fields.number(4)?, fields.number(4)?);
        let (frame, bits) = (usize::from(fields.word()?), usize::from(fields.word()?));
        if tag == EXTENSIBLE {
            tag = Fields(format.get(GUID..).unwrap_or_default()).word()?;
        }
        if channels == 0 {
            return Err(Fault::Wav("it has no channels"));
        }
        if !RATES.contains(&rate) {
            return Err(Fault::Wav("the sample rate is not between 4 and 768 kHz"));
        }
        let encoding = Encoding::of(tag, (frame / channels).max(bits.div_ceil(8)))?;
        Ok(Self { file, data: find(file, b"data")?, encoding, channels, rate })
    }

    /// The samples of one channel, from each whole frame.
    pub(super) fn samples(&self, channel: usize) -> impl Iterator<Item = f32> {
        let width = self.encoding.width();
        let frames = self.file[self.data.clone()].chunks_exact(self.channels * width);
        frames.map(move |frame| self.encoding.decode(&frame[channel * width..][..width]))
    }

    /// The file with `frames` after its own, and all its other chunks kept.
    pub(super) fn extended(&self, frames: &[u8]) -> Result<Vec<u8>, Fault> {
        if !self.file.starts_with(b"RIFF") {
            return Err(Fault::Wav("one with 64-bit lengths cannot be recorded on"));
        }
        let whole = self.data.len() - self.data.len() % (self.channels * self.encoding.width());
        let length = whole + frames.len();
        let before = &self.file[..self.data.start + whole];
        let after = &self.file[after(self.file, &self.data)..];
        let mut file = [before, frames, &[0][..length % 2], after].concat();
        for (end, length) in [(CHUNK_HEADER, file.len() - CHUNK_HEADER), (self.data.start, length)]
        {
            let length = u32::try_from(length).map_err(|_| Fault::TooLong("4 GB"))?;
            file[end - 4..end].copy_from_slice(&length.to_le_bytes());
        }
        Ok(file)
    }
}

/// Where the body of the first chunk with this name is.
fn find(file: &[u8], name: &[u8]) -> Result<Range<usize>, Fault> {
    let mut at = FIRST_CHUNK;
    loop {
        let mut rest = Fields(&file[at..]);
        let (found, length) = (rest.bytes(4)?, rest.number(4)? as usize);
        // A writer that cannot seek leaves a huge length, and one that was stopped leaves zero.
        let is_open = found == b"data" && length == 0 && !begins_chunk(rest.0);
        let length = if is_open { rest.0.len() } else { length.min(rest.0.len()) };
        let body = at + CHUNK_HEADER..at + CHUNK_HEADER + length;
        if found == name {
            return Ok(body);
        }
        at = after(file, &body);
    }
}

/// Where the next chunk begins. One of odd length should be padded, but many writers forget.
fn after(file: &[u8], body: &Range<usize>) -> usize {
    let rest = &file[body.end..];
    let is_unpadded =
        rest.is_empty() || begins_chunk(rest) || has_name(rest) && !begins_chunk(&rest[1..]);
    body.end + usize::from(body.len() % 2 == 1 && !is_unpadded)
}

fn has_name(bytes: &[u8]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b' ';
    bytes.get(..4).is_some_and(|name| name.iter().all(is_letter))
}

fn begins_chunk(bytes: &[u8]) -> bool {
    has_name(bytes) && Fields(&bytes[4..]).counted(4).is_ok()
}
