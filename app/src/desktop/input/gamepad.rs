//! Gamepads, as the CPC's two joysticks, in the order that they were plugged in.

use std::thread;

use gilrs::{Axis, Button, EventType, GamepadId, Gilrs};

use super::joystick::{DOWN, FIRE_1, FIRE_2, LEFT, RIGHT, UP};

/// How far a stick must lean to count.
const THROW: f32 = 0.5;
/// A stick leans along an axis if this much of its throw is that way: eight equal sectors.
const SINE_OF_HALF_SECTOR: f32 = 0.383;

const BUTTONS: [(Button, u8); 8] = [
    (Button::DPadUp, UP),
    (Button::DPadDown, DOWN),
    (Button::DPadLeft, LEFT),
    (Button::DPadRight, RIGHT),
    (Button::South, FIRE_2),
    (Button::West, FIRE_2),
    (Button::East, FIRE_1),
    (Button::North, FIRE_1),
];

/// Starts a thread that sleeps until a gamepad does something. `moved` gets the switches of both
/// joysticks, and `tell` a sentence when a pad comes or goes.
pub(crate) fn watch(
    moved: impl Fn([u8; 2]) + Send + 'static,
    tell: impl Fn(String) + Send + 'static,
) {
    thread::spawn(move || {
        // A system with no gamepad support has no gamepads either, which needs no message.
        let Ok(mut gilrs) = Gilrs::new() else { return };
        let mut sockets = Sockets::default();
        for (id, _) in gilrs.gamepads() {
            sockets.plug(id);
        }
        let mut last = [0; 2];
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
            let now = sockets.0.map(|id| id.map_or(0, |id| switches(&gilrs.gamepad(id))));
            if std::mem::replace(&mut last, now) != now {
                moved(now);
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

fn switches(pad: &gilrs::Gamepad) -> u8 {
    let lever = lean(pad.value(Axis::LeftStickX), pad.value(Axis::LeftStickY));
    let pressed = BUTTONS.iter().filter(|(button, _)| pad.is_pressed(*button));
    let nameless = (pad.state().buttons())
        .filter(|&(code, button)| button.is_pressed() && pad.axis_or_btn_name(code).is_none())
        .map(|(code, _)| fire_for(code.into_u32()));
    pressed.map(|&(_, switch)| switch).chain(nameless).fold(lever, |all, switch| all | switch)
}

/// For a button that the database of gamepads has no name for. Every system gives the first an even
/// code.
fn fire_for(code: u32) -> u8 {
    if code.is_multiple_of(2) { FIRE_2 } else { FIRE_1 }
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
    fn the_trigger_of_an_unknown_stick_is_the_main_fire_button() {
        // Linux's BTN_TRIGGER and BTN_THUMB, as events of the type EV_KEY.
        assert_eq!([0x1_0120, 0x1_0121].map(fire_for), [FIRE_2, FIRE_1]);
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
