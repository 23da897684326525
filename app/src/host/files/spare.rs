//! New files for what the CPC has saved, when it has no file that can take it.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};

use super::{Filling, create_folder, data_folder, refill};
use crate::formats::names::safe_name;
use crate::host::fs;

/// The series `STEM-1.EXT`, `STEM-2.EXT` and so on, at home in a part of the data folder.
pub(crate) struct Spare<'a> {
    pub(crate) part: &'a str,
    pub(crate) stem: &'a str,
    pub(crate) extension: &'a str,
}

impl Spare<'_> {
    /// Writes the next of the series: in the data folder, or failing that beside `original`, or else
    /// in the temporary folder.
    pub(crate) fn write(&self, original: Option<&Path>, bytes: &[u8]) -> Result<PathBuf> {
        self.fill(original, &mut |file| file.write_all(bytes))
    }

    /// The same, for contents that are too long to hold at once.
    pub(crate) fn fill(&self, original: Option<&Path>, fill: Filling) -> Result<PathBuf> {
        let beside = original.and_then(Path::parent).map(Path::to_owned);
        let mut failure = anyhow!("there is nowhere to keep it");
        for folder in self.home().into_iter().chain(beside).chain([fs::temp_dir()]) {
            match self.fill_in(&folder, fill) {
                Ok(path) => return Ok(path),
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    /// Writes the next of the series in `folder`.
    pub(super) fn write_in(&self, folder: &Path, bytes: &[u8]) -> Result<PathBuf> {
        self.fill_in(folder, &mut |file| file.write_all(bytes))
    }

    fn fill_in(&self, folder: &Path, fill: Filling) -> Result<PathBuf> {
        create_folder(folder)?;
        let path = self.path(folder, self.count(folder) + 1);
        refill(&path, fill).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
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
        (1..usize::MAX).take_while(|&number| fs::exists(self.path(folder, number))).count()
    }

    fn path(&self, folder: &Path, number: usize) -> PathBuf {
        folder.join(format!("{}-{number}.{}", safe_name(self.stem), self.extension))
    }
}
