//! The file that a disc's changes are saved to: its own image if that is safe, or else a copy.

use std::path::Path;

use anyhow::{Context, Result};
use fiftyway_core::disc::Disc;

use crate::formats::names;
use crate::host::files::{self, KeptFile, Moved, Spare};

pub(super) struct Image {
    /// The disc's name, which its copies are named after.
    pub(super) name: String,
    pub(super) file: KeptFile,
}

impl Image {
    /// The image at `path`, from which `contents` were read.
    pub(super) fn at(name: &str, path: &Path, contents: &[u8]) -> Self {
        // The working folder may change before the disc is saved.
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Self { name: name.into(), file: KeptFile::at(&path, contents) }
    }

    /// An image that will need a new file, for `reason`.
    pub(super) fn nowhere(name: &str, reason: &str) -> Self {
        Self { name: name.into(), file: KeptFile::nowhere(reason) }
    }

    /// Saves `disc` in one step. Fails only if no copy can be written either.
    pub(super) fn save(&mut self, disc: &Disc) -> Result<Option<Moved>> {
        let saved = self.file.save(&copies(&self.name), |path, last| {
            path.map(|path| files::check_unchanged(path, last)).transpose()?;
            Ok(disc.to_dsk())
        });
        saved.with_context(|| format!("the changes to {} are not saved", self.name))
    }
}

/// The copies of the disc called `name`.
pub(super) fn copies(name: &str) -> Spare<'_> {
    Spare { part: "discs", stem: names::stem(name), extension: "dsk" }
}
