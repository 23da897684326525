//! `fiftyway dap`, driven by Microsoft's client. The tests themselves are in `tests/editor`.

use std::path::Path;
use std::process::Command;

use crate::support::{Home, skip};
use crate::window::Display;

fn drive(name: &str, display: Option<&Display>) {
    let built = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/editor/built");
    if !built.exists() {
        skip("scripts/test has not built the editor's tests");
        return;
    }
    let (home, mut node) = (Home::new(), Command::new("node"));
    node.arg(built.join(format!("{name}.test.js"))).current_dir(home.path(""));
    node.env("FIFTYWAY_HOME", home.path(""))
        .env("FIFTYWAY_PROGRAM", env!("CARGO_BIN_EXE_fiftyway"));
    node.envs(display.map(|display| ("DISPLAY", &display.name))).env_remove("WAYLAND_DISPLAY");
    let ended = node.output().expect("this test needs Node.js");
    let [report, errors] =
        [ended.stdout, ended.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(ended.status.success() && report.contains("ok 1 "), "{report}\n{errors}");
}

#[test]
fn c_from_sdcc() {
    drive("c", None);
}

#[test]
fn assembly_from_rasm_and_sjasmplus() {
    drive("assembly", None);
}

#[test]
fn launches_endings_and_malformed_messages() {
    drive("protocol", None);
}

#[test]
fn in_a_window() {
    drive("window", Some(&Display::new()));
}
