//! Getting what the CPC saves into a file, and never at the cost of what the file held.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fiftyway_core::tape::{self, Burst, Format};

use crate::files;
use crate::notice::Notices;
use crate::open::LARGEST_FILE;

/// The file that saves are added to. With none chosen, the first save makes one in the data folder.
#[derive(Default)]
pub(super) struct Recording {
    path: Option<PathBuf>,
    /// What the file held when it was last written, in case it cannot be written again.
    image: Option<Vec<u8>>,
    unsaved: Vec<Burst>,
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

    /// Adds `bursts` to the file, and returns its path if it has changed. After a failure they are
    /// kept for the next call.
    pub(super) fn add(
        &mut self,
        bursts: Vec<Burst>,
        notices: &mut Notices,
    ) -> Result<Option<PathBuf>> {
        self.unsaved.extend(bursts);
        if self.unsaved.is_empty() {
            return Ok(None);
        }
        match self.path.clone().map(|path| self.write(&path)) {
            Some(Ok(())) => {}
            Some(Err(error)) => {
                let copy = self.write_new().with_context(|| format!("{error:#}"))?;
                notices.warn(format!("{error:#}; the recording goes on in {}", copy.display()));
            }
            None => notices.info(format!("Recording the tape in {}", self.write_new()?.display())),
        }
        Ok(self.path.clone())
    }

    fn write(&mut self, path: &Path) -> Result<()> {
        let image = self.extended(path)?;
        files::replace(path, &image)?;
        *self = Self { path: Some(path.to_owned()), image: Some(image), unsaved: Vec::new() };
        Ok(())
    }

    /// Moves the recording to a new file in the data folder.
    fn write_new(&mut self) -> Result<PathBuf> {
        let folder = files::data_folder()?.join("tapes");
        files::create_folder(&folder)?;
        let is_wav = self.image.as_deref().and_then(Format::of) == Some(Format::Wav);
        let named =
            |n: u32| folder.join(format!("tape-{n}.{}", if is_wav { "wav" } else { "cdt" }));
        let path =
            (1..=u32::MAX).map(named).find(|path| !path.exists()).context("no name is free")?;
        self.write(&path)?;
        Ok(path)
    }

    /// The file with the unsaved bursts at its end. It is read afresh, since another program may
    /// have changed it.
    fn extended(&self, path: &Path) -> Result<Vec<u8>> {
        let held = if path.exists() { files::read(path, LARGEST_FILE)? } else { Vec::new() };
        let extend = || {
            let is_wav = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("wav"));
            let image = match &self.image {
                _ if !held.is_empty() => held,
                Some(image) => image.clone(),
                None => if is_wav { Format::Wav } else { Format::Cdt }.blank()?,
            };
            tape::append(image, &self.unsaved)
        };
        extend().with_context(|| format!("cannot record on {}", path.display()))
    }
}
