//! The firmware's published entry points, by their names in the *Firmware Guide*.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::Machine;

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

impl Machine {
    /// Whether the firmware's restarts are there, which jump to &B9xx.
    pub(super) fn has_firmware(&self) -> bool {
        const JP: u8 = 0xC3;
        [0x0008, 0x0018].iter().all(|&at| [self.peek(at), self.peek(at + 2)] == [JP, 0xB9])
    }
}
