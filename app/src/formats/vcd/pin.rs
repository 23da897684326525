//! The fifty pins of the expansion connector.

use fiftyway_core::analyser::{Levels, Signal};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pin {
    Address(u8),
    Data(u8),
    Signal(Signal),
    /// The PSG's three channels together.
    Sound,
    Supply,
    Ground,
}

impl Pin {
    /// The pin with this number, from 1 to 50.
    pub(crate) fn numbered(number: u8) -> Self {
        let signal = Signal::ALL.iter().find(|signal| signal.pin() == number);
        match number {
            1 => Self::Sound,
            3..=18 => Self::Address(18 - number),
            19..=26 => Self::Data(26 - number),
            27 => Self::Supply,
            _ => signal.map_or(Self::Ground, |&signal| Self::Signal(signal)),
        }
    }

    /// As on the circuit diagram.
    pub(crate) fn name(self) -> String {
        match self {
            Self::Address(bit) => format!("A{bit}"),
            Self::Data(bit) => format!("D{bit}"),
            Self::Signal(signal) => signal.name().into(),
            Self::Sound => "SOUND".into(),
            Self::Supply => "+5 V".into(),
            Self::Ground => "GND".into(),
        }
    }

    /// Whether it is high, unless it floats.
    pub(crate) fn is_high(self, levels: &Levels) -> Option<bool> {
        match self {
            Self::Address(bit) => levels.address.map(|address| address >> bit & 1 != 0),
            Self::Data(bit) => levels.data.map(|data| data >> bit & 1 != 0),
            Self::Signal(signal) => Some(levels.is_high(signal)),
            Self::Sound => Some(levels.sound > 0),
            Self::Supply => Some(true),
            Self::Ground => Some(false),
        }
    }
}
