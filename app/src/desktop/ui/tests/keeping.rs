//! Work that the window must not lose.

use std::fs;
use std::path::Path;

use egui::Key;

use super::user::User;
use super::{at_the_prompt, blank_disc};
use crate::testing::in_empty_home;

fn holds(disc: &str, name: &[u8; 11]) -> bool {
    let is_entry = |entry: &[u8]| entry[0] == 0 && entry[1..] == *name;
    fs::read(disc).unwrap().windows(12).any(is_entry)
}

#[test]
fn no_printout_replaces_an_earlier_one_on_either_port() {
    in_empty_home(|firmware| {
        // All that is left of an old printout is its second page.
        fs::write("page-2.png", "old").unwrap();
        let ports: [&[&str]; 2] =
            [&["--printer", "page.png"], &["--board", "printer-8bit,output=page.png"]];
        for (port, typed) in [(0, "?#8,1"), (0, "REM"), (1, "?#8,2")] {
            let mut user = at_the_prompt(firmware, ports[port]);
            user.pastes(&format!("{typed}\n?12*12\n")).sees("144");
            user.quits();
        }
        assert_eq!(fs::read("page-2.png").unwrap(), b"old");
        let [first, second] = ["page (2).png", "page (3).png"].map(|name| fs::read(name).unwrap());
        assert!(first.starts_with(b"\x89PNG") && second.starts_with(b"\x89PNG") && first != second);
        assert!(!Path::new("page (4).png").exists());
    });
}

#[test]
fn a_state_brings_back_its_own_disc_and_tape_even_on_another_day() {
    in_empty_home(|firmware| {
        for name in ["one", "two"] {
            fs::write(format!("{name}.dsk"), blank_disc()).unwrap();
        }
        // A pause of one second, and one of two.
        fs::write("one.cdt", b"ZXTape!\x1A\x01\x14\x20\xE8\x03").unwrap();
        fs::write("two.cdt", b"ZXTape!\x1A\x01\x14\x20\xD0\x07").unwrap();
        let mut user = at_the_prompt(firmware, &["one.dsk", "one.cdt"]);
        user.presses(Key::F5).reads("Saved state one");
        user.drops(&["two.dsk", "two.cdt"]).reads("A: two.dsk");
        user.presses(Key::F6).clicks("Load one").reads("A: one.dsk").reads("one.cdt");
        user.chooses(&["File", "Undo loading a state"]).reads("A: two.dsk").reads("two.cdt");
        user.quits();

        let mut user = User::starts(&[]);
        user.sees("Ready").presses(Key::F6).clicks("Load one").reads("A: one.dsk").reads("one.cdt");
        user.presses(Key::F10).pastes("SAVE\"MINE\":?12*12\n").sees("144");
        user.quits();
        assert!(holds("one.dsk", b"MINE    BAS") && fs::read("two.dsk").unwrap() == blank_disc());
        assert!(!Path::new("discs").exists());
    });
}

#[test]
fn rewinding_past_a_change_of_disc_brings_back_the_first() {
    in_empty_home(|firmware| {
        for name in ["one.dsk", "two.dsk"] {
            fs::write(name, blank_disc()).unwrap();
        }
        let mut user = at_the_prompt(firmware, &["one.dsk"]);
        user.drops(&["two.dsk"]).reads("A: two.dsk").0.key_down(Key::F8);
        user.reads("A: one.dsk");
        user.quits();
    });
}

#[test]
fn a_save_is_finished_before_the_window_closes() {
    in_empty_home(|firmware| {
        for asked in [true, false] {
            fs::write("work.dsk", blank_disc()).unwrap();
            let mut user = at_the_prompt(firmware, &["work.dsk"]);
            user.pastes("SAVE\"LONG\",B,0,20000\n");
            user.waits_until("save", |user| user.desk().status.saving);
            if asked {
                user.presses(Key::F9).chooses(&["File", "Quit"]).reads("still saving");
                user.desk().emulation.control(|worker| worker.turbo = true);
                user.waits_until("end", |user| user.desk().ended);
            }
            user.quits();
            assert!(holds("work.dsk", b"LONG    BIN") && !holds("work.dsk", b"LONG    $$$"));
        }
    });
}

#[test]
fn a_panic_on_the_machine_s_thread_still_leaves_the_outputs() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &["--save-state", "last.fws"]);
        user.desk().emulation.control(|_| panic!("a bug"));
        assert!(user.desk().finish().is_err());
        assert!(fs::read("last.fws").unwrap().starts_with(b"Fiftyway state"));
    });
}
