//! The main flows, driven through the interface as a person would.

mod boards;
mod cartridges;
mod extras;
mod keeping;
mod manners;
mod playing;
mod starts;
mod titles;
mod user;
mod workbench;

use std::fs;
use std::path::Path;

use egui::Key;
use fiftyway_core::disc::{Disc, DriveId, DriveKind, Format};

use self::user::User;
use crate::desktop::emulation::Status;
use crate::testing::{has_amstrads, in_empty_home, install, zip};

fn at_the_prompt(firmware: &Path, arguments: &[&str]) -> User {
    install(firmware);
    let mut user = User::starts(arguments);
    user.sees("Ready");
    user
}

/// A background ROM, version 1.2.3, that prints `!` as it starts.
fn write_rom(name: &str) {
    let header = [1, 1, 2, 3, 0x09, 0xC0, 0xC3, 0x0F, 0xC0];
    // LD A,'!'; CALL TXT OUTPUT; SCF; RET
    let start = [0x3E, b'!', 0xCD, 0x5A, 0xBB, 0x37, 0xC9];
    fs::write(name, [&header[..], b"HELL\xCF\0", &start].concat()).unwrap();
}

fn blank_disc() -> Vec<u8> {
    Disc::formatted(Format::Data).to_dsk()
}

#[test]
fn the_first_run_starts_at_once_and_offers_amstrad_s_firmware() {
    in_empty_home(|firmware| {
        fs::write("sum.bas", "10 PRINT 6*7*101\n").unwrap();
        let mut user = User::starts(&["sum.bas"]);
        user.sees("4242");
        user.clicks("Get Amstrad's ROMs…").reads("Download");
        user.clicks("Import a file…").picks("sum.bas").reads("sum.bas");
        if has_amstrads(firmware) {
            user.clicks("Import a folder…").picks(firmware.to_str().unwrap());
            user.clicks("Restart the CPC with it").sees("Locomotive");
            user.clicks("Machine").clicks("Firmware").clicks("Fiftyway's own").sees("Fiftyway");
            user.waits_until("the setting", |user| user.desk().settings.machine.free_firmware);
        }
        user.quits();
    });
}

#[test]
fn a_rom_is_loaded_named_kept_and_ejected() {
    in_empty_home(|firmware| {
        write_rom("hello.rom");
        let mut user = at_the_prompt(firmware, &[]);
        user.chooses(&["Expansion", "ROM slots…", "Load slot 3", "hello.rom", "Open"]);
        user.reads("HELLO").reads("version 1.2.3").clicks("Reset now").sees("!");
        user.quits();

        let mut user = User::starts(&[]);
        user.sees("!").presses(Key::F3).clicks("Eject slot 3");
        assert!(user.asks(|session| session.rom(3).is_none()));
        user.clicks("Fit Test ROM").reads("version");
        let saved = user.quits();
        assert!(!saved.contains("hello.rom") && saved.contains("builtin:test"), "{saved}");
    });
}

#[test]
fn boards_are_fitted_set_moved_and_removed() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F4).chooses(&["Fit a board…", "A/D converter"]).reads("in/out &F9E2");
        user.chooses(&["Fit a board…", "D/A converter"]).reads("out &F9E0");
        user.enters("Port", "&F9E2").reads("both claim port &F9E2");
        user.enters("Port", "banana").reads("banana");
        user.enters("Port", "&F9E4").reads("out &F9E4").clicks("Move D/A converter up");
        let rack = user.asks(|session| session.rack());
        assert_eq!([&rack[0].id, &rack[1].id], ["dac", "adc"]);
        // A click goes by position, so the cards must have changed places on the screen too.
        user.reads("Move D/A converter down").reads("Move A/D converter up");
        user.clicks("Remove A/D converter").reads("1 board");
        user.quits();

        let mut user = User::starts(&[]);
        user.presses(Key::F4).reads("out &F9E4").reads("1 board");
        user.quits();
    });
}

