//! Our own firmware in the program. `assets/firmware/tests` tries the ROMs themselves.

use crate::support::Home;

const FREE: [&str; 2] = ["--firmware", "builtin:free"];

#[test]
fn an_empty_home_reaches_ready_on_each_model() {
    for (model, himem) in [("464", "43903"), ("664", "42619"), ("6128", "42619")] {
        let run = Home::empty();
        let screen = run.headless(["--model", model]).types("?HIMEM\n").until(himem).screen();
        assert!(screen.contains("Fiftyway") && !screen.contains("Amstrad"), "{screen}");
    }
}

#[test]
fn amstrad_s_firmware_is_the_default_where_it_is_installed() {
    let Some(home) = Home::with_amstrads() else { return };
    assert!(home.headless(["--maker", "Schneider"]).until("Ready").screen().contains("Schneider"));
    assert!(home.headless(FREE).until("Ready").screen().contains("Fiftyway"));
}

#[test]
fn sideways_roms_and_the_eight_bit_port_work() {
    let home = Home::empty();
    let print = home.headless(["--board", "printer-8bit,output=out.bin"]);
    print.types("?#8,CHR$(200):?6*7\n").until("42").succeeds();
    assert_eq!(home.read("out.bin"), b"\xC8\r\n");
    let (Some(_), Some(_)) = (home.corpus("roms/utopia.rom"), home.corpus("roms/protext.rom"))
    else {
        return;
    };
    let roms = || home.headless(["--rom", "1=utopia.rom", "--rom", "2=protext.rom"]);
    assert!(roms().types("|HELP\n").seconds(3).screen().contains("UTOPIA"));
    roms().types("|P\n\x1Bsome words").until("some words").succeeds();
}

#[test]
fn what_one_firmware_saves_the_other_loads() {
    let Some(home) = Home::with_amstrads() else { return };
    for (saver, loader) in [(&FREE[..], &[][..]), (&[], &FREE)] {
        home.fiftyway(["disc", "new", &format!("{}.dsk", saver.len())]).succeeds();
        let [disc, tape] = ["dsk", "cdt"].map(|ending| format!("{}.{ending}", saver.len()));
        let save = "10 ?6*707\nSAVE\"a\",P:|TAPE:SAVE\"!a\":?7*707\n";
        home.headless([&disc, "--record-tape", &tape])
            .args(saver)
            .types(save)
            .until("4949")
            .succeeds();
        for medium in [disc, tape] {
            home.headless([medium]).args(loader).until("4242").succeeds();
        }
    }
}

#[test]
fn a_tape_that_ours_saves_at_the_higher_speed_loads_on_ours() {
    let home = Home::empty();
    let save = "SPEED WRITE 1\n10 ?6*707\nSAVE\"!a\":?7*707\n";
    home.headless(["--model", "464", "--record-tape", "a.cdt"])
        .types(save)
        .until("4949")
        .succeeds();
    home.headless(["a.cdt"]).until("4242").succeeds();
}

/// A later release's ROMs are stood in for by changing the state's own.
#[test]
fn a_state_carries_our_roms_and_never_amstrad_s() {
    use fiftyway_core::state::State;
    use fiftyway_core::{Config, Firmware, Machine, TStates};

    let home = Home::new();
    home.headless(FREE).args(["--save-state", "ours"]).seconds(1).succeeds();
    let state = State::parse(&home.read("ours")).unwrap();
    let Firmware { os, basic, disc, .. } = state.carried();
    let mut basic = basic.to_vec();
    let prompt = basic.windows(4).position(|text| text == b"Read").unwrap();
    basic[prompt] = b'H';
    let other = Firmware::new(os, &basic, disc);
    let mut machine = Machine::new(Config::default(), other);
    while machine.now() < TStates::from_millis(1000) {
        machine.run_until(TStates::NEVER);
    }
    home.write("other", machine.state().carrying(other).to_bytes());
    home.headless(["other", "--save-state", "again"]).types("?6*7\n").until("42 Heady").succeeds();
    home.headless(["again"]).types("?7*7\n").until("49 Heady").succeeds();

    let Some(home) = Home::with_amstrads() else { return };
    home.headless(["--save-state", "theirs"]).seconds(1).succeeds();
    let theirs = State::parse(&home.read("theirs")).unwrap();
    assert_eq!([theirs.carried().os, theirs.carried().basic, theirs.carried().disc], [b""; 3]);
}
