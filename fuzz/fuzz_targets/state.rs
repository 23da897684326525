//! Saved states: one that is accepted runs, with every stock board fitted.
//!
//! Random bytes would seldom get past the checksums, so the input is also taken as a list of
//! changes to the values in one block of a sound state.

#![no_main]

#[path = "../../app/tests/program/states/stock.rs"]
mod stock;
#[path = "../../app/tests/program/states/surgery.rs"]
mod surgery;

use std::sync::{LazyLock, Mutex};

use ciborium::Value;
use fiftyway_core::disc::{Disc, DriveId, Format};
use fiftyway_core::state::{Preview, State};
use fiftyway_core::{Config, Firmware, Machine, Stop, TStates};

/// Writes and reads ports for ever: `INC BC; INC B; LD A,R; OUT (C),A; IN A,(C); JR` back.
const FIRMWARE: Firmware =
    Firmware::new(b"\x03\x04\xED\x5F\xED\x79\xED\x78\x18\xF6", &[], &[]);

static SOUND: LazyLock<(Mutex<Machine>, Vec<u8>)> = LazyLock::new(|| {
    let mut machine = Machine::new(Config::default(), FIRMWARE);
    stock::fit(&mut machine, &stock::all());
    machine.change_disc(DriveId::A, Some(Disc::formatted(Format::Data)));
    run(&mut machine);
    let file = machine.state().to_bytes();
    (Mutex::new(machine), file)
});

fn run(machine: &mut Machine) {
    let end = machine.now() + TStates::from_millis(3);
    while machine.run_until(end) != Stop::Time {}
    machine.take_samples(&mut Vec::new());
}

fn exercise(file: &[u8]) {
    let _ = Preview::parse(file);
    let mut machine = SOUND.0.lock().unwrap();
    if State::parse(file).and_then(|state| machine.restore(&state, FIRMWARE)).is_ok() {
        run(&mut machine);
    }
}

fn change(leaf: &mut Value, width: u8, number: i64) {
    match leaf {
        Value::Bool(flag) => *flag = !*flag,
        Value::Bytes(bytes) if width < 32 => bytes.truncate(usize::from(number as u16)),
        Value::Bytes(bytes) => {
            let place = usize::from(number as u16) % bytes.len().max(1);
            bytes.iter_mut().skip(place).zip(&number.to_le_bytes()[2..]).for_each(|(a, b)| *a = *b);
        }
        _ if width < 128 => *leaf = (number as u64 >> (width % 64)).into(),
        _ => *leaf = (number >> (width % 64)).into(),
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let sound = &SOUND.1;
    exercise(&[&sound[..surgery::HEADER], input].concat());

    let Some((&block, changes)) = input.split_first() else { return };
    let Some(block) = surgery::blocks(sound).nth(block.into()) else { return };
    let mut value = surgery::value_of(sound, &block);
    let mut leaves = surgery::leaves(&mut value, String::new());
    // Padded, so that the short inputs with which a run begins already change something.
    for &[index, width, number @ ..] in [changes, &[0xFF; 9]].concat().as_chunks::<10>().0 {
        if let Some((_, leaf)) = leaves.get_mut(usize::from(index)) {
            change(leaf, width, i64::from_le_bytes(number));
        }
    }
    exercise(&surgery::with_block(sound, &block, &value));
});
