//! Symbol files, snapshots' chunks, breakpoints and conditions. The first line is tried as the last two.

#![no_main]

use std::cell::RefCell;

use fiftyway_core::analyser::Trigger;
use fiftyway_core::debug::{Breakpoint, Symbols};
use fiftyway_core::{Config, Firmware, Machine, Snapshot, Stop, TStates};

thread_local! {
    static MACHINE: RefCell<Machine> =
        Machine::new(Config::default(), Firmware::new(&[], &[], &[])).into();
    static SNAPSHOT: Vec<u8> = MACHINE.with_borrow_mut(|machine| machine.snapshot().to_bytes());
}

fn in_snapshot(name: &[u8], data: &[u8]) -> Option<Symbols> {
    let length = (data.len() as u32).to_le_bytes();
    let file = SNAPSHOT.with(|bare| [bare, name, &length, data].concat());
    Symbols::of_snapshot(&Snapshot::parse(&file).ok()?).ok()
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let text = String::from_utf8_lossy(file);
    let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
    let symbols = match file.split_first() {
        Some((0, data)) => in_snapshot(b"SYMB", data),
        Some((1, data)) => in_snapshot(b"BRKS", data),
        Some((2, data)) => in_snapshot(b"REMU", data),
        _ => Symbols::parse(rest).ok(),
    };
    let symbols = symbols.unwrap_or_default();
    assert!(symbols.labels().is_sorted_by_key(|(_, value)| value));
    let texts = symbols.breakpoints().iter().map(String::as_str).take(20).chain([first]);
    let breakpoints = texts.flat_map(|text| Breakpoint::parse(text, &symbols)).collect();
    MACHINE.with_borrow_mut(|machine| {
        let _ = machine.evaluate(first, &symbols);
        machine.set_breakpoints(breakpoints);
        machine.start_capture(Trigger::parse(first, &symbols).ok(), TStates(16));
        let until = machine.now() + TStates(40);
        while machine.run_until(until) != Stop::Time {}
    });
});
