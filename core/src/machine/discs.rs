//! The machine's disc drives.

use super::Machine;
use crate::disc::{Disc, DriveId, Interface};

impl Machine {
    /// The disc interface and its drives. They keep their discs even when the interface is not fitted.
    pub fn discs(&self) -> &Interface {
        &self.bus.motherboard.discs
    }

    /// The same, to be changed.
    pub fn discs_mut(&mut self) -> &mut Interface {
        &mut self.bus.motherboard.discs
    }

    /// Puts `disc` in `drive`, or empties it, and returns the disc that was there.
    pub fn change_disc(&mut self, drive: DriveId, disc: Option<Disc>) -> Option<Disc> {
        self.bus.motherboard.discs.change(self.bus.now, drive, disc)
    }
}
