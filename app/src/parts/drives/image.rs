//! The file that a disc's changes are saved to: its own image if that is safe, or else a copy.

use std::path::Path;

use anyhow::{Context, Result};
use fiftyway_core::disc::{Container, Disc};

use crate::formats::{disc_image, names};
use crate::host::files::{self, KeptFile, Moved, Spare};
use crate::host::fs;

pub(super) struct Image {
    /// The disc's name, which its copies are named after.
    pub(super) name: String,
    pub(super) file: KeptFile,
    /// The copies of an HFE are HFEs, and those of any other image are DSKs.
    is_hfe: bool,
}

impl Image {
    /// The image that holds `contents`. `home` is its file, or the reason why it has none to write.
    pub(super) fn new(name: &str, home: Result<&Path, &str>, contents: &[u8]) -> Self {
        let container = Container::of(contents).unwrap_or(Container::Dsk);
        let file = match (home, disc_image::check_writable(container)) {
            (Err(reason), _) => KeptFile::nowhere(reason),
            (_, Err(reason)) => KeptFile::nowhere(&reason.to_string()),
            // The working folder may change before the disc is saved.
            (Ok(path), Ok(())) => {
                KeptFile::at(&fs::absolute(path).unwrap_or_else(|_| path.into()), contents)
            }
        };
        Self { name: name.into(), file, is_hfe: container == Container::Hfe }
    }

    /// An image that will need a new file, for `reason`.
    pub(super) fn nowhere(name: &str, reason: &str) -> Self {
        Self::new(name, Err(reason), &[])
    }

    /// Saves `disc` in one step. Fails only if no copy can be written either.
    pub(super) fn save(&mut self, disc: &Disc) -> Result<Option<Moved>> {
        let saved = self.file.save(&copies(&self.name, self.is_hfe), |path, last| match path {
            Some(path) => {
                files::check_unchanged(path, last)?;
                disc_image::update(disc, last)
            }
            None if self.is_hfe => Ok(disc.update_hfe(last).or_else(|_| disc.to_hfe())?),
            None => Ok(disc.to_dsk()),
        });
        saved.with_context(|| format!("the changes to {} are not saved", self.name))
    }

    pub(super) fn copies(&self) -> Spare<'_> {
        copies(&self.name, self.is_hfe)
    }
}

fn copies(name: &str, is_hfe: bool) -> Spare<'_> {
    Spare { part: "discs", stem: names::stem(name), extension: if is_hfe { "hfe" } else { "dsk" } }
}
