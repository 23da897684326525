//! The container: a signature and a version, then tagged blocks up to one tagged `END `.
//!
//! A block is a tag of four bytes, a length of 32 bits, and that many bytes of zlib-compressed CBOR.
//! Numbers are little-endian. Zlib has a checksum for each block's contents, and `END ` holds the
//! CRC-32 of the tags before it, since a damaged tag would pass for an unknown one.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Error;

pub(super) type Tag = [u8; 4];

pub(super) const SIGNATURE: &[u8] = b"Fiftyway state\x1A\n";
/// Goes up only for a change that an earlier release would misread. New blocks and fields are none.
const VERSION: u16 = 1;
/// The release that wrote the file, as text.
const WRITER: Tag = *b"FROM";
const RELEASE: &str = env!("CARGO_PKG_VERSION");
const END: Tag = *b"END ";
/// For all the blocks together, uncompressed: more than a full rack and two of the largest discs.
const MOST_BYTES: u64 = 64 << 20;
/// For all the blocks too. A value of one byte in the file can take a hundred in memory.
const MOST_VALUES: u32 = 1 << 21;

pub(super) struct Writer {
    file: Vec<u8>,
    tags: Vec<Tag>,
}

impl Writer {
    pub(super) fn new() -> Self {
        Self { file: [SIGNATURE, &VERSION.to_le_bytes()].concat(), tags: Vec::new() }
    }

    pub(super) fn put(&mut self, tag: Tag, value: &impl Serialize) {
        const IN_MEMORY: &str = "plain data can always be written to memory";
        let mut plain = Vec::new();
        ciborium::into_writer(value, &mut plain).expect(IN_MEMORY);
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::default());
        let packed = packer.write_all(&plain).and_then(|()| packer.finish()).expect(IN_MEMORY);
        self.frame(tag, &packed);
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        self.put(WRITER, &RELEASE);
        self.frame(END, &checksum(&self.tags));
        self.file
    }

    fn frame(&mut self, tag: Tag, bytes: &[u8]) {
        self.tags.push(tag);
        self.file.extend(tag);
        self.file.extend((bytes.len() as u32).to_le_bytes());
        self.file.extend(bytes);
    }
}

/// A block is unpacked only when asked for, so those that are unknown are passed over.
pub(super) struct Reader<'file> {
    blocks: Vec<(Tag, &'file [u8])>,
    /// What is left of the limits.
    allowance: u64,
    values: u32,
    /// The release that wrote the file, if that is later than this one.
    later: Option<String>,
}

impl<'file> Reader<'file> {
    pub(super) fn new(file: &'file [u8]) -> Result<Self, Error> {
        let mut rest = file.strip_prefix(SIGNATURE).ok_or(Error::NotAState)?;
        let version = u16::from_le_bytes(take(&mut rest)?);
        if version > VERSION {
            return Err(Error::TooNew(format!("version {version} of the state format")));
        }
        let mut blocks = Vec::new();
        let end = loop {
            let (tag, length) = (take(&mut rest)?, u32::from_le_bytes(take(&mut rest)?));
            let bytes = rest.split_off(..length as usize).ok_or(Error::Truncated)?;
            if tag == END {
                break bytes;
            }
            blocks.push((tag, bytes));
        };
        if end != checksum(&blocks.iter().map(|&(tag, _)| tag).collect::<Vec<_>>()) {
            return Err(Error::DamagedTag);
        }
        let mut reader = Self { blocks, allowance: MOST_BYTES, values: MOST_VALUES, later: None };
        let writer = reader.get::<String>(WRITER).ok();
        reader.later = writer.filter(|writer| release_numbers(writer) > release_numbers(RELEASE));
        Ok(reader)
    }

    /// The first block with this tag.
    pub(super) fn get<T: DeserializeOwned>(&mut self, tag: Tag) -> Result<T, Error> {
        let first = self.all(tag).next();
        first.unwrap_or_else(|| Err(blame(tag, self.later.as_deref())))
    }

    /// Every block with this tag, in order.
    pub(super) fn all<T: DeserializeOwned>(
        &mut self,
        tag: Tag,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let Self { blocks, allowance, values, later } = self;
        blocks.iter().filter(move |block| block.0 == tag).map(move |&(_, packed)| {
            // Read to its end first, because that is where the checksum is.
            let mut plain = Vec::new();
            let unpacked = ZlibDecoder::new(packed).take(*allowance).read_to_end(&mut plain);
            *allowance -= plain.len() as u64;
            unpacked
                .ok()
                .and_then(|_| ciborium::from_reader(Rationed(&plain, values)).ok())
                .ok_or_else(|| blame(tag, later.as_deref()))
        })
    }
}

/// Bytes that can be read from only so many times. The decoder reads at least once for each value.
struct Rationed<'a>(&'a [u8], &'a mut u32);

impl Read for Rationed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        *self.1 = self.1.checked_sub(1).ok_or(io::ErrorKind::FileTooLarge)?;
        self.0.read(buffer)
    }
}

fn checksum(tags: &[Tag]) -> [u8; 4] {
    crc32fast::hash(tags.as_flattened()).to_le_bytes()
}

/// From `1.10.2`.
fn release_numbers(release: &str) -> Option<Vec<u16>> {
    let numbers = release.split('-').next()?.split('.');
    numbers.map(|number| number.parse().ok()).collect()
}

/// What a later release wrote is more likely to be new, such as another model, than damaged.
fn blame(tag: Tag, later: Option<&str>) -> Error {
    later.map_or_else(|| damaged(tag), |release| Error::TooNew(format!("release {release:.20}")))
}

pub(super) fn damaged(tag: Tag) -> Error {
    Error::Damaged(tag.trim_ascii().escape_ascii().to_string())
}

fn take<const N: usize>(rest: &mut &[u8]) -> Result<[u8; N], Error> {
    let (&bytes, after) = rest.split_first_chunk().ok_or(Error::Truncated)?;
    *rest = after;
    Ok(bytes)
}
