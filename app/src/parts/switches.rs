//! What sort of drives are fitted, and how their side switches are set.

use fiftyway_core::Machine;
use fiftyway_core::disc::{DriveId, DriveKind};

/// What is to be changed on the drives.
#[derive(Debug, Clone, Default)]
pub(crate) struct Switches {
    /// If a drive is named twice, the last counts.
    pub(crate) kinds: Vec<(DriveId, DriveKind)>,
    /// The drives that are held on their second side.
    pub(crate) second_sides: Vec<DriveId>,
}

impl Switches {
    pub(crate) fn set(&self, machine: &mut Machine) {
        for &(drive, kind) in &self.kinds {
            machine.set_drive_kind(drive, kind);
        }
        for &drive in &self.second_sides {
            machine.set_side_switch(drive, true);
        }
    }
}
