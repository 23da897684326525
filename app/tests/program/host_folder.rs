//! The `host-folder` board, from BASIC and from machine code.

use crate::platform;
use crate::support::{Home, Run, with_header};

const WRITABLE: [&str; 2] = ["--board", "host-folder,path=drive,writable=on"];
/// The first and the last have Amstrad's firmware, if that is installed.
const MACHINES: [&[&str]; 3] = [&["--model=6128"], &["--firmware=builtin:free"], &["--model=464"]];

/// Runs a listing from the folder until it says that it is done.
fn run(home: &Home, listing: &str) -> Run {
    home.write("drive/Test.bas", format!("{listing}\n9999 PRINT \"do\";\"ne\""));
    home.headless(WRITABLE).types("RUN\"test\n").until("done")
}

fn names(home: &Home, folder: &str) -> Vec<String> {
    let entries = home.path(folder).read_dir().unwrap().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[track_caller]
fn assert_shows(screen: &str, lines: &[&str]) {
    for line in lines {
        assert!(screen.lines().any(|shown| shown.trim() == *line), "no `{line}` in\n{screen}");
    }
}

#[test]
fn the_drivers_and_the_test_rom_are_what_their_sources_make() {
    macro_rules! roms {
        ($($name:literal),*) => {[$((
            include_str!(concat!("../../../assets/roms/", $name, ".asm")),
            &include_bytes!(concat!("../../../assets/roms/", $name, ".rom"))[..],
        )),*]};
    }
    for (source, rom) in roms!("host-folder", "printer-8bit", "test") {
        assert!(Home::empty().assemble(source) == rom, "{}", source.lines().next().unwrap());
    }
}

#[test]
fn basic_saves_loads_merges_and_chains_on_each_machine() {
    for machine in MACHINES {
        let home = Home::new();
        home.write("drive/Second part.bas", "\u{FEFF}100 PRINT \"merged £\":CHAIN \"third\"\r\n");
        home.write("drive/THIRD.BAS", "10 PRINT \"chained\":PRINT \"do\";\"ne\"");
        let listing = "10 MEMORY &3FFF:POKE &4000,7:SAVE \"code\",B,&4000,300,&4001
            20 SAVE \"self\":SAVE \"self.txt\",A:LOAD \"CODE\",&5000:s=PEEK(&5000)
            30 OPENOUT \"data\":FOR i=1 TO 500:PRINT #9,i:NEXT:CLOSEOUT
            40 OPENIN \"data\":WHILE NOT EOF:INPUT #9,i:s=s+i:WEND:CLOSEIN:PRINT s
            50 CHAIN MERGE \"second part\",100";
        let screen = run(&home, listing).args(machine).screen();
        assert_shows(&screen, &["125257", "merged £", "chained"]);
        let body = [&[7][..], &[0; 299]].concat();
        let code = home.read("drive/code.bin");
        assert_eq!((&code[1..12], &code[128..]), (&b"CODE    BIN"[..], &body[..]));
        assert_eq!(code[18..67], with_header(2, 0x4000, 0x4001, &body)[18..67]);
        assert!(home.read("drive/data").starts_with(b" 1 \r\n 2 \r\n"));
        assert!(home.read("drive/self.txt").starts_with(b"10 MEMORY &3FFF:"));
        assert_eq!(home.read("drive/self.bas")[18], 0);
    }
}

#[test]
fn files_pass_both_ways_between_the_folder_and_a_disc() {
    let home = Home::new();
    home.write("drive/made.bas", "10 PRINT 6*7");
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    let keys = "LOAD\"made\n|DISC\nSAVE\"P\",P:|REN,\"Q.BAS\",\"P.BAS\":|FOLDER:SAVE\"p\",P:?6*7\n";
    home.headless(WRITABLE).args(["a.dsk"]).types(keys).until("42").succeeds();
    home.fiftyway(["disc", "get", "a.dsk", "-o", "drive"]).succeeds();
    let [ours, theirs] = ["drive/p.bas", "drive/Q.BAS"].map(|name| home.read(name));
    assert_eq!(ours[128..], theirs[128..ours.len()]);
    home.headless(["drive"]).types("RUN\"q\n").until(" 42").succeeds();
}

#[test]
fn a_disc_that_is_opened_starts_beside_the_folder() {
    let home = Home::new();
    home.write("drive/game.bas", "10 PRINT \"from the folder\"");
    home.write("game.bas", "10 PRINT \"from the disc\"");
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    home.fiftyway(["disc", "put", "a.dsk", "game.bas", "--text"]).succeeds();
    assert_shows(&home.headless(["drive", "a.dsk"]).until("from the").screen(), &["from the disc"]);
}

#[test]
fn a_binary_that_starts_the_disc_rom_again_goes_on_loading_from_the_folder() {
    let home = Home::new();
    let loader = home.assemble(
        "org #A000
         ld c,7\n ld de,#40\n ld hl,#ABFF\n call #BCCE
         ld hl,name\n ld b,4\n ld de,#C000\n call #BC77\n jr nc,$
         ex de,hl\n call #BC83\n push hl\n call #BC7A\n ret
         name db 'PART'",
    );
    home.write("drive/game.bin", with_header(2, 0xA000, 0xA000, &loader));
    // It has no header, and prints what AMSDOS's copy of one gives as its length.
    let part = home
        .assemble("org #4000\n ld a,(#A76D)\n add a,'0'\n ld b,9\n call #BB5A\n djnz $-3\n jr $");
    home.write("drive/part.bin", &part);
    let expected = char::from(b'0' + part.len() as u8).to_string().repeat(9);
    for machine in &MACHINES[..2] {
        home.headless(["drive"])
            .args(*machine)
            .types("RUN\"game\n")
            .seconds(9)
            .until(&expected)
            .succeeds();
    }
}

#[test]
fn folders_are_made_entered_listed_and_removed() {
    let home = Home::new();
    let listing = "10 |MKDIR,\"Sub\":|MKDIR,\"gone\":|RMDIR,\"GONE\":|CD,\"sub\"
        20 SAVE \"a long name\":SAVE \"b.txt\",A:SAVE \"c.txt\",A:|REN,\"../d\",\"c.txt\"
        30 |ERA,\"*.TXT\":CAT:|CD,\"..\":|PWD:|RMDIR,\"sub\"";
    let screen = run(&home, listing).screen();
    assert_shows(&screen, &["Folder /Sub", "a long name.bas   1K", "/", "Sub is not empty"]);
    assert_eq!(names(&home, "drive"), ["Sub", "Test.bas", "d"]);
    assert_eq!(names(&home, "drive/Sub"), ["a long name.bas"]);
}

#[test]
fn any_bytes_that_are_written_read_back_and_a_save_keeps_a_backup() {
    let home = Home::new();
    home.write("drive/notes.txt", "mine");
    let listing = "10 a$=CHR$(&C3)+CHR$(&A9)+\"x\":FOR i=1 TO 2:READ n$
        20 OPENOUT n$:PRINT #9,a$;:CLOSEOUT:OPENIN n$:LINE INPUT #9,b$:CLOSEIN:PRINT n$;b$=a$:NEXT
        30 DATA notes.txt,data.bin";
    assert_shows(&run(&home, listing).screen(), &["notes.txt-1", "data.bin-1"]);
    assert_eq!(home.read("drive/notes.bak"), b"mine");
}

#[test]
fn a_folder_is_read_only_and_cannot_be_left() {
    let home = Home::new();
    home.write("secret.bas", "10 PRINT \"secret\"");
    home.write(
        "drive/try.bas",
        "10 OPENOUT \"d\":MEMORY HIMEM-1:CLOSEOUT:ON ERROR GOTO 50
         20 SAVE \"new\"\n30 |ERA,\"*.*\":LOAD \"../secret\"\n35 LOAD \"absent\"
         40 PRINT e$:PRINT \"do\";\"ne\":END\n50 e$=e$+STR$(DERR):RESUME NEXT",
    );
    let output =
        home.headless(["drive", "--print-screen"]).types("RUN\"try\n").until("done").succeeds();
    assert_shows(&output.stdout, &["Folder: read only", "absent not found", "150 144 146"]);
    assert!(output.stderr.contains("writable=on"), "{}", output.stderr);
    assert_eq!(names(&home, "drive"), ["try.bas"]);
}

#[test]
fn a_state_neither_names_the_folder_nor_makes_it_writable() {
    let home = Home::new();
    home.write("drive/a", "");
    home.write("other/b", "");
    home.headless(WRITABLE).seconds(2).args(["--save-state", "a.fws"]).succeeds();
    let run = home.headless(["a.fws", "--board", "host-folder,path=other"]);
    let screen = run.types("CAT:SAVE\"x\n").until("Folder: read only").screen();
    assert_shows(&screen, &["b   0K"]);
    assert_eq!([names(&home, "drive"), names(&home, "other")], [["a"], ["b"]]);
}

#[test]
fn a_snapshot_that_was_taken_with_the_folder_goes_on_using_it() {
    let home = Home::new();
    home.write("drive/a.bas", "10 PRINT 6*7");
    for machine in MACHINES {
        let with_folder = || home.headless(["drive"]).args(machine);
        with_folder().seconds(2).args(["--save-snapshot", "a.sna"]).succeeds();
        with_folder().args(["a.sna"]).types("RUN\"a\n").seconds(9).until("42").succeeds();
    }
}

#[test]
fn a_folder_that_is_missing_is_named() {
    let home = Home::new();
    let run = home.headless(["--board", "host-folder,path=absent"]).seconds(1);
    assert!(run.exits(2).stderr.contains("cannot open the folder absent"));
}

#[test]
fn checking_the_board_changes_nothing_in_its_folder() {
    let home = Home::new();
    home.write("drive/a", "a");
    let library = platform::stock_library("host-folder");
    home.fiftyway(["boards", "check"]).args([library]).args(WRITABLE).succeeds();
    assert_eq!(names(&home, "drive"), ["a"]);
}
