//! The disc controller under a program that does anything at all. Whatever it does to the disc
//! must save as an image that can be read.

#![no_main]

#[path = "shared/core.rs"]
mod media;

use std::sync::LazyLock;

use media::disc::{Disc, DriveId, Format, Interface};
use media::*;

const MOTOR: u16 = 0xFA7E;
const STATUS: u16 = 0xFB7E;
const DATA: u16 = 0xFB7F;

static BLANK: LazyLock<Disc> = LazyLock::new(|| {
    let mut image = Disc::formatted(Format::Data).to_dsk();
    // Two tracks are enough, and are quick to save.
    image[0x30] = 2;
    Disc::from_dsk(&image).unwrap()
});

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let (mut interface, mut now) = (Interface::default(), TStates(0));
    interface.put_back(DriveId::A, Some(BLANK.clone()));
    interface.settle(true, [0, 0]);
    for &[action, value] in script.as_chunks().0 {
        now += TStates::from_micros(10);
        match action % 16 {
            0 => interface.write(now, MOTOR, value),
            1 => now += TStates::from_micros(u64::from(value).pow(3)),
            2 => _ = interface.read(now, DATA),
            3 => _ = interface.change(now, DriveId::B, (value & 1 != 0).then(|| BLANK.clone())),
            4 => interface.reset(now),
            5 => {
                // Answers every request for a fifth of a second.
                for _ in 0..7000 {
                    now += TStates::from_micros(30);
                    if interface.read(now, STATUS).unwrap() & 0xA0 == 0xA0 {
                        interface.write(now, DATA, value);
                    }
                }
            }
            _ => interface.write(now, DATA, value),
        }
    }
    let disc = interface.disc(DriveId::A).unwrap();
    if !disc.is_clone_of(&BLANK) {
        Disc::from_dsk(&disc.to_dsk()).unwrap();
    }
});
