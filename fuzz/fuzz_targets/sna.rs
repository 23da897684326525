//! Snapshots: one that is accepted loads into a machine that then runs, and saves as one that is
//! accepted too.

#![no_main]

use fiftyway_core::{Config, Firmware, Machine, Snapshot, TStates};

const HEADER: usize = 256;
const DUMP_KILOBYTES: usize = 0x6B;

fn exercise(file: &[u8]) {
    let Ok(snapshot) = Snapshot::parse(file) else { return };
    Snapshot::parse(&snapshot.to_bytes()).unwrap();
    let mut machine = Machine::new(snapshot.config(Config::default()), Firmware::default());
    machine.load_snapshot(&snapshot);
    machine.run_until(machine.now() + TStates::from_millis(2));
    Snapshot::parse(&machine.snapshot().to_bytes()).unwrap();
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    exercise(file);
    // Inputs are too short to hold a dump of RAM, so each is tried with one put in as well.
    if let Some((header, chunks)) = file.split_at_checked(HEADER) {
        let mut whole = [header, &vec![0; 0x10000], chunks].concat();
        whole[DUMP_KILOBYTES..][..2].copy_from_slice(&64_u16.to_le_bytes());
        exercise(&whole);
    }
});
