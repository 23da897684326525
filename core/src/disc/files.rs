//! The CP/M 2.2 file system, which AMSDOS shares.

use std::collections::BTreeMap;

use thiserror::Error;

use super::format::{BLOCK_SIZE, SECTOR_SIZE};
use super::listing::FILLER;
use super::track::{ID_TO_DATA_MARK, Id, Mark};
use super::{Disc, FileName, Format};

const DIRECTORY_BLOCKS: u8 = 2;
/// The unit in which the directory counts a file's length.
const RECORD: usize = 128;
/// Ends a text file that does not fill its last record.
const END_OF_TEXT: u8 = 0x1A;

/// A directory entry: one extent of a file, which is up to 16 blocks of it.
type Entry = [u8; 32];
/// The user number, or [`FILLER`] if the entry is free.
const USER: usize = 0;
const NAME: usize = 1;
/// The top bits of the first two bytes of the extension are attributes.
const READ_ONLY: usize = 9;
const HIDDEN: usize = 10;
const EXTENT: usize = 12;
/// The bytes used in the last record, or zero for all. CP/M Plus defines it; AMSDOS ignores it.
const LAST_RECORD_BYTES: usize = 13;
const RECORDS: usize = 15;
const BLOCKS: usize = 16;
const EXTENT_SIZE: usize = 16 * BLOCK_SIZE;
const LAST_USER: u8 = 15;

/// Why a file cannot be read from a disc, or put on it.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
pub enum FileError {
    /// The disc has none of the formats in [`Format`].
    #[error("the disc is not in data, system or IBM format")]
    UnknownFormat,
    /// A sector is missing or damaged.
    #[error("sector &{sector:02X} of track {track} is missing or damaged")]
    BadSector {
        /// Counted from zero.
        track: u8,
        /// Its number.
        sector: u8,
    },
    /// The directory lacks a part of the file.
    #[error("the directory has lost part of {0}")]
    Incomplete(FileName),
    /// AMSDOS would not accept the name.
    #[error("\"{0}\" is not a CPC file name: up to 8 letters or digits, a dot, and up to 3 more")]
    BadName(String),
    /// There are only users 0 to 15.
    #[error("there is no user {0}; the last is {LAST_USER}")]
    BadUser(u8),
    /// There are too few free blocks.
    #[error("the disc is full: {needed}K is needed and {free}K is free")]
    DiscFull {
        /// In K.
        needed: usize,
        /// In K.
        free: usize,
    },
    /// There are too few free directory entries.
    #[error("the directory is full")]
    DirectoryFull,
}

/// A file in a [`Catalogue`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct File {
    /// The user area, from 0 to 15.
    pub user: u8,
    /// Its name.
    pub name: FileName,
    /// AMSDOS will not erase or replace it.
    pub read_only: bool,
    /// `CAT` does not show it.
    pub hidden: bool,
    /// Its directory entries, by extent number.
    extents: BTreeMap<u8, Entry>,
}

impl File {
    /// The room that it takes up, in K.
    pub fn kilobytes(&self) -> usize {
        self.extents.values().flat_map(blocks).count()
    }
}

/// What a disc's directory says.
#[derive(Debug, Clone)]
pub struct Catalogue {
    /// The disc's format.
    pub format: Format,
    /// The files, in the order of the directory.
    pub files: Vec<File>,
    entries: Vec<Entry>,
}

impl Catalogue {
    /// The room left for files, in K.
    pub fn free_kilobytes(&self) -> usize {
        self.free_blocks().len()
    }

    /// The file with this name in this user's area.
    pub fn find(&self, user: u8, name: FileName) -> Option<&File> {
        self.files.iter().find(|file| (file.user, file.name) == (user, name))
    }

    /// Entries that are not files, such as those that a loader hides its data behind, hold on to
    /// their blocks too.
    fn free_blocks(&self) -> Vec<u8> {
        let used: Vec<u8> =
            self.entries.iter().filter(|entry| entry[USER] != FILLER).flat_map(blocks).collect();
        (DIRECTORY_BLOCKS..self.format.blocks() as u8)
            .filter(|block| !used.contains(block))
            .collect()
    }
}

fn name_in(entry: &Entry) -> FileName {
    FileName::from_entry(std::array::from_fn(|i| entry[NAME + i]))
}

fn blocks(entry: &Entry) -> impl Iterator<Item = u8> {
    entry[BLOCKS..].iter().copied().filter(|&block| block != 0)
}

fn bad_sector(id: Id) -> FileError {
    FileError::BadSector { track: id.c, sector: id.r }
}

impl Disc {
    /// Reads the directory.
    pub fn catalogue(&self) -> Result<Catalogue, FileError> {
        let format = self.format().ok_or(FileError::UnknownFormat)?;
        let directory = self.read_blocks(format, 0..DIRECTORY_BLOCKS, usize::MAX)?;
        let entries: Vec<Entry> = directory.as_chunks().0.to_vec();
        let mut files: Vec<File> = Vec::new();
        for entry in entries.iter().filter(|entry| entry[USER] <= LAST_USER) {
            let (user, name) = (entry[USER], name_in(entry));
            if let Some(file) = files.iter_mut().find(|file| (file.user, file.name) == (user, name))
            {
                file.extents.entry(entry[EXTENT]).or_insert(*entry);
            } else {
                let [read_only, hidden] = [READ_ONLY, HIDDEN].map(|at| entry[at] & 0x80 != 0);
                let extents = BTreeMap::from([(entry[EXTENT], *entry)]);
                files.push(File { user, name, read_only, hidden, extents });
            }
        }
        Ok(Catalogue { format, files, entries })
    }

