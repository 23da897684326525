//! What the card says of its files, in the forms that the ROM prints.

use chrono::{DateTime, Datelike, Timelike};
use fiftyway_filing::names;
use fiftyway_sdk::Host;
use serde::{Deserialize, Serialize};

use super::super::packet::{OK, text};
use super::tree::{self, Entry};

// FAT's attributes.
const READ_ONLY: u8 = 0x01;
const SYSTEM: u8 = 0x04;
const DIRECTORY: u8 = 0x10;
const ARCHIVE: u8 = 0x20;

/// The entries that have yet to be read, the last first. With none, the next reading starts again.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Listing(Option<Vec<Entry>>);

impl Listing {
    /// What a folder holds, or those that suit a pattern. Folders come first.
    pub(super) fn of(host: &mut Host, path: &str) -> Self {
        let mut list =
            |path: &str| tree::folder(host, path).and_then(|path| tree::list(host, &path));
        let whole = (!path.contains(['*', '?'])).then(|| list(path).ok()).flatten();
        let (above, pattern) = if whole.is_some() { (path, "*") } else { names::split(path) };
        let mut entries = whole.map_or_else(|| list(above), Ok).unwrap_or_default();
        entries.retain(|entry| entry.suits(pattern));
        entries.sort_by_key(|entry| !entry.is_folder);
        entries.reverse();
        Self(Some(entries))
    }

    /// The next entry, with its long name if a `width` is given for that. The end is an empty answer.
    pub(super) fn next(&mut self, host: &mut Host, place: &str, width: Option<u8>) -> Vec<u8> {
        if self.0.is_none() {
            *self = Self::of(host, place);
        }
        let Some(entry) = self.0.as_mut().and_then(Vec::pop) else {
            self.0 = None;
            return Vec::new();
        };
        width.map_or_else(|| short_line(&entry), |width| long_line(&entry, width.into()))
    }
}

fn kilobytes(entry: &Entry) -> u64 {
    entry.length.div_ceil(1024)
}

/// Five columns.
fn size(entry: &Entry) -> String {
    match kilobytes(entry) {
        _ if entry.is_folder => String::new(),
        size @ ..10_000 => format!("{size:4}K"),
        size => format!("{:4}M", size.div_ceil(1024).min(9999)),
    }
}

/// Seventeen characters, with a disc's two attributes in the ending, and the size again as a word.
fn short_line(entry: &Entry) -> Vec<u8> {
    let (stem, ending) = names::ending(&entry.short);
    let mut line = text(&if entry.is_folder {
        format!(">{:16}", entry.short)
    } else {
        format!("{stem:8.8}.{:3.3}{}", ending.unwrap_or_default(), size(entry))
    });
    line[9] |= u8::from(entry.is_read_only && !entry.is_folder) << 7;
    line[10] |= u8::from(entry.is_system) << 7;
    line.extend(u16::try_from(kilobytes(entry)).unwrap_or(u16::MAX).to_le_bytes());
    line
}

fn long_line(entry: &Entry, width: usize) -> Vec<u8> {
    // An answer's length must fit in a byte.
    let (mark, width) = (if entry.is_folder { ">" } else { "" }, width.min(240));
    [text(&format!("{mark}{:.width$}", entry.name)), text(&size(entry))].concat()
}

/// Its length, date, time and attributes as FAT has them, and both its names.
pub(super) fn particulars(entry: &Entry) -> Vec<u8> {
    let time = DateTime::from_timestamp(entry.modified as i64, 0).unwrap_or_default();
    let date = ((time.year() - 1980).clamp(0, 127) as u32) << 9 | time.month() << 5 | time.day();
    let time = time.hour() << 11 | time.minute() << 5 | time.second() >> 1;
    let attributes = if entry.is_folder { DIRECTORY } else { ARCHIVE }
        | if entry.is_read_only { READ_ONLY } else { 0 }
        | if entry.is_system { SYSTEM } else { 0 };
    let mut short = text(&entry.short);
    short.resize(13, 0);
    let length = u32::try_from(entry.length).unwrap_or(u32::MAX).to_le_bytes();
    [
        &[OK][..],
        &length,
        &(time << 16 | date).to_le_bytes(),
        &[attributes],
        &short,
        &text(&entry.name),
    ]
    .concat()
}
