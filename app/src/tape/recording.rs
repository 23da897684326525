//! Getting what the CPC saves into a file, and never at the cost of what the file held.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fiftyway_core::tape::{self, Burst, Format};

use super::repeats::Repeats;
use crate::files::{self, Spare};
use crate::notice::Notices;
use crate::open::LARGEST_FILE;

/// The file that saves are added to. With none chosen, the first save makes one in the data folder.
#[derive(Default)]
pub(super) struct Recording {
    path: Option<PathBuf>,
    /// What the file held when it was last written, in case it cannot be written again.
    image: Option<Vec<u8>>,
    unsaved: Vec<Burst>,
    repeats: Repeats,
}

impl Recording {
    /// Records on `path`. Fails at once if that holds anything but a sound CDT or WAV tape.
    pub(super) fn to(path: &Path) -> Result<Self> {
        let mut recording = Self { path: Some(path.to_owned()), ..Self::default() };
        recording.image = Some(recording.extended(path)?);
        files::check_writable(path)?;
        Ok(recording)
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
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
        let has_saved = !bursts.is_empty();
        self.unsaved.extend(bursts.into_iter().flat_map(|burst| self.repeats.unrecorded(burst)));
        if self.unsaved.is_empty() {
            return Ok(self.path.clone().filter(|_| has_saved));
        }
        let failure = match self.path.clone().map(|path| self.write(&path)) {
            Some(Ok(())) => return Ok(self.path.clone()),
            outcome => outcome.and_then(Result::err),
        };
        let path = self.write_new().context("the tape recording is not saved")?;
        match failure {
            Some(error) => {
                notices.warn(format!("{error:#}; the recording goes on in {}", path.display()));
            }
            None => notices.info(format!("Recording the tape in {}", path.display())),
        }
        Ok(Some(path))
    }

    fn write(&mut self, path: &Path) -> Result<()> {
        let image = self.extended(path)?;
        files::replace(path, &image)?;
        self.written(path, image);
        Ok(())
    }

    fn written(&mut self, path: &Path, image: Vec<u8>) {
        (self.path, self.image) = (Some(path.to_owned()), Some(image));
        self.unsaved.clear();
    }

    /// Moves the recording to a new file.
    fn write_new(&mut self) -> Result<PathBuf> {
        let image = self.image.clone().map_or_else(|| Format::Cdt.blank(), Ok)?;
        let image = tape::append(image, &self.unsaved)?;
        let extension = if Format::of(&image) == Some(Format::Wav) { "wav" } else { "cdt" };
        let path = Spare { part: "tapes", stem: "tape", extension }.write(self.path(), &image)?;
        self.written(&path, image);
        Ok(path)
    }

    /// The file with the unsaved bursts at its end. It is read afresh, since another program may
    /// have changed it.
    fn extended(&self, path: &Path) -> Result<Vec<u8>> {
        let held = if path.is_file() { files::read(path, LARGEST_FILE)? } else { Vec::new() };
        let extend = || {
            let image = match &self.image {
                _ if !held.is_empty() => held,
                Some(image) => image.clone(),
                None => format_named(path).blank()?,
            };
            tape::append(image, &self.unsaved)
        };
        extend().with_context(|| format!("cannot record on {}", path.display()))
    }
}

/// The format that a new file's name asks for.
fn format_named(path: &Path) -> Format {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("wav") => Format::Wav,
        Some("csw") => Format::Csw,
        _ => Format::Cdt,
    }
}
