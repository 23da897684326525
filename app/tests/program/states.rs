//! Saved states and rewinding.

mod damage;
mod exact;
mod rig;
pub(crate) mod stock;
mod surgery;

use ciborium::{Value, cbor};
use fiftyway_core::Model;
use fiftyway_core::state::Preview;

use crate::support::Home;

/// Saves the state of a machine that has run these lines of BASIC.
fn save_after(home: &Home, options: &[&str], basic: &str) {
    let run = home.headless(["--save-state", "saved"]).args(options);
    run.types(&format!("{basic}:PRINT 6*7\n")).until(" 42 Ready").succeeds();
}

#[test]
fn a_state_brings_back_its_model_its_memory_and_its_picture() {
    let home = Home::new();
    save_after(&home, &["--model", "464", "--screenshot", "before.png"], "a=1234");
    home.headless(["saved", "--screenshot", "after.png"]).seconds(0).succeeds();
    assert!(home.read("before.png") == home.read("after.png"));
    home.headless(["saved"]).types("PRINT a;HIMEM\n").until("1234 43903").succeeds();

    let preview = Preview::parse(&home.read("saved")).unwrap();
    assert_eq!(preview.config().model, Model::Cpc464);
    let (size, rgb) = preview.thumbnail();
    assert_eq!((size, rgb.len(), &rgb[..3]), ([192, 136], 3 * 192 * 136, &[0, 0, 0x80][..]));
}

#[test]
fn a_missing_board_is_named_and_a_fitted_one_takes_the_saved_settings() {
    let home = Home::new();
    save_after(&home, &["--board", "dac,port=0xF9F0", "--board", "io-card"], "a=1");
    let error = home.headless(["saved", "--board", "dac"]).seconds(1).exits(2).stderr;
    assert!(error.contains("saved") && error.contains("--board io-card"), "{error}");

    let twice = ["--board", "amdrum", "--board", "amdrum", "--save-state", "two"];
    home.headless(twice).seconds(0).succeeds();
    let error = home.headless(["two", "--board", "amdrum"]).seconds(0).exits(2).stderr;
    assert!(error.contains("add another `--board amdrum`"), "{error}");

    let again = ["saved", "--board", "dac", "--board", "io-card", "--save-state", "again"];
    home.headless(again).seconds(0).succeeds();
    assert!(home.read("again") == home.read("saved"));
}

#[test]
fn other_firmware_is_named_by_its_checksum() {
    let home = Home::new();
    let rom = [home.assemble("jr $"), vec![0xFF; 0x3FFE]].concat();
    home.write("own.rom", &rom);
    home.headless(["--firmware", "own.rom", "--save-state", "saved"]).seconds(0.1).succeeds();
    let error = home.headless(["saved"]).seconds(0.1).exits(2).stderr;
    assert!(error.contains(&format!("{:08x}", crc32fast::hash(&rom))), "{error}");
    home.headless(["saved", "--firmware", "own.rom"]).seconds(0.1).succeeds();
}

#[test]
fn unknown_blocks_are_skipped_and_bad_files_explained() {
    let home = Home::new();
    save_after(&home, &[], "a=1");
    let file = home.read("saved");
    let (head, blocks) = file.split_at(surgery::HEADER);
    home.write("extended", surgery::sealed(&[head, b"NEW!\x03\0\0\0abc", blocks].concat()));
    home.headless(["extended"]).until(" 42").succeeds();

    let mut flipped = file.clone();
    flipped[surgery::HEADER + 20] ^= 1;
    let summary = cbor!({ "config" => { "model" => "6128 Plus" } }).unwrap();
    let new_model = surgery::with_tagged(&file, *b"MACH", &summary);
    let from_later = surgery::with_tagged(&new_model, *b"FROM", &"1.999.0".into());
    let endless = Value::Map(vec![("unknown".into(), vec![Value::Null; 1 << 21].into())]);
    for (bytes, cause) in [
        (file[..file.len() - 8].to_vec(), "cut short"),
        ([&head[..head.len() - 2], b"\x02\0", blocks].concat(), "version 2"),
        (flipped, "MACH block is damaged"),
        (new_model, "MACH block is damaged"),
        (from_later, "from release 1.999.0, and needs a newer"),
        (surgery::with_tagged(&file, *b"RACK", &endless), "RACK block is damaged"),
    ] {
        home.write("bad.state", bytes);
        let error = home.headless(["bad.state"]).seconds(1).exits(2).stderr;
        assert!(error.contains("bad.state") && error.contains(cause), "{error}");
    }
}

#[test]
fn no_block_is_lost_through_a_damaged_tag() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    save_after(&home, &["a.dsk", "--board", "dac"], "a=1");
    let file = home.read("saved");
    for block in surgery::blocks(&file) {
        let mut damaged = file.clone();
        damaged[block.start - 8] ^= 0x20;
        let error = fiftyway_core::state::State::parse(&damaged).unwrap_err();
        assert_eq!(error.to_string(), "its list of blocks is damaged");
    }
}

#[test]
fn an_older_state_does_not_undo_a_save_in_the_disc_file() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    save_after(&home, &["a.dsk"], "a=1");
    home.headless(["a.dsk"]).types("SAVE\"LATER\":PRINT 7*8\n").until(" 56").succeeds();
    let disc = home.read("a.dsk");

    let run = home.headless(["a.dsk", "saved"]).types("SAVE\"OTHER\":PRINT 7*8\n");
    let notices = run.until(" 56").succeeds().stderr;
    assert!(home.read("a.dsk") == disc && notices.contains("a-1.dsk"), "{notices}");
    let copy = home.fiftyway(["disc", "list", "discs/a-1.dsk"]).succeeds().stdout;
    assert!(copy.contains("OTHER") && !copy.contains("LATER"), "{copy}");
}
