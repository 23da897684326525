//! Finding what a name means in the folder.

use std::io::{self, ErrorKind};

use fiftyway_filing::names::{self, join, split};
use fiftyway_sdk::{FolderEntry, Host};

use super::call::{About, Outcome, Stop};

/// The path that a name means to someone in `place`.
pub(super) fn path(place: &str, name: &[u8]) -> Outcome<String> {
    names::path(place, name).ok_or_else(Stop::bad_command)
}

/// The same for a name that must be a file's.
pub(super) fn file_path(place: &str, name: &[u8]) -> Outcome<String> {
    let path = path(place, name)?;
    if path.is_empty() || path == place { Err(Stop::bad_command()) } else { Ok(path) }
}

/// Those entries whose names suit a pattern, the exact one first.
pub(super) fn matching<'list>(
    entries: &'list [FolderEntry],
    pattern: &str,
) -> Vec<&'list FolderEntry> {
    let mut found: Vec<_> =
        entries.iter().filter(|entry| names::suits(&entry.name, pattern)).collect();
    found.sort_by_key(|entry| entry.name != pattern);
    found
}

/// The first thing that is wanted and that a path may mean, with each of these endings in turn.
pub(super) fn find(
    host: &mut Host,
    path: &str,
    endings: &[&str],
    is_wanted: impl Fn(&FolderEntry) -> bool,
) -> Outcome<String> {
    let (folder, name) = split(path);
    let entries = host.folder().list(folder).about(folder)?;
    let mut candidates = endings.iter().flat_map(|end| matching(&entries, &format!("{name}{end}")));
    let found = candidates.find(|entry| is_wanted(entry));
    let entry = found.ok_or(io::Error::from(ErrorKind::NotFound)).about(path)?;
    Ok(join(folder, &entry.name))
}
