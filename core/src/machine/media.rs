//! The machine's disc drives and its cassette deck.

use std::sync::Arc;

use super::Machine;
use crate::disc::{Disc, DriveId, DriveKind, DriveView};
use crate::tape::{Burst, Button, DeckView, Tape};

impl Machine {
    /// The disc in `drive`, with all that has been written to it. A drive keeps its disc even when
    /// no interface is fitted.
    pub fn disc(&self, drive: DriveId) -> Option<&Disc> {
        self.bus.motherboard.discs.disc(drive)
    }

    /// Puts `disc` in `drive`, or empties it, and returns the disc that was there.
    pub fn change_disc(&mut self, drive: DriveId, disc: Option<Disc>) -> Option<Disc> {
        self.bus.motherboard.discs.change(self.bus.now, drive, disc)
    }

    /// The tab, lamp and head of `drive`.
    pub fn drive(&self, drive: DriveId) -> DriveView {
        self.bus.motherboard.discs.view(drive)
    }

    /// Slides the write-protect tab. A write that has begun is finished.
    pub fn set_write_protected(&mut self, drive: DriveId, protected: bool) {
        self.bus.motherboard.discs.set_write_protected(drive, protected);
    }

    /// Makes `drive` a 3-inch or a 3½-inch one. It keeps its disc.
    pub fn set_drive_kind(&mut self, drive: DriveId, kind: DriveKind) {
        self.bus.motherboard.discs.set_kind(self.bus.now, drive, kind);
    }

    /// Holds `drive` on side 1, whichever side the CPC asks for, or lets the CPC choose again.
    pub fn set_side_switch(&mut self, drive: DriveId, on: bool) {
        self.bus.motherboard.discs.set_side_switch(self.bus.now, drive, on);
    }

    /// The tape in the deck.
    pub fn tape(&self) -> Option<&Arc<Tape>> {
        self.bus.motherboard.deck.tape()
    }

    /// Puts in a rewound tape and presses PLAY, or leaves the deck empty.
    pub fn change_tape(&mut self, tape: Option<Arc<Tape>>) {
        self.bus.motherboard.deck.insert(self.bus.now, tape);
    }

    /// The deck's read-outs.
    pub fn deck(&self) -> DeckView {
        self.bus.motherboard.deck.view(self.bus.now)
    }

    /// Works one of the deck's controls.
    pub fn press_deck(&mut self, button: Button) {
        self.bus.motherboard.deck.press(self.bus.now, button);
    }

    /// Leaves the tape's signal out of the sound, which saves the time that mixing it takes.
    pub fn mute_tape(&mut self, muted: bool) {
        self.bus.motherboard.tape_muted = muted;
    }

    /// The signals that the CPC has finished saving since the last call, for
    /// [`append`](crate::tape::append). They never touch the tape in the deck.
    pub fn take_recorded(&mut self) -> Vec<Burst> {
        self.bus.motherboard.deck.take_recorded(self.bus.now)
    }
}
