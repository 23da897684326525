//! The folders that boards are given: what a CPC program may do there, and what is kept safe from it.

#[cfg_attr(target_family = "wasm", path = "folder/absent.rs")]
mod confined;
mod sealed;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result};
use fiftyway_loader::{Folder, FolderEntry};

use self::confined::Confined;
pub(crate) use self::sealed::open_sealed;
use super::board_paths::{self, HOME};
use super::files::{self, Spare};
use super::mutex::lock;
use super::notice::Bulletin;
use crate::formats::plain_text;
use crate::formats::text::Language;

/// The most that is read or kept aside at once.
const LARGEST_FILE: usize = 16 << 20;
/// So that a program which fails for ever cannot fill another disk too.
const MOST_RESCUES: usize = 32;

/// What outlasts any one board's hold on a folder.
#[derive(Default)]
pub(crate) struct Folders {
    language: Mutex<Language>,
    /// The files that the CPC has saved or removed, each with whether it has jumped in time since.
    saved: Mutex<HashMap<PathBuf, bool>>,
    rescues: Mutex<usize>,
}

impl Folders {
    /// Says whose characters text is to be read in.
    pub(crate) fn set_language(&self, language: Language) {
        *lock(&self.language) = language;
    }
}

pub(crate) fn open(
    place: &str,
    writable: bool,
    folders: &Arc<Folders>,
    bulletin: &Arc<Bulletin>,
) -> Result<Box<dyn Folder>> {
    let path = board_paths::resolve(place)?;
    if place.starts_with(HOME) {
        files::create_folder(&path)?;
    }
    let top = Confined::new(&path).with_context(|| format!("cannot open the folder {place}"))?;
    Ok(Box::new(Given { top, writable, folders: folders.clone(), bulletin: bulletin.clone() }))
}

struct Given {
    top: Confined,
    writable: bool,
    folders: Arc<Folders>,
    bulletin: Arc<Bulletin>,
}

fn check_writable(writable: bool) -> io::Result<()> {
    let refusal = || io::Error::new(ErrorKind::PermissionDenied, "the folder is read-only");
    writable.then_some(()).ok_or_else(refusal)
}

/// A file as a CPC of this language would have written it.
fn read_text(top: &Confined, path: &str, language: Language) -> io::Result<plain_text::ForCpc> {
    let file = top.read(path, 0, LARGEST_FILE + 1)?;
    if file.len() > LARGEST_FILE {
        return Err(io::Error::other(format!("it is larger than {} MB", LARGEST_FILE >> 20)));
    }
    plain_text::for_cpc(path, file, language).map_err(io::Error::other)
}

/// Writes a copy of a file where the CPC cannot reach it.
fn spare(original: &Path, bytes: &[u8]) -> Result<PathBuf> {
    let [stem, extension] = [original.file_stem(), original.extension()]
        .map(|part| part.unwrap_or_default().to_string_lossy());
    let extension = if extension.is_empty() { "bin" } else { &extension };
    Spare { part: "files", stem: &stem, extension }.write(None, bytes)
}

impl Given {
    /// A machine that has gone back may save again what it saved before, over a later save. So the
    /// first change to such a file, to `new` or to nothing, keeps a copy.
    fn keep_aside_if_jumped(&self, path: &str, new: Option<&[u8]>) -> io::Result<PathBuf> {
        let place = self.top.place(path)?;
        let has_jumped = lock(&self.folders.saved).get(&place) == Some(&true);
        let old = has_jumped.then(|| self.top.read(path, 0, LARGEST_FILE).ok()).flatten();
        if let Some(old) = old.filter(|old| Some(&old[..]) != new) {
            let copy = spare(&place, &old).map_err(io::Error::other)?;
            let (name, copy) = (place.display(), copy.display());
            self.bulletin.warn_once(format!(
                "{name} has been changed again after a jump in time: what it held is in {copy}"
            ));
        }
        Ok(place)
    }

    /// Few programs look whether a save has worked.
    fn rescue(&self, place: &Path, bytes: &[u8], error: &io::Error) {
        let mut rescues = lock(&self.folders.rescues);
        *rescues += 1;
        let copy = (*rescues <= MOST_RESCUES).then(|| spare(place, bytes).ok()).flatten();
        let kept = copy.map(|copy| format!("; what the CPC saved is in {}", copy.display()));
        let (name, kept) = (place.display(), kept.unwrap_or_default());
        self.bulletin.warn_once(format!("cannot write {name}: {error}{kept}"));
    }
}

impl Folder for Given {
    fn list(&mut self, path: &str) -> io::Result<Vec<FolderEntry>> {
        self.top.list(path)
    }

    fn read(&mut self, path: &str, offset: u64, most: usize) -> io::Result<Vec<u8>> {
        self.top.read(path, offset, most)
    }

    fn read_text(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let text = read_text(&self.top, path, *lock(&self.folders.language))?;
        for remark in text.remarks {
            self.bulletin.warn_once(format!("{path}: {remark}"));
        }
        Ok(text.bytes)
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        use ErrorKind::{InvalidFilename, IsADirectory, PermissionDenied};
        check_writable(self.writable)?;
        let place = self.keep_aside_if_jumped(path, Some(bytes))?;
        self.top.write(path, bytes).inspect_err(|error| {
            if !matches!(error.kind(), InvalidFilename | IsADirectory | PermissionDenied) {
                self.rescue(&place, bytes, error);
            }
        })?;
        lock(&self.folders.saved).insert(place, false);
        Ok(())
    }

    fn remove(&mut self, path: &str) -> io::Result<()> {
        check_writable(self.writable)?;
        let place = self.keep_aside_if_jumped(path, None)?;
        self.top.remove(path)?;
        lock(&self.folders.saved).insert(place, false);
        Ok(())
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        check_writable(self.writable)?;
        let old = self.top.place(from)?;
        self.top.rename(from, to)?;
        let (new, mut saved) = (self.top.place(to)?, lock(&self.folders.saved));
        let moved: Vec<_> = saved.extract_if(|place, _| place.starts_with(&old)).collect();
        for (place, has_jumped) in moved {
            let rest = place.components().skip(old.components().count());
            saved.insert(new.components().chain(rest).collect(), has_jumped);
        }
        Ok(())
    }

    fn make_folder(&mut self, path: &str) -> io::Result<()> {
        check_writable(self.writable)?;
        self.top.make_folder(path)
    }

    fn jumped(&mut self) {
        lock(&self.folders.saved).values_mut().for_each(|has_jumped| *has_jumped = true);
    }
}
