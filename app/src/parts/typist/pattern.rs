//! Finding a routine in a ROM by its code, since each version of the firmware has it elsewhere.

/// Matches any byte, where the code has an address.
pub(super) const ANY: u16 = 0x100;

/// Every address in `rom` at which `pattern` stands.
pub(super) fn find(rom: &[u8], pattern: &[u16]) -> impl Iterator<Item = u16> {
    let matches = move |code: &[u8]| {
        code.iter().zip(pattern).all(|(&byte, &wanted)| wanted == ANY || wanted == u16::from(byte))
    };
    (0..u16::MAX)
        .zip(rom.windows(pattern.len()))
        .filter(move |(_, code)| matches(code))
        .map(|hit| hit.0)
}

/// The word at `address`, which lies within a pattern that was found.
pub(super) fn word_at(rom: &[u8], address: u16) -> u16 {
    u16::from_le_bytes([rom[usize::from(address)], rom[usize::from(address) + 1]])
}
