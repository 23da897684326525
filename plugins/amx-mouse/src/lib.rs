//! The AMX mouse, in the joystick socket. It counts the ball's steps, and gives up one in each
//! direction as a push of joystick 0 each time that joystick's row is selected.

use fiftyway_sdk::{Board, Event, Events, Guide, Host, Info, Item, Result, State};
use serde::{Deserialize, Serialize};

const JOYSTICK_ROW: u8 = 9;
const UP: u8 = 1 << 0;
const DOWN: u8 = 1 << 1;
const LEFT: u8 = 1 << 2;
const RIGHT: u8 = 1 << 3;
/// The left, right and middle buttons are fire 2, fire 1 and the spare line.
const BUTTONS_SHIFT: u8 = 4;
/// Motion that a program is too slow to take is lost beyond this many steps.
const MOST_STEPS: i32 = 64;

struct AmxMouse {
    /// Pixels of the pointer's travel to one step.
    pitch: i32,
    ball: Ball,
}

/// How much of the pointer's travel has been given up.
#[derive(Serialize, Deserialize)]
struct Ball {
    x: i32,
    y: i32,
}

/// Takes one step of whatever travel is owed, and gives the switch for its direction.
fn step(given: &mut i32, travel: i32, pitch: i32, [back, on]: [u8; 2]) -> u8 {
    let owed = travel.wrapping_sub(*given).clamp(-MOST_STEPS * pitch, MOST_STEPS * pitch);
    let direction = (owed / pitch).signum();
    *given = travel.wrapping_sub(owed - direction * pitch);
    [back, 0, on][(direction + 1) as usize]
}

impl Board for AmxMouse {
    const INFO: Info = Info::new("amx-mouse", "AMX mouse")
        .describe("A three-button mouse that reads as pushes of joystick 0.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/amx-mouse.md"))
        .example(include_str!("../../../assets/examples/amx-mouse.bas"))
        .success("Move the mouse");

    fn panel() -> Vec<Item> {
        vec![Item::number("pitch", "Pixels to a step", 1..=32).preset("4")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.listen(Events::KEYBOARD_ROW);
        let (x, y) = host.pointer().travel;
        Ok(Self { pitch: host.required("pitch")?, ball: Ball { x, y } })
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        if event == Event::KeyboardRow(JOYSTICK_ROW) {
            let pointer = host.pointer();
            let switches = step(&mut self.ball.x, pointer.travel.0, self.pitch, [LEFT, RIGHT])
                | step(&mut self.ball.y, pointer.travel.1, self.pitch, [UP, DOWN]);
            host.set_joystick(0, switches | (pointer.buttons & 7) << BUTTONS_SHIFT);
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.ball
    }
}

fiftyway_sdk::export!(AmxMouse);