#[test]
fn a_saved_board_or_file_that_has_gone_is_kept_until_it_is_forgotten() {
    in_empty_home(|firmware| {
        let settings = r#"version = 1
            [[machine.boards]]
            id = "home-made"
            settings = { gain = "11" }
            [[machine.boards]]
            id = "rom-box"
            settings = { rom2 = "absent.rom" }"#;
        fs::write(crate::host::files::config_folder().unwrap().join("settings.toml"), settings)
            .unwrap();
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F4).chooses(&["Fit a board…", "Light pen"]).reads("2 boards");
        let saved = user.quits();
        assert!(
            ["gain", "absent.rom", "light-pen"].iter().all(|kept| saved.contains(kept)),
            "{saved}"
        );

        let mut user = User::starts(&[]);
        user.presses(Key::F4)
            .clicks("Forget rom-box: rom2 = absent.rom")
            .clicks("Forget home-made");
        let saved = user.quits();
        assert!(!saved.contains("home-made") && !saved.contains("absent.rom"), "{saved}");
        assert!(saved.contains("rom-box") && saved.contains("light-pen"), "{saved}");
    });
}

#[test]
fn a_machine_that_hangs_is_reported() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        let (to_machine, hang) = std::sync::mpsc::sync_channel(0);
        let emulation = &user.desk().emulation;
        emulation.control(move |_| while hang.recv().is_ok() {});
        to_machine.send(()).unwrap();
        emulation.look_for_a_hang(std::time::Instant::now() + std::time::Duration::from_mins(1));
        user.reads("a board may have hung");
        drop(to_machine);
        user.quits();
    });
}

#[test]
fn the_command_line_overrides_settings_without_being_saved() {
    in_empty_home(|firmware| {
        if !has_amstrads(firmware) {
            return;
        }
        let mut user =
            at_the_prompt(firmware, &["--model", "464", "--board", "dac", "--crt", "green"]);
        user.chooses(&["Machine", "Maker's name", "Schneider"]).sees("Schneider 64K");
        user.chooses(&["Display", "Border", "Cropped"]);
        user.presses(Key::F4).chooses(&["Fit a board…", "Light pen"]).reads("2 boards");
        let saved = user.quits();
        for kept in ["schneider", "light-pen", "cropped"] {
            assert!(saved.contains(kept), "{saved}");
        }
        assert!(["464", "dac", "preset"].iter().all(|given| !saved.contains(given)), "{saved}");
    });
}

#[test]
fn a_named_set_up_brings_back_its_model_and_boards() {
    in_empty_home(|firmware| {
        if !has_amstrads(firmware) {
            return;
        }
        let mut user = at_the_prompt(firmware, &["--model", "464", "--board", "light-pen"]);
        user.chooses(&["Machine", "Set-ups", "Save this set-up…"]).enters("Name", "464 with pen");
        user.chooses(&["Machine", "Set-ups", "Plain 6128"]).sees("128K");
        assert_eq!(user.asks(|session| session.rack()), []);
        user.chooses(&["Machine", "Set-ups", "464 with pen"]).sees("(v1)").reads("1 board");
        user.quits();
    });
}

#[test]
fn a_disc_is_inserted_written_protected_and_ejected() {
    in_empty_home(|firmware| {
        fs::write("work.dsk", blank_disc()).unwrap();
        let mut user = at_the_prompt(firmware, &[]);
        user.chooses(&["Media", "Insert disc in A…"]).picks("work.dsk").reads("A: work.dsk");
        user.presses(Key::F10).pastes("SAVE\"MINE\":CAT\n").sees("177K free");
        user.chooses(&["Media", "Drives, tape and printer…", "Write-protect A"]);
        user.pastes("SAVE\"MORE\"\n").sees("write protected").clicks("Eject A").reads("A: no disc");
        assert!(fs::read("work.dsk").unwrap().windows(11).any(|name| name == b"MINE    BAS"));
        user.chooses(&["File", "Open recent", "work.dsk"]).reads("A: work.dsk");
        user.chooses(&["Media", "Load discs at full speed"]).pastes("FOR n=1 TO 999:CAT:NEXT\n");
        let hurries =
            |status: &Status| status.full_speed && status.drives[0].lamp && !status.typing;
        user.clicks("Turbo (F10)").waits_until("hurry", |user| {
            let status = &user.desk().status;
            hurries(status) && !status.turbo
        });
        user.chooses(&["Media", "Eject disc A"]).reads("A: no disc");
        user.quits();
    });
}

