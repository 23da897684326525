//! The bytes that pass between the driver and the board.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::call::{Call, Request};

/// The signal that follows what the board has asked for. Any other is the number of a new call.
const CONTINUE: u8 = 0;
/// The driver sends no more than the whole of memory at once, and no call needs it often.
const MOST_GIVEN: usize = 0x1_0000;
const MOST_FETCHES: usize = 16;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Link {
    given: ByteBuf,
    request: Request,
    steps: ByteBuf,
    taken: usize,
}

impl Link {
    pub(super) fn give(&mut self, byte: u8) {
        if self.given.len() < MOST_GIVEN {
            self.given.push(byte);
        }
    }

    pub(super) fn take(&mut self) -> u8 {
        let byte = self.steps.get(self.taken).copied();
        self.taken = self.taken.saturating_add(1);
        byte.unwrap_or(0)
    }

    /// Has `serve` make the driver's next steps.
    pub(super) fn answer(&mut self, signal: u8, serve: impl FnOnce(Call) -> Vec<u8>) {
        let given = std::mem::take(&mut self.given);
        if signal != CONTINUE {
            self.request = Request::new(signal, &given);
        } else if self.request.fetched.len() < MOST_FETCHES {
            self.request.fetched.push(given);
        }
        (self.steps, self.taken) = (serve(Call::new(&self.request)).into(), 0);
    }
}
