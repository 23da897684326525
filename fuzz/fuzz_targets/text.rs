//! BASIC as text and as tokens: a listing that is accepted has only lines that BASIC can take.

#![no_main]

#[path = "shared/app.rs"]
mod app;

use app::formats::{basic, text};
use app::*;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    basic::is_listing(file);
    basic::is_tokenised(file);
    assert!(!text::normalise(&text::decode(file)).contains('\r'));
    let language = text::Language::ALL[file.len() % 4];
    if let Ok(ascii) = basic::ascii_file(file, language) {
        for line in ascii.split(|&byte| byte == b'\r').filter(|line| line.len() > 1) {
            let line = line.strip_prefix(b"\n").unwrap_or(line);
            assert!(line[0].is_ascii_digit() && line.len() <= 255);
        }
    }
});
