//! New files for what the CPC has saved, when it has no file that can take it.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};

use super::{create_folder, data_folder, replace};
use crate::formats::names::safe_name;

/// The series `STEM-1.EXT`, `STEM-2.EXT` and so on, at home in a part of the data folder.
pub(crate) struct Spare<'a> {
    pub(crate) part: &'a str,
    pub(crate) stem: &'a str,
    pub(crate) extension: &'a str,
}

impl Spare<'_> {
    /// Writes the next of the series: in the data folder, or failing that beside `original`, or else
    /// in the temporary folder.
    pub(super) fn write(&self, original: Option<&Path>, bytes: &[u8]) -> Result<PathBuf> {
        let beside = original.and_then(Path::parent).map(Path::to_owned);
        let mut failure = anyhow!("there is nowhere to keep it");
        for folder in self.home().into_iter().chain(beside).chain([std::env::temp_dir()]) {
            match self.write_in(&folder, bytes) {
                Ok(path) => return Ok(path),
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    /// Writes the next of the series in `folder`.
    pub(super) fn write_in(&self, folder: &Path, bytes: &[u8]) -> Result<PathBuf> {
        create_folder(folder)?;
        let path = self.path(folder, self.count(folder) + 1);
        replace(&path, bytes).map(|()| path)
    }

    /// The last of the series in the data folder.
    pub(crate) fn latest(&self) -> Option<PathBuf> {
        let folder = self.home()?;
        Some(self.count(&folder)).filter(|&count| count > 0).map(|last| self.path(&folder, last))
    }

    fn home(&self) -> Option<PathBuf> {
        Some(data_folder().ok()?.join(self.part))
    }

    fn count(&self, folder: &Path) -> usize {
        (1..usize::MAX).take_while(|&number| self.path(folder, number).exists()).count()
    }

    fn path(&self, folder: &Path, number: usize) -> PathBuf {
        folder.join(format!("{}-{number}.{}", safe_name(self.stem), self.extension))
    }
}
