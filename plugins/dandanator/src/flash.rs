//! The SST39SF040's commands. Each takes effect at once, so a program that polls finds it done.

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub(super) const SIZE: usize = 512 << 10;
pub(super) const ERASED: u8 = 0xFF;
/// The maker's and the device's numbers, at even and odd addresses.
pub(super) const IDENTITY: [u8; 2] = [0xBF, 0xB7];
const SECTOR: usize = 4 << 10;

/// A command's address is decoded from A14 down.
const DECODED: usize = 0x7FFF;
const FIRST: usize = 0x5555;
const SECOND: usize = 0x2AAA;

/// How far into a command it is. An erase has the two unlocking writes twice.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
enum Step {
    #[default]
    Idle,
    Unlocking,
    Unlocked,
    Programming,
    Erase,
    EraseUnlocking,
    EraseUnlocked,
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Flash {
    step: Step,
    /// Whether it reads as [`IDENTITY`].
    pub(super) identifies: bool,
}

pub(super) enum Change {
    /// The byte that was written clears bits at its address, and can set none.
    Program,
    Erase(Range<usize>),
}

impl Flash {
    pub(super) fn write(&mut self, address: usize, byte: u8) -> Option<Change> {
        match (std::mem::take(&mut self.step), address & DECODED, byte) {
            (Step::Programming, ..) => return Some(Change::Program),
            (Step::Idle, FIRST, 0xAA) => self.step = Step::Unlocking,
            (Step::Unlocking, SECOND, 0x55) => self.step = Step::Unlocked,
            (Step::Unlocked, FIRST, 0xA0) => self.step = Step::Programming,
            (Step::Unlocked, FIRST, 0x90) => self.identifies = true,
            (Step::Unlocked, FIRST, 0x80) => self.step = Step::Erase,
            (Step::Erase, FIRST, 0xAA) => self.step = Step::EraseUnlocking,
            (Step::EraseUnlocking, SECOND, 0x55) => self.step = Step::EraseUnlocked,
            (Step::EraseUnlocked, FIRST, 0x10) => return Some(Change::Erase(0..SIZE)),
            (Step::EraseUnlocked, _, 0x30) => {
                let start = address / SECTOR * SECTOR;
                return Some(Change::Erase(start..start + SECTOR));
            }
            (.., 0xF0) => self.identifies = false,
            _ => {}
        }
        None
    }
}
