//! Saving to tape and loading from it.

use std::fs;

use crate::support::Home;

/// Keys that save a program, which prints 1,111 times `number`, and then print "DONE".
fn saving(name: &str, number: u32) -> String {
    format!("10 PRINT {number}*1111\nSAVE\"!{name}\":PRINT UPPER$(\"done\")\n")
}

fn save(home: &Home, arguments: &[&str], keys: &str) -> String {
    home.headless(["--model", "464"]).args(arguments).types(keys).until("DONE").succeeds().stderr
}

#[test]
fn programs_saved_at_both_speeds_load_in_a_new_process() {
    let home = Home::new();
    for file in ["a.cdt", "a.WAV"] {
        save(&home, &["--record-tape", file], &saving("one", 2));
        save(&home, &["--record-tape", file], &format!("SPEED WRITE 1\n{}", saving("two", 3)));
        home.headless([file, "--model", "6128"]).until("2222").succeeds();
        home.headless([file]).types("RUN\"!two\"\n").until("3333").succeeds();
    }
    assert!(home.read("a.WAV").starts_with(b"RIFF"));
}

/// The layout is that of "The Ins & Outs of the Amstrad CPC464", and of block &11 in TZX 1.20.
#[test]
fn a_cdt_holds_the_firmware_s_records_as_bytes() {
    let home = Home::new();
    save(&home, &["--record-tape", "a.cdt"], &saving("name", 1));
    let file = home.read("a.cdt");
    let (pause, block) = file[10..].split_at(3);
    let word = |at: usize| u16::from_le_bytes([block[at], block[at + 1]]);
    assert_eq!((pause[0], block[0]), (0x20, 0x11));
    // At 1,000 baud the half-cycles of a zero last 333 µs, and those of a one twice that. The
    // firmware's own instructions add a little to each.
    assert!((1166..1300).contains(&word(7)) && (2331..2500).contains(&word(9)));
    assert_eq!(word(16), 1 + 256 + 2 + 4);
    assert_eq!(&block[19..25], b"\x2CNAME\0");
}

#[test]
fn a_save_is_kept_when_no_file_was_chosen_and_the_tape_in_the_deck_is_not_touched() {
    let home = Home::new();
    save(&home, &["--record-tape", "game.cdt"], &saving("game", 4));
    let game = home.read("game.cdt");
    assert!(save(&home, &["game.cdt"], &saving("mine", 5)).contains("tape-1.cdt"));
    assert_eq!(home.read("game.cdt"), game);
    home.headless(["tapes/tape-1.cdt"]).until("5555").succeeds();
}

#[test]
fn a_recording_can_be_played_back_at_once() {
    let keys = format!("{}NEW\nRUN\"!\n", saving("again", 6));
    Home::new().headless(["--model", "464"]).types(&keys).until("6666").succeeds();
}

#[test]
fn a_file_that_is_no_sound_tape_is_never_recorded_on() {
    let home = Home::new();
    for contents in [&b"my thesis"[..], b"ZXTape!\x1A\x01\x14\x11\x01"] {
        home.write("kept", contents);
        let refusal = home.headless(["--record-tape", "kept"]).seconds(1).exits(2).stderr;
        assert!(refusal.contains("cannot record on kept"), "{refusal}");
        assert_eq!(home.read("kept"), contents);
    }
    let refusal = home.headless(["--record-tape", "new.CSW"]).seconds(1).exits(2).stderr;
    assert!(refusal.contains("only CDT and WAV"), "{refusal}");
}

#[test]
fn a_save_reaches_its_file_while_the_machine_runs_on() {
    let home = Home::new();
    save(&home, &["--record-tape", "whole.cdt"], &saving("kept", 7));
    let arguments = ["--model", "464", "--record-tape", "a.cdt"];
    let mut running = home.headless(arguments).types(&saving("kept", 7)).seconds(3600).spawn();
    while fs::read(home.path("a.cdt")).ok() != Some(home.read("whole.cdt")) {
        assert!(running.try_wait().unwrap().is_none(), "the save never finished");
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    assert!(running.try_wait().unwrap().is_none(), "the file was written only at the end");
    running.kill().unwrap();
    running.wait().unwrap();
    home.headless(["a.cdt"]).until("7777").succeeds();
}

#[test]
fn a_run_that_ends_in_the_middle_of_a_record_is_resumed_from_its_state() {
    let Some(home) = Home::with_amstrads() else { return };
    let first = ["--model", "464", "--record-tape", "cut.cdt", "--save-state", "s"];
    home.headless(first).types(&saving("cut", 8)).seconds(13).succeeds();
    home.headless(["s", "--record-tape", "whole.cdt"]).until("DONE").succeeds();
    assert!((100..295).contains(&home.read("cut.cdt").len()), "it did not end in the header");
    home.headless(["whole.cdt"]).until("8888").succeeds();
}

#[test]
fn the_sound_of_a_tape_runs_on_from_a_state_sample_for_sample() {
    let home = Home::new();
    home.write("tone", b"ZXTape!\x1A\x01\x14\x12\xD6\x06\x60\xEA");
    home.headless(["tone", "--save-state", "s"]).seconds(8).succeeds();
    home.headless(["tone", "s", "--no-autorun", "--wav", "end.wav"]).seconds(1).succeeds();
    home.headless(["tone", "--wav", "all.wav"]).seconds(10).succeeds();
    let (all, end) = (home.read("all.wav"), home.read("end.wav"));
    let start = &end[44..][..4000];
    assert!(start.iter().any(|&byte| byte != 0));
    assert!(all[44 + 7 * 4 * 48_000..].windows(start.len()).any(|bytes| bytes == start));
}

#[test]
fn a_protected_tape_starts_itself() {
    let home = Home::new();
    let Some(tape) = home.corpus("tapes/thrust.cdt") else { return };
    home.headless([tape]).seconds(600).until("Press the space bar to start").succeeds();
}

#[test]
fn a_signature_after_the_last_block_is_a_notice() {
    let home = Home::new();
    save(&home, &["--record-tape", "a.cdt"], &saving("signed", 9));
    home.write("a.cdt", [home.read("a.cdt"), b"From an archive".to_vec()].concat());
    let said = home.headless(["a.cdt"]).until("9999").succeeds().stderr;
    assert!(said.contains("a.cdt: 15 bytes after the last whole block"), "{said}");
}
