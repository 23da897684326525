//! The disc interface: a µPD765A, a flip-flop for the motors, and two drives.

use serde::{Deserialize, Serialize};

use super::drive::Drive;
use super::fdc::{Controller, Fdc};
use super::{Disc, DriveId, DriveKind};
use crate::TStates;

/// The interface answers when A10 and A7 are both low.
const SELECT: u16 = 0x0480;
/// A8 chooses the controller (&FB7E) over the motor flip-flop (&FA7E).
const CONTROLLER: u16 = 0x0100;
/// A0 chooses the data register (&FB7F) over the main status register. The controller takes a
/// write to either as data.
const DATA_REGISTER: u16 = 0x0001;

/// What can be seen of a drive.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriveView {
    /// Whether its write-protect tab is set.
    pub write_protected: bool,
    /// Whether its motor is on.
    pub motor: bool,
    /// Whether its lamp is lit: the motor is on, and it was the last drive to be used.
    pub lamp: bool,
    /// Where its head is.
    pub cylinder: u8,
    /// What sort of drive it is.
    pub kind: DriveKind,
    /// Whether its side switch holds it on side 1.
    pub side_switch: bool,
}

/// The disc interface and its drives. It does nothing between accesses, and catches up on each.
///
/// Serialising it leaves the discs out: save those apart, and [`put_back`](Self::put_back) each.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Interface {
    fdc: Fdc,
    drives: [Drive; 2],
}

impl Interface {
    /// Whether an I/O cycle at `port` selects the interface.
    #[inline]
    pub(crate) const fn decodes(port: u16) -> bool {
        port & SELECT == 0
    }

    /// An I/O read of a port that it [decodes](Self::decodes). The motor port drives nothing.
    #[inline]
    pub(crate) fn read(&mut self, now: TStates, port: u16) -> Option<u8> {
        if port & CONTROLLER == 0 {
            None
        } else if port & DATA_REGISTER == 0 {
            Some(self.fdc.read_status(now, &mut self.drives))
        } else {
            Some(self.fdc.read_data(now, &mut self.drives))
        }
    }

    /// An I/O write to a port that it [decodes](Self::decodes).
    pub(crate) fn write(&mut self, now: TStates, port: u16, value: u8) {
        if port & CONTROLLER == 0 {
            self.set_motors(now, value & 1 != 0);
        } else {
            self.fdc.write_data(now, value, &mut self.drives);
        }
    }

    fn set_motors(&mut self, now: TStates, on: bool) {
        if on != self.motor() {
            self.fdc.before_ready_changes(now, &mut self.drives);
            self.drives.iter_mut().for_each(|drive| drive.set_motor(now, on));
        }
    }

    /// The RESET line: stops the motors and whatever the controller was doing.
    pub(crate) fn reset(&mut self, now: TStates) {
        self.set_motors(now, false);
        self.fdc.reset();
    }

    /// Brings the heads and the discs up to date. Nothing that the CPC sees depends on this.
    pub(crate) fn catch_up(&mut self, now: TStates) {
        self.fdc.catch_up(now, &mut self.drives);
    }

    /// Puts `disc` in `drive`, or empties it, and returns the disc that was there. A sector that
    /// was being written keeps its old contents.
    pub(crate) fn change(
        &mut self,
        now: TStates,
        drive: DriveId,
        disc: Option<Disc>,
    ) -> Option<Disc> {
        self.fdc.before_ready_changes(now, &mut self.drives);
        if self.disc(drive).is_some() {
            self.fdc.disc_removed(now, drive, &mut self.drives);
        }
        self.drives[drive as usize].change(now, disc)
    }

    /// Gives a deserialised drive its disc again, unnoticed by the CPC.
    pub(crate) fn put_back(&mut self, drive: DriveId, disc: Option<Disc>) {
        self.drives[drive as usize].disc = disc;
    }

    /// The disc in `drive`, with all that has been written to it.
    pub(crate) fn disc(&self, drive: DriveId) -> Option<&Disc> {
        self.drives[drive as usize].disc.as_ref()
    }

    /// Slides the write-protect tab. A write that has begun is finished.
    pub(crate) fn set_write_protected(&mut self, drive: DriveId, protected: bool) {
        self.drives[drive as usize].write_protected = protected;
    }

    /// Fits another sort of drive, which keeps the disc and the head's place.
    pub(crate) fn set_kind(&mut self, now: TStates, drive: DriveId, kind: DriveKind) {
        if kind != self.drives[drive as usize].kind {
            self.fdc.before_ready_changes(now, &mut self.drives);
            self.drives[drive as usize].kind = kind;
        }
    }

    /// Works the side switch. Like a change of disc, this ends a transfer.
    pub(crate) fn set_side_switch(&mut self, now: TStates, drive: DriveId, on: bool) {
        if on != self.drives[drive as usize].side_switch {
            self.fdc.catch_up(now, &mut self.drives);
            self.fdc.disc_removed(now, drive, &mut self.drives);
            self.drives[drive as usize].side_switch = on;
        }
    }

    /// Whether the motors are on. One flip-flop drives both.
    pub(crate) fn motor(&self) -> bool {
        self.drives[0].motor()
    }

    pub(crate) fn view(&self, id: DriveId) -> DriveView {
        let drive = &self.drives[id as usize];
        DriveView {
            write_protected: drive.write_protected,
            motor: drive.motor(),
            lamp: drive.motor() && self.fdc.selected() == id,
            cylinder: drive.cylinder(),
            kind: drive.kind,
            side_switch: drive.side_switch,
        }
    }

    /// What the controller holds at `now`.
    pub(crate) fn controller(&self, now: TStates) -> Controller {
        self.fdc.clone().view(now, self.drives.clone())
    }

    /// Sets the little that a snapshot records, with the controller idle and agreeing.
    pub(crate) fn settle(&mut self, motor: bool, cylinders: [u8; 2]) {
        for (drive, cylinder) in self.drives.iter_mut().zip(cylinders) {
            drive.settle(motor, cylinder);
        }
        self.fdc = Fdc::settled(&self.drives);
    }

    /// Makes a deserialised interface safe to use, whatever the file held.
    pub(crate) fn mend(&mut self) {
        self.drives.iter_mut().for_each(Drive::mend);
        self.fdc.mend();
    }
}
