//! The file system: the input is the directory of a data disc. Every file is read, and a new one
//! must fit in without disturbing them.

#![no_main]

use std::sync::LazyLock;

use fiftyway_core::disc::{Disc, Format};

const HEADERS: usize = 0x200;
const SECTOR: usize = 512;
const TRACK: usize = 0x100 + 9 * SECTOR;
/// Few tracks make for speed, and for blocks that are not there.
const CYLINDERS: u8 = 4;

static BLANK: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let mut image = Disc::formatted(Format::Data).to_dsk();
    image[0x30] = CYLINDERS;
    image.truncate(0x100 + usize::from(CYLINDERS) * TRACK);
    image
});

libfuzzer_sys::fuzz_target!(|directory: &[u8]| {
    let mut image = BLANK.clone();
    for (index, sector) in directory.chunks(SECTOR).take(4).enumerate() {
        // The format interleaves its sectors two to one.
        image[HEADERS + 2 * index * SECTOR..][..sector.len()].copy_from_slice(sector);
    }
    let before = Disc::from_dsk(&image).unwrap();
    let files = before.catalogue().unwrap().files;
    for file in &files {
        assert!(!file.name.to_string().contains(char::is_control));
        let _ = (before.read_first_record(file), before.read_file(file), file.name.is_valid());
    }

    let (mut after, name) = (before.clone(), "NEW.BIN".parse().unwrap());
    if after.write_file(0, name, directory).is_err() {
        return assert!(after == before);
    }
    let catalogue = after.catalogue().unwrap();
    assert_eq!(after.read_file(catalogue.find(0, name).unwrap()).unwrap(), directory);
    for file in files.iter().filter(|file| (file.user, file.name) != (0, name)) {
        assert_eq!(catalogue.find(file.user, file.name), Some(file));
    }
});
