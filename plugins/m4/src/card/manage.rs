//! Erasing, making, moving and copying.

use fiftyway_filing::names;
use fiftyway_sdk::Host;

use super::fault::{Fault, Outcome};
use super::tree;

/// Erases a file or an empty folder, or the files that suit a pattern.
pub(super) fn erase(host: &mut Host, path: &str) -> Outcome {
    let (first, _) = tree::find(host, path)?;
    let (place, pattern) = (names::split(&first).0, names::last(path));
    tree::path_to_write(host, &first)?;
    if !pattern.contains(['*', '?']) {
        return Ok(host.folder().remove(&first)?);
    }
    let entries = tree::list(host, place)?;
    let mut files = entries.iter().filter(|entry| !entry.is_folder && entry.suits(pattern));
    files.try_for_each(|file| Ok(host.folder().remove(&names::join(place, &file.name))?))
}

pub(super) fn make(host: &mut Host, path: &str) -> Outcome {
    let path = tree::path_to_write(host, path)?;
    Ok(host.folder().make_folder(&path)?)
}

/// The ROM sends the old name first, and the M4's documents the new. Only the old one exists.
pub(super) fn rename(host: &mut Host, [first, second]: [String; 2]) -> Outcome {
    let ((old, _), new) = match tree::find(host, &first) {
        Ok(found) => (found, second),
        Err(_) => (tree::find(host, &second)?, first),
    };
    let (old, new) = (tree::path_to_write(host, &old)?, tree::path_to_write(host, &new)?);
    Ok(host.folder().rename(&old, &new)?)
}

/// Copies a file to a name, or into a folder.
pub(super) fn copy(host: &mut Host, [to, from]: [String; 2]) -> Outcome {
    let (from, entry) = tree::find(host, &from)?;
    let is_folder = to.is_empty() || tree::find(host, &to).is_ok_and(|(_, found)| found.is_folder);
    let to = if is_folder { names::join(&to, &entry.name) } else { to };
    let (to, bytes) = (tree::path_to_write(host, &to)?, tree::read(host, &from)?);
    Ok(host.folder().write(&to, &bytes)?)
}

/// Copies the files of a disc image into a folder, which is made if need be. Returns their names.
pub(super) fn extract(host: &mut Host, [to, image]: [String; 2]) -> Outcome<String> {
    let (image, entry) = tree::find(host, &image)?;
    let files = tree::list(host, &image).ok().filter(|_| !entry.is_folder).ok_or(Fault::NoFile)?;
    if tree::folder(host, &to).is_err() {
        make(host, &to)?;
    }
    let copied = |file: tree::Entry| {
        let outcome = copy(host, [to.clone(), names::join(&image, &file.name)]);
        format!("{:12} {}\r\n", file.name, outcome.err().map_or("", Fault::words))
    };
    Ok(files.into_iter().map(copied).collect())
}
