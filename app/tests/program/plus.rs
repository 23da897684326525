//! The Plus range: cartridges, and the picture in 4,096 colours.

mod basic;
mod titles;

use std::collections::BTreeMap;

use crate::support::{Home, decode_png, zip};

const PAGE: usize = 0x4000;
/// Where a snapshot gives its model, and the numbers of the 6128 Plus and the GX4000.
const MODEL: usize = 0x6D;
const PLUS_6128: u8 = 4;
const GX_4000: u8 = 6;

// What `sprite.asm` puts in the palette.
const PAPER: [u8; 3] = [0x11, 0x22, 0x33];
const BORDER: [u8; 3] = [0x44, 0x55, 0x77];
const SPRITE: [u8; 3] = [0xCC, 0xAA, 0x11];

fn chunk(name: &str, data: &[u8]) -> Vec<u8> {
    [name.as_bytes(), &(data.len() as u32).to_le_bytes(), data].concat()
}

fn cpr(first_page: &[u8]) -> Vec<u8> {
    chunk("RIFF", &[b"AMS!", &chunk("fmt ", &[])[..], &chunk("cb00", first_page)].concat())
}

/// A home with no firmware, and with `sprite.cpr`. Also the program in that.
fn with_cartridge() -> (Home, Vec<u8>) {
    let home = Home::empty();
    let code = home.assemble(include_str!("plus/sprite.asm"));
    home.write("sprite.cpr", cpr(&code));
    (home, code)
}

fn census(pixels: impl IntoIterator<Item = [u8; 3]>) -> BTreeMap<[u8; 3], usize> {
    let mut counts = BTreeMap::new();
    pixels.into_iter().for_each(|pixel| *counts.entry(pixel).or_default() += 1);
    counts
}

/// The picture is that of `sprite.asm`, with each line doubled.
#[track_caller]
pub(crate) fn shows_the_sprite(home: &Home, arguments: &[&str]) {
    let run = home.headless(arguments).args(["--screenshot", "a.png"]);
    assert_eq!(run.seconds(0.5).succeeds().stderr, "", "{arguments:?}");
    let (sprite, screen) = (2 * 4 * 255, 2 * 640 * 200);
    let expected = [(PAPER, screen - sprite), (BORDER, 768 * 544 - screen), (SPRITE, sprite)];
    assert_eq!(census(decode_png(home.read("a.png")).1), expected.into(), "{arguments:?}");
}

#[test]
fn a_cartridge_in_any_form_starts_on_any_plus_and_needs_no_firmware() {
    let (home, mut image) = with_cartridge();
    image.resize(8 * PAGE, 0xFF);
    home.write("plain.bin", &image);
    home.write("set.zip", zip(&[("read.me", b"10 REM"), ("game", &home.read("sprite.cpr"))]));
    for model in ["464plus", "6128plus", "gx4000"] {
        shows_the_sprite(&home, &["sprite.cpr", "--model", model]);
    }
    shows_the_sprite(&home, &["plain.bin"]);
    shows_the_sprite(&home, &["--firmware", "sprite.cpr"]);
    shows_the_sprite(&home, &["set.zip#game"]);
    home.headless(["set.zip", "--save-snapshot", "a.sna"]).seconds(0).succeeds();
    assert_eq!(home.read("a.sna")[MODEL], PLUS_6128);
}

