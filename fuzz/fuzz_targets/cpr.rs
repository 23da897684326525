//! Cartridges: one that is accepted is whole pages, and is written as a file that reads the same.

#![no_main]

#[path = "shared/app.rs"]
mod app;

use app::formats::cartridge;
use app::*;
use fiftyway_core::ROM_SIZE;

fn exercise(file: &[u8]) {
    let Ok(cartridge::Contents { image, .. }) = cartridge::read(file) else { return };
    assert!(image.len().is_multiple_of(ROM_SIZE) && (1..=32).contains(&(image.len() / ROM_SIZE)));
    assert!(cartridge::read(&cartridge::write(&image)).unwrap().image == image);
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    exercise(file);
    // So that no time goes in finding the header, each input is tried as the chunks as well.
    exercise(&[b"RIFF\0\0\0\0AMS!", file].concat());
});
