//! CSL scripts: one that is accepted has no more than one instruction to a line.

#![no_main]

#[path = "shared/app.rs"]
mod app;

use app::*;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let script = String::from_utf8_lossy(file);
    if let Ok(statements) = formats::csl::parse(&script, formats::csl::Dialect::of(&script).unwrap_or_default()) {
        assert!(statements.is_sorted_by(|earlier, later| earlier.line < later.line));
    }
});
