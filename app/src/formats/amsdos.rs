//! The 128-byte header that AMSDOS puts before every file but plain text.

use std::ops::Range;

const NAME: Range<usize> = 1..12;
const FILE_TYPE: usize = 18;
const LOAD_ADDRESS: usize = 21;
const LOGICAL_LENGTH: usize = 24;
const ENTRY_ADDRESS: usize = 26;
/// The length that AMSDOS itself goes by, in three bytes.
const LENGTH: usize = 64;
/// The sum of all the bytes before it. Nothing else marks a header.
const CHECKSUM: usize = 67;

/// Bit 0 of the file type: BASIC will run the file but not list it.
const PROTECTED: u8 = 1;

/// What a file holds, from bits 1 to 3 of its type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Contents {
    /// A tokenised BASIC program.
    Basic,
    /// Machine code or data.
    Binary,
    /// A picture of the screen.
    Screen,
    /// Text.
    Ascii,
    /// A kind that the firmware does not define.
    Other,
}

/// The fields of an AMSDOS header that say how to load a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Header {
    /// Eight characters of name and three of extension, padded with spaces. Not trustworthy text.
    pub(crate) name: [u8; 11],
    /// The firmware's file type; see [`Self::contents`] and [`Self::is_protected`].
    pub(crate) file_type: u8,
    /// Where the first byte belongs in memory.
    pub(crate) load_address: u16,
    /// Where `RUN` starts a binary; zero if it is not a program.
    pub(crate) entry_address: u16,
    /// The number of bytes after the header.
    pub(crate) length: usize,
}

impl Header {
    /// The size of a header in bytes: one CP/M record.
    pub(crate) const SIZE: usize = 128;

    /// The header of a binary file with a blank name.
    pub(crate) fn binary(load_address: u16, entry_address: u16, length: usize) -> Self {
        Self { name: [b' '; 11], file_type: 2, load_address, entry_address, length }
    }

    /// The header of a tokenised BASIC program with a blank name.
    pub(crate) fn basic(length: usize) -> Self {
        Self { file_type: 0, ..Self::binary(0x0170, 0, length) }
    }

    /// The header at the start of `file`, if it has one.
    ///
    /// A record of zeros has a correct checksum too, but is far more likely to be data.
    pub(crate) fn parse(file: &[u8]) -> Option<Self> {
        let record: &[u8; Self::SIZE] = file.first_chunk()?;
        let word = |at: usize| u16::from_le_bytes([record[at], record[at + 1]]);
        let sum = checksum(record);
        if sum == 0 || sum != word(CHECKSUM) {
            return None;
        }
        // Some cross-assemblers fill in only one of the two lengths.
        let length = match usize::from(word(LENGTH)) | usize::from(record[LENGTH + 2]) << 16 {
            0 => usize::from(word(LOGICAL_LENGTH)),
            length => length,
        };
        Some(Self {
            name: std::array::from_fn(|i| record[NAME.start + i]),
            file_type: record[FILE_TYPE],
            load_address: word(LOAD_ADDRESS),
            entry_address: word(ENTRY_ADDRESS),
            length,
        })
    }

    /// The header of `file` and the bytes that it describes, without the padding of the last
    /// record. The bytes are fewer than [`Self::length`] if the file was cut short.
    pub(crate) fn split(file: &[u8]) -> Option<(Self, &[u8])> {
        let header = Self::parse(file)?;
        let body = &file[Self::SIZE..];
        Some((header, &body[..header.length.min(body.len())]))
    }

    /// `file` without any header that it has.
    pub(crate) fn strip(file: &[u8]) -> &[u8] {
        Self::split(file).map_or(file, |(_, body)| body)
    }

    /// The header as it is stored.
    pub(crate) fn to_bytes(self) -> [u8; Self::SIZE] {
        let mut record = [0; Self::SIZE];
        let mut put = |at: usize, bytes: &[u8]| record[at..][..bytes.len()].copy_from_slice(bytes);
        let length = self.length.to_le_bytes();
        put(NAME.start, &self.name);
        put(FILE_TYPE, &[self.file_type]);
        put(LOAD_ADDRESS, &self.load_address.to_le_bytes());
        put(LOGICAL_LENGTH, &length[..2]);
        put(ENTRY_ADDRESS, &self.entry_address.to_le_bytes());
        put(LENGTH, &length[..3]);
        let sum = checksum(&record);
        record[CHECKSUM..][..2].copy_from_slice(&sum.to_le_bytes());
        record
    }

    /// What the file holds.
    pub(crate) fn contents(&self) -> Contents {
        match self.file_type >> 1 & 7 {
            0 => Contents::Basic,
            1 => Contents::Binary,
            2 => Contents::Screen,
            3 => Contents::Ascii,
            _ => Contents::Other,
        }
    }

    /// Whether the file was saved with `,P`, which also scrambles it on disc.
    pub(crate) fn is_protected(&self) -> bool {
        self.file_type & PROTECTED != 0
    }
}

fn checksum(record: &[u8; Header::SIZE]) -> u16 {
    record[..CHECKSUM].iter().copied().map(u16::from).sum()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn headers_survive(name: [u8; 11], file_type: u8, at: [u16; 2], length in 1..1usize << 24) {
            let [load_address, entry_address] = at;
            let header = Header { name, file_type, load_address, entry_address, length };
            prop_assert_eq!(Header::parse(&header.to_bytes()), Some(header));
        }
    }

    #[test]
    fn fields_lie_where_the_firmware_guide_puts_them() {
        let record = Header::binary(0x4000, 0x4003, 0x0102).to_bytes();
        assert_eq!(record[18..28], [2, 0, 0, 0x00, 0x40, 0, 0x02, 0x01, 0x03, 0x40]);
        // Eleven spaces, the type, both addresses and both lengths add up to &01EB.
        assert_eq!(record[64..69], [0x02, 0x01, 0, 0xEB, 0x01]);
    }

    #[test]
    fn zeros_text_and_short_files_have_no_header() {
        assert_eq!(Header::parse(&[0; 256]), None);
        assert_eq!(Header::parse(&[b'A'; 256]), None);
        assert_eq!(Header::parse(&Header::basic(1).to_bytes()[..127]), None);
    }

    #[test]
    fn split_drops_the_padding() {
        let file = [&Header::basic(3).to_bytes()[..], b"abc\x1a\x1a"].concat();
        assert_eq!(Header::split(&file), Some((Header::basic(3), &b"abc"[..])));
    }
}
