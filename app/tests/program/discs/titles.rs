//! Other people's discs, from the corpus.

use crate::support::Home;

#[test]
fn both_versions_of_cpm_start_themselves_and_list_a_directory() {
    for (file, sign_on, listed) in [
        ("discs/cpm-2.2.dsk", "CP/M 2.2", "PIP      COM"),
        ("discs/cpm-plus.dsk", "CP/M Plus", "BANKMAN  BIN"),
    ] {
        // CP/M Plus has a copy of Amstrad's font, which only that firmware's can read.
        let home = if sign_on == "CP/M Plus" { Home::with_amstrads() } else { Some(Home::new()) };
        let Some(home) = home else { return };
        let Some(disc) = home.corpus(file) else { return };
        home.headless([&disc]).until(sign_on).succeeds();
        home.headless([&disc]).types("|CPM\nDIR\n").until(listed).succeeds();
    }
}

/// Their loaders look at the status early, flick the motor, and read across a splice.
#[test]
fn originals_get_past_their_loaders() {
    for (title, command, start) in [
        ("cosa-nostra", "|CPM\n", "&0582"),
        ("dark-sceptre", "|CPM\n", "&BE5E"),
        ("krypton-factor", "|CPM\n", "&BE6D"),
    ] {
        let home = Home::new();
        let Some(disc) = home.corpus(&format!("originals/{title}.dsk")) else { return };
        home.headless([&disc, "--break", start]).types(command).seconds(60).succeeds();
    }
    let Some(home) = Home::with_amstrads() else { return };
    let Some(disc) = home.corpus("originals/reussir-4-operations.dsk") else { return };
    home.headless([&disc]).types("RUN\"R\n").seconds(60).until("exercices").succeeds();
}

/// It formats its disc, then runs 88 tests. A failure waits for a key, which never comes.
#[test]
fn the_controller_passes_all_of_fdctest() {
    let home = Home::new();
    let Some(disc) = home.corpus("test-programs/fdctest.dsk") else { return };
    let run = home.headless([&disc]).types("RUN\"FDCTEST\n1020").seconds(400).until("COMPLETE!");
    assert!(!run.screen().contains("FAIL"));
}
