//! The lock, which hides RMR2 until a sequence of bytes has gone to the CRTC's select port.

use serde::{Deserialize, Serialize};

/// What follows the zero that starts the sequence.
const SEQUENCE: [u8; 14] =
    [0xFF, 0x77, 0xB3, 0x51, 0xA8, 0xD4, 0x62, 0x39, 0x9C, 0x46, 0x2B, 0x15, 0x8A, 0xCD];

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Lock {
    pub open: bool,
    /// Bytes matched, counting the zero.
    pub matched: u8,
}

impl Lock {
    /// Any byte after the whole sequence opens it, and any other in place of the last shuts it.
    #[inline]
    pub(super) fn write(&mut self, value: u8) {
        let matched = usize::from(self.matched);
        let follows = matched > 0 && SEQUENCE.get(matched - 1) == Some(&value);
        if matched >= SEQUENCE.len() && !follows {
            self.open = matched > SEQUENCE.len();
        }
        self.matched = if follows { self.matched + 1 } else { u8::from(value == 0) };
    }
}
