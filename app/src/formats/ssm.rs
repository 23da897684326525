//! SSM, by which a program signals to an emulator with opcodes that do nothing on a real Z80.

use super::csl::FileKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Request {
    /// `ED LL ED HH`: save the screen under the code HHLL.
    Screenshot(u16),
    /// `ED 00 ED 00`: let a waiting script go on.
    Signal,
    /// `ED FE` or `ED FF`: save the screen or a snapshot under the script's name for it.
    Named(FileKind),
}

#[derive(Debug, Default)]
pub(crate) struct Decoder {
    /// The low byte of a code, and where its instruction ended.
    low: Option<(u8, u16)>,
}

impl Decoder {
    /// Takes an undefined opcode, and the address that follows it.
    pub(crate) fn decode(&mut self, opcode: u8, end: u16) -> Option<Request> {
        let adjoining = self.low.take().filter(|&(_, before)| before == end.wrapping_sub(2));
        match (opcode, adjoining) {
            (0xFE, _) => Some(Request::Named(FileKind::Screenshot)),
            (0xFF, _) => Some(Request::Named(FileKind::Snapshot)),
            (0x40..0x7F, _) => None,
            (0, Some((0, _))) => Some(Request::Signal),
            (high, Some((low, _))) => Some(Request::Screenshot(u16::from_le_bytes([low, high]))),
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

    /// The standard's own example, `ED 3F 00 ED 3E ED 3D`.
    #[test]
    fn only_adjoining_opcodes_make_a_code() {
        let mut decoder = Decoder::default();
        let requests = [(0x3F, 2), (0x3E, 5), (0x3D, 7)].map(|(op, end)| decoder.decode(op, end));
        assert_eq!(requests, [None, None, Some(Request::Screenshot(0x3D3E))]);
    }
}
