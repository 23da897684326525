//! The PS/2 mouse's controller. Each read gives one thing that has changed, or zero.

use fiftyway_sdk::Pointer;
use serde::{Deserialize, Serialize};

// The top two bits say what the other six are.
const RIGHTWARDS: u8 = 0x40;
const UPWARDS: u8 = 0x80;
const BUTTONS: u8 = 0xC0;
const LONGEST_REPORT: i32 = 31;
/// Motion that no program has taken is lost beyond this many steps.
const MOST_OWED: i32 = 512;

/// How much of the pointer's travel has been reported, and which buttons.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Mouse {
    travel: (i32, i32),
    buttons: u8,
}

impl Mouse {
    pub(super) fn at_rest(pointer: Pointer) -> Self {
        Self { travel: pointer.travel, buttons: 0 }
    }

    /// `pitch` is the pixels of travel to one step. Motion comes first, so a click is where it was made.
    pub(super) fn read(&mut self, pointer: Pointer, pitch: i32) -> u8 {
        let six_bits = |steps: i32| steps as u8 & 0x3F;
        if let Some(right) = take_steps(&mut self.travel.0, pointer.travel.0, pitch) {
            RIGHTWARDS | six_bits(right)
        } else if let Some(down) = take_steps(&mut self.travel.1, pointer.travel.1, pitch) {
            UPWARDS | six_bits(-down)
        } else if self.buttons != pointer.buttons & 7 {
            self.buttons = pointer.buttons & 7;
            BUTTONS | self.buttons
        } else {
            0
        }
    }
}

fn take_steps(reported: &mut i32, travel: i32, pitch: i32) -> Option<i32> {
    let owed = travel.wrapping_sub(*reported).clamp(-MOST_OWED * pitch, MOST_OWED * pitch);
    let steps = (owed / pitch).clamp(-LONGEST_REPORT, LONGEST_REPORT);
    *reported = travel.wrapping_sub(owed - steps * pitch);
    (steps != 0).then_some(steps)
}
