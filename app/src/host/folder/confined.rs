//! A folder that no name and no link can lead out of. `cap-std` has the system enforce that.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use cap_std::ambient_authority;
use cap_std::fs::{Dir, Metadata, OpenOptions};
use fiftyway_loader::FolderEntry;

use crate::formats::names::safe_name;
use crate::host::files::{DRAFT_PREFIX, DRAFT_SUFFIX, STALE_AFTER};

/// It is opened anew for each use, since a build may remove its folder and make it again.
pub(super) struct Confined(PathBuf);

/// Where a path has led.
struct Found {
    top: Dir,
    /// From the top, as the host spells it.
    path: PathBuf,
    /// Unless the last name is free.
    metadata: Option<Metadata>,
}

impl Confined {
    pub(super) fn new(path: &Path) -> io::Result<Self> {
        let folder = Self(path.canonicalize()?);
        folder.find("")?.top.entries()?;
        Ok(folder)
    }

    fn find(&self, path: &str) -> io::Result<Found> {
        let top = Dir::open_ambient_dir(&self.0, ambient_authority())?;
        let mut found = Found { metadata: Some(top.dir_metadata()?), top, path: ".".into() };
        for name in path.split('/').filter(|name| !name.is_empty()) {
            found.descend(name)?;
        }
        Ok(found)
    }

    /// What the user would call a file, which need not exist.
    pub(super) fn place(&self, path: &str) -> io::Result<PathBuf> {
        Ok(self.0.join(self.find(path)?.path).components().collect())
    }

    pub(super) fn list(&self, path: &str) -> io::Result<Vec<FolderEntry>> {
        let found = self.find(path)?;
        let describe = |name: String| {
            let metadata = found.top.metadata(found.path.join(&name)).ok().filter(is_ordinary)?;
            let age =
                metadata.modified().ok().map(|time| time.into_std().duration_since(UNIX_EPOCH));
            let mut entry = FolderEntry::default();
            entry.name = name;
            entry.is_folder = metadata.is_dir();
            entry.is_read_only = metadata.permissions().readonly();
            entry.length = if metadata.is_dir() { 0 } else { metadata.len() };
            entry.modified = age.and_then(Result::ok).unwrap_or_default().as_secs();
            Some(entry)
        };
        let mut entries: Vec<_> = found.names()?.filter_map(describe).collect();
        entries.sort_by_cached_key(|entry| (entry.name.to_lowercase(), entry.name.clone()));
        Ok(entries)
    }

