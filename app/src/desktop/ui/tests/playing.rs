//! Run-ahead and controls.

use std::fs;

use winit::keyboard::{Key as Meaning, KeyCode};

use super::at_the_prompt;
use super::user::User;
use crate::desktop::input::{Event, HostKey};
use crate::testing::{in_empty_home, install};

// As a gamepad reports them.
const DOWN: u32 = 1 << 1;
const RIGHT: u32 = 1 << 3;
const SOUTH: u32 = 1 << 12;
const EAST: u32 = 1 << 13;
const SHOULDER: u32 = 1 << 17;
const SELECT: u32 = 1 << 21;

/// It shows the first joystick's switches, and the last key.
const GAME: &str = "10 k$=INKEY$:IF k$>\"\" THEN l$=k$\n\
                    20 LOCATE 1,20:PRINT \"joy\";JOY(0);\"key \";l$;\".  \":GOTO 10\n";

impl User {
    fn holds_on_pad(&mut self, buttons: u32) -> &mut Self {
        self.sends(Event::Gamepads([buttons, 0]))
    }

    fn taps_on_pad(&mut self, buttons: &[u32]) -> &mut Self {
        buttons.iter().fold(self, |user, &button| user.holds_on_pad(button).holds_on_pad(0))
    }

    fn taps_z(&mut self) -> &mut Self {
        let (place, meaning) = (KeyCode::KeyZ.into(), Meaning::Character("z".into()));
        let key = HostKey { place, meaning, text: Some("z".into()), bare: Some('z') };
        self.sends(Event::KeyDown(key)).sends(Event::KeyUp(place))
    }

    /// Returns when both the machine and the interface have taken it in.
    pub(super) fn sends(&mut self, event: Event) -> &mut Self {
        self.desk().emulation.input(event);
        self.asks(|_| ());
        self.0.step();
        self
    }
}

#[test]
fn run_ahead_is_chosen_in_the_menu_and_kept() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.chooses(&["Input", "Run-ahead", "Answer 2 frames sooner"]);
        assert_eq!(user.asks_worker(|worker| worker.run_ahead), 2);
        assert!(user.quits().contains("run-ahead = 2"));
    });
}

#[test]
fn a_gamepad_and_a_key_are_remapped_by_pressing_them_for_all_titles_or_one() {
    in_empty_home(|firmware| {
        install(firmware);
        fs::write("game.bas", GAME).unwrap();
        fs::write("other.bas", format!("1 REM\n{GAME}")).unwrap();
        let mut user = User::starts(&["game.bas"]);
        user.sees("joy 0").holds_on_pad(SOUTH | RIGHT).sees("joy 24").holds_on_pad(0);
        user.chooses(&["Input", "Remap keys and buttons…", "Map joystick 0 up"]);
        user.taps_on_pad(&[SHOULDER]).reads("Pad 0 right shoulder: joystick 0 up");
        user.chooses(&["Only game", "Map Q"]).taps_on_pad(&[SOUTH]).reads("Pad 0 south: Q");
        user.clicks("Map P").taps_z().reads("Z: P").clicks("Autofire on Z");
        let saved = user.quits();
        assert!(saved.contains(r#"KeyZ = "p autofire""#), "{saved}");

        let mut user = User::starts(&["game.bas"]);
        user.sees("joy 0").holds_on_pad(SHOULDER | SOUTH).sees("joy 1 key q").holds_on_pad(0);
        user.taps_z().sees("key p");
        user.drops(&["other.bas"]).sees("key .").taps_z().sees("key z");
        user.holds_on_pad(SHOULDER | SOUTH).sees("joy 17");
        user.chooses(&["Input", "Remap keys and buttons…", "Forget Pad 0 right shoulder"]);
        assert!(!user.quits().contains("shoulder"));
    });
}

#[test]
fn a_gamepad_types_on_the_on_screen_keyboard() {
    in_empty_home(|firmware| {
        install(firmware);
        fs::write("game.bas", GAME).unwrap();
        let mut user = User::starts(&["game.bas"]);
        user.sees("joy 0").taps_on_pad(&[SELECT]).reads("ESC key");
        user.taps_on_pad(&[DOWN, RIGHT, RIGHT, SOUTH]).sees("joy 0 key w");
        user.taps_on_pad(&[EAST]).holds_on_pad(RIGHT).sees("joy 8");
        assert!(!user.labels().contains(&"ESC key".to_owned()));
        user.quits();
    });
}
