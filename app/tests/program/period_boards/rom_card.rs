//! `maplin-rom-card` and the test ROM.

use super::{example, results, with};
use crate::support::Home;

const TEST_ROM: &str = "maplin-rom-card,rom1=builtin:test";

/// BASIC that prints the byte at each address of each ROM, through KL ROM SELECT.
fn read_roms(places: &[(u8, u16)]) -> String {
    // ld c,rom : call KL_ROM_SELECT : ld a,(de) : ld (&8010),a : jp KL_ROM_DESELECT
    let reader = "10 MEMORY &7FFF:FOR i=0 TO 11:READ b:POKE &8000+i,b:NEXT\n\
                  20 DATA &0E,0,&CD,&0F,&B9,&1A,&32,&10,&80,&C3,&18,&B9\n";
    let reads = places.iter().zip(30..).map(|((rom, address), line)| {
        format!("{line} POKE &8001,{rom}:CALL &8000,{address}:PRINT PEEK(&8010)\n")
    });
    [reader.to_owned()].into_iter().chain(reads).collect()
}

#[test]
fn the_card_decodes_as_its_circuit_does() {
    let home = Home::new();
    // Extension ROMs, which the firmware leaves alone.
    home.write("2k.rom", [2, 42]);
    home.write("8k.rom", [[2; 0x1000], [8; 0x1000]].concat());
    let card = "maplin-rom-card,rom2=2k.rom,rom3=8k.rom,switch4=on,rom5=2k.rom,switch5=off";
    let expected = [
        ((2, 0xC001), 42),
        ((10, 0xC001), 42),
        ((250, 0xF801), 42),
        ((2, 0xC7FF), 0xFF),
        ((3, 0xE000), 2),
        ((3, 0xF000), 8),
        ((4, 0xC000), 0xFF),
        // With the switch off, BASIC answers.
        ((5, 0xC000), 0x80),
    ];
    let (places, bytes): (Vec<_>, Vec<i64>) = expected.into_iter().unzip();
    assert_eq!(results(&home, with(&home, card), &read_roms(&places)), bytes);
}

#[test]
fn the_pamphlets_rom_takes_its_byte_once() {
    let Some(home) = Home::with_amstrads() else { return };
    let Some(rom) = home.corpus("roms/maplin-listing-7.rom") else { return };
    let card = format!("maplin-rom-card,rom2={rom}");
    for (model, printed) in [("6128", "65  42614"), ("464", "65  43898")] {
        let run = with(&home, &card).args(["--model", model]);
        run.types("a%=0:|COPYC,2,2,@a%:PRINT a%;HIMEM\n").until(printed).succeeds();
    }
}

#[test]
fn an_empty_socket_0_stops_basic() {
    let Some(amstrads) = Home::with_amstrads() else { return };
    let screen = with(&amstrads, "maplin-rom-card,switch0=on").seconds(2).screen();
    assert!(screen.contains("Amstrad") && !screen.contains("BASIC"), "{screen}");
}

#[test]
fn the_test_rom_signs_on_once_wherever_it_is() {
    let home = Home::new();
    for run in [with(&home, TEST_ROM), home.headless(["--rom", "9=builtin:test"])] {
        assert_eq!(run.until("Ready").screen().matches("Test ROM").count(), 1);
    }
}

#[test]
fn help_lists_twelve_commands() {
    let screen = with(&Home::new(), TEST_ROM).types("|HELP\n").until("return to BASIC").screen();
    assert_eq!(screen.lines().filter(|line| line.starts_with('|')).count(), 12, "{screen}");
}

#[test]
fn the_example_reads_scrolls_copies_and_waits() {
    for model in ["464", "6128"] {
        let home = Home::new();
        let run = example(&home, TEST_ROM).args(["--model", model]);
        let screen = run.until("Waited 1.0 s").screen();
        assert_eq!(screen.lines().nth(7).map(str::trim), Some("TEST ROM"), "{screen}");
        assert!(screen.contains("Row 8 holds TEST ROM"), "{screen}");
    }
}

#[test]
fn rink_restores_the_inks() {
    let home = Home::new();
    let still = |commands: &str| {
        let program = format!("10 {commands}:|WAIT,10:PRINT \"The end\":WHILE 1:WEND");
        results(&home, with(&home, TEST_ROM).args(["--screenshot", "shot.png"]), &program);
        home.read("shot.png")
    };
    let changed = "INK 0,6:INK 1,10:BORDER 9";
    let usual = still("a=0");
    assert!(still(changed) != usual);
    assert!(still(&format!("{changed}:|RINK")) == usual);
}

#[test]
fn base_and_offset_move_the_screen() {
    let home = Home::new();
    // An underscore's last line is solid ink 1: &F0 in mode 1.
    let program = "10 MEMORY &3FFF:|BASE,&40:CLS:PRINT \"_\":a=PEEK(&7800)\n\
                   20 |OFFSET,3:LOCATE 1,1:PRINT \"_\":b=PEEK(&7806):c=PEEK(&7804)\n\
                   30 |BASE,&C0:CLS:PRINT a;b;c";
    assert_eq!(results(&home, with(&home, TEST_ROM), program), [0xF0, 0xF0, 0]);
}

#[test]
fn the_joystick_commands_follow_the_stick() {
    let home = Home::new();
    // The second joystick shares its switches with 6, 5, R, T and G: up, down, left, right, fire.
    let program = "10 x%=0:y%=0:t%=0:u%=0\n\
                   20 WHILE t%=0:a$=INKEY$:|JOY2,@x%,@y%,@t%:|JOY1,@u%,@u%,@u%:WEND\n\
                   30 PRINT \"Moved\";SGN(x%);SGN(y%);u%\nRUN\n";
    for (keys, moved) in [("6tg", "Moved 1  1  0"), ("5rg", "Moved-1 -1  0")] {
        with(&home, TEST_ROM).types(&format!("{program}{keys}")).until(moved).succeeds();
    }
}

#[test]
fn a_command_with_the_wrong_parameters_says_so() {
    with(&Home::new(), TEST_ROM).types("|ROMP,1\n").until("Wrong parameters").succeeds();
}
