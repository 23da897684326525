//! HFE, IPF and SCP images.

use fiftyway_core::disc::Disc;

use super::{assert_kept, cpmtools, home_with_disc, saving};
use crate::support::Home;

#[test]
fn what_the_cpc_saves_goes_into_an_hfe_and_on_through_a_dsk_to_cpmtools() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.hfe"]).succeeds();
    let blank = home.read("a.hfe");
    assert_eq!(saving(&home, &["a.hfe"]).succeeds().stderr, "");
    assert_kept(&home, "a.hfe");
    // The directory and the program are on track 0, which takes 49 blocks after the first two.
    let saved = home.read("a.hfe");
    assert!(saved.starts_with(b"HXCPICFE") && saved[51 * 512..] == blank[51 * 512..]);

    home.write("more", "x");
    home.fiftyway(["disc", "put", "a.hfe", "more"]).succeeds();
    assert_eq!(home.fiftyway(["disc", "convert", "a.hfe", "a.dsk"]).succeeds().stderr, "");
    assert_eq!(cpmtools(&home, "cpmls", &["a.dsk"]), "0:\nkept.bas\nmore\n");
}

#[test]
fn changes_to_a_write_protected_hfe_go_to_a_copy() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.hfe"]).succeeds();
    let mut image = home.read("a.hfe");
    image[20] = 0;
    home.write("a.hfe", &image);
    let said = saving(&home, &["a.hfe"]).succeeds().stderr;
    assert!(said.contains("write-protected") && home.read("a.hfe") == image, "{said}");
    assert_kept(&home, "discs/a-1.hfe");
}

#[test]
fn a_conversion_is_refused_with_its_cause() {
    let home = home_with_disc();
    home.fiftyway(["disc", "convert", "a.dsk", "a.hfe"]).succeeds();
    home.write("cut.hfe", &home.read("a.hfe")[..60_000]);
    for (from, to, cause) in [
        ("a.dsk", "a.hfe", "a.hfe exists"),
        ("a.dsk", "a.scp", "SCP images are only read"),
        ("a.dsk", "a.img", "must end in .dsk or .hfe"),
        ("cut.hfe", "b.dsk", "the HFE image is cut short at track 2"),
    ] {
        let said = home.fiftyway(["disc", "convert", from, to]).exits(2).stderr;
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn greaseweazles_hfe_has_the_sectors_of_its_dsk() {
    let home = Home::new();
    let images = ["flux/ppi-v3.hfe", "acid/ppi.dsk"].map(|file| home.corpus(file));
    let [Some(hfe), Some(dsk)] = images else { return };
    let [hfe, dsk] = [hfe, dsk].map(|image| Disc::from_image(&home.read(&image)).unwrap());
    for (track, sector) in (0..40).flat_map(|track| (0xC1..=0xC9).map(move |it| (track, it))) {
        assert_eq!(hfe.read_sector(track, sector), Some(dsk.read_sector(track, sector).unwrap()));
    }
}

#[test]
fn an_ipf_is_held_by_a_state_and_its_changes_go_to_a_copy() {
    let home = Home::new();
    let Some(ipf) = home.corpus("flux/after-burner.ipf") else { return };
    let original = home.read(&ipf);
    home.headless([&ipf, "--no-autorun", "--save-state", "a.fws"]).until("Ready").succeeds();
    home.headless(["a.fws"]).types("CAT\n").until("168K free").succeeds();

    // Only the directory's track has AMSDOS's sectors.
    let run = home.headless([&ipf]).types("|REN,\"NEW\",\"DISC.BIN\":PRINT 111*3\n").until("333");
    let said = run.succeeds().stderr;
    assert!(said.contains("IPF images are only read") && home.read(&ipf) == original, "{said}");
    let listed = home.fiftyway(["disc", "list", "discs/after-burner-1.dsk"]).succeeds().stdout;
    assert!(listed.starts_with("NEW "), "{listed}");
}
