//! Reading and writing the user's files without losing any, with errors that name the file.

#[cfg_attr(target_family = "wasm", path = "files/no_draft.rs")]
mod draft;
mod folders;
mod kept;
mod spare;

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use self::draft::refill;
#[cfg(not(target_family = "wasm"))]
pub(super) use self::draft::{DRAFT_PREFIX, DRAFT_SUFFIX, STALE_AFTER};
pub(crate) use self::folders::{
    config_folder, data_folder, firmware_folder, plugin_folder, screenshot_folder, state_folder,
};
pub(crate) use self::kept::{KeptFile, Moved};
pub(crate) use self::spare::Spare;
use super::fs::{self, File};
use crate::formats::limit;

/// Reads a whole file, or refuses it if it holds more than `limit` bytes.
pub(crate) fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let read = || {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        limit::read_from(file, size, limit)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// Gives a file new contents in one step: whatever happens, it holds the old ones or the new ones.
/// A link is followed, permissions are kept, and a device or pipe is simply written to.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let replace = || {
        if is_stream(path) {
            // A reader that has seen enough is no error.
            let is_fault = |error: &io::Error| error.kind() != ErrorKind::BrokenPipe;
            return fs::write(path, bytes).err().filter(is_fault).map_or(Ok(()), Err);
        }
        refill(path, &mut |draft| draft.write_all(bytes))
    };
    replace().with_context(|| format!("cannot write {}", path.display()))
}

/// The same for a file of `length` bytes, all zeros after `start`, which need take up no room.
pub(crate) fn replace_sparsely(path: &Path, start: &[u8], length: u64) -> Result<()> {
    ensure!(!is_stream(path), "{} is not an ordinary file", path.display());
    refill(path, &mut |draft| draft.write_all(start).and_then(|()| draft.set_len(length)))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// What writes the contents of a new file.
type Filling<'a> = &'a mut dyn FnMut(&mut File) -> io::Result<()>;

/// Fails unless the file at `path` still holds `expected`, as it did when it was read.
pub(crate) fn check_unchanged(path: &Path, expected: &[u8]) -> Result<()> {
    ensure!(fs::is_file(path), "{} is no longer there, or is not a file", path.display());
    let same =
        fs::metadata(path)?.len() == expected.len() as u64 && read(path, u64::MAX)? == expected;
    ensure!(same, "{} was changed by another program", path.display());
    Ok(())
}

/// Fails now if [`replace`] would fail later. Leaves nothing behind.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    if !is_stream(path) {
        draft::check(path).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

/// Creates a folder and any that are missing above it.
pub(crate) fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))
}

/// `path` if nothing has that name, or else the first of `NAME-2.EXT`, `NAME-3.EXT` and so on.
pub(crate) fn unused(path: &Path) -> PathBuf {
    let (mut candidate, mut number) = (path.to_owned(), 1);
    while fs::exists(&candidate) {
        number += 1;
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        candidate =
            path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default());
    }
    candidate
}

/// Follows a path with either separator and in any letter case to an ordinary file.
pub(crate) fn find(folder: &Path, name: &str) -> Option<PathBuf> {
    let name = name.replace('\\', "/");
    let mut path = folder.to_owned();
    for part in Path::new(&name) {
        let exact = path.join(part);
        path = if fs::exists(&exact) {
            exact
        } else {
            let entries = fs::read_dir(Path::new(".").join(&path)).ok()?.flatten();
            let names = entries.map(|entry| entry.file_name());
            path.join(names.filter(|name| name.eq_ignore_ascii_case(part)).min()?)
        };
    }
    fs::is_file(&path).then_some(path)
}

/// Whether both paths lead to one thing that exists.
pub(crate) fn is_same(one: &Path, other: &Path) -> bool {
    matches!([one, other].map(fs::canonicalize), [Ok(one), Ok(other)] if one == other)
}

/// Whether `path` exists and, with every link followed, lies in `folder`.
pub(crate) fn is_within(path: &Path, folder: &Path) -> bool {
    matches!([path, folder].map(fs::canonicalize), [Ok(path), Ok(top)] if path.starts_with(&top))
}

/// Whether `path` is a device or a pipe.
pub(crate) fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}