    /// The contents of `file`, with any AMSDOS header and any padding of its last record.
    pub fn read_file(&self, file: &File) -> Result<Vec<u8>, FileError> {
        let format = self.format().ok_or(FileError::UnknownFormat)?;
        let mut contents = Vec::new();
        let mut unused = 0;
        for (&extent, entry) in &file.extents {
            let length = (usize::from(entry[RECORDS]) * RECORD).min(EXTENT_SIZE);
            let bytes = self.read_blocks(format, blocks(entry), length)?;
            if contents.len() != usize::from(extent) * EXTENT_SIZE || bytes.len() < length {
                return Err(FileError::Incomplete(file.name));
            }
            contents.extend(bytes);
            unused = RECORD.saturating_sub(entry[LAST_RECORD_BYTES].into()) % RECORD;
        }
        contents.truncate(contents.len().saturating_sub(unused));
        Ok(contents)
    }

    /// The first record of `file`, where any AMSDOS header is. Copy protection often leaves this
    /// readable when the rest is not.
    pub fn read_first_record(&self, file: &File) -> Option<Vec<u8>> {
        let entry = file.extents.get(&0).filter(|entry| entry[RECORDS] > 0)?;
        let record = self.read_blocks(self.format()?, blocks(entry), RECORD).ok()?;
        (!record.is_empty()).then_some(record)
    }

    /// Saves `contents` as they are, in place of any file of the same name. On an error the disc
    /// is unchanged.
    pub fn write_file(
        &mut self,
        user: u8,
        name: FileName,
        contents: &[u8],
    ) -> Result<(), FileError> {
        if user > LAST_USER {
            return Err(FileError::BadUser(user));
        }
        let mut catalogue = self.catalogue()?;
        for entry in &mut catalogue.entries {
            if (entry[USER], name_in(entry)) == (user, name) {
                entry[USER] = FILLER;
            }
        }
        let (format, free) = (catalogue.format, catalogue.free_blocks());
        let needed = contents.len().div_ceil(BLOCK_SIZE);
        let blocks = free.get(..needed).ok_or(FileError::DiscFull { needed, free: free.len() })?;

        let mut free_entries = catalogue.entries.iter_mut().filter(|entry| entry[USER] == FILLER);
        for extent in 0..contents.len().div_ceil(EXTENT_SIZE).max(1) {
            let entry = free_entries.next().ok_or(FileError::DirectoryFull)?;
            *entry = new_entry(user, name, extent, contents.len(), blocks);
        }
        let mut padded = contents.to_vec();
        padded.resize(needed * BLOCK_SIZE, END_OF_TEXT);
        let mut disc = self.clone();
        disc.write_blocks(format, blocks.iter().copied(), &padded)?;
        disc.write_blocks(format, 0..DIRECTORY_BLOCKS, catalogue.entries.as_flattened())?;
        *self = disc;
        Ok(())
    }

    /// Up to `length` bytes from `blocks`.
    fn read_blocks(
        &self,
        format: Format,
        blocks: impl Iterator<Item = u8>,
        length: usize,
    ) -> Result<Vec<u8>, FileError> {
        let mut bytes = Vec::new();
        for id in
            blocks.flat_map(|block| format.sectors_of(block)).take(length.div_ceil(SECTOR_SIZE))
        {
            bytes.extend(self.read_sector(id).ok_or(bad_sector(id))?);
        }
        bytes.truncate(length);
        Ok(bytes)
    }

    fn write_blocks(
        &mut self,
        format: Format,
        blocks: impl Iterator<Item = u8>,
        bytes: &[u8],
    ) -> Result<(), FileError> {
        let ids = blocks.flat_map(|block| format.sectors_of(block));
        for (id, data) in ids.zip(bytes.chunks(SECTOR_SIZE)) {
            let at = self.find(id).ok_or(bad_sector(id))?;
            self.track_mut(id.c.into(), 0).write_field(at + ID_TO_DATA_MARK, Mark::Data, data);
        }
        Ok(())
    }
}

/// The entry for one extent of a file of `length` bytes that is held in `blocks`.
fn new_entry(user: u8, name: FileName, extent: usize, length: usize, blocks: &[u8]) -> Entry {
    let start = extent * EXTENT_SIZE;
    let length = (length - start).min(EXTENT_SIZE);
    let blocks = &blocks[start / BLOCK_SIZE..][..length.div_ceil(BLOCK_SIZE)];
    let mut entry = Entry::default();
    entry[USER] = user;
    entry[NAME..EXTENT].copy_from_slice(&name.bytes());
    entry[EXTENT] = extent as u8;
    entry[LAST_RECORD_BYTES] = (length % RECORD) as u8;
    entry[RECORDS] = length.div_ceil(RECORD) as u8;
    entry[BLOCKS..][..blocks.len()].copy_from_slice(blocks);
    entry
}
