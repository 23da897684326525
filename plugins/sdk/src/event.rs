//! What happens between bus cycles.

use std::ops::BitOr;

use fiftyway_abi as abi;

/// Something other than a bus cycle. Those from `Reti` on come only after [`crate::Host::listen`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A program wrote to &F8FF, which asks all peripherals to reset.
    SoftReset,
    /// The timer with this number is due.
    Timer(u32),
    /// BUSAK: the bus is this board's until it lets go of BUSRQ.
    Granted,
    /// The cycle given to [`crate::Host::transfer`] has ended, with this byte on the data bus.
    Transferred(u8),
    /// The CPU has run RETI.
    Reti,
    /// HALT became active or inactive.
    Halt(bool),
    /// CURSOR became active or inactive.
    Cursor(bool),
    /// The printer latch was written: seven data bits, and STROBE in bit 7.
    Printer(u8),
    /// This keyboard row was selected. Rows 9 and 6 are the joystick socket's two commons.
    KeyboardRow(u8),
    /// The host is about to mix sound up to now, so a board that makes sound lazily must catch up.
    SoundDue,
    /// The CPU has fetched one prefix, DD or FD, straight after another, and will next fetch an
    /// opcode. A board that takes such a run for a command need watch no cycle until then.
    Prefixes([u8; 2]),
}

impl Event {
    pub(crate) fn from_abi(event: abi::FwEvent) -> Option<Self> {
        Some(match event.kind {
            abi::FW_EVENT_SOFT_RESET => Self::SoftReset,
            abi::FW_EVENT_TIMER => Self::Timer(event.value),
            abi::FW_EVENT_GRANTED => Self::Granted,
            abi::FW_EVENT_TRANSFERRED => Self::Transferred(event.value as u8),
            abi::FW_EVENT_RETI => Self::Reti,
            abi::FW_EVENT_HALT => Self::Halt(event.value != 0),
            abi::FW_EVENT_CURSOR => Self::Cursor(event.value != 0),
            abi::FW_EVENT_PRINTER => Self::Printer(event.value as u8),
            abi::FW_EVENT_KEYBOARD_ROW => Self::KeyboardRow(event.value as u8),
            abi::FW_EVENT_SOUND_DUE => Self::SoundDue,
            abi::FW_EVENT_PREFIXES => Self::Prefixes((event.value as u16).to_be_bytes()),
            _ => return None,
        })
    }
}

/// A set of the events that a board must ask for. Join them with `|`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Events(pub(crate) abi::FwEvents);

impl Events {
    /// None of them.
    pub const NONE: Self = Self(0);
    /// [`Event::Reti`].
    pub const RETI: Self = Self(abi::FW_EVENT_RETI);
    /// [`Event::Halt`].
    pub const HALT: Self = Self(abi::FW_EVENT_HALT);
    /// [`Event::Cursor`].
    pub const CURSOR: Self = Self(abi::FW_EVENT_CURSOR);
    /// [`Event::Printer`].
    pub const PRINTER: Self = Self(abi::FW_EVENT_PRINTER);
    /// [`Event::KeyboardRow`].
    pub const KEYBOARD_ROW: Self = Self(abi::FW_EVENT_KEYBOARD_ROW);
    /// [`Event::SoundDue`].
    pub const SOUND_DUE: Self = Self(abi::FW_EVENT_SOUND_DUE);
    /// [`Event::Prefixes`].
    pub const PREFIXES: Self = Self(abi::FW_EVENT_PREFIXES);
}

impl BitOr for Events {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
