//! Discs: saving and loading, keeping the user's files safe, and the `disc` commands.

mod autorun;
mod commands;
mod drives;
mod flux;
mod kills;
mod titles;

use std::fs;
use std::process::Command;

use crate::support::{Home, Run, zip};

/// Saves a program, then prints what no echo of the typing contains.
const SAVE: &str = "10 PRINT \"kept\";6*7\nSAVE \"KEPT\":PRINT 111*3\n";
const SAVED: &str = "333";

/// A home with firmware and a blank disc called `a.dsk`.
fn home_with_disc() -> Home {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    home
}

fn saving(home: &Home, args: &[&str]) -> Run {
    home.headless(args).types(SAVE).until(SAVED)
}

/// The image at `path` starts by itself, and holds the program that [`SAVE`] saved.
#[track_caller]
fn assert_kept(home: &Home, path: &str) {
    home.headless([path]).until("kept 42").succeeds();
}

/// Runs one of cpmtools on a data disc, and returns its output.
fn cpmtools(home: &Home, tool: &str, args: &[&str]) -> String {
    let mut command = Command::new(tool);
    command.args(["-f", "cpcdata", "-T", "edsk"]).args(args).current_dir(home.path("."));
    let output = command.output().unwrap_or_else(|error| panic!("{tool}: {error}"));
    assert!(output.status.success(), "{tool}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_saved_program_loads_in_a_new_process_and_in_cpmtools() {
    let home = home_with_disc();
    assert_eq!(saving(&home, &["a.dsk"]).succeeds().stderr, "");
    assert_kept(&home, "a.dsk");
    cpmtools(&home, "cpmcp", &["a.dsk", "0:kept.bas", "kept.bas"]);
    assert!(home.read("kept.bas").windows(6).any(|bytes| bytes == b"\"kept\""));
}

#[test]
fn a_464_is_given_a_disc_interface() {
    let home = home_with_disc();
    let said = saving(&home, &["--model", "464", "a.dsk"]).succeeds().stderr;
    assert!(said.contains("DDI-1"), "{said}");
    assert_kept(&home, "a.dsk");
}

#[test]
fn the_ddi_1_board_gives_a_464_amsdos() {
    let home = Home::new();
    let run = home.headless(["--model", "464", "--board", "ddi-1"]).types("PRINT HIMEM\nCAT\n");
    assert!(run.until("Drive A: disc missing").screen().contains("42619"));
}

#[test]
fn a_second_disc_goes_in_drive_b() {
    let home = home_with_disc();
    let blank = home.read("a.dsk");
    home.write("b.dsk", &blank);
    home.headless(["a.dsk", "b.dsk"]).types(&format!("|B\n{SAVE}")).until(SAVED).succeeds();
    assert_eq!(home.read("a.dsk"), blank);
    assert_kept(&home, "b.dsk");
}

#[test]
fn an_empty_drive_and_a_tab_are_reported_by_amsdos() {
    let home = home_with_disc();
    home.headless(["a.dsk"]).types("|B\n").until("Drive B: disc missing").succeeds();
    let run = home.headless(["a.dsk", "--write-protect", "a"]).types(SAVE);
    run.until("disc is write protected").succeeds();
}

#[test]
fn an_image_is_untouched_by_reading_and_by_discarded_writes() {
    let home = home_with_disc();
    // Saving would drop this.
    let image = [&home.read("a.dsk")[..], b"a collector's note"].concat();
    home.write("a.dsk", &image);
    home.headless(["a.dsk"]).types("CAT\n").until("178K free").succeeds();
    saving(&home, &["a.dsk", "--disc-writes", "discard"]).succeeds();
    assert_eq!(home.read("a.dsk"), image);
    assert!(!home.path("discs").exists());
}

#[test]
fn changes_to_a_read_only_image_go_to_a_copy() {
    let home = home_with_disc();
    let blank = home.read("a.dsk");
    let mut permissions = fs::metadata(home.path("a.dsk")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(home.path("a.dsk"), permissions).unwrap();

    let said = saving(&home, &["a.dsk"]).succeeds().stderr;
    assert!(said.contains("a-1.dsk") && said.contains("read-only"), "{said}");
    assert_eq!(home.read("a.dsk"), blank);
    assert_kept(&home, "discs/a-1.dsk");

    let said = saving(&home, &["a.dsk"]).succeeds().stderr;
    assert!(said.contains("Earlier changes") && said.contains("a-2.dsk"), "{said}");
}

#[test]
fn changes_to_an_image_in_a_zip_go_to_a_copy() {
    let home = home_with_disc();
    home.write("a.zip", zip(&[("../inner.dsk", &home.read("a.dsk"))]));

    let said = saving(&home, &["a.zip"]).succeeds().stderr;
    assert!(said.contains("inner-1.dsk") && said.contains("ZIP"), "{said}");
    assert_kept(&home, "discs/inner-1.dsk");
}

/// With one image in both drives, each drive is another program to the other.
#[test]
fn an_image_that_changed_meanwhile_is_not_overwritten() {
    let home = home_with_disc();
    let text = format!("SAVE \"B:OTHER\"\n{SAVE}");
    let said = home.headless(["a.dsk", "a.dsk"]).types(&text).until(SAVED).succeeds().stderr;
    assert!(said.contains("changed by another program"), "{said}");
    let listings = ["a.dsk", "discs/a-1.dsk"].map(|image| cpmtools(&home, "cpmls", &[image]));
    assert!(listings.concat().contains("other.bas") && listings.concat().contains("kept.bas"));
}

#[test]
fn a_truncated_image_is_refused_by_name() {
    let home = home_with_disc();
    home.write("cut.dsk", &home.read("a.dsk")[..20_000]);
    for run in [home.headless(["cut.dsk"]).seconds(1), home.fiftyway(["disc", "list", "cut.dsk"])] {
        let said = run.exits(2).stderr;
        assert!(said.contains("cut.dsk") && said.contains("cut short at track 4"), "{said}");
    }
}
