//! Getting what the CPC saves into a file, and never at the cost of what the file held.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fiftyway_core::tape::{self, Burst, Format};

use super::repeats::Repeats;
use crate::formats::kind::LARGEST_FILE;
use crate::host::files::{self, KeptFile, Moved, Spare};
use crate::host::fs;
use crate::host::notice::Notices;

/// The file that saves are added to. With none chosen, the first save makes one in the data folder.
pub(super) struct Recording {
    file: KeptFile,
    unsaved: Vec<Burst>,
    repeats: Repeats,
}

impl Default for Recording {
    fn default() -> Self {
        let file = KeptFile::nowhere("no file was chosen for it");
        Self { file, unsaved: Vec::new(), repeats: Repeats::default() }
    }
}

impl Recording {
    /// Records on `path`. Fails at once if that holds anything but a sound CDT or WAV tape.
    pub(super) fn to(path: &Path) -> Result<Self> {
        let image = extended(Some(path), &[], &[])?;
        files::check_writable(path)?;
        Ok(Self { file: KeptFile::at(path, &image), ..Self::default() })
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.file.path()
    }

    /// Whether the last attempt to write left something unsaved.
    pub(super) fn has_failed(&self) -> bool {
        !self.unsaved.is_empty()
    }

    /// Adds `bursts` to the file, and returns its path if the CPC has saved anything. After a
    /// failure they are kept for the next call.
    pub(super) fn add(
        &mut self,
        bursts: Vec<Burst>,
        notices: &mut Notices,
    ) -> Result<Option<PathBuf>> {
        let has_saved = !bursts.is_empty() || self.has_failed();
        self.unsaved.extend(bursts.into_iter().flat_map(|burst| self.repeats.unrecorded(burst)));
        if !self.unsaved.is_empty() {
            self.write(notices).context("the tape recording is not saved")?;
        }
        Ok(self.path().filter(|_| has_saved).map(Path::to_owned))
    }

    fn write(&mut self, notices: &mut Notices) -> Result<()> {
        let is_sound = Format::of(self.file.contents()) == Some(Format::Wav);
        let extension = if is_sound { "wav" } else { "cdt" };
        let (spares, had_file) =
            (Spare { part: "tapes", stem: "tape", extension }, self.path().is_some());
        match self.file.save(&spares, |path, last| extended(path, last, &self.unsaved))? {
            Some(Moved { path, reason }) if had_file => {
                notices.warn(format!("{reason}; the recording goes on in {}", path.display()));
            }
            Some(Moved { path, .. }) => {
                notices.info(format!("Recording the tape in {}", path.display()));
            }
            None => {}
        }
        self.unsaved.clear();
        Ok(())
    }
}

/// A tape with `bursts` at its end. Its file is read afresh, since another program may have changed
/// it; `last` stands in for one that has gone.
fn extended(path: Option<&Path>, last: &[u8], bursts: &[Burst]) -> Result<Vec<u8>> {
    let held = path.filter(|path| fs::is_file(path)).map(|path| files::read(path, LARGEST_FILE));
    let (held, path) =
        (held.transpose()?.unwrap_or_default(), path.unwrap_or("a new tape".as_ref()));
    let extend = || {
        let image = [held, last.to_vec()].into_iter().find(|image| !image.is_empty());
        tape::append(image.map_or_else(|| format_named(path).blank(), Ok)?, bursts)
    };
    extend().with_context(|| format!("cannot record on {}", path.display()))
}

/// The format that a new file's name asks for.
fn format_named(path: &Path) -> Format {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("wav") => Format::Wav,
        Some("csw") => Format::Csw,
        _ => Format::Cdt,
    }
}
