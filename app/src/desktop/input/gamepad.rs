//! Gamepads, as the CPC's two joysticks, in the order that they were plugged in.

use std::thread;

use gilrs::{Axis, Button, EventType, GamepadId, Gilrs};

use super::Event;
use super::bindings::Target;
use super::joystick::{DOWN, LEFT, RIGHT, UP};
use super::remap::Steer;

/// How far a stick must lean to count.
const THROW: f32 = 0.5;
/// A stick leans along an axis if this much of its throw is that way: eight equal sectors.
const SINE_OF_HALF_SECTOR: f32 = 0.383;

/// The highest level of a Plus's analogue port, which is also that of an empty socket.
const FULL_SCALE: u8 = 63;

/// What a gamepad reports is a bit for each of these, from bit 0. Directions come in fours.
#[rustfmt::skip]
const NAMES: [&str; 22] = [
    "up", "down", "left", "right",
    "stick-up", "stick-down", "stick-left", "stick-right",
    "right-stick-up", "right-stick-down", "right-stick-left", "right-stick-right",
    "south", "east", "west", "north",
    "left-shoulder", "right-shoulder", "left-trigger", "right-trigger", "start", "select",
];
const STICK: u32 = 4;
const RIGHT_STICK: u32 = 8;
const SOUTH: u32 = 12;
const SHOULDERS: u32 = 16;
pub(super) const START: u32 = 20;
const SELECT: u32 = 21;
/// The rest are for buttons that the database of gamepads has no name for.
const NAMELESS: u32 = 22;

#[rustfmt::skip]
const DIRECTIONS: [Button; 4] = [Button::DPadUp, Button::DPadDown, Button::DPadLeft, Button::DPadRight];
/// From [`SOUTH`] on.
#[rustfmt::skip]
const BUTTONS: [Button; 10] = [
    Button::South, Button::East, Button::West, Button::North,
    Button::LeftTrigger, Button::RightTrigger, Button::LeftTrigger2, Button::RightTrigger2,
    Button::Start, Button::Select,
];

pub(super) fn name(bit: u32) -> String {
    NAMES.get(bit as usize).map_or_else(|| format!("button{}", bit - NAMELESS), |&it| it.into())
}

/// What it does until it is remapped. The buttons are main fire and second fire by turns.
pub(super) fn usual(pad: usize, bit: u32) -> Target {
    match bit {
        ..RIGHT_STICK => Target::Switch(pad, bit as usize % 4),
        SOUTH..SHOULDERS | NAMELESS.. => Target::Switch(pad, 4 + bit as usize % 2),
        SELECT => Target::Keyboard,
        _ => Target::Nothing,
    }
}

/// What it does to the on-screen keyboard.
pub(super) fn steer(bit: u32) -> Option<Steer> {
    let Target::Switch(_, switch) = usual(0, bit) else { return None };
    let [up, down, left, right] =
        [(0, -1), (0, 1), (-1, 0), (1, 0)].map(|(x, y)| Steer::Move(x, y));
    Some([up, down, left, right, Steer::Press, Steer::Close][switch])
}

/// Starts a thread that sleeps until a gamepad does something. `moved` hears of the buttons and
/// sticks of two, and `tell` a sentence when a pad comes or goes.
pub(crate) fn watch(
    moved: impl Fn(Event) + Send + 'static,
    tell: impl Fn(String) + Send + 'static,
) {
    thread::spawn(move || {
        // A system with no gamepad support has no gamepads either, which needs no message.
        let Ok(mut gilrs) = Gilrs::new() else { return };
        let mut sockets = Sockets::default();
        for (id, _) in gilrs.gamepads() {
            sockets.plug(id);
        }
        let (mut last, mut last_sticks) = ([0; 2], [[FULL_SCALE; 2]; 2]);
        loop {
            let Some(event) = gilrs.next_event_blocking(None) else { continue };
            let name = || gilrs.gamepad(event.id).name().to_owned();
            match event.event {
                EventType::Connected => {
                    if let Some(socket) = sockets.plug(event.id) {
                        tell(format!("{} is joystick {socket}", name()));
                    }
                }
                EventType::Disconnected if sockets.unplug(event.id) => {
                    tell(format!("{} was unplugged", name()));
                }
                _ => {}
            }
            let now = sockets.0.map(|id| id.map_or(0, |id| pressed(&gilrs.gamepad(id))));
            if std::mem::replace(&mut last, now) != now {
                moved(Event::Gamepads(now));
            }
            let levels = |id| {
                let pad = gilrs.gamepad(id);
                analogue(pad.value(Axis::LeftStickX), pad.value(Axis::LeftStickY))
            };
            let sticks = sockets.0.map(|id| id.map_or([FULL_SCALE; 2], levels));
            if std::mem::replace(&mut last_sticks, sticks) != sticks {
                moved(Event::Sticks(sticks));
            }
        }
    });
}

/// Which pad is which joystick. Unplugging one does not move the other.
struct Sockets<Id = GamepadId>([Option<Id>; 2]);

impl<Id> Default for Sockets<Id> {
    fn default() -> Self {
        Self([None, None])
    }
}

impl<Id: Copy + PartialEq> Sockets<Id> {
    fn find(&self, id: Option<Id>) -> Option<usize> {
        self.0.iter().position(|&plugged| plugged == id)
    }

