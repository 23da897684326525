//! `dandanator`: each of its commands, and a real set of games.

use std::fs;

use crate::support::Home;

const SLOT: usize = 0x4000;
const SNAPSHOT_HEADER: usize = 0x100;
const RESULTS: usize = 0x7000;

/// The start of slot 0, which copies the program to RAM that no zone covers at first, and runs it.
const PRELUDE: &str = "
    org 0
    di
    ld sp,&7800
    ld iy,&7800
    ld ix,&7000
    ld hl,moved
    ld de,&6000
    ld bc,&800
    ldir
    jp &6000
moved:
zone0 macro slot
    ld b,slot
    defb &FD,&FD
    ld (iy),b
    endm
zone1 macro slot
    ld c,slot
    defb &FD,&FD
    ld (iy),c
    endm
config macro byte
    ld a,byte
    defb &FD,&FD
    ld (iy),a
    endm
note macro address
    ld a,(address)
    ld (ix),a
    inc ix
    endm
store macro address,byte
    ld a,byte
    ld (address),a
    endm
ret_here macro
    ld hl,$ + 5 - moved + &6000
    push hl
    ret
    endm
roms macro bits
    ld bc,&7F80 + bits
    out (c),c
    endm
flash macro command
    zone0 1
    store &1555,&AA
    zone0 0
    store &2AAA,&55
    zone0 1
    store &1555,command
    endm
";

/// Makes an image of this program, where each slot is otherwise full of its own number plus 100.
fn write_image(home: &Home, program: &str) {
    let program = program.replace(" / ", "\n    ");
    let code = home.assemble(&format!("{PRELUDE}    {program}\n    halt\n"));
    let mut image: Vec<u8> = (0..32).flat_map(|slot| [100 + slot; SLOT]).collect();
    image[..code.len()].copy_from_slice(&code);
    home.write("image.bin", image);
}

/// The bytes that the image's program notes.
fn noted<const COUNT: usize>(home: &Home, options: &[&str]) -> [u8; COUNT] {
    let run = home.headless(["image.bin", "--save-snapshot", "end.sna"]).args(options);
    run.seconds(0.1).succeeds();
    *home.read("end.sna")[SNAPSHOT_HEADER + RESULTS..].first_chunk().unwrap()
}

fn assert_notes<const COUNT: usize>(program: &str, expected: [u8; COUNT]) {
    let home = Home::new();
    write_image(&home, program);
    assert_eq!(noted(&home, &[]), expected);
    assert_eq!(noted(&home, &["--vcd", "bus.vcd", "--model", "464"]), expected, "cycle by cycle");
}

#[test]
fn zones_show_any_slot_over_rom_and_ram_and_writes_go_beneath() {
    assert_notes(
        "zone0 5 / note &3000 / store &3000,9 / note &3000 / config %10001100 / zone1 31 / \
         note &B000 / note &F000 / roms 12 / note &3000 / note &F000 / zone1 32 / note &F000 / \
         config %10001101 / note &B000 / note &F000 / note &7800",
        [105, 105, 105, 131, 9, 131, 0, 0, 100, 0b1000_1101],
    );
}

#[test]
fn a_command_takes_three_prefixes_or_more_and_none_after_the_lock() {
    assert_notes(
        "ld b,1 / defb &FD / ld (iy),b / note &3000 / defb &FD,&DD,&FD / ld (iy),b / note &3000 / \
         defb &DD,&FD,&FD,&FD,&FD / ld (iy+5),b / note &3000 / \
         config %10100010 / zone0 2 / note &3000",
        [100, 100, 101, 101],
    );
}

#[test]
fn a_delayed_layout_comes_at_ret_unless_a_command_cancels_it() {
    assert_notes(
        "roms 12 / config %11000011 / note &3000 / ret_here / note &3000 / \
         config %11000010 / zone1 32 / ret_here / note &3000",
        [100, 0, 0],
    );
}

#[test]
fn following_romen_it_stands_in_for_the_firmware() {
    assert_notes(
        "config %00010000 / config %10001010 / zone1 7 / config %11011000 / ret_here / \
         note &3000 / note &F000 / roms 4 / note &3000 / note &F000 / roms 8 / note &3000 / note &F000",
        [130, 107, 0, 107, 130, 0],
    );
}

#[test]
fn with_the_serial_port_on_one_instruction_reads_the_idle_line() {
    assert_notes(
        "config 5 / ld hl,&3000 / ld a,(hl) / ld (&7100),a / note &7100 / note &3000 / \
         config 4 / ld a,(hl) / ld (&7100),a / note &7100",
        [1, 100, 100],
    );
}

#[test]
fn the_flash_is_erased_and_programmed_and_keeps_that_apart_from_the_image() {
    let home = Home::new();
    write_image(
        &home,
        "zone0 9 / note &1000 / flash &A0 / zone0 9 / store &1000,0 / note &1000 / config 2 / \
         flash &80 / store &1555,&AA / zone0 0 / store &2AAA,&55 / zone0 9 / store &1800,&30 / \
         note &0FFF / note &1FFF / note &2000 / \
         flash &A0 / zone0 9 / store &1000,&3C / flash &A0 / zone0 9 / store &1000,&0F / \
         store &1000,0 / note &1000",
    );
    let image = home.read("image.bin");
    assert_eq!(noted(&home, &[]), [109, 109, 109, 0xFF, 109, 0x0C]);
    assert_eq!(noted(&home, &[]), [0x0C]);
    assert!(home.read("image.bin") == image);
}

#[test]
fn a_game_of_a_real_set_starts_from_its_menu() {
    let home = Home::new();
    let Some(set) = home.corpus("drivers/dandanator-2.0.rom") else { return };
    home.write("play.csl", "wait 3000000\nkey_delay 100000 100000\nkey_output '8'\nwait 5000000\n");
    home.headless([&set, "--script", "play.csl", "--save-snapshot", "game.sna"]).succeeds();
    // The set holds its games packed, so these words are in RAM only if one has been unpacked.
    let has_words = |bytes: Vec<u8>| bytes.windows(16).any(|words| words == b"One Player Start");
    assert!(has_words(home.read("game.sna")) && !has_words(fs::read(home.path(&set)).unwrap()));
}
