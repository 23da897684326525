//! Telling what a file is, and unpacking it if it is a ZIP.

#![no_main]

#[path = "shared/app.rs"]
mod app;

use std::io::{Cursor, Write};
use std::path::Path;

use app::*;
use zip::write::{SimpleFileOptions, ZipWriter};

fn open(file: &[u8]) {
    let wanted = file.len().is_multiple_of(8).then_some("a");
    let media = formats::archive::media_in(Path::new("file"), file, file.len() as u64, wanted);
    for medium in media.unwrap_or_default() {
        assert!(!medium.name().contains(char::is_control));
    }
}

/// A sound ZIP with the bytes that `damage` names changed, which gets deeper than noise does.
fn damaged_zip(damage: &[u8]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, large_file) in [("a/b.bas", false), ("c 2", true)] {
        zip.start_file(name, SimpleFileOptions::default().large_file(large_file)).unwrap();
        zip.write_all(b"10 PRINT 1\n20 PRINT 1\n").unwrap();
    }
    let mut zip = zip.finish().unwrap().into_inner();
    let length = zip.len();
    for &[high, low, byte] in damage.as_chunks().0.iter().take(16) {
        zip[usize::from(u16::from_be_bytes([high, low])) % length] = byte;
    }
    zip
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    open(data);
    open(&damaged_zip(data));
});
