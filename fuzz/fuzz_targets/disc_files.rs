//! The file system: the input is the directory of a data disc. Every file is read, and a new one
//! must fit in without disturbing them.

#![no_main]

#[path = "shared/app.rs"]
mod app;

use std::sync::LazyLock;

use app::formats::catalogue::{Catalogue, with_file};
use app::*;
use fiftyway_core::disc::{Disc, Format};

const SECTOR: usize = Disc::SECTOR_SIZE;
/// Few tracks make for speed, and for blocks that are not there.
const CYLINDERS: u8 = 4;

static BLANK: LazyLock<Disc> = LazyLock::new(|| {
    let mut image = Disc::formatted(Format::Data).to_dsk();
    image[0x30] = CYLINDERS;
    Disc::from_dsk(&image).unwrap()
});

libfuzzer_sys::fuzz_target!(|directory: &[u8]| {
    let mut before = BLANK.clone();
    for (number, entries) in (0xC1..=0xC4).zip(directory.chunks(SECTOR)) {
        let mut sector = [0xE5; SECTOR];
        sector[..entries.len()].copy_from_slice(entries);
        assert!(before.write_sector(0, number, &sector));
    }
    let files = Catalogue::of(&before).unwrap().files;
    for file in &files {
        assert!(!file.name.to_string().contains(char::is_control));
        let _ = (file.first_record(&before), file.read(&before), file.name.is_valid());
    }

    let name = "NEW.BIN".parse().unwrap();
    let Ok(after) = with_file(&before, 0, name, directory) else { return };
    let catalogue = Catalogue::of(&after).unwrap();
    assert_eq!(catalogue.find(0, name).unwrap().read(&after).unwrap(), directory);
    for file in files.iter().filter(|file| (file.user, file.name) != (0, name)) {
        assert_eq!(catalogue.find(file.user, file.name), Some(file));
    }
});
