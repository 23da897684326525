//! SNA snapshots, which choose their own machine unless the user has.

use std::path::Path;

use anyhow::Result;
use fiftyway_core::{CrtcType, Model, Snapshot};

use super::{Session, Setup};
use crate::files;

/// What the command line asks for, and a snapshot named on it may not change.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Insisted {
    pub(super) model: Option<Model>,
    pub(super) crtc: Option<CrtcType>,
}

impl Session {
    /// Becomes the machine of the snapshot, and resumes it. A bad file changes nothing.
    pub(crate) fn load_snapshot(&mut self, file: &[u8]) -> Result<()> {
        let snapshot = Snapshot::parse(file)?;
        let setup = self.setup().clone();
        let mut config = snapshot.config(setup.config);
        let model_of_firmware = (!setup.firmware_files.is_empty()).then_some(setup.config.model);
        config.model = self.insisted.model.or(model_of_firmware).unwrap_or(config.model);
        config.crtc = self.insisted.crtc.unwrap_or(config.crtc);
        self.configure(Setup { config, ..setup })?;
        self.machine.load_snapshot(&snapshot);
        if let Err(error) = self.debugger.read_snapshot(&mut self.machine, &snapshot) {
            self.notices.warn(format!("{error:#}"));
        }
        Ok(())
    }

    pub(crate) fn save_snapshot(&mut self, path: &Path) -> Result<()> {
        self.save_snapshot_as(path, None)
    }

    /// Saves in version 1, 2 or 3 of the format; by default the newest.
    pub(crate) fn save_snapshot_as(&mut self, path: &Path, version: Option<u8>) -> Result<()> {
        let snapshot = self.machine.snapshot();
        let file = version.map_or_else(|| snapshot.to_bytes(), |old| snapshot.to_version(old));
        files::replace(path, &file)
    }
}
