//! The boards of *The Ins and Outs of the Amstrad CPC464* and of Maplin's pamphlet, each through its
//! library and on Amstrad's firmware.

mod analogue;
mod cards;
mod printing;
mod rom_card;
mod signals;

use std::fs;
use std::path::{Path, PathBuf};

use crate::platform::stock_library;
use crate::support::{Home, Run};

/// A headless run with one board, written as for `--board`. Naming its library makes sure that the
/// copy linked into the program does not stand in.
fn with(home: &Home, board: &str) -> Run {
    let library = stock_library(board.split(',').next().unwrap());
    assert!(library.exists(), "no {}: run the tests with scripts/test", library.display());
    home.headless(["--board", board, "--plugin"]).args([library])
}

/// The same, running the board's example.
fn example(home: &Home, board: &str) -> Run {
    let id = board.split(',').next().unwrap();
    with(home, board).args([asset(&format!("examples/{id}.bas"))])
}

fn asset(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../assets").join(name)
}

/// Runs BASIC to its end, and returns the numbers that it printed.
#[track_caller]
fn results(home: &Home, run: Run, program: &str) -> Vec<i64> {
    let listing = format!("1 CLS\n{program}\n9999 PRINT:PRINT \"The end\"\n");
    let screen = run.args([home.write("program.bas", listing)]).until("The end").screen();
    screen.split_whitespace().filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn the_committed_roms_are_what_their_sources_assemble_to() {
    for name in ["test", "printer-8bit"] {
        let source = fs::read_to_string(asset(&format!("roms/{name}.asm"))).unwrap();
        let committed = fs::read(asset(&format!("roms/{name}.rom"))).unwrap();
        assert!(Home::empty().assemble(&source) == committed, "{name}.rom is out of date");
    }
}

#[test]
fn a_setting_that_the_circuit_cannot_take_is_refused() {
    let home = Home::new();
    home.write("noise.wav", "RIFF");
    home.write("big.rom", [0; 0x801]);
    for (board, cause) in [
        ("io-card,port=0xFAE1", "`port` must be"),
        ("parallel-link,port=0xFBE1", "even"),
        ("eprom-programmer,port=0xFAE9", "multiple of 4"),
        ("eprom-programmer,chip=2716,file=big.rom", "big.rom"),
        ("adc,input=noise.wav", "noise.wav"),
        ("maplin-rom-card,rom1=builtin:tset", "builtin:test"),
    ] {
        let stderr = with(&home, board).seconds(1).exits(2).stderr;
        assert!(stderr.contains(cause), "{board}: {stderr}");
    }
}

/// BASIC 1.0 reads a `REM` after a `DATA` as more data, and skips the line after one that holds a `|`.
#[test]
fn the_examples_that_hold_machine_code_run_on_a_464() {
    let home = Home::new();
    for (board, end) in [
        ("amdrum", "Played"),
        ("dac", "Played"),
        ("digiblaster", "Played"),
        ("eprom-programmer", "Burnt 45 bytes"),
        ("playcity", "raster 50"),
        ("second-processor", "desserts"),
        ("sideways-ram", "Run number 1"),
    ] {
        example(&home, board).args(["--model", "464"]).until(end).succeeds();
    }
}
