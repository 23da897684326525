//! The firmware's published entry points, by their names in the *Firmware Guide*.

use std::collections::BTreeMap;
use std::sync::LazyLock;

/// Each line is an address, a prefix, and the names of the jumps from there on, three bytes apart.
const JUMPBLOCKS: &str = include_str!("jumpblocks.txt");

static CALLS: LazyLock<BTreeMap<u16, String>> = LazyLock::new(|| {
    let entries = JUMPBLOCKS.lines().filter_map(|line| {
        let mut words = line.split(' ');
        let first = u16::from_str_radix(words.next()?, 16).ok()?;
        let prefix = words.next()?.trim_matches('-');
        Some((first..).step_by(3).zip(words.map(move |name| format!("{prefix}{name}"))))
    });
    entries.flatten().collect()
});

/// The name of the firmware call at this address, such as `TXT_OUTPUT`.
pub fn firmware_call(address: u16) -> Option<&'static str> {
    CALLS.get(&address).map(String::as_str)
}

pub(super) fn address_of(name: &str) -> Option<u16> {
    CALLS.iter().find(|(_, own)| own.eq_ignore_ascii_case(name)).map(|(&address, _)| address)
}