    pub(super) fn read(&self, path: &str, offset: u64, most: usize) -> io::Result<Vec<u8>> {
        let found = self.find(path)?;
        let length = found.file()?.ok_or(ErrorKind::NotFound)?.len();
        let (mut file, mut bytes) = (found.top.open(&found.path)?, Vec::new());
        file.seek(SeekFrom::Start(offset.min(length)))?;
        file.take(most as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Writes a draft and renames it, so the file holds the old bytes or the new.
    pub(super) fn write(&self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let found = self.find(path)?;
        let (top, old) = (&found.top, found.file()?);
        let target = if old.is_some() {
            found.check_unprotected()?;
            // Renaming needs only the right to the folder, so it would replace another user's file.
            top.open_with(&found.path, OpenOptions::new().write(true))?;
            top.canonicalize(&found.path)?
        } else {
            found.check_free()?;
            found.path.clone()
        };
        let name = format!("{DRAFT_PREFIX}{:08x}{DRAFT_SUFFIX}", fastrand::u32(..));
        let draft = Path::new(".").join(&target).with_file_name(name);
        let mut file = top.open_with(&draft, OpenOptions::new().write(true).create_new(true))?;
        if let Some(old) = old {
            // FAT and some network file systems have no permissions to keep.
            let _ = file.set_permissions(old.permissions());
        }
        let written = file.write_all(bytes).and_then(|()| file.sync_all());
        drop(file);
        let placed = written.and_then(|()| top.rename(&draft, top, &target));
        if placed.is_err() {
            let _ = top.remove_file(&draft);
        }
        clear_stale_drafts(top, &draft);
        placed
    }

    pub(super) fn remove(&self, path: &str) -> io::Result<()> {
        let found = self.find(path)?;
        found.check_unprotected()?;
        if found.top.symlink_metadata(&found.path)?.is_dir() {
            found.top.remove_dir(&found.path)
        } else {
            found.top.remove_file(&found.path)
        }
    }

    pub(super) fn rename(&self, from: &str, to: &str) -> io::Result<()> {
        let (old, mut new) = (self.find(from)?, self.find(to)?);
        old.check_unprotected()?;
        let spelling = to.split('/').rfind(|name| !name.is_empty()).unwrap_or_default();
        if new.path == old.path && !new.path.ends_with(spelling) {
            // Only the letters' case changes.
            new.path.set_file_name(spelling);
        } else {
            new.check_free()?;
        }
        old.top.rename(&old.path, &old.top, &new.path)
    }

    pub(super) fn make_folder(&self, path: &str) -> io::Result<()> {
        let found = self.find(path)?;
        found.check_free()?;
        found.top.create_dir(&found.path)
    }
}

impl Found {
    /// The names that can be seen in this folder.
    fn names(&self) -> io::Result<impl Iterator<Item = String> + use<>> {
        let entries = self.top.read_dir(&self.path)?.flatten();
        let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
        Ok(names.filter(|name| !is_hidden(name)))
    }

    fn descend(&mut self, name: &str) -> io::Result<()> {
        // Windows would take these for a separator, a drive or a stream.
        if is_hidden(name) || cfg!(windows) && name.contains(['\\', ':']) {
            return Err(bad_name());
        }
        let folded = name.to_lowercase();
        let alike = self.names()?.filter(|other| other.to_lowercase() == folded);
        let Some(spelt) = alike.min_by_key(|other| (other != name, other.clone())) else {
            self.path.push(name);
            self.metadata = None;
            return Ok(());
        };
        self.path.push(spelt);
        let refusal = || {
            let cause = "it leads out of the folder, or to no ordinary file";
            io::Error::new(ErrorKind::PermissionDenied, cause)
        };
        let metadata = self.top.metadata(&self.path).ok().filter(is_ordinary);
        self.metadata = Some(metadata.ok_or_else(refusal)?);
        Ok(())
    }

    /// The file, if there is one. A folder in its place is an error.
    fn file(&self) -> io::Result<Option<&Metadata>> {
        match &self.metadata {
            Some(metadata) if metadata.is_dir() => {
                Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"))
            }
            metadata => Ok(metadata.as_ref()),
        }
    }

    /// Fails unless there is something here that may be changed, which the top itself may not.
    fn check_unprotected(&self) -> io::Result<()> {
        let metadata = self.metadata.as_ref().ok_or(ErrorKind::NotFound)?;
        if metadata.permissions().readonly() || self.path.file_name().is_none() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        Ok(())
    }

    /// Fails unless something new can have this name, on any system that the folder is copied to.
    fn check_free(&self) -> io::Result<()> {
        if self.metadata.is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        if safe_name(&name) == name { Ok(()) } else { Err(bad_name()) }
    }
}

/// `.` and `..` are among these, and so are folders such as `.git`, where a file can be a command.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.')
}

fn is_ordinary(metadata: &Metadata) -> bool {
    metadata.is_file() || metadata.is_dir()
}

fn bad_name() -> io::Error {
    io::Error::new(ErrorKind::InvalidFilename, "no file can have that name")
}

/// Removes, as far as it can, the drafts that a kill left beside this one.
fn clear_stale_drafts(top: &Dir, draft: &Path) {
    let Some(Ok(entries)) = draft.parent().map(|folder| top.read_dir(folder)) else { return };
    let is_draft = |name: &str| name.starts_with(DRAFT_PREFIX) && name.ends_with(DRAFT_SUFFIX);
    for entry in entries.flatten().filter(|entry| entry.file_name().to_str().is_some_and(is_draft))
    {
        let modified = entry.metadata().and_then(|metadata| metadata.modified());
        if modified.is_ok_and(|time| time.into_std().elapsed().is_ok_and(|age| age > STALE_AFTER)) {
            let _ = entry.remove_file();
        }
    }
}
