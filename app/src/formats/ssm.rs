//! SSM, by which a program signals to an emulator with opcodes that do nothing on a real Z80.

use super::csl::Dialect;

/// Lets a waiting script go on.
pub(crate) const SIGNAL: u16 = 0x0000;
/// These two save the screen or a snapshot under the script's name for it.
pub(crate) const SCREENSHOT: u16 = 0xFFFE;
pub(crate) const SNAPSHOT: u16 = 0xFFFF;
/// The other codes from here up are for tools. Those below ask for a screenshot under their number.
pub(crate) const RESERVED: u16 = 0xFF00;

#[derive(Debug, Default)]
pub(crate) struct Decoder {
    /// The low byte of a code, and where its instruction ended.
    low: Option<(u8, u16)>,
}

impl Decoder {
    /// Takes an undefined opcode, and the address that follows it. `ED LL ED HH` is the code HHLL.
    pub(crate) fn decode(&mut self, opcode: u8, end: u16, dialect: Dialect) -> Option<u16> {
        let adjoining = self.low.take().filter(|&(_, before)| before == end.wrapping_sub(2));
        match (opcode, adjoining) {
            (0xFE.., _) if dialect == Dialect::Early => Some(RESERVED | u16::from(opcode)),
            (0x40..0x7F, _) => None,
            (high, Some((low, _))) => Some(u16::from_le_bytes([low, high])),
            (low, None) => {
                self.low = Some((low, end));
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn codes(opcodes: &[(u8, u16)], dialect: Dialect) -> Vec<u16> {
        let mut decoder = Decoder::default();
        opcodes.iter().filter_map(|&(opcode, end)| decoder.decode(opcode, end, dialect)).collect()
    }

    /// The standard's own example, `ED 3F 00 ED 3E ED 3D`.
    #[test]
    fn only_adjoining_opcodes_make_a_code() {
        assert_eq!(codes(&[(0x3F, 2), (0x3E, 5), (0x3D, 7)], Dialect::Early), [0x3D3E]);
    }

    #[test]
    fn the_codes_for_named_files_were_once_single_opcodes() {
        let pair = [(0xFE, 2), (0xFF, 4)];
        assert_eq!(codes(&pair, Dialect::Early), [SCREENSHOT, SNAPSHOT]);
        assert_eq!(codes(&pair, Dialect::Current), [SCREENSHOT]);
    }
}
