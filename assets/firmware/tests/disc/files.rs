//! The CAS calls on a disc: names, headers, backups and errors.

use fiftyway_core::disc::{Disc, Format};
use fiftyway_core::{Model, TStates};

use crate::drive::{machine, with_disc};
use crate::rig::files::{
    BASIC, BINARY, DATA, END_OF_FILE, ENTRY, IN_ABANDON, IN_BUFFER, IN_CHAR, IN_CLOSE, IN_DIRECT,
    IN_OPEN, OUT_ABANDON, OUT_CHAR, OUT_CLOSE, OUT_DIRECT, PROTECTED, RETURN, TEST_EOF, TEXT,
    WRONG_STATE, text,
};
use crate::rig::{Cpc, Random, Registers, Roms};

const BAD_COMMAND: u8 = 144;
const NOT_FOUND: u8 = 146;
const DIRECTORY_FULL: u8 = 147;
const DISC_FULL: u8 = 148;
const DISC_CHANGED: u8 = 149;
const READ_ONLY: u8 = 150;
const SOFT_EOF: u8 = 0x1A;

#[test]
fn every_model_has_the_documented_workspace_and_himem() {
    for model in [Model::Cpc464, Model::Cpc664, Model::Cpc6128] {
        let mut cpc = Cpc::boot_on(model, &Roms::ours());
        assert_eq!(cpc.basic("PRINT HIMEM").trim(), "42619");
        let words = [0xBE7D, 0xBE40, 0xBE42, 0xA91A, 0xA92A].map(|at| cpc.peek_word(at));
        assert_eq!(words, [0xA700, 0xA910, 0xA890, 0xA890, 0xA8D0]);
        assert_eq!(cpc.peek(IN_OPEN, 39), [0xDF, 0x8B, 0xA8].repeat(13));
        assert_eq!(cpc.peek(0xA88B, 3), [0x30, 0xCD, 7]);
    }
}

#[test]
fn a_binary_file_has_a_header_and_an_entry_for_each_16k_in_every_format() {
    let data = Random(1).bytes(17000);
    for format in [Format::Data, Format::System, Format::Ibm] {
        let mut cpc = with_disc(&Roms::ours(), Disc::formatted(format));
        cpc.save("game", BINARY, &data).unwrap();
        let extents = cpc.directory().into_iter().map(|at| (at.extent, at.records, at.blocks));
        assert!(extents.eq([(0, 128, (2..18).collect()), (1, 6, vec![18])]));

        let stored: Vec<_> = (4..38).flat_map(|index| cpc.file_sector(index)).collect();
        let word = |at: usize| u16::from_le_bytes([stored[at], stored[at + 1]]);
        assert_eq!((&stored[..12], stored[18]), (&b"\0GAME    BIN"[..], BINARY));
        assert_eq!([21, 24, 26, 64].map(word), [DATA, 17000, ENTRY, 17000]);
        assert_eq!(word(67), stored[..67].iter().map(|&byte| u16::from(byte)).sum());
        assert_eq!(stored[128..][..17000], data);

        // The buffer and the byte after the file are left alone.
        let opened = cpc.open_in("game").unwrap();
        assert_eq!((opened.a, opened.bc, opened.de, opened.hl), (BINARY, 17000, DATA, 0xA755));
        assert_eq!(cpc.cas(IN_DIRECT, Registers::default().hl(0x2000)).unwrap().hl, ENTRY);
        assert_eq!(cpc.peek(0x2000, 17001), [&data[..], &[0]].concat());
        assert_eq!(cpc.peek(IN_BUFFER, 2048), [0; 2048]);
    }
}

#[test]
fn the_real_length_says_how_much_is_loaded() {
    let mut cpc = machine();
    cpc.save("a", BINARY, &text(1000)).unwrap();
    let header = cpc.open_in("a").unwrap().hl;
    cpc.poke(header + 24, &[0, 0]);
    cpc.poke(header + 64, &300_u16.to_le_bytes());
    cpc.cas(IN_DIRECT, Registers::default().hl(0x2000)).unwrap();
    assert_eq!(cpc.peek(0x2000, 301), [text(300), vec![0]].concat());
}

