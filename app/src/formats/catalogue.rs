//! The CP/M 2.2 file system, which AMSDOS shares.

mod name;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use fiftyway_core::disc::{Disc, Format};

pub(crate) use self::name::FileName;
use super::text::END_OF_FILE;

const SECTOR_SIZE: usize = Disc::SECTOR_SIZE;
/// Files are given room in blocks of two sectors.
const BLOCK_SIZE: usize = 2 * SECTOR_SIZE;
const DIRECTORY_BLOCKS: u8 = 2;
/// The unit in which the directory counts a file's length.
const RECORD: usize = 128;

/// A directory entry: one extent of a file, which is up to 16 blocks of it.
type Entry = [u8; 32];
/// The user number, or [`FREE`].
const USER: usize = 0;
const FREE: u8 = 0xE5;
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
pub(crate) const LAST_USER: u8 = 15;

/// A file in a [`Catalogue`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct File {
    /// The user area, from 0 to 15.
    pub(crate) user: u8,
    pub(crate) name: FileName,
    /// AMSDOS will not erase or replace it.
    pub(crate) read_only: bool,
    /// `CAT` does not show it.
    pub(crate) hidden: bool,
    format: Format,
    /// Its directory entries, by extent number.
    extents: BTreeMap<u8, Entry>,
}

impl File {
    /// The room that it takes up, in K.
    pub(crate) fn kilobytes(&self) -> usize {
        self.extents.values().flat_map(blocks).count()
    }

    /// Its contents, with any AMSDOS header and any padding of its last record.
    pub(crate) fn read(&self, disc: &Disc) -> Result<Vec<u8>> {
        let mut contents = Vec::new();
        let mut unused = 0;
        for (&extent, entry) in &self.extents {
            let length = (usize::from(entry[RECORDS]) * RECORD).min(EXTENT_SIZE);
            let bytes = read_blocks(disc, self.format, blocks(entry), length)?;
            let is_next = contents.len() == usize::from(extent) * EXTENT_SIZE;
            ensure!(is_next && bytes.len() == length, "the directory has lost part of it");
            contents.extend(bytes);
            unused = RECORD.saturating_sub(entry[LAST_RECORD_BYTES].into()) % RECORD;
        }
        contents.truncate(contents.len().saturating_sub(unused));
        Ok(contents)
    }

    /// Its first record, where any AMSDOS header is. Copy protection often leaves this readable
    /// when the rest is not.
    pub(crate) fn first_record(&self, disc: &Disc) -> Option<Vec<u8>> {
        let entry = self.extents.get(&0).filter(|entry| entry[RECORDS] > 0)?;
        let record = read_blocks(disc, self.format, blocks(entry), RECORD).ok()?;
        (!record.is_empty()).then_some(record)
    }
}

/// What a disc's directory says.
#[derive(Debug, Clone)]
pub(crate) struct Catalogue {
    pub(crate) format: Format,
    /// Its sectors are not quite that format's. It may be protected, or another computer's.
    pub(crate) is_odd: bool,
    /// In the order of the directory.
    pub(crate) files: Vec<File>,
    entries: Vec<Entry>,
}

impl Catalogue {
    /// Reads it as AMSDOS would.
    pub(crate) fn of(disc: &Disc) -> Result<Self> {
        let format = disc.amsdos_format().context("track 0 is not formatted")?;
        let directory = read_blocks(disc, format, 0..DIRECTORY_BLOCKS, usize::MAX)?;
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
                files.push(File { user, name, read_only, hidden, format, extents });
            }
        }
        Ok(Self { format, is_odd: disc.format() != Some(format), files, entries })
    }

    /// The room left for files, in K.
    pub(crate) fn free_kilobytes(&self) -> usize {
        self.free_blocks().len()
    }

    /// The file with this name in this user's area.
    pub(crate) fn find(&self, user: u8, name: FileName) -> Option<&File> {
        self.files.iter().find(|file| (file.user, file.name) == (user, name))
    }

    /// Entries that are not files, such as those that a loader hides its data behind, hold on to
    /// their blocks too.
    fn free_blocks(&self) -> Vec<u8> {
        let used: Vec<u8> =
            self.entries.iter().filter(|entry| entry[USER] != FREE).flat_map(blocks).collect();
        let blocks = self.format.sectors() * SECTOR_SIZE / BLOCK_SIZE;
        (DIRECTORY_BLOCKS..blocks as u8).filter(|block| !used.contains(block)).collect()
    }
}

/// `disc` with `contents` saved as they are, in place of any file of the same name.
pub(crate) fn with_file(disc: &Disc, user: u8, name: FileName, contents: &[u8]) -> Result<Disc> {
    let mut catalogue = Catalogue::of(disc)?;
    ensure!(!catalogue.is_odd, "the disc is not in data, system or IBM format");
    for entry in &mut catalogue.entries {
        if (entry[USER], name_in(entry)) == (user, name) {
            entry[USER] = FREE;
        }
    }
    let (format, free) = (catalogue.format, catalogue.free_blocks());
    let needed = contents.len().div_ceil(BLOCK_SIZE);
    let blocks = free.get(..needed).with_context(|| {
        format!("the disc is full: {needed}K is needed and {}K is free", free.len())
    })?;

    let mut free_entries = catalogue.entries.iter_mut().filter(|entry| entry[USER] == FREE);
    for extent in 0..contents.len().div_ceil(EXTENT_SIZE).max(1) {
        let entry = free_entries.next().context("the directory is full")?;
        *entry = new_entry(user, name, extent, contents.len(), blocks);
    }
    let mut padded = contents.to_vec();
    padded.resize(needed * BLOCK_SIZE, END_OF_FILE);
    let mut disc = disc.clone();
    write_blocks(&mut disc, format, blocks.iter().copied(), &padded)?;
    write_blocks(&mut disc, format, 0..DIRECTORY_BLOCKS, catalogue.entries.as_flattened())?;
    Ok(disc)
}

fn name_in(entry: &Entry) -> FileName {
    FileName::from_entry(std::array::from_fn(|i| entry[NAME + i]))
}

fn blocks(entry: &Entry) -> impl Iterator<Item = u8> {
    entry[BLOCKS..].iter().copied().filter(|&block| block != 0)
}

/// The track and number of each sector of `blocks`.
fn sectors(format: Format, blocks: impl Iterator<Item = u8>) -> impl Iterator<Item = (u8, u8)> {
    let indices = blocks.map(u16::from).flat_map(|block| [2 * block, 2 * block + 1]);
    indices.map(move |index| format.sector(index))
}

fn bad_sector(track: u8, sector: u8) -> String {
    format!("sector &{sector:02X} of track {track} is missing or damaged")
}

/// Up to `length` bytes from `blocks`.
fn read_blocks(
    disc: &Disc,
    format: Format,
    blocks: impl Iterator<Item = u8>,
    length: usize,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for (track, sector) in sectors(format, blocks).take(length.div_ceil(SECTOR_SIZE)) {
        bytes.extend(disc.read_sector(track, sector).with_context(|| bad_sector(track, sector))?);
    }
    bytes.truncate(length);
    Ok(bytes)
}

fn write_blocks(
    disc: &mut Disc,
    format: Format,
    blocks: impl Iterator<Item = u8>,
    bytes: &[u8],
) -> Result<()> {
    for ((track, sector), data) in sectors(format, blocks).zip(bytes.as_chunks().0) {
        ensure!(disc.write_sector(track, sector, data), bad_sector(track, sector));
    }
    Ok(())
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
