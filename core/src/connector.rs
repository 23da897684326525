//! What passes over the expansion connector, in terms that the main board, the boards and the
//! analyser all share.

mod record;

use fiftyway_abi::{Cycles, Pins};
use serde::{Deserialize, Serialize};

pub use self::record::{BusCycle, CycleKind};
use crate::TStates;

// Boards know these two as an event and as time, so the plugin interface has no bits for them.
pub(crate) const RESET: Pins = Pins::from_bits_retain(1 << 30);
pub(crate) const CLOCK: Pins = Pins::from_bits_retain(1 << 31);

/// Something that drives the data bus.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Driver {
    Rom,
    Ram,
    Crtc,
    Ppi,
    Fdc,
    /// Its page of registers, or its interrupt vector.
    Asic,
    /// The board at this place in the rack.
    Board(u8),
}

/// A machine cycle under way.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Cycle {
    pub(crate) kind: Cycles,
    pub(crate) address: u16,
    pub(crate) data: u8,
    pub(crate) pins: Pins,
    pub(crate) start: TStates,
    pub(crate) end: TStates,
    /// In a read, the first to have driven the data bus.
    pub(crate) driver: Option<Driver>,
}

/// What boards put on the main board's inputs.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Inputs {
    /// The control lines that some board holds.
    pub(crate) lines: Pins,
    pub(crate) printer_ready: bool,
    pub(crate) joysticks: [u8; 2],
}

/// The user's mouse.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pointer {
    /// Where it is on a 768 by 544 screenshot, if it is over the picture.
    pub place: Option<(u16, u16)>,
    /// Bit 0 is the left button, bit 1 the right and bit 2 the middle.
    pub buttons: u8,
    /// All its motion so far, to the right and downwards, wrapping round.
    pub travel: (i32, i32),
}