#[test]
fn text_has_no_header_and_ends_softly() {
    let mut cpc = machine();
    cpc.save("notes", TEXT, &text(2100)).unwrap();
    assert_eq!(cpc.file_sector(4), text(512));
    assert_eq!(cpc.load("notes"), Ok((TEXT, text(2100))));
    for (data, end) in [(text(1), SOFT_EOF), (text(128), END_OF_FILE)] {
        cpc.save("short", TEXT, &data).unwrap();
        cpc.open_in("short").unwrap();
        assert_eq!(cpc.ask(IN_CHAR), Ok(b' '));
        let before = Random(2).registers();
        assert_eq!(cpc.call(RETURN, before), before);
        for &byte in &data {
            assert!(cpc.ask(TEST_EOF).is_ok());
            assert_eq!(cpc.ask(IN_CHAR), Ok(byte));
        }
        assert_eq!(cpc.ask(TEST_EOF), Err(end));
        cpc.ask(IN_CLOSE).unwrap();
    }
}

#[test]
fn a_protected_file_is_scrambled_on_the_disc_alone() {
    let mut cpc = machine();
    cpc.save("secret", PROTECTED, &text(300)).unwrap();
    assert_ne!(cpc.file_sector(4)[128..256], text(128));
    assert_eq!(cpc.load("secret"), Ok((PROTECTED, text(300))));
}

#[test]
fn names_and_data_may_lie_under_the_rom() {
    let mut cpc = machine();
    cpc.poke(0xC000, b"screen");
    cpc.open_out("screen").unwrap();
    cpc.cas(OUT_DIRECT, Registers::default().hl(0xC000).de(6).a(BINARY)).unwrap();
    cpc.ask(OUT_CLOSE).unwrap();
    cpc.cas(IN_OPEN, Registers::default().hl(0xC000).bc(0x600).de(0xD000)).unwrap();
    assert!(b"screen".iter().all(|&byte| cpc.ask(IN_CHAR) == Ok(byte)));
    assert_eq!(cpc.ask(IN_CHAR), Err(END_OF_FILE));
}

#[test]
fn a_name_with_no_type_finds_blank_then_bas_then_bin() {
    let mut cpc = machine();
    for (kind, byte) in [(BINARY, b'1'), (BASIC, b'2'), (TEXT, b'3')] {
        cpc.save("x", kind, &[byte]).unwrap();
        assert_eq!(cpc.load("x"), Ok((kind, vec![byte])));
    }
    assert_eq!(cpc.names(), ["X          ", "X       BAS", "X       BIN"]);
}

#[test]
fn names_are_parsed_or_refused() {
    let mut cpc = machine();
    cpc.save("15a:#my-file.x", BINARY, &[1]).unwrap();
    for name in ["15:#MY-FILE.X", " 15 A : #my-file . x "] {
        assert_eq!(cpc.load(name), Ok((BINARY, vec![1])), "{name}");
    }
    assert_eq!(cpc.load("#my-file.x"), Err(NOT_FOUND));
    for name in ["", "a b", "a*", "a?", "ninechars", "a.four", ".x", "a,b", "16:a", "c:a", "a0:a"] {
        let shown = cpc.shown_by(|cpc| assert_eq!(cpc.open_in(name), Err(BAD_COMMAND), "{name}"));
        assert_eq!(shown, "Bad command");
    }
    assert_eq!(cpc.shown_by(|cpc| _ = cpc.open_in("no.ne")), "NO .NE not found");
}

#[test]
fn saving_keeps_one_backup_and_respects_read_only_files() {
    let mut cpc = machine();
    for version in 1..=3 {
        cpc.save("a", BASIC, &[version]).unwrap();
    }
    assert_eq!(cpc.names(), ["A       BAK", "A       BAS"]);
    assert_eq!([cpc.load("a.bak"), cpc.load("a")], [2, 3].map(|byte| Ok((BASIC, vec![byte]))));

    cpc.set_attribute(1, 9);
    cpc.save("a", BASIC, &[4]).unwrap();
    assert_eq!([cpc.load("a.bak"), cpc.load("a")], [2, 4].map(|byte| Ok((BASIC, vec![byte]))));
    assert_eq!(cpc.save("a.bak", BASIC, &[5]), Err(READ_ONLY));
    assert_eq!(cpc.load("a.bak"), Ok((BASIC, vec![2])));
}

