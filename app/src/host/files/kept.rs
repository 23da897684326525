//! A file that takes what the CPC saves, and gives way to a spare one when it cannot.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{Spare, draft, replace};

pub(crate) struct KeptFile {
    /// The file, or the reason why there is none to write.
    place: Result<PathBuf, String>,
    /// What it held when it was last read or written.
    contents: Vec<u8>,
    /// The only folder in which a spare may be made, if there is such a rule.
    within: Option<PathBuf>,
    /// Whether its folder has been cleared of stale drafts, which the first save does.
    tidied: bool,
}

/// Saves have begun to go to a new file.
pub(crate) struct Moved {
    pub(crate) path: PathBuf,
    pub(crate) reason: String,
}

impl KeptFile {
    /// The file at `path`, from which `contents` were read.
    pub(crate) fn at(path: &Path, contents: &[u8]) -> Self {
        Self { place: Ok(path.into()), contents: contents.into(), within: None, tidied: false }
    }

    /// One that will need a spare, for `reason`.
    pub(crate) fn nowhere(reason: &str) -> Self {
        Self { place: Err(reason.into()), contents: Vec::new(), within: None, tidied: false }
    }

    /// The same, with any spare made in `folder`.
    pub(crate) fn within(self, folder: &Path) -> Self {
        Self { within: Some(folder.into()), ..self }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.place.as_deref().ok()
    }

    pub(crate) fn contents(&self) -> &[u8] {
        &self.contents
    }

    /// Leaves the present file as it is from now on.
    pub(crate) fn detach(&mut self, reason: String) {
        self.place = Err(reason);
    }

    /// Saves in one step what `make` makes of the last contents. It is first given the file, which it
    /// may refuse; then none, for the next of `spares`. Fails only if that cannot be written either.
    pub(crate) fn save(
        &mut self,
        spares: &Spare,
        make: impl Fn(Option<&Path>, &[u8]) -> Result<Vec<u8>>,
    ) -> Result<Option<Moved>> {
        let in_place = self.place.as_ref().map_err(Clone::clone).and_then(|path| {
            let written = make(Some(path), &self.contents)
                .and_then(|bytes| replace(path, &bytes).map(|()| (path, bytes)));
            written.map_err(|error| format!("{error:#}"))
        });
        let reason = match in_place {
            Ok((path, bytes)) => {
                if !std::mem::replace(&mut self.tidied, true) {
                    draft::clear_stale(path);
                }
                self.contents = bytes;
                return Ok(None);
            }
            Err(reason) => reason,
        };
        let bytes = make(None, &self.contents)?;
        let written = match &self.within {
            Some(folder) => spares.write_in(folder, &bytes),
            None => spares.write(self.path(), &bytes),
        };
        let path = written.with_context(|| reason.clone())?;
        (self.place, self.contents) = (Ok(path.clone()), bytes);
        Ok(Some(Moved { path, reason }))
    }
}
