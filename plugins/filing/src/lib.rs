//! AMSDOS's headers and names, for the stock boards that keep files. It is no part of the SDK, and
//! may change with any release.

pub mod header;
pub mod names;

/// The word that begins here, low byte first.
pub fn word(bytes: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([bytes[at], bytes[at + 1]])
}