#[test]
fn a_drive_s_size_is_kept_and_its_side_switch_is_not() {
    in_empty_home(|firmware| {
        let switches = |session: &mut crate::session::Session| {
            DriveId::ALL
                .map(|drive| session.machine.drive(drive))
                .map(|it| (it.kind, it.side_switch))
        };
        let (small, large) = (DriveKind::ThreeInch, DriveKind::ThreeAndAHalfInch);
        let mut user = at_the_prompt(firmware, &["--drive", "A=3.5"]);
        user.chooses(&["Machine", "Drive B", "3½-inch, READY forced"]);
        user.chooses(&["Machine", "Drive B", "Second side"]);
        assert_eq!(user.asks(switches), [(large, false), (large, true)]);
        assert!(user.quits().contains("drive-b = \"3.5-inch\""));

        let mut user = at_the_prompt(firmware, &[]);
        assert_eq!(user.asks(switches), [(small, false), (large, false)]);
        user.chooses(&["Machine", "Set-ups", "Plain 6128"]);
        assert_eq!(user.asks(switches), [(small, false); 2]);
        user.quits();
    });
}

#[test]
fn a_zip_of_several_asks_which_and_a_bad_file_is_reported() {
    in_empty_home(|firmware| {
        let disc = blank_disc();
        fs::write("two.zip", zip(&[("side a.dsk", &disc), ("side b.dsk", &disc)])).unwrap();
        fs::write("cut.dsk", &blank_disc()[..100]).unwrap();

        let mut user = at_the_prompt(firmware, &["missing.dsk", "--model", "664"]);
        user.reads("CPC 664").reads("missing.dsk").clicks("Dismiss");
        user.presses(Key::F2).picks("two.zip").clicks("side b.dsk").reads("A: side b.dsk");
        user.presses(Key::F2).picks("cut.dsk").reads("Cannot open");
        let name = user.asks(|session| session.drive_status(DriveId::A).name);
        assert_eq!(name.as_deref(), Some("side b.dsk"));
        user.quits();
    });
}

#[test]
fn a_state_is_saved_listed_loaded_and_deleted() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.pastes("?111*11\n").sees("1221").presses(Key::F5).reads("Saved state cpc6128");
        user.pastes("CLS:?222*11\n").sees("2442");
        user.chooses(&["File", "Saved states…", "Load cpc6128"]).sees("1221");
        user.chooses(&["File", "Undo loading a state"]).sees("2442");
        user.chooses(&["Delete cpc6128", "Delete"]);
        assert_eq!(fs::read_dir("states/basic").unwrap().count(), 0);
        user.quits();
    });
}

#[test]
fn holding_the_rewind_key_goes_back_in_time() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.pastes("CLS:?222*11\n").sees("2442").0.key_down(Key::F8);
        user.sees("BASIC 1.1");
        user.quits();
    });
}

#[test]
fn a_paused_machine_moves_only_a_frame_at_a_time() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F9).reads("Paused");
        let start = user.asks(|session| session.elapsed());
        user.chooses(&["Machine", "Next frame"]);
        user.waits_until("frame", |user| user.asks(|session| session.elapsed()) > start);
        user.chooses(&["Help", "Messages…"]).reads("First steps are under");
        let micros = (user.asks(|session| session.elapsed()) - start).micros();
        assert!(micros.abs_diff(19_968) < 8, "{micros}");
        user.quits();
    });
}

#[test]
fn the_on_screen_keyboard_types_and_latches_shift() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F1).chooses(&["SHIFT key", "@ key", "P key", "P key"]).sees("|pp");
        user.quits();
    });
}

