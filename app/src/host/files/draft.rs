//! Replacing a file in one step, by renaming a draft that is complete.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::Filling;

pub(in crate::host) const DRAFT_PREFIX: &str = ".fiftyway-";
pub(in crate::host) const DRAFT_SUFFIX: &str = ".draft";
/// A draft is in use for a moment. This leaves room for a file server whose clock is wrong.
pub(in crate::host) const STALE_AFTER: Duration = Duration::from_hours(1);

pub(super) fn refill(path: &Path, fill: Filling) -> io::Result<()> {
    let (mut draft, target) = draft_for(path)?;
    fill(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// Fails now if [`refill`] would fail later.
pub(super) fn check(path: &Path) -> io::Result<()> {
    draft_for(path).map(drop)
}

/// Removes, as far as it can, the drafts that a kill during [`refill`] left beside `path`.
pub(super) fn clear_stale(path: &Path) {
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
    use std::fs::File;

    use super::*;
    use crate::host::files::{check_writable, replace};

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
        clear_stale(&disc);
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
