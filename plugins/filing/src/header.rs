//! The record that AMSDOS puts before every file but text.

use crate::{names, word};

/// Its length in a file.
pub const SIZE: usize = 128;
/// The part that callers are shown, which ends with the checksum.
pub const IN_RAM: u16 = 69;

const NAME: usize = 1;
const FILE_TYPE: usize = 18;
const ADDRESS: usize = 21;
const FIRST_BLOCK: usize = 23;
const LENGTH: usize = 24;
const ENTRY: usize = 26;
/// The length that AMSDOS itself goes by, in three bytes.
const REAL_LENGTH: usize = 64;
const CHECKSUM: usize = 67;

/// The type of a tokenised program.
pub const BASIC: u8 = 0x00;
/// The type of code or data.
pub const BINARY: u8 = 0x02;
/// The type of text, which seldom has a header.
pub const TEXT: u8 = 0x16;
const PROTECTED: u8 = 0x01;
const CONTENTS: u8 = 0x0E;

/// A protected file is hidden behind both of these, which start again at each record.
const KEYS: [&[u8]; 2] = [
    &[0x49, 0xB1, 0x36, 0xF0, 0x2E, 0x1E, 0x06, 0x2A, 0x28, 0x19, 0xEA],
    &[0xE2, 0x9D, 0xDB, 0x1A, 0x42, 0x29, 0x39, 0xC6, 0xB3, 0xC6, 0x90, 0x45, 0x8A],
];

/// A file's header.
pub struct Header([u8; SIZE]);

impl Header {
    /// One for a file that has none.
    pub fn new(path: &str, file_type: u8, address: u16, entry: u16, length: usize) -> Self {
        let mut header = Self([0; SIZE]);
        header.put(NAME, &names::short(path));
        header.put(FILE_TYPE, &[file_type]);
        header.put(FIRST_BLOCK, &[0xFF]);
        header.put(ADDRESS, &address.to_le_bytes());
        header.put(LENGTH, &(length as u16).to_le_bytes());
        header.put(ENTRY, &entry.to_le_bytes());
        header.put(REAL_LENGTH, &length.to_le_bytes()[..3]);
        header
    }

    /// The header as a caller has left it in RAM.
    pub fn from_ram(bytes: &[u8]) -> Self {
        let mut header = Self([0; SIZE]);
        header.put(0, bytes);
        header
    }

    /// The header that a file begins with. A record of zeros has a right checksum too, but is far
    /// more likely to be data.
    pub fn of(file: &[u8]) -> Option<Self> {
        let header = Self(*file.first_chunk()?);
        (header.sum() != 0 && header.sum() == word(&header.0, CHECKSUM)).then_some(header)
    }

    /// A file's header and what it describes, in clear.
    pub fn split(file: &[u8]) -> Option<(Self, Vec<u8>)> {
        let mut header = Self::of(file)?;
        let (record, rest) = (header.0, &file[SIZE..]);
        // Some cross-assemblers fill in only one of the two lengths.
        let real =
            usize::from(word(&record, REAL_LENGTH)) | usize::from(record[CHECKSUM - 1]) << 16;
        if header.length() == 0 {
            header.put(LENGTH, &(real as u16).to_le_bytes());
        }
        let length = if real == 0 { header.length().into() } else { real };
        let body = header.mask(&rest[..length.min(rest.len())]);
        Some((header, body))
    }

    /// The whole file that has this header and this body.
    pub fn join(mut self, path: &str, body: &[u8]) -> Vec<u8> {
        self.put(NAME, &names::short(path));
        self.put(FIRST_BLOCK, &[0]);
        self.put(REAL_LENGTH, &body.len().to_le_bytes()[..3]);
        self.put(CHECKSUM, &self.sum().to_le_bytes());
        [&self.0[..], &self.mask(body)].concat()
    }

    /// The part that callers are shown.
    pub fn in_ram(&self) -> &[u8] {
        &self.0[..IN_RAM.into()]
    }

    /// What it holds, and whether that is protected.
    pub fn file_type(&self) -> u8 {
        self.0[FILE_TYPE]
    }

    /// Whether it holds the same as a file of this type, however protected.
    pub fn holds(&self, file_type: u8) -> bool {
        (self.file_type() ^ file_type) & CONTENTS == 0
    }

    /// Whether BASIC will run it but not list it.
    pub fn is_protected(&self) -> bool {
        self.file_type() & PROTECTED != 0
    }

    /// Where it loads.
    pub fn address(&self) -> u16 {
        word(&self.0, ADDRESS)
    }

    /// The length that callers are told.
    pub fn length(&self) -> u16 {
        word(&self.0, LENGTH)
    }

    /// Where it starts.
    pub fn entry(&self) -> u16 {
        word(&self.0, ENTRY)
    }

    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..][..bytes.len()].copy_from_slice(bytes);
    }

    fn sum(&self) -> u16 {
        self.0[..CHECKSUM].iter().map(|&byte| u16::from(byte)).sum()
    }

    /// The path that a file opened by this one is saved at: with no ending, it gets its type's.
    pub fn complete(&self, path: &str) -> String {
        match names::ending(path) {
            (stem, Some("")) => stem.to_owned(),
            (stem, None) if self.holds(BASIC) => names::with_ending(stem, "bas"),
            (stem, None) if self.holds(BINARY) => names::with_ending(stem, "bin"),
            _ => path.to_owned(),
        }
    }

    /// Hides or reveals the body, if the file is protected.
    pub fn mask(&self, body: &[u8]) -> Vec<u8> {
        let keys = if self.is_protected() { &KEYS[..] } else { &[] };
        let masked =
            |(at, &byte)| keys.iter().fold(byte, |byte: u8, key| byte ^ key[at % SIZE % key.len()]);
        body.iter().enumerate().map(masked).collect()
    }
}
