//! Reading and writing the user's files without losing any, with errors that name the file.

mod folders;
mod kept;
mod spare;

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

pub(crate) use self::folders::{
    config_folder, data_folder, firmware_folder, plugin_folder, screenshot_folder, state_folder,
};
pub(crate) use self::kept::{KeptFile, Moved};
pub(crate) use self::spare::Spare;
use crate::formats::limit;

const DRAFT_PREFIX: &str = ".fiftyway-";
const DRAFT_SUFFIX: &str = ".draft";
/// A draft is in use for a moment. This leaves room for a file server whose clock is wrong.
const STALE_AFTER: Duration = Duration::from_hours(1);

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

/// What writes the contents of a new file.
type Filling<'a> = &'a mut dyn FnMut(&mut File) -> io::Result<()>;

fn refill(path: &Path, fill: Filling) -> io::Result<()> {
    let (mut draft, target) = draft_for(path)?;
    fill(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// Fails unless the file at `path` still holds `expected`, as it did when it was read.
pub(crate) fn check_unchanged(path: &Path, expected: &[u8]) -> Result<()> {
    ensure!(path.is_file(), "{} is no longer there, or is not a file", path.display());
    let same = path.metadata()?.len() == expected.len() as u64 && read(path, u64::MAX)? == expected;
    ensure!(same, "{} was changed by another program", path.display());
    Ok(())
}

/// Fails now if [`replace`] would fail later. Leaves nothing behind.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    if !is_stream(path) {
        draft_for(path).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

/// Removes, as far as it can, the drafts that a kill during [`replace`] left beside `path`.
fn clear_stale_drafts(path: &Path) {
    let Ok(target) = fs::canonicalize(path) else { return };
    let Some(Ok(entries)) = target.parent().map(fs::read_dir) else { return };
    let is_draft = |name: &str| name.starts_with(DRAFT_PREFIX) && name.ends_with(DRAFT_SUFFIX);
    let age = |entry: &fs::DirEntry| entry.metadata().ok()?.modified().ok()?.elapsed().ok();
    for entry in entries.flatten() {
        if entry.file_name().to_str().is_some_and(is_draft) && age(&entry) > Some(STALE_AFTER) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Creates a folder and any that are missing above it.
pub(crate) fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))
}

/// `path` if nothing has that name, or else the first of `NAME-2.EXT`, `NAME-3.EXT` and so on.
pub(crate) fn unused(path: &Path) -> PathBuf {
    let (mut candidate, mut number) = (path.to_owned(), 1);
    while candidate.exists() {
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
        path = if exact.exists() {
            exact
        } else {
            let entries = fs::read_dir(Path::new(".").join(&path)).ok()?.flatten();
            let names = entries.map(|entry| entry.file_name());
            path.join(names.filter(|name| name.eq_ignore_ascii_case(part)).min()?)
        };
    }
    path.is_file().then_some(path)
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

/// An empty temporary file that is fit to take the place of `path`, and the name to give it.
fn draft_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    if target.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
    }
    let permissions = fs::metadata(&target).ok().map(|old| old.permissions());
    // Renaming needs only the right to the folder, so it would replace another user's file too.
    let is_barred = |mode: &fs::Permissions| {
        let opened = || OpenOptions::new().write(true).open(&target);
        mode.readonly() || opened().is_err_and(|error| error.kind() == ErrorKind::PermissionDenied)
    };
    if permissions.as_ref().is_some_and(is_barred) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    let folder = target.parent().ok_or(ErrorKind::InvalidFilename)?;
    // Made by hand, because `tempfile` would let only the owner read it.
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    let draft = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
        .suffix(DRAFT_SUFFIX)
        .make_in(folder, create)?;
    if let Some(permissions) = permissions {
        // FAT and some network file systems have no permissions to keep.
        let _ = draft.as_file().set_permissions(permissions);
    }
    Ok((draft, target))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn checking_a_path_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        check_writable(&folder.path().join("new")).unwrap();
        assert!(check_writable(&folder.path().join("absent/new")).is_err());
        assert!(check_writable(folder.path()).is_err());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }

    #[test]
    fn only_old_drafts_are_cleared() {
        let folder = tempfile::tempdir().unwrap();
        let [disc, other] = ["a.dsk", ".fiftyway-backup"].map(|name| folder.path().join(name));
        let [old, new] = [(); 2].map(|()| draft_for(&disc).unwrap().0.keep().unwrap().1);
        for path in [&disc, &other, &old] {
            let long_ago = std::time::SystemTime::now() - 2 * STALE_AFTER;
            File::create(path).unwrap().set_modified(long_ago).unwrap();
        }
        clear_stale_drafts(&disc);
        assert_eq!([disc, other, old, new].map(|path| path.exists()), [true, true, false, true]);
    }

    #[cfg(unix)]
    #[test]
    fn replacing_follows_links_and_respects_permissions() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&file, &link).unwrap();

        replace(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);

        fs::set_permissions(&file, fs::Permissions::from_mode(0o440)).unwrap();
        assert!(replace(&file, b"newer").is_err());
        assert_eq!(fs::read(&file).unwrap(), b"new");
    }
}