    fn plug(&mut self, id: Id) -> Option<usize> {
        let socket = self.find(Some(id)).or_else(|| self.find(None))?;
        self.0[socket] = Some(id);
        Some(socket)
    }

    fn unplug(&mut self, id: Id) -> bool {
        self.find(Some(id)).map(|socket| self.0[socket] = None).is_some()
    }
}

fn pressed(pad: &gilrs::Gamepad) -> u32 {
    let stick = |x, y| u32::from(lean(pad.value(x), pad.value(y)));
    let sticks = stick(Axis::LeftStickX, Axis::LeftStickY) << STICK
        | stick(Axis::RightStickX, Axis::RightStickY) << RIGHT_STICK;
    let named = (0..).zip(DIRECTIONS).chain((SOUTH..).zip(BUTTONS));
    let named = named.filter(|&(_, button)| pad.is_pressed(button)).map(|(bit, _)| bit);
    let nameless = (pad.state().buttons())
        .filter(|&(code, button)| button.is_pressed() && pad.axis_or_btn_name(code).is_none())
        .map(|(code, _)| nameless_bit(code.into_u32()));
    named.chain(nameless).fold(sticks, |all, bit| all | 1 << bit)
}

/// What is pressed on a gamepad of the web's standard layout, whose axes run right and down.
#[cfg(any(test, target_family = "wasm"))]
pub(crate) fn standard(buttons: u32, [x, y, right_x, right_y]: [f32; 4]) -> u32 {
    /// The number there of each of [`DIRECTIONS`], and then of [`BUTTONS`].
    const NUMBERS: [u32; 14] = [12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7, 9, 8];
    let sticks =
        u32::from(lean(x, -y)) << STICK | u32::from(lean(right_x, -right_y)) << RIGHT_STICK;
    let bits = (0..STICK).chain(SOUTH..).zip(NUMBERS);
    bits.fold(sticks, |all, (bit, number)| all | (buttons >> number & 1) << bit)
}

/// The levels for the left stick of such a gamepad. Where there is none, its axes are no numbers.
#[cfg(target_family = "wasm")]
pub(crate) fn standard_levels([x, y, ..]: [f32; 4]) -> [u8; 2] {
    if x.is_nan() { [FULL_SCALE; 2] } else { analogue(x, -y) }
}

/// Every system gives a stick's first button an even code, and the others the next ones.
fn nameless_bit(code: u32) -> u32 {
    NAMELESS + code % (u32::BITS - NAMELESS)
}

/// The levels for a stick at `x` to the right and `y` up. A PC's joystick reads least at the top left.
fn analogue(x: f32, y: f32) -> [u8; 2] {
    [x, -y].map(|lean| {
        (f32::midpoint(lean.clamp(-1.0, 1.0), 1.0) * f32::from(FULL_SCALE)).round() as u8
    })
}

/// The switches for a stick at `x` to the right and `y` up.
fn lean(x: f32, y: f32) -> u8 {
    let throw = x.hypot(y);
    let directions = [(y, UP), (-y, DOWN), (-x, LEFT), (x, RIGHT)].into_iter();
    let leaning =
        directions.filter(|(part, _)| throw > THROW && *part > throw * SINE_OF_HALF_SECTOR);
    leaning.fold(0, |all, (_, switch)| all | switch)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stick_has_eight_directions_and_a_dead_centre() {
        let places = [(0.3, -0.3), (0.0, 1.0), (0.9, 0.3), (0.6, 0.5), (-0.7, -0.7)];
        assert_eq!(places.map(|(x, y)| lean(x, y)), [0, UP, RIGHT, UP | RIGHT, DOWN | LEFT]);
    }

    #[test]
    fn the_webs_standard_gamepad_has_the_same_names() {
        let pressed = standard(1 << 0 | 1 << 8 | 1 << 14, [0.0, -1.0, 1.0, 0.0]);
        let names: Vec<_> =
            (0..u32::BITS).filter(|bit| pressed >> bit & 1 == 1).map(name).collect();
        assert_eq!(names, ["left", "stick-up", "right-stick-right", "south", "select"]);
    }

    #[test]
    fn a_stick_spans_the_six_bits_of_the_analogue_port() {
        let places = [(-1.0, 1.0), (0.0, 0.0), (1.2, -1.0)];
        assert_eq!(places.map(|(x, y)| analogue(x, y)), [[0, 0], [32, 32], [63, 63]]);
    }

    #[test]
    fn the_trigger_of_an_unknown_stick_is_the_main_fire_button() {
        // Linux's BTN_TRIGGER and BTN_THUMB, as events of the type EV_KEY.
        let targets = [0x1_0120, 0x1_0121].map(|code| usual(0, nameless_bit(code)).to_string());
        assert_eq!(targets, ["joystick0-fire", "joystick0-second-fire"]);
    }

    #[test]
    fn the_second_player_stays_second_when_the_first_pad_is_replaced() {
        let mut sockets = Sockets::default();
        assert_eq!(
            ['a', 'b', 'c', 'a'].map(|pad| sockets.plug(pad)),
            [Some(0), Some(1), None, Some(0)]
        );
        assert!(sockets.unplug('a') && !sockets.unplug('c'));
        assert_eq!(sockets.plug('d'), Some(0));
        assert_eq!(sockets.0, [Some('d'), Some('b')]);
    }
}
