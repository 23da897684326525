//! A home of its own for a test that needs firmware or writes settings.

use std::any::type_name_of_val;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::test_runner::{Config, RngSeed};

use crate::host::{files, firmware};

const INSIDE: &str = "FIFTYWAY_TEST_FIRMWARE";

/// Runs `test`, a closure in the test's own function, with an empty `FIFTYWAY_HOME` that is also the
/// current folder. Those belong to a whole process, so the test is run again in a new one.
///
/// The closure is given a folder that holds Amstrad's firmware.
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
}

/// From `fiftyway::module::test::{{closure}}` to `module::test`.
fn test_name(closure: &str) -> &str {
    let path = closure.split_once("::").map_or(closure, |(_, path)| path);
    path.trim_end_matches("::{{closure}}")
}

/// Installs the firmware in `folder` in this home.
pub(crate) fn install(folder: &Path) {
    firmware::import(folder).expect("run `fiftyway firmware fetch`, or set FIFTYWAY_FIRMWARE");
}

/// The folder that `FIFTYWAY_CORPUS` names. Without one, says that the test is skipped.
pub(crate) fn corpus() -> Option<PathBuf> {
    let corpus = env::var_os("FIFTYWAY_CORPUS").map(PathBuf::from);
    if corpus.is_none() {
        // Straight to the stream, which the test harness does not capture.
        crate::host::terminal::say("skipped: FIFTYWAY_CORPUS is not set");
    }
    corpus
}

/// A few cases for a property test, and the same ones every time.
pub(crate) fn seeded() -> Config {
    let rng_seed = RngSeed::Fixed(765);
    Config { cases: 32, rng_seed, failure_persistence: None, ..Config::default() }
}
