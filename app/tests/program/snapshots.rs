//! SNA snapshots, into and out of the program.

use crate::support::Home;

#[test]
fn basic_carries_on_from_a_snapshot_on_the_model_that_saved_it() {
    let home = Home::new();
    for (model, size) in [("464", 0x10100), ("664", 0x10100), ("6128", 0x20100)] {
        home.headless(["--model", model, "--save-snapshot", "saved.sna"])
            .types("a=20:b=21:PRINT a+b\\n")
            .until("41")
            .succeeds();
        assert_eq!(home.read("saved.sna").len(), size);
        home.headless(["saved.sna"]).types("PRINT a*b\\n").until("420").succeeds();
    }
}

#[test]
fn the_command_line_overrules_the_snapshot() {
    const MODEL: usize = 0x6D;
    const CRTC_TYPE: usize = 0xA4;
    let home = Home::new();
    let save = |args: &[&str], name| {
        home.headless(args).args(["--save-snapshot", name]).seconds(1).succeeds();
        let file = home.read(name);
        (file[MODEL], file[CRTC_TYPE])
    };
    assert_eq!(save(&["--model", "664", "--crtc", "2"], "first.sna"), (1, 2));
    assert_eq!(save(&["first.sna"], "same.sna"), (1, 2));
    assert_eq!(save(&["first.sna", "--model", "6128", "--crtc", "0"], "other.sna"), (2, 0));
}

#[test]
fn a_damaged_snapshot_is_refused_by_name() {
    let home = Home::new();
    home.headless(["--save-snapshot", "whole.sna"]).seconds(1).succeeds();
    home.write("cut.sna", &home.read("whole.sna")[..5000]);
    let error = home.headless(["cut.sna"]).seconds(1).exits(2).stderr;
    assert!(error.contains("cut.sna") && error.contains("cut short"), "{error}");
}

/// RASM puts what is assembled for `ROMBANK 5` in a chunk called RM05.
#[test]
fn a_snapshot_s_rom_is_fitted() {
    let home = Home::new();
    home.write("a.sna", include_bytes!("snapshots/rom-chunk.sna"));
    let stop = home.headless(["a.sna", "--break", "here"]).seconds(1).succeeds().stdout;
    assert!(stop.contains("AF=42"), "{stop}");
}
