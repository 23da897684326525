//! BASIC as text and as tokens: a listing that is accepted begins and ends as BASIC expects.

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
    if let Ok(basic::Listing { ascii, .. }) = basic::Listing::read(file, language) {
        assert!(ascii[0].is_ascii_digit() && ascii.ends_with(b"\r\n"));
    }
});