#[test]
fn an_unfinished_file_is_temporary_and_an_empty_one_is_not_made() {
    let mut cpc = machine();
    cpc.open_out("a").unwrap();
    cpc.cas(OUT_DIRECT, Registers::default().de(17000).a(BINARY)).unwrap();
    cpc.call(OUT_ABANDON, Registers::default());
    assert_eq!(cpc.names(), ["A       $$$"]);
    cpc.save("a", TEXT, &[]).unwrap();
    assert!(cpc.names().is_empty());
}

#[test]
fn one_file_is_read_while_another_is_written() {
    let mut cpc = machine();
    cpc.save("from", TEXT, &text(4200)).unwrap();
    cpc.open_in("from").unwrap();
    cpc.open_out("to").unwrap();
    while let Ok(byte) = cpc.ask(IN_CHAR) {
        cpc.cas(OUT_CHAR, Registers::default().a(byte)).unwrap();
    }
    assert_eq!([cpc.open_in("from"), cpc.open_out("to")], [Err(WRONG_STATE); 2]);
    assert_eq!([cpc.ask(IN_DIRECT), cpc.ask(OUT_DIRECT)], [Err(WRONG_STATE); 2]);
    cpc.ask(OUT_CLOSE).unwrap();
    cpc.call(IN_ABANDON, Registers::default());
    for entry in [IN_CLOSE, IN_CHAR, IN_DIRECT, TEST_EOF, OUT_CLOSE, OUT_CHAR, OUT_DIRECT] {
        assert_eq!(cpc.ask(entry), Err(WRONG_STATE), "&{entry:04X}");
    }
    assert_eq!(cpc.load("to"), Ok((TEXT, text(4200))));
}

#[test]
fn a_full_disc_spoils_no_file() {
    let mut cpc = machine();
    cpc.save("a", BINARY, &[1]).unwrap();
    cpc.edit_directory(|bytes| {
        for (entry, first) in bytes.chunks_mut(32).skip(1).zip((3..179).step_by(16)) {
            entry[0] = 9;
            entry[16..].iter_mut().zip(first..).for_each(|(place, block)| *place = block);
        }
    });
    let shown = cpc.shown_by(|cpc| assert_eq!(cpc.save("a", BINARY, &[2; 1000]), Err(DISC_FULL)));
    assert_eq!(shown, "Drive A: disc full");
    assert!(cpc.ask(OUT_CLOSE).is_err());
    assert_eq!(cpc.load("a"), Ok((BINARY, vec![1])));
}

#[test]
fn a_full_directory_is_reported() {
    let mut disc = Disc::formatted(Format::Data);
    assert!((0xC1..=0xC4).all(|sector| disc.write_sector(0, sector, &[0; 512])));
    let mut cpc = with_disc(&Roms::ours(), disc);
    let shown = cpc.shown_by(|cpc| assert_eq!(cpc.save("a", BINARY, &[1]), Err(DIRECTORY_FULL)));
    assert_eq!(shown, "Drive A: directory full");
}

#[test]
fn a_disc_that_is_changed_under_an_open_file_is_noticed() {
    let mut cpc = machine();
    cpc.open_out("a").unwrap();
    cpc.ask(OUT_CHAR).unwrap();
    cpc.edit_directory(|bytes| bytes[0] = 0);
    let shown = cpc.shown_by(|cpc| assert_eq!(cpc.ask(OUT_CLOSE), Err(DISC_CHANGED)));
    assert_eq!(shown, "Drive A: disc changed, closing A . $$$", "over two lines");
    assert_eq!(cpc.directory().len(), 1);
}

#[test]
fn basic_runs_a_binary_and_gives_derr() {
    let mut cpc = Cpc::boot(&Roms::ours());
    cpc.insert_disc(Disc::formatted(Format::Data));
    let shown = cpc.basic("10 ON ERROR GOTO 20:OPENIN\"x\"\n20 PRINT ERR;DERR:END\nRUN");
    assert!(shown.trim_end().ends_with("32  146"), "{shown}");

    // ld a,99 : ld (&4100),a : jr $
    cpc.poke(0x4000, &[0x3E, 99, 0x32, 0x00, 0x41, 0x18, 0xFE]);
    cpc.basic("SAVE\"x\",B,&4000,7,&4000");
    cpc.poke(0x4000, &[0; 7]);
    assert!(!cpc.enter("RUN\"x", TStates::from_seconds(5.0)));
    assert_eq!(cpc.peek_byte(0x4100), 99);
}
