//! Files are known by their content, alone or in a ZIP, and bad ones are refused by name.

use crate::support::{Home, with_header, zip};

const BLANK_TAPE: &[u8] = b"ZXTape!\x1A\x01\x14";

/// A binary for &4000 that prints "NO" from its first byte and "GO" from &4004.
fn binary(home: &Home, entry: u16) -> Vec<u8> {
    let code = home.assemble(
        "       org &4000
                ld a,'N'
                jr print
                ld a,'G'
        print:  call &BB5A
                ld a,'O'
                call &BB5A
                jr $",
    );
    with_header(2, 0x4000, entry, &code)
}

#[test]
fn a_binary_starts_at_its_entry_or_else_at_its_first_byte() {
    let home = Home::new();
    for (entry, model, text) in [(0x4004, "464", "GO"), (0x4004, "664", "GO"), (0, "6128", "NO")] {
        home.write("misnamed.dsk", binary(&home, entry));
        let screen = home.headless(["misnamed.dsk", "--model", model]).seconds(1).screen();
        assert_eq!(screen.trim(), text);
    }
    let unstarted = home.headless(["misnamed.dsk", "--no-autorun"]).types("CALL &4004\n");
    unstarted.until("GO").succeeds();
}

#[test]
fn a_tape_alone_chooses_the_464() {
    let Some(home) = Home::with_amstrads() else { return };
    home.write("tape", BLANK_TAPE);
    home.write("text", "10 REM");
    let screen = |files: &[&str]| home.headless(files).seconds(3).screen();
    assert!(screen(&["tape"]).contains("64K"));
    assert!(screen(&["tape", "text"]).contains("128K"));
    assert!(screen(&["tape", "--model", "6128"]).contains("|TAPE"));
    assert!(!screen(&["tape", "--no-autorun"]).contains("RUN"));
}

#[test]
fn a_zip_gives_its_likeliest_member_or_the_one_that_is_named() {
    let home = Home::new();
    let members: [(&str, &[u8]); 3] =
        [("readme", b"Enjoy"), ("b/two", b"10 ?2*1111"), ("../one\x1B[2J", b"10 ?3*1111")];
    home.write("set", zip(&members));
    let notice = home.headless(["set"]).until("3333").succeeds().stderr;
    assert!(notice.contains("set#NAME") && notice.contains("two") && !notice.contains('\x1B'));
    home.headless(["set#TWO"]).until("2222").succeeds();
    assert!(home.headless(["set#three"]).exits(2).stderr.contains("no member named three"));
}

#[test]
fn roms_take_free_slots_from_files_and_zips() {
    let home = Home::new();
    let rom = |name| home.corpus(&format!("roms/{name}.rom"));
    let (Some(utopia), Some(protext)) = (rom("utopia"), rom("protext")) else { return };
    home.write("zip", zip(&[("p", &home.read(&protext))]));
    let screen = home.headless([&utopia, "zip"]).types("|HELP\n").seconds(4).screen();
    let slot = |name| screen.lines().rfind(|line| line.contains(name)).unwrap();
    assert!(slot("UTOPIA").contains("1:") && slot("PROTEXT").contains("2:"), "{screen}");
}

#[test]
fn a_bad_file_is_named_with_its_fault() {
    let home = Home::new();
    let (binary, archive) = (binary(&home, 0), zip(&[("a", b"10 END")]));
    let past_the_top = with_header(2, 0xFFFF, 0, b"ab");
    let files: [(&[u8], &str); 10] = [
        (b"", "empty"),
        (b"Dear diary", "not a disc, tape"),
        (&[BLANK_TAPE, b"\x11\x00"].concat(), "block 1 (type &11, at byte 10): the data is cut"),
        (b"Compressed Square Wave\x1A\x03\x00", "version 3"),
        (b"RIFF\x24\0\0\0WAVEfmt ", "cut short"),
        (&binary[..binary.len() - 1], "cut short"),
        (&past_the_top, "do not fit"),
        (&archive[..archive.len() - 4], "damaged"),
        (&zip(&[("notes", b"Dear diary")]), "nothing that a CPC can use"),
        (&b"10 END\n".repeat(200_000), "limit of 1 MB"),
    ];
    for (bytes, fault) in files {
        home.write("bad", bytes);
        let message = home.headless(["bad"]).seconds(1).exits(2).stderr;
        assert!(message.contains("cannot open bad: ") && message.contains(fault), "{message}");
    }
}

#[test]
fn a_binary_with_no_header_is_given_its_addresses() {
    let home = Home::new();
    home.write("code.bin", &binary(&home, 0)[128..]);
    assert!(home.headless(["code.bin"]).exits(2).stderr.contains("--binary ADDR=FILE"));
    for (value, text) in [("&4000=code.bin", "NO"), ("&4000:&4004=code.bin", "GO")] {
        assert_eq!(home.headless(["--binary", value]).seconds(1).screen().trim(), text);
    }
    assert!(home.headless(["--binary", "&FFFF=code.bin"]).exits(2).stderr.contains("do not fit"));
}

#[test]
fn firmware_among_the_files_needs_none_installed_and_yields_to_the_model() {
    let Some(amstrads) = Home::with_amstrads() else { return };
    let home = Home::empty();
    home.write("os", amstrads.read("firmware/cpc6128.rom"));
    assert!(home.headless(["os"]).until("Ready").screen().contains("128K"));
    home.headless(["os", "--model", "664", "--save-snapshot", "a.sna"]).seconds(0).succeeds();
    assert_eq!(home.read("a.sna")[0x6D], 1);
}

#[test]
fn a_disc_in_a_zip_is_listed_but_not_changed() {
    let home = Home::empty();
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    home.write("a.zip", zip(&[("a.dsk", &home.read("a.dsk"))]));
    assert!(home.fiftyway(["disc", "list", "a.zip"]).succeeds().stdout.contains("178K free"));
    assert!(home.fiftyway(["disc", "put", "a.zip", "a.dsk"]).exits(2).stderr.contains("unpack"));
}

#[test]
fn a_playlist_opens_its_first_disc_and_names_one_that_is_missing() {
    let home = Home::new();
    for (disc, sum) in [("1 of 2.dsk", 6), ("2 of 2.dsk", 7)] {
        home.write("disc.bas", format!("10 PRINT {sum}*707"));
        home.fiftyway(["disc", "new", disc]).succeeds();
        home.fiftyway(["disc", "put", disc, "disc.bas", "--text"]).succeeds();
    }
    home.write("game.m3u", "1 of 2.dsk\r\nC:\\Games\\2 OF 2.DSK\r\n");
    home.headless(["game.m3u"]).until("4242").succeeds();
    home.headless(["game.m3u#2 OF"]).until("4949").succeeds();
    home.write("game.m3u", "1 of 2.dsk\nthree.dsk\n");
    assert!(home.headless(["game.m3u"]).exits(2).stderr.contains("it names three.dsk"));
}
