//! How the window behaves when things are long, many, cramped or misplaced.

use std::fs;

use egui::Key;
use egui_kittest::kittest::Queryable;

use super::user::User;
use super::{at_the_prompt, blank_disc, write_rom};
use crate::testing::in_empty_home;

#[test]
fn a_long_block_name_stays_within_its_panel_and_a_tape_names_the_window() {
    in_empty_home(|firmware| {
        // A block of text, and a pause.
        let tape = [b"ZXTape!\x1A\x01\x14\x30\xC8", &[b'W'; 200][..], b"\x20\xE8\x03"].concat();
        fs::write("long.cdt", tape).unwrap();
        fs::write("first.dsk", blank_disc()).unwrap();
        let mut user = at_the_prompt(firmware, &["first.dsk"]);
        user.drops(&["long.cdt"]).waits_until("title", |user| user.desk().title() == Some("long"));
        user.chooses(&["Media", "Drives, tape and printer…"]).reads("WWWW").0.run_steps(3);
        let row = user.0.get_by_label_contains("WWWW").rect();
        assert!(row.left() > 640.0 && row.right() < 1000.0, "{row:?}");
        user.quits();
    });
}

#[test]
fn the_rack_keeps_its_height_beside_the_debugger_in_a_small_window() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &["--board", "dac"]);
        user.0.set_size(egui::vec2(960.0, 480.0));
        user.chooses(&["Tools", "Debugger"]).presses(Key::F4).reads("Step over");
        user.clicks("Remove D/A converter").reads("Nothing is on the 50-way");
        user.quits();
    });
}

#[test]
fn the_machine_waits_behind_a_dialog() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        for dialog in [["Help", "First steps"], ["File", "Open…"]] {
            let before = user.chooses(&dialog).asks(|session| session.elapsed());
            std::thread::sleep(std::time::Duration::from_millis(300));
            assert_eq!(user.asks(|session| session.elapsed()), before);
            user.presses(Key::Escape);
            user.waits_until("time", |user| user.asks(|session| session.elapsed()) > before);
        }
        user.quits();
    });
}

#[test]
fn errors_take_each_other_s_place_and_leave_after_a_success() {
    in_empty_home(|firmware| {
        fs::write("good.dsk", blank_disc()).unwrap();
        let mut user = at_the_prompt(firmware, &[]);
        let errors =
            |user: &mut User| user.labels().iter().filter(|text| text.contains("absent")).count();
        for name in ["absent-1", "absent-2", "absent-3", "absent-4"] {
            user.drops(&[name]).reads(name);
        }
        assert_eq!(errors(user.reads("and 3 more")), 1);
        user.drops(&["good.dsk"]).waits_until("clear picture", |user| errors(user) == 0);
        user.quits();
    });
}

#[test]
fn a_rom_in_a_slot_where_it_cannot_work_is_warned_of() {
    in_empty_home(|firmware| {
        write_rom("hello.rom");
        let mut user = at_the_prompt(firmware, &["--model", "464", "--rom", "9=hello.rom"]);
        user.chooses(&["Help", "Messages…"]).reads("none above slot 7");
        user.presses(Key::F3).chooses(&["Load slot 0", "hello.rom", "Open"]);
        user.chooses(&["Help", "Messages…"]).reads("the CPC will not start");
        user.quits();
    });
}

#[test]
fn a_state_is_given_the_stock_boards_that_it_needs() {
    in_empty_home(|firmware| {
        let boards = ["--board", "dac,port=&F9E4", "--board", "dac", "--board", "ram-expansion"];
        let mut user = at_the_prompt(firmware, &boards);
        let rack = user.presses(Key::F5).reads("Saved state").asks(|session| session.rack());
        user.quits();

        let mut user = User::starts(&[]);
        user.sees("Ready").presses(Key::F7).reads("3 boards");
        assert_eq!(user.asks(|session| session.rack()), rack);
        assert!(!user.quits().contains("dac"));
    });
}

#[test]
fn the_arrow_keys_walk_the_list_of_files() {
    in_empty_home(|firmware| {
        fs::create_dir("games").unwrap();
        for name in ["a", "b", "c"] {
            fs::write(format!("games/{name}.dsk"), blank_disc()).unwrap();
        }
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F2).picks("games").reads("c.dsk");
        for key in [Key::PageDown, Key::ArrowDown, Key::ArrowUp, Key::Enter] {
            user.presses(key);
        }
        user.reads("A: b.dsk");
        user.quits();
    });
}
