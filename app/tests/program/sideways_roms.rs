//! Real sideways ROMs in the ROM box. The expected screens were seen on MAME 0.251.

use crate::support::Home;

#[test]
fn with_nothing_fitted_the_expansion_ports_float() {
    let home = Home::new();
    for (model, expected) in [("6128", "42619 255"), ("464", "43903 255")] {
        let run = home.headless(["--model", model]).types("PRINT HIMEM;INP(&F8E0)\n");
        run.until(expected).succeeds();
    }
}

#[test]
fn the_maplin_listing_takes_five_bytes_and_copies_a_character() {
    let Some(home) = Home::with_amstrads() else { return };
    let Some(rom) = home.corpus("roms/maplin-listing-7.rom") else { return };
    for (model, expected) in [("6128", "65 42614"), ("464", "65 43898")] {
        let run = home.headless(["--model", model, "--rom", &format!("1={rom}")]);
        run.types("a%=0:|COPYC,2,2,@a%:PRINT a%;HIMEM\n").until(expected).succeeds();
    }
}

#[test]
fn protext_signs_on_and_opens_its_editor() {
    let home = Home::new();
    let Some(rom) = home.corpus("roms/protext.rom") else { return };
    let protext = || home.headless(["--rom", &format!("2={rom}")]);
    protext().until("PROTEXT word processor").succeeds();
    protext().types("|P\n").until("Page 1 Line 1 Col 1").succeeds();
}

#[test]
fn utopia_lists_the_roms() {
    let home = Home::new();
    let Some(utopia) = home.corpus("roms/utopia.rom") else { return };
    let protext = home.corpus("roms/protext.rom").unwrap();
    let run = home.headless(["--rom", &format!("1={utopia}"), "--rom", &format!("2={protext}")]);
    let screen = run.types("|HELP\n").until("CPM ROM").screen();
    for (slot, name) in [(0, "BASIC"), (1, "UTOPIA"), (2, "PROTEXT"), (7, "CPM ROM")] {
        let lists = |line: &str| line.contains(&format!(" {slot}:")) && line.contains(name);
        assert!(screen.lines().any(lists), "{screen}");
    }
}
