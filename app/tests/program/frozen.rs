//! What each release promised, from the files that `scripts/freeze` kept of it in `tests/frozen`.
//! The expected bytes follow from `os.asm` there.

use std::fs;
use std::path::Path;

use crate::platform::{cc, library};
use crate::plugins::build;
use crate::plus::shows_the_sprite;
use crate::support::{Home, Run, pitch};

const HEADER: &str = include_str!("../../../plugins/abi/include/fiftyway.h");
/// A register of the CPU, banked RAM, a register of the PSG, a board's latch, and its timer's count.
const REMEMBERED: [u8; 5] = [0x5A, 0xB2, 142, 0xC3, 7];

/// For each release, a home with no firmware and a copy of that release's files.
fn releases() -> Vec<Home> {
    let copy = |release: &Path| {
        let home = Home::empty();
        for file in fs::read_dir(release).unwrap().map(Result::unwrap) {
            home.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
        }
        home
    };
    let folders = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen")).unwrap();
    let homes: Vec<Home> = folders.map(|release| copy(&release.unwrap().path())).collect();
    assert!(!homes.is_empty());
    homes
}

fn text(home: &Home, name: &str) -> String {
    String::from_utf8(home.read(name)).unwrap()
}

/// Builds the release's board against the release's header, and returns the library's name.
fn build_board(home: &Home) -> String {
    let library = library("board");
    build(cc().args(["-shared", "-fPIC", "-o", &library, "board.c"]).current_dir(home.path("")));
    library
}

/// The release's own command line, which fits every board that it had.
fn machine(home: &Home, library: &str) -> Run {
    home.headless(["--plugin", library, "--dump", "0x8000:20=report"])
        .args(text(home, "arguments").split_whitespace())
}

/// A header without its comments, and with its declarations spaced alike.
fn declarations(header: &str) -> Vec<String> {
    let code = |part: &str| {
        let lines = part.lines().map(str::trim).filter(|line| !line.starts_with("//"));
        lines.collect::<Vec<_>>().join(" ")
    };
    header.split("\n\n").map(code).filter(|code| !code.is_empty()).collect()
}

#[test]
fn the_header_has_only_grown() {
    let present = declarations(HEADER);
    for home in releases() {
        for old in declarations(&text(&home, "fiftyway.h")) {
            let kept = match old.split_once(" } ") {
                Some((fields, _)) => present.iter().any(|new| new.starts_with(fields)),
                None if old.contains("FW_ABI_VERSION") => true,
                None if old.contains("FW_EXT_") => {
                    old.split("#define").all(|id| HEADER.contains(id.trim()))
                }
                None => present.contains(&old),
            };
            assert!(kept, "this has changed: {old}");
        }
    }
}

#[test]
fn a_board_built_for_an_earlier_release_passes_the_check() {
    for home in releases() {
        let report = home.fiftyway(["boards", "check", &build_board(&home)]).succeeds().stdout;
        assert!(report.contains("ok    keepsake saved state"), "{report}");
    }
}

#[test]
fn an_earlier_state_runs_on_with_all_that_it_held() {
    for home in releases() {
        let library = build_board(&home);
        let run = machine(&home, &library).args(["machine.fws", "--wav", "sound.wav"]);
        run.args(["--screenshot", "loaded.png"]).seconds(1.5).succeeds();
        let expected = [&REMEMBERED[..], &[0xFE, 0xFE, 1], b"\0OS      ASM"].concat();
        assert_eq!(home.read("report"), expected);
        assert!((pitch(&home.path("sound.wav")) - 62_500.0 / 142.0).abs() < 1.0);

        machine(&home, &library).args(["--screenshot", "fresh.png"]).seconds(1).succeeds();
        assert!(home.read("loaded.png") == home.read("fresh.png"));
    }
}

#[test]
fn an_earlier_plus_has_its_cartridge_palette_and_sprite() {
    let with_a_plus = releases().into_iter().filter(|home| home.path("plus.fws").exists());
    let shown =
        with_a_plus.map(|home| shows_the_sprite(&home, &["plus.fws", "--firmware=builtin:free"]));
    assert_eq!(shown.count(), releases().len() - 1, "only the first release had none");
}

#[test]
fn earlier_board_memory_is_read_back() {
    for home in releases() {
        machine(&home, &build_board(&home)).seconds(3.5).succeeds();
        // Blank sideways RAM, EPROM and battery would give &FE, &FE and 1.
        assert_eq!(home.read("report")[..8], [&REMEMBERED[..], &[0xFD, 0xFC, 2]].concat());
    }
}