#[test]
fn the_printer_and_the_recorders_write_their_files() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.chooses(&["File", "Record sound…"]).picks("take");
        user.chooses(&["Media", "Drives, tape and printer…", "Text", "Save"]).reads("printout.txt");
        user.pastes("?#8,\"ink\":?12*12\n").sees("144").clicks("Stop recording");
        user.presses(Key::F12).reads("cpc6128.png");
        user.quits();
        assert_eq!(fs::read_to_string("printout.txt").unwrap().trim(), "ink");
        assert!(hound::WavReader::open("take.wav").unwrap().duration() > 0);
        assert!(fs::read("screenshots/cpc6128.png").unwrap().starts_with(b"\x89PNG"));
    });
}

#[test]
fn dropped_files_go_where_they_belong() {
    in_empty_home(|firmware| {
        fs::write("sum.bas", "10 PRINT 6*7*101\n").unwrap();
        for name in ["one.dsk", "two.dsk"] {
            fs::write(name, blank_disc()).unwrap();
        }
        let mut user = at_the_prompt(firmware, &[]);
        user.drops(&["one.dsk", "two.dsk"]).reads("A: one.dsk").reads("B: two.dsk");
        user.drops(&["sum.bas"]).sees("4242");
        user.quits();
    });
}

#[test]
fn the_deck_records_a_tape_and_winds_to_its_blocks() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &["--model", "464"]);
        user.chooses(&["Media", "Drives, tape and printer…", "Record to a CDT or WAV file"]);
        user.picks("mine").reads("Saves go to mine.cdt");
        user.pastes("10 REM\nSAVE\"!PIECE\":?12*12\n").sees("144").reads("PIECE");
        user.clicks("Stop");
        assert!(!user.asks(|session| session.tape_status().playing));
        user.clicks("Play")
            .pastes("CLS:CAT\n ")
            .sees("PIECE")
            .clicks("Eject the tape")
            .reads("no tape");
        user.quits();
    });
}

#[test]
fn a_saved_rom_whose_file_has_gone_does_not_take_the_others_with_it() {
    in_empty_home(|firmware| {
        write_rom("hello.rom");
        let boards = "[[machine.boards]]\nid = 'unheard-of'\n[[machine.boards]]\nid = 'rom-box'\n";
        fs::write(
            "settings.toml",
            format!("{boards}settings = {{ rom1 = 'gone.rom', rom2 = 'hello.rom' }}"),
        )
        .unwrap();
        let mut user = at_the_prompt(firmware, &[]);
        user.sees("!").chooses(&["Help", "Messages…"]).reads("gone.rom").reads("unheard-of");
        user.quits();
    });
}

#[test]
fn the_pointer_over_the_picture_is_the_light_pen_s() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        let place = |user: &mut User| user.asks(|session| session.machine.pointer_mut().place);
        // The bars above and below the picture differ in height by four points.
        user.0.hover_at(egui::pos2(500.0, 702.0));
        user.waits_until("pointer", |user| place(user).is_some());
        let (x, y) = place(&mut user).unwrap();
        assert!(x.abs_diff(384) <= 1 && y.abs_diff(272) <= 1, "{x}, {y}");
        user.0.hover_at(egui::pos2(500.0, 10.0));
        user.waits_until("pointer leaving", |user| place(user).is_none());
        user.quits();
    });
}

#[test]
fn our_file_dialog_finds_by_part_of_a_name_and_asks_before_it_replaces() {
    in_empty_home(|firmware| {
        for name in ["Alpha (1986).dsk", "Beta (1987).dsk", "old.sna"] {
            fs::write(name, blank_disc()).unwrap();
        }
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F2).picks("beta").reads("A: Beta (1987).dsk");
        user.chooses(&["File", "Save SNA snapshot…"]).picks("old").reads("old.sna already exists");
        user.clicks("Replace").reads("/old.sna");
        assert!(fs::read("old.sna").unwrap().starts_with(b"MV - SNA"));
        user.quits();
    });
}
