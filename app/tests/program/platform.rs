//! The program under test, and how boards are built for it.
//!
//! It is the one that cargo built, unless `FIFTYWAY_WINDOWS` names a `fiftyway.exe` to run in Wine.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::PathBuf;
use std::process::Command;

fn in_wine() -> Option<PathBuf> {
    std::env::var_os("FIFTYWAY_WINDOWS").map(PathBuf::from)
}

fn path() -> PathBuf {
    in_wine().unwrap_or_else(|| env!("CARGO_BIN_EXE_fiftyway").into())
}

pub(crate) fn program() -> Command {
    let mut command = Command::new(if in_wine().is_some() { "wine".into() } else { path() });
    command.args(in_wine());
    command
}

/// The file name that the system gives to a library.
pub(crate) fn library(name: &str) -> String {
    match in_wine() {
        Some(_) => format!("{name}.dll"),
        None => format!("{DLL_PREFIX}{name}{DLL_SUFFIX}"),
    }
}

/// The library of a stock board, which lies beside the program.
pub(crate) fn stock_library(id: &str) -> PathBuf {
    path().with_file_name(library(&format!("fiftyway_{}", id.replace('-', "_"))))
}

pub(crate) fn cc() -> Command {
    Command::new(if in_wine().is_some() { "x86_64-w64-mingw32-gcc" } else { "cc" })
}

pub(crate) fn make() -> Command {
    let mut make = Command::new("make");
    make.env("CC", cc().get_program());
    make
}
