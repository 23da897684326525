//! Calls and their expected results, written as text.
//!
//! A step is `NAME inputs -> results`, and steps are parted by semicolons or lines. An input or a
//! result is `A=2A`, `HL=C000`, `carry=1` or `&C000=FF00`, always in hexadecimal. `NAME` may be
//! left out. The step `print` sends TXT OUTPUT each word in quotes, and each other as a byte.

use std::collections::HashMap;
use std::sync::LazyLock;

use fiftyway_core::debug::firmware_call;

use crate::rig::{Cpc, Registers};

const INDIRECTIONS: u16 = 0xBDCD;

/// Calls a jumpblock entry, or an indirection, by the debugger's name for it.
pub(super) fn call(cpc: &mut Cpc, name: &str, registers: Registers) -> Registers {
    static ENTRIES: LazyLock<HashMap<&str, u16>> = LazyLock::new(|| {
        (0xB900..0xBE00).filter_map(|address| Some((firmware_call(address)?, address))).collect()
    });
    let address = *ENTRIES.get(name).unwrap_or_else(|| panic!("there is no {name}"));
    if address >= INDIRECTIONS {
        for switch in ["KL_L_ROM_ENABLE", "KL_U_ROM_DISABLE"] {
            cpc.call(ENTRIES[switch], Registers::default());
        }
    }
    cpc.call(address, registers)
}

pub(super) fn print(cpc: &mut Cpc, bytes: &[u8]) {
    for &byte in bytes {
        call(cpc, "TXT_OUTPUT", Registers::default().a(byte));
    }
}

/// Runs each script on a copy of our machine.
pub(super) fn check(scripts: &[&str]) {
    let mut cpc = super::ours();
    for script in scripts {
        run(&mut cpc.fork(), script);
    }
}

pub(super) fn run(cpc: &mut Cpc, script: &str) {
    for step in script.split([';', '\n']).map(str::trim) {
        let (action, results) = step.split_once("->").unwrap_or((step, ""));
        let registers = act(cpc, action);
        for (name, value) in settings(results) {
            if let Some(address) = name.strip_prefix('&') {
                let bytes = hex_bytes(value);
                assert_eq!(cpc.peek(hex(address), bytes.len()), bytes, "{step}\nin {script}");
            } else {
                assert_eq!(register(registers, name), hex(value), "{name}: {step}\nin {script}");
            }
        }
    }
}

fn act(cpc: &mut Cpc, action: &str) -> Registers {
    let mut registers = Registers::default();
    if let Some(words) = action.strip_prefix("print ") {
        let bytes = |word: &str| match word.strip_prefix('\'') {
            Some(text) => text.trim_end_matches('\'').into(),
            None => hex_bytes(word),
        };
        print(cpc, &words.split_whitespace().flat_map(bytes).collect::<Vec<_>>());
        return registers;
    }
    for (name, value) in settings(action) {
        match name {
            "A" => registers.a = hex(value) as u8,
            "BC" => registers.bc = hex(value),
            "DE" => registers.de = hex(value),
            "HL" => registers.hl = hex(value),
            _ => cpc.poke(hex(&name[1..]), &hex_bytes(value)),
        }
    }
    let name = action.split_whitespace().find(|word| !word.contains('='));
    name.map_or(registers, |name| call(cpc, name, registers))
}

pub(super) fn register(registers: Registers, name: &str) -> u16 {
    match name {
        "A" => registers.a.into(),
        "F" => registers.f.into(),
        "B" => registers.bc >> 8,
        "BC" => registers.bc,
        "DE" => registers.de,
        "HL" => registers.hl,
        "IX" => registers.ix,
        "IY" => registers.iy,
        "carry" => registers.carry().into(),
        "zero" => registers.zero().into(),
        _ => panic!("there is no register {name}"),
    }
}

fn settings(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split_whitespace().filter_map(|word| word.split_once('='))
}

fn hex(digits: &str) -> u16 {
    u16::from_str_radix(digits, 16).unwrap()
}

fn hex_bytes(digits: &str) -> Vec<u8> {
    (0..digits.len()).step_by(2).map(|at| hex(&digits[at..at + 2]) as u8).collect()
}
