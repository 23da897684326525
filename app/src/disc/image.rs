//! The file that a disc's changes are saved to: its own image if that is safe, or else a copy.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fiftyway_core::disc::Disc;

use crate::files::{self, Spare};

/// Where changes go, and why if that is not where the disc came from.
pub(super) struct Image {
    /// The disc's name, which its copies are named after.
    name: String,
    place: Place,
    /// The only folder in which a copy may be made, if there is such a rule.
    within: Option<PathBuf>,
    /// Whether its folder has been cleared of stale drafts, which the first save does.
    tidied: bool,
}

enum Place {
    /// A file, and what it held when we last read or wrote it.
    File { path: PathBuf, contents: Vec<u8> },
    /// There is no file to write, for this reason.
    Nowhere(String),
}

/// Changes have begun to go to a new file.
pub(super) struct Moved {
    pub path: PathBuf,
    pub reason: String,
}

impl Image {
    /// The image at `path`, from which `contents` were read.
    pub(super) fn at(name: &str, path: &Path, contents: &[u8]) -> Self {
        // The working folder may change before the disc is saved.
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Self {
            name: name.into(),
            place: Place::File { path, contents: contents.into() },
            within: None,
            tidied: false,
        }
    }

    /// An image that will need a new file, for `reason`.
    pub(super) fn nowhere(name: &str, reason: &str) -> Self {
        Self {
            name: name.into(),
            place: Place::Nowhere(reason.into()),
            within: None,
            tidied: false,
        }
    }

    /// The same image, with any copy made in `folder`.
    pub(super) fn within(self, folder: &Path) -> Self {
        Self { within: Some(folder.to_owned()), ..self }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// Leaves the present file as it is from now on.
    pub(super) fn detach(&mut self, reason: String) {
        self.place = Place::Nowhere(reason);
    }

    /// Saves `disc` in one step. Fails only if no copy can be written either.
    pub(super) fn save(&mut self, disc: &Disc) -> Result<Option<Moved>> {
        let bytes = disc.to_dsk();
        let (reason, original) = match &mut self.place {
            Place::Nowhere(reason) => (reason.clone(), None),
            Place::File { path, contents } => match replace_unchanged(path, contents, &bytes) {
                Ok(()) => {
                    *contents = bytes;
                    if !std::mem::replace(&mut self.tidied, true) {
                        files::clear_stale_drafts(path);
                    }
                    return Ok(None);
                }
                Err(error) => (format!("{error:#}"), Some(path.clone())),
            },
        };
        let path = match &self.within {
            Some(folder) => copies(&self.name).write_in(folder, &bytes),
            None => copies(&self.name).write(original.as_deref(), &bytes),
        }
        .with_context(|| format!("the changes to {} are not saved: {reason}", self.name))?;
        self.place = Place::File { path: path.clone(), contents: bytes };
        Ok(Some(Moved { path, reason }))
    }
}

/// Replaces the file at `path`, unless it no longer holds `expected`.
pub(super) fn replace_unchanged(path: &Path, expected: &[u8], bytes: &[u8]) -> Result<()> {
    ensure!(path.is_file(), "{} is no longer there, or is not a file", path.display());
    let present = files::read(path, Disc::LARGEST_IMAGE as u64)?;
    ensure!(present == expected, "{} was changed by another program", path.display());
    files::replace(path, bytes)
}

/// The copies of the disc called `name`.
pub(super) fn copies(name: &str) -> Spare<'_> {
    Spare { part: "discs", stem: files::stem(name), extension: "dsk" }
}
