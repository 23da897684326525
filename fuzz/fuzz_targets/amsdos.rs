//! AMSDOS headers: whatever is read as one is written back as the same.

#![no_main]

#[path = "shared/app.rs"]
mod app;

use app::formats::amsdos::Header;
use app::*;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Some((header, body)) = Header::split(file) {
        assert!(body.len() <= header.length);
        let bytes = header.to_bytes();
        // All that the header held may have been in fields that are not kept.
        assert!(Header::parse(&bytes) == Some(header) || bytes == [0; Header::SIZE]);
    }
});
