//! Odd discs, each of which must start with no command.

use crate::support::{Home, with_header};

/// Prints what no echo of a listing or a command contains, and runs on.
const GAME: &str = "10 PRINT \"game\";6*7\n20 GOTO 20";
const STARTED: &str = "game 42";
/// Runs on too, but is the wrong program.
const OTHER: &str = "10 PRINT \"other\"\n20 GOTO 20";

struct Disc(Home);

impl Disc {
    fn new(format: &str) -> Self {
        let home = Home::new();
        home.fiftyway(["disc", "new", "a.dsk", "--format", format]).succeeds();
        Self(home)
    }

    fn put(self, name: &str, contents: &[u8], options: &[&str]) -> Self {
        self.0.write(name, contents);
        self.0.fiftyway(["disc", "put", "a.dsk", name]).args(options).succeeds();
        self
    }

    fn basic(self, name: &str, listing: &str) -> Self {
        self.put(name, listing.as_bytes(), &["--text"])
    }

    fn binary(self, name: &str, code: &[u8]) -> Self {
        self.put(name, &with_header(2, 0x4000, 0x4000, code), &[])
    }

    /// Overwrites the image from where `old` first is.
    fn patch(self, old: &[u8], new: &[u8]) -> Self {
        let mut image = self.0.read("a.dsk");
        let at = image.windows(old.len()).position(|bytes| bytes == old).unwrap();
        image[at..][..new.len()].copy_from_slice(new);
        self.0.write("a.dsk", image);
        self
    }

    /// The first sector of a blank system disc is its boot sector.
    fn boot_sector(self, code: &[u8]) -> Self {
        self.patch(&[0xE5; 512], code)
    }

    #[track_caller]
    fn starts_with(&self, options: &[&str], shown: &str) {
        let before = self.0.read("a.dsk");
        self.0.headless(["a.dsk"]).args(options).seconds(30).until(shown).succeeds();
        assert!(self.0.read("a.dsk") == before, "a trial has changed the image");
    }

    #[track_caller]
    fn starts(&self) {
        self.starts_with(&[], STARTED);
    }
}

#[test]
fn whatever_falls_back_is_passed_over() {
    let disc = Disc::new("data")
        .basic("disc.bas", "10 SAVE\"junk\":INK 0,0:INK 1,0:BORDER 0:ERROR 5")
        .basic("disk.bas", "10 LOAD\"absent\"")
        .basic("menu.bas", "10 nonsense here")
        .basic("run.bas", "10 PRINT \"thanks for buying\"")
        .basic("start.bas", "10 FOR i=1 TO 4000:NEXT:CALL 0")
        .basic("zz.bas", GAME);
    for model in ["6128", "464"] {
        disc.starts_with(&["--model", model], STARTED);
    }
    let listed = disc.0.fiftyway(["disc", "list", "a.dsk"]).succeeds().stdout;
    assert!(listed.ends_with("Starts with RUN\"ZZ.BAS\n"), "{listed}");
}

#[test]
fn data_that_hangs_or_resets_gives_way_to_a_hidden_loader() {
    let disc = Disc::new("data").binary("a.bin", &[0xF3, 0x76]).binary("b.bin", &[0x18, 0xFE]);
    let disc = disc.binary("c.bin", &[0xC7]).basic("z.bas", GAME);
    disc.patch(b"Z       BAS", b"Z       B\xC1S").starts();
}

#[test]
fn a_program_in_another_users_area_finds_its_parts() {
    let in_area = ["--text", "--user", "7"];
    let disc = Disc::new("data").basic("disc.bas", "10 ERROR 1");
    disc.put("b.bas", GAME.as_bytes(), &in_area).put("a.bas", b"10 RUN\"b\"", &in_area).starts();
}

#[test]
fn a_loader_that_needs_a_key_is_left_waiting_for_it() {
    for (wait, shown) in [("PRINT \"key\";2*2:CALL &BB18", "key 4"), ("CALL &BB18", "RUN\"GO.BAS")]
    {
        let loader = format!("10 {wait}\n20 RUN\"PA\"+\"RT\"");
        let disc = Disc::new("data").basic("go.bas", &loader).basic("part.bas", GAME);
        disc.starts_with(&[], shown);
    }
}

#[test]
fn a_program_may_rightly_end_at_ready() {
    let disc = Disc::new("data").basic("readme.bas", OTHER).basic("disc.bas", "10 ERROR 1");
    disc.basic("sum.bas", "10 PRINT \"game\";6*7").starts();
}

#[test]
fn a_boot_sector_wins_only_if_it_works() {
    let broken = Disc::new("system").boot_sector(&[0xC7]);
    broken.basic("x.bas", GAME).patch(b"X       BAS", b"X       B\xC1S").starts();

    let disc = Disc::new("system");
    let code = disc.0.assemble("org 100h\nloop: ld a,'B'\ncall 0bb5ah\njr loop\n");
    disc.boot_sector(&code).basic("disc.bas", "10 PRINT \"Type |CPM\"").starts_with(&[], "BBBB");
}

#[test]
fn catalogue_art_is_not_typed() {
    let disc = Disc::new("data").basic("art.bas", OTHER).basic("z.bas", GAME);
    disc.patch(b"ART     BAS", b"\x0C\x0F\x02RUN\"Z").starts();
}

#[test]
fn the_trials_have_the_machines_memory_and_touch_no_boards_file() {
    let needs_ram =
        "5 POKE &4000,1:OUT &7F00,&C4:POKE &4000,2:OUT &7F00,&C0:IF PEEK(&4000)=2 THEN END";
    let disc = Disc::new("data")
        .basic("disc.bas", "10 PRINT#8,\"from a trial\":ERROR 1")
        .basic("big.bas", &format!("{needs_ram}\n{GAME}"))
        .basic("small.bas", OTHER);
    disc.starts_with(&["--model", "664"], "other");
    disc.starts_with(
        &["--model", "664", "--board", "ram-expansion", "--printer", "out.txt"],
        STARTED,
    );
    assert!(std::fs::read(disc.0.path("out.txt")).unwrap_or_default().is_empty());
}

#[test]
fn originals_that_names_alone_get_wrong() {
    for (file, command) in [
        ("le-necromancien", "RUN\"DISC.BAS"),
        ("profession-detective", "RUN\"UBI.BIN"),
        ("unique-megademo", "|CPM"),
    ] {
        let Some(home) = Home::with_amstrads() else { return };
        let Some(disc) = home.corpus(&format!("originals/{file}.dsk")) else { return };
        let listed = home.fiftyway(["disc", "list", &disc]).succeeds().stdout;
        assert!(listed.ends_with(&format!("Starts with {command}\n")), "{listed}");
    }
}
