//! `fiftyway disc`.

use super::{cpmtools, home_with_disc};
use crate::support::Home;

fn noise(length: u32) -> Vec<u8> {
    (0..length).map(|i| (i.wrapping_mul(0x9E37_79B1) >> 24) as u8).collect()
}

#[test]
fn files_pass_both_ways_between_us_and_cpmtools() {
    let home = home_with_disc();
    home.write("ours.dat", noise(40_001));
    home.write("theirs.dat", noise(17_000));
    home.fiftyway(["disc", "put", "a.dsk", "ours.dat"]).succeeds();
    cpmtools(&home, "cpmcp", &["a.dsk", "theirs.dat", "0:theirs.dat"]);

    cpmtools(&home, "cpmcp", &["a.dsk", "0:ours.dat", "back.dat"]);
    assert_eq!(home.read("back.dat"), noise(40_001));
    home.fiftyway(["disc", "get", "a.dsk", "-o", "out"]).succeeds();
    assert_eq!(home.read("out/THEIRS.DAT"), noise(17_000));
    assert_eq!(home.read("out/OURS.DAT"), noise(40_001));
}

#[test]
fn a_binary_put_on_a_system_disc_runs_and_is_listed() {
    let home = Home::new();
    let code = home.assemble("org 4000h\nloop: ld a,'Z'\ncall 0bb5ah\njr loop\n");
    home.write("zed.bin", &code);
    home.fiftyway(["disc", "new", "a.dsk", "--format", "system"]).succeeds();
    home.fiftyway(["disc", "put", "a.dsk", "zed.bin", "--load", "&4000"]).succeeds();
    assert_eq!(
        home.fiftyway(["disc", "list", "a.dsk"]).succeeds().stdout,
        "ZED.BIN        1K  binary, 7 bytes, load &4000, entry &4000\n\
         1 file, 168K free, system format\n\
         Starts with RUN\"ZED.BIN\n"
    );
    home.headless(["a.dsk"]).until("ZZZZ").succeeds();
    home.fiftyway(["disc", "get", "a.dsk", "zed.bin", "--no-header", "-o", "back"]).succeeds();
    assert_eq!(home.read("back"), code);
}

#[test]
fn a_boot_sector_starts_a_disc_that_has_nothing_more_obvious() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.dsk", "--format", "system"]).succeeds();
    assert!(home.headless(["a.dsk"]).seconds(1).succeeds().stderr.contains("no program to start"));

    // Sector &41 comes first, after the image's header and the track's.
    let code = home.assemble("org 100h\nloop: ld a,'B'\ncall 0bb5ah\njr loop\n");
    let mut image = home.read("a.dsk");
    image[0x200..][..code.len()].copy_from_slice(&code);
    home.write("a.dsk", image);
    for (file, shown) in [("readme.bas", "BBBB"), ("game.bas", "sum 5")] {
        home.write(file, "10 PRINT \"sum\";2+3\n20 GOTO 20");
        home.fiftyway(["disc", "put", "a.dsk", file, "--text"]).succeeds();
        home.headless(["a.dsk"]).until(shown).succeeds();
    }
}

#[test]
fn a_listing_put_as_text_runs() {
    let home = home_with_disc();
    home.write("hello.bas", "\u{FEFF}10 PRINT \"sum\";\n\n20 PRINT 2+3");
    home.fiftyway(["disc", "put", "a.dsk", "hello.bas", "--text"]).succeeds();
    home.headless(["a.dsk"]).until("sum 5").succeeds();
}

#[test]
fn nothing_is_replaced_unasked_or_half_done() {
    let home = home_with_disc();
    home.write("SMALL", "small");
    home.write("LARGE", noise(179 * 1024));
    home.fiftyway(["disc", "put", "a.dsk", "SMALL"]).succeeds();
    let image = home.read("a.dsk");
    home.write("SMALL", "edited");

    for (args, cause) in [
        (&["new", "a.dsk"][..], "a.dsk exists"),
        (&["get", "a.dsk", "small"], "SMALL exists"),
        (&["get", "a.dsk", "absent"], "no file called absent"),
        (&["put", "a.dsk", "SMALL", "LARGE"], "the disc is full"),
    ] {
        let said = home.fiftyway(["disc"]).args(args).exits(2).stderr;
        assert!(said.contains(cause), "{said}");
    }
    assert_eq!((home.read("a.dsk"), home.read("SMALL")), (image, b"edited".into()));
}

#[test]
fn a_hostile_name_reaches_neither_the_terminal_nor_another_folder() {
    let home = home_with_disc();
    home.write("ABCDEFGH", "x");
    home.fiftyway(["disc", "put", "a.dsk", "ABCDEFGH"]).succeeds();
    let mut image = home.read("a.dsk");
    let at = image.windows(8).position(|bytes| bytes == b"ABCDEFGH").unwrap();
    image[at..at + 8].copy_from_slice(b"../\x1b[2Jx");
    home.write("a.dsk", image);

    assert!(home.fiftyway(["disc", "list", "a.dsk"]).succeeds().stdout.starts_with("../?[2Jx"));
    home.fiftyway(["disc", "get", "a.dsk", "-o", "out"]).succeeds();
    assert_eq!(home.read("out/__[2Jx"), b"x");
}
