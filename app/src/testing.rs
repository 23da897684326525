//! What tests share: chiefly a home of its own for one that needs firmware or writes settings.

use std::any::type_name_of_val;
use std::env;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use fiftyway_core::{Firmware, Frame, Machine, Model, Stop, TStates};
use proptest::test_runner::{Config, RngSeed};

use crate::host::{files, firmware, terminal};

const INSIDE: &str = "FIFTYWAY_TEST_FIRMWARE";

/// Runs `test`, a closure in the test's own function, with an empty `FIFTYWAY_HOME` that is also the
/// current folder. Those belong to a whole process, so the test is run again in a new one.
///
/// The closure is given a folder that holds Amstrad's firmware, if that is to be had.
pub(crate) fn in_empty_home(test: impl FnOnce(&Path)) {
    if let Some(firmware) = env::var_os(INSIDE) {
        return test(Path::new(&firmware));
    }
    let name = test_name(type_name_of_val(&test));
    let firmware = env::var_os("FIFTYWAY_FIRMWARE").map(PathBuf::from);
    let firmware = firmware.unwrap_or_else(|| files::firmware_folder().unwrap());
    let home = tempfile::tempdir().unwrap();
    let mut again = Command::new(env::current_exe().unwrap());
    again.args(["--exact", name, "--include-ignored", "--nocapture"]).current_dir(&home);
    again.env("FIFTYWAY_HOME", home.path()).env(INSIDE, std::path::absolute(firmware).unwrap());
    if let Some(corpus) = env::var_os("FIFTYWAY_CORPUS") {
        again.env("FIFTYWAY_CORPUS", std::path::absolute(corpus).unwrap());
    }
    let output = again.output().unwrap();
    let said = [output.stdout, output.stderr].concat();
    let said = String::from_utf8_lossy(&said);
    assert!(output.status.success() && said.contains("1 passed"), "{said}");
    print!("{said}");
    if said.contains("skipped: ") {
        terminal::say(format_args!(
            "skipped {name}, or a part of it: it needs the corpus or Amstrad's firmware"
        ));
    }
}

/// From `fiftyway::module::test::{{closure}}` to `module::test`.
fn test_name(closure: &str) -> &str {
    let path = closure.split_once("::").map_or(closure, |(_, path)| path);
    path.trim_end_matches("::{{closure}}")
}

/// Installs the firmware in `folder` in this home. If there is none, the test runs on ours.
pub(crate) fn install(folder: &Path) {
    let _ = firmware::import(folder);
}

/// Whether `folder` holds Amstrad's firmware. If not, says that the test is skipped.
pub(crate) fn has_amstrads(folder: &Path) -> bool {
    let has = folder.read_dir().is_ok_and(|mut files| files.next().is_some());
    if !has {
        terminal::say("skipped: Amstrad's firmware is not installed");
    }
    has
}

/// The folder that `FIFTYWAY_CORPUS` names. Without one, says that the test is skipped.
pub(crate) fn corpus() -> Option<PathBuf> {
    let corpus = env::var_os("FIFTYWAY_CORPUS").map(PathBuf::from);
    if corpus.is_none() {
        // Straight to the stream, which the test harness does not capture.
        terminal::say("skipped: FIFTYWAY_CORPUS is not set");
    }
    corpus
}

/// A few cases for a property test, and the same ones every time.
pub(crate) fn seeded() -> Config {
    let rng_seed = RngSeed::Fixed(765);
    Config { cases: 32, rng_seed, failure_persistence: None, ..Config::default() }
}

/// What a Plus draws when its paper and its border are this colour, &0GRB.
pub(crate) fn plus_frame(grb: u16) -> Frame {
    const UNLOCK: &[u8] = b"\xFF\0\xFF\x77\xB3\x51\xA8\xD4\x62\x39\x9C\x46\x2B\x15\x8A\xCD\xEE";
    const CRTC: [u8; 10] = [63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7];
    // LD BC,nn : OUT (C),C
    let out = |port, value| [0x01, value, port, 0xED, 0x49];
    let mut code: Vec<u8> = UNLOCK.iter().flat_map(|&byte| out(0xBC, byte)).collect();
    code.extend((0..).zip(CRTC).flat_map(|(at, value)| [out(0xBC, at), out(0xBD, value)].concat()));
    code.extend(out(0x7F, 0xB8));
    // LD HL,grb : LD (&6400),HL : LD (&6420),HL : HALT
    let [low, high] = grb.to_le_bytes();
    code.extend([0x21, low, high, 0x22, 0x00, 0x64, 0x22, 0x20, 0x64, 0x76]);
    let config = fiftyway_core::Config::new(Model::Gx4000);
    let mut machine = Machine::new(config, Firmware::cartridge(&code));
    while machine.run_until(TStates::from_millis(300)) != Stop::Time {}
    machine.frame().clone()
}

/// An archive of these files.
pub(crate) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
