//! Reload on build: what the watcher finds changed is taken up again.

use std::path::Path;

use anyhow::{Context, Result};
use fiftyway_core::disc::DriveId;

use super::Session;
use crate::host::media;
use crate::parts::drives::Drives;
use crate::parts::watcher::Role;

impl Session {
    /// A file that will not load is reported, and the old one stays.
    pub(super) fn reload_changes(&mut self) {
        for (path, role) in self.watcher.changes(&self.machine, &self.drives) {
            match self.reload(&path, &role) {
                Ok(true) => self.notices.info(format_args!("Reloaded {}", path.display())),
                Ok(false) => {}
                Err(error) => self.notices.error(&error),
            }
        }
    }

    /// Returns whether there was anything to take up.
    fn reload(&mut self, path: &Path, role: &Role) -> Result<bool> {
        match role {
            Role::Library => self.boards.reload(path, &mut self.machine, &mut self.notices)?,
            Role::Setting(board, key) => {
                self.machine.set_board(*board, key, &path.to_string_lossy())?;
            }
            Role::Rom(board, key) => {
                self.machine.set_board(*board, key, &path.to_string_lossy())?;
                // The firmware has noted where the old ROM's commands were.
                self.reset();
            }
            Role::Disc(drive) => return self.reload_disc(path, *drive),
            Role::Program => self.run_again(path)?,
        }
        Ok(true)
    }

    fn reload_disc(&mut self, path: &Path, drive: DriveId) -> Result<bool> {
        self.drives.flush(&self.machine, &mut self.notices)?;
        let medium = media::read(path)?.swap_remove(0);
        let differs = Drives::differs(drive, &medium, &self.machine);
        let differs = differs.with_context(|| medium.cannot_open())?;
        if differs {
            self.open_disc(&medium, drive, drive == DriveId::A && self.watcher.program.is_none())?;
        }
        Ok(differs)
    }

    /// Starts a program afresh from its file.
    fn run_again(&mut self, path: &Path) -> Result<()> {
        let medium = match self.watcher.raw_binary.as_ref().filter(|binary| binary.path == path) {
            Some(binary) => media::read_binary(binary)?,
            None => media::read(path)?.swap_remove(0),
        };
        self.open(&medium, true)
    }
}
