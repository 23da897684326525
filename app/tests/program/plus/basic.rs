//! A Plus as a computer: its system cartridge or ours, and all that needs BASIC.

use super::{PAGE, cpr};
use crate::support::Home;

/// The firmware that is installed, and ours.
const FIRMWARE: [&[&str]; 2] = [&[], &["--firmware", "builtin:free"]];

/// A home with Amstrad's system cartridge, and that. Without it, says that the test is skipped.
fn with_system_cartridge() -> Option<(Home, Vec<u8>)> {
    let home = Home::empty();
    home.fiftyway(["firmware", "import"]).args([crate::support::firmware_folder()?]).succeeds();
    let Ok(file) = std::fs::read(home.path("firmware/system.cpr")) else {
        crate::support::skip("the Plus's system cartridge is not installed");
        return None;
    };
    Some((home, file))
}

#[test]
fn text_is_typed_and_a_listing_is_run() {
    let home = Home::new();
    home.write("a.bas", "10 PRINT 6*7*101");
    for firmware in FIRMWARE {
        for model in ["464plus", "6128plus"] {
            let plus = || home.headless(["--model", model]).args(firmware);
            plus().until("Ready").succeeds();
            let screen = plus().types("?111*11\\n").until("1221").screen();
            assert!(screen.contains("Ready\n?111*11\n"), "{screen}");
            plus().args(["a.bas"]).until("4242").succeeds();
        }
    }
}

#[test]
fn discs_and_tapes_are_saved_and_start_by_themselves() {
    let home = Home::new();
    for (firmware, [disc, tape]) in
        FIRMWARE.into_iter().zip([["a.dsk", "a.cdt"], ["b.dsk", "b.cdt"]])
    {
        let plus = |model| home.headless(["--model", model]).args(firmware);
        home.fiftyway(["disc", "new", disc]).succeeds();
        // The first by name fails, so that the second has to be found by trial.
        let keys = "10 ERROR 5\nSAVE\"disc\n10 ?2*1111\nSAVE\"game\":?7*11111\n";
        plus("6128plus").args([disc]).types(keys).until("77777").succeeds();
        for model in ["464plus", "6128plus"] {
            plus(model).args([disc]).until("2222").succeeds();
        }
        let keys = "10 ?3*1111\nSPEED WRITE 1:SAVE\"!game\":?7*11111\n";
        plus("464plus").args(["--record-tape", tape]).types(keys).until("77777").succeeds();
        plus("464plus").args([tape]).until("3333").succeeds();
    }
}

#[test]
fn the_eighth_bit_reaches_the_printer() {
    let home = Home::new();
    // It is bit 3 of the CRTC's R12.
    let keys = "OUT &BC00,12:OUT &BD00,&38:?#8,\"A\";:OUT &BD00,&30:?#8,\"B\";:?7*11111\\n";
    let run = home.headless(["--model", "6128plus", "--printer", "a.prn"]);
    run.types(keys).until("77777").succeeds();
    assert_eq!(home.read("a.prn"), b"\xC1B");
}

#[test]
fn text_is_read_in_inks_that_a_cpc_could_not_tell_apart() {
    let home = Home::new();
    home.write(
        "a.bas",
        "10 MEMORY &3FFF:FOR i=1 TO 17:READ a$:OUT &BC00,VAL(\"&\"+a$):NEXT\n\
         20 DATA FF,0,FF,77,B3,51,A8,D4,62,39,9C,46,2B,15,8A,CD,EE\n\
         30 FOR i=0 TO 19:READ a$:POKE &8000+i,VAL(\"&\"+a$):NEXT:PRINT 6*7*101:CALL &8000\n\
         40 DATA F3,1,B8,7F,ED,49,21,0,0,22,0,64,23,22,2,64,0,0,18,FE\n",
    );
    let run = home.headless(["a.bas", "--model", "6128plus", "--screenshot", "a.png"]);
    assert!(run.seconds(2).screen().contains("4242"));
    assert!(crate::support::decode_png(home.read("a.png")).1.contains(&[0, 0, 0x11]));
}

#[test]
fn ours_stands_in_for_a_system_cartridge_that_is_missing() {
    let output = Home::empty().headless(["--model", "6128plus"]).until("Ready").succeeds();
    assert!(output.stderr.contains("gets Amstrad's for the 6128 Plus"), "{output:?}");
}

#[test]
fn the_menu_stands_until_something_needs_basic() {
    let Some((home, _)) = with_system_cartridge() else { return };
    let plus = || home.headless(["--model", "6128plus"]);
    assert!(plus().seconds(3).screen().contains("f2 Burnin' Rubber"));
    plus().until("f2 Burnin' Rubber").succeeds();
    for choice in ["", "key_output '\\(FN1)'\nwait 1000000\n"] {
        home.write(
            "a.csl",
            format!(
                "key_delay 70000\nwait 2000000\n{choice}key_output '?111*11\\(RET)'\nwait 200000"
            ),
        );
        let screen = plus().args(["--script", "a.csl"]).screen();
        assert!(screen.contains("Ready\n?111*11\n 1221"), "{screen}");
    }
}

#[test]
fn the_system_cartridge_is_imported_from_a_plain_image_and_is_never_passed_on() {
    let Some((source, file)) = with_system_cartridge() else { return };
    let image: Vec<u8> =
        file[20..].chunks(8 + PAGE).flat_map(|chunk| &chunk[8..]).copied().collect();
    let home = Home::empty();
    home.write("other/cpcplus.rom", &image);
    home.write("other/system.cpr", cpr(&image[..PAGE]));
    home.fiftyway(["firmware", "import", "other"]).succeeds();
    assert!(home.read("firmware/system.cpr") == file);
    assert!(home.fiftyway(["firmware", "list"]).succeeds().stdout.contains("61a448a4  system.cpr"));

    let saves = ["--save-state", "a.fws", "--save-snapshot", "a.sna"];
    home.headless(["other/cpcplus.rom"]).args(saves).types("a=111*11\\n").seconds(3).succeeds();
    assert_eq!(home.read("a.sna").len(), 0x2_0100 + 8 + 0x8F8);
    let state = home.path("a.fws");
    source.headless([&state]).types("?a\\n").until("1221").succeeds();
    let error = Home::empty().headless([&state]).seconds(0).exits(2).stderr;
    assert!(error.contains("import it"), "{error}");
}