#[test]
fn what_cannot_be_done_is_refused_by_name() {
    let (home, _) = with_cartridge();
    home.write("cut.cpr", &cpr(&[1; PAGE])[..5000]);
    home.write("a.bas", "10 PRINT 1");
    let cases: [(&[&str], &str); 5] = [
        (&["cut.cpr"], "cut.cpr: it is cut short"),
        (&["sprite.cpr", "--model", "6128"], "sprite.cpr: a CPC 6128 has no slot"),
        (&["sprite.cpr", "cut.cpr"], "cannot both"),
        (&["a.bas", "--model", "gx4000"], "a.bas: a GX4000 takes only cartridges"),
        (&["--screenshot", "sprite.cpr"], "is a cartridge, and is not to be overwritten"),
    ];
    for (arguments, cause) in cases {
        let error = home.headless(arguments).seconds(0).exits(2).stderr;
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_state_and_a_snapshot_bring_their_cartridge_and_model_with_them() {
    let (home, _) = with_cartridge();
    let saves = ["--save-state", "a.fws", "--save-snapshot", "a.sna"];
    home.headless(["sprite.cpr", "--model", "gx4000"]).args(saves).seconds(0.5).succeeds();
    std::fs::remove_file(home.path("sprite.cpr")).unwrap();
    for file in ["a.fws", "a.sna"] {
        shows_the_sprite(
            &home,
            &[file, "--firmware", "builtin:free", "--save-snapshot", "again.sna"],
        );
        assert_eq!(home.read("again.sna")[MODEL], GX_4000);
    }
    // A writer that knows no Plus calls it a 6128.
    let mut older = home.read("a.sna");
    older[MODEL] = 2;
    home.write("older.sna", older);
    home.write("other.cpr", cpr(&[0x76]));
    shows_the_sprite(&home, &["older.sna", "other.cpr"]);
    let warning = home.headless(["a.sna", "--model", "6128"]).seconds(0).succeeds().stderr;
    assert!(warning.contains("is of a Plus"), "{warning}");
}

/// The offsets are those of the format's description.
#[test]
fn the_asic_is_in_the_cpc_plus_chunk() {
    let (home, _) = with_cartridge();
    home.headless(["sprite.cpr", "--save-snapshot", "a.sna"]).seconds(0.1).succeeds();
    let file = home.read("a.sna");
    let (header, asic) = file[0x2_0100..].split_at(8);
    assert_eq!(header, b"CPC+\xF8\x08\0\0");
    assert_eq!(asic[0x080..0x082], [0x03, 0x33]);
    assert_eq!(asic[0x808..0x80D], [0x2C, 0x01, 50, 0, 0b1101]);
    assert_eq!((&asic[0x880..0x882], &asic[0x8A6..0x8A8]), (&[0x13, 0x02][..], &[0xC1, 0x0A][..]));
    assert_eq!((&asic[0x8C2..0x8C4], &asic[0x8D4..0x8D6]), (&[0x12, 0x34][..], &[0x12, 0x34][..]));
    assert_eq!(asic[0x8F5..0x8F7], [0xB8, 1]);
}

#[test]
fn the_monitors_have_all_the_colours() {
    let (home, _) = with_cartridge();
    let commonest = |preset: &str| {
        let run = home.headless(["sprite.cpr", "--crt", preset, "--crt-screenshot", "crt.png"]);
        run.seconds(0.5).succeeds();
        let mut counts = Vec::from_iter(census(decode_png(home.read("crt.png")).1));
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        counts.into_iter().map(|(colour, _)| colour).take(4).collect::<Vec<_>>()
    };
    let sharp = commonest("sharp");
    for wanted in [PAPER, BORDER, SPRITE] {
        let is_it = |found: &[u8; 3]| (0..3).all(|gun| found[gun].abs_diff(wanted[gun]) <= 1);
        assert!(sharp.iter().any(is_it), "{wanted:?} in {sharp:?}");
    }
    let green = commonest("green");
    assert!(green.iter().all(|&[red, green, blue]| green >= red.max(blue)), "{green:?}");
    assert!(green.iter().any(|&[_, green, _]| green > 0x20), "{green:?}");
}

#[test]
fn a_script_chooses_a_plus_and_its_cartridge() {
    let (home, _) = with_cartridge();
    home.write("a.csl", "cpc_model 6\nrom_config C 0 'sprite.cpr'\nreset\nwait 500000\n");
    let saves = ["--screenshot", "a.png", "--save-snapshot", "a.sna"];
    home.headless(["--script", "a.csl"]).args(saves).succeeds();
    assert_eq!(home.read("a.sna")[MODEL], GX_4000);
    assert!(decode_png(home.read("a.png")).1.contains(&SPRITE));
}
