//! Cartridges in the window, and the ASIC in the debugger.

use std::fs;

use egui::Key;
use fiftyway_core::{Model, ROM_SIZE};

use super::at_the_prompt;
use super::user::User;
use crate::desktop::input::Event;
use crate::formats::cartridge;
use crate::testing::in_empty_home;

/// Writes a cartridge that puts `mark` at &8000, and stops.
fn write_game(file: &str, mark: u8) {
    // DI : LD A,mark : LD (&8000),A : HALT
    let mut page = vec![0xF3, 0x3E, mark, 0x32, 0x00, 0x80, 0x76];
    page.resize(ROM_SIZE, 0);
    fs::write(file, cartridge::write(&page)).unwrap();
}

impl User {
    fn plays(&mut self, model: Model, mark: u8) -> &mut Self {
        self.waits_until("the game", |user| {
            user.asks(|session| (session.machine.config().model, session.machine.ram()[0x8000]))
                == (model, mark)
        });
        self
    }

    fn model(&mut self) -> Model {
        self.asks(|session| session.machine.config().model)
    }
}

#[test]
fn a_cartridge_makes_a_plus_until_it_comes_out() {
    in_empty_home(|firmware| {
        write_game("ants.cpr", 1);
        fs::write("a.bas", "10 PRINT 111*11").unwrap();
        let mut user = at_the_prompt(firmware, &[]);
        user.drops(&["ants.cpr"]).plays(Model::Plus6128, 1).reads("6128 Plus").reads("ants.cpr");
        user.chooses(&["Media", "Eject cartridge"]).sees("Ready");
        assert_eq!(user.model(), Model::Cpc6128);

        user.chooses(&["Media", "Insert cartridge…"]).picks("ants.cpr").plays(Model::Plus6128, 1);
        user.drops(&["a.bas"]).sees("1221").reads("Took ants.cpr out");
        assert_eq!(user.model(), Model::Cpc6128);
        let settings = user.quits();
        assert!(settings.contains("ants.cpr") && !settings.contains("model"), "{settings}");
    });
}

#[test]
fn a_cartridge_is_a_title_with_its_own_model_and_states() {
    in_empty_home(|_| {
        write_game("ants.cpr", 1);
        write_game("bees.cpr", 2);
        let mut user = User::starts(&["ants.cpr"]);
        user.plays(Model::Plus6128, 1).chooses(&["Machine", "GX4000"]).reads("kept for ants");
        user.plays(Model::Gx4000, 1).presses(Key::F5).reads("Saved state ants");
        user.drops(&["bees.cpr"]).plays(Model::Plus6128, 2);
        user.presses(Key::F7).reads("No state of bees");
        user.quits();

        fs::rename("ants.cpr", "renamed.cpr").unwrap();
        let mut user = User::starts(&["renamed.cpr"]);
        user.plays(Model::Gx4000, 1).chooses(&["Machine", "CPC 464"]).sees("Ready");
        assert!(user.asks(|session| session.setup().cartridge.is_none()));
        user.quits();
    });
}

#[test]
fn a_plus_is_kept_as_the_usual_machine() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.chooses(&["Machine", "464 Plus"]);
        user.waits_until("a Plus", |user| user.model() == Model::Plus464);
        user.pastes("?111*11\n").sees("1221");
        assert!(user.quits().contains("model = \"464plus\""));
        let mut user = User::starts(&[]);
        assert_eq!(user.model(), Model::Plus464);
        user.quits();
    });
}

#[test]
fn a_gamepad_works_the_analogue_port_and_the_pause_button() {
    const START: u32 = 1 << 20;
    in_empty_home(|_| {
        write_game("ants.cpr", 1);
        let mut user = User::starts(&["ants.cpr", "--model", "gx4000"]);
        user.plays(Model::Gx4000, 1).sends(Event::Sticks([[5, 60], [32, 33]]));
        user.sends(Event::Gamepads([0, START])).chooses(&["Tools", "Debugger", "ASIC"]);
        user.reads("ADC 05 3C 20 21");
        user.waits_until("Pause", |user| {
            user.asks(|session| session.machine.is_pressed(fiftyway_core::Key::P))
        });
        user.quits();
    });
}
