//! The folder as a FAT card: each name has a short one too, and a disc image can be entered.

use std::collections::HashSet;

use fiftyway_filing::names;
use fiftyway_sdk::{FolderEntry, Host};
use serde::{Deserialize, Serialize};

use super::LONGEST_FILE;
use super::disc::Disc;
use super::fault::{Fault, Outcome};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Entry {
    pub(super) name: String,
    /// At most eight characters and three, in capitals.
    pub(super) short: String,
    pub(super) is_folder: bool,
    pub(super) is_read_only: bool,
    pub(super) is_system: bool,
    pub(super) length: u64,
    /// It is left out of states, which should not depend on when a file was made.
    #[serde(skip)]
    pub(super) modified: u64,
}

impl Entry {
    pub(super) fn suits(&self, pattern: &str) -> bool {
        names::suits(&self.name, pattern) || names::suits(&self.short, pattern)
    }
}

/// The disc at a path, if it is an image's.
fn disc_at(host: &mut Host, path: &str) -> Option<Disc> {
    let file = names::ends_with(path, &["dsk"]).then(|| host.folder().read(path, 0, LONGEST_FILE));
    Disc::new(file?.ok()?)
}

pub(super) fn list(host: &mut Host, path: &str) -> Outcome<Vec<Entry>> {
    if let Some(disc) = disc_at(host, path) {
        return Ok(disc.files().into_iter().map(|(entry, _)| entry).collect());
    }
    if host.text("folder").is_none() {
        return Err(Fault::NotReady);
    }
    let found = host.folder().list(path).map_err(|_| Fault::NoPath)?;
    let mut taken: HashSet<_> = found.iter().map(|entry| entry.name.to_uppercase()).collect();
    let entry = |FolderEntry { name, is_folder, is_read_only, length, modified, .. }| {
        let short = short_name(&name, &mut taken);
        Entry { name, short, is_folder, is_read_only, is_system: false, length, modified }
    };
    Ok(found.into_iter().map(entry).collect())
}

/// A name in capitals if FAT could hold that, or else the first of `NAME~1` and so on that is free.
fn short_name(name: &str, taken: &mut HashSet<String>) -> String {
    let name = name.to_uppercase();
    let plain = |part: &str, most: usize| -> String {
        let fit = |c: char| if c.is_ascii_graphic() && !"+,;=[]".contains(c) { c } else { '_' };
        part.chars().filter(|c| !" .".contains(*c)).map(fit).take(most).collect()
    };
    let (stem, ending) = names::ending(&name);
    let ending = ending.map(|ending| format!(".{}", plain(ending, 3))).unwrap_or_default();
    if plain(stem, 8) + &ending == name {
        return name;
    }
    let numbered = |number: usize| {
        let tail = format!("~{number}");
        plain(stem, 8 - tail.len()) + &tail + &ending
    };
    (1..=taken.len()).map(numbered).find(|short| taken.insert(short.clone())).unwrap_or_default()
}

/// The host's own path for that of a folder or a disc image.
pub(super) fn folder(host: &mut Host, path: &str) -> Outcome<String> {
    path.split('/').filter(|name| !name.is_empty()).try_fold(String::new(), |place, name| {
        let entries = list(host, &place)?;
        Ok(names::join(&place, &pick(&entries, name).ok_or(Fault::NoPath)?.name))
    })
}

fn pick<'list>(entries: &'list [Entry], name: &str) -> Option<&'list Entry> {
    entries.iter().filter(|entry| entry.suits(name)).min_by_key(|entry| entry.name != name)
}

/// The host's own path for something, and its entry.
pub(super) fn find(host: &mut Host, path: &str) -> Outcome<(String, Entry)> {
    let (above, name) = names::split(path);
    let place = folder(host, above)?;
    let entry = pick(&list(host, &place)?, name).ok_or(Fault::NoFile)?.clone();
    Ok((names::join(&place, &entry.name), entry))
}

/// The host's own path for something that is to be made or changed.
pub(super) fn path_to_write(host: &mut Host, path: &str) -> Outcome<String> {
    let (above, name) = names::split(path);
    let place = folder(host, above)?;
    let entries = list(host, &place)?;
    if !host.switch("writable") || disc_at(host, &place).is_some() {
        return Err(Fault::WriteProtected);
    }
    if name.is_empty() || name.contains(['*', '?']) {
        return Err(Fault::InvalidName);
    }
    Ok(names::join(&place, pick(&entries, name).map_or(name.trim_end_matches('.'), |it| &it.name)))
}

/// A file, if it is in a disc image.
pub(super) fn in_disc(host: &mut Host, path: &str) -> Option<Vec<u8>> {
    let (place, name) = names::split(path);
    let mut files = disc_at(host, place)?.files().into_iter();
    files.find(|(entry, _)| entry.name == name).map(|(_, bytes)| bytes)
}

/// All of the file at one of the host's own paths.
pub(super) fn read(host: &mut Host, path: &str) -> Outcome<Vec<u8>> {
    let bytes =
        in_disc(host, path).map_or_else(|| host.folder().read(path, 0, LONGEST_FILE + 1), Ok)?;
    if bytes.len() > LONGEST_FILE { Err(Fault::Denied) } else { Ok(bytes) }
}

pub(super) fn sector(host: &mut Host, place: &str, track: u8, id: u8) -> Outcome<Vec<u8>> {
    let disc = disc_at(host, place).ok_or(Fault::NotReady)?;
    Ok(disc.sector(track.into(), id).ok_or(Fault::Disc)?.to_vec())
}
