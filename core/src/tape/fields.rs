//! Reading little-endian fields from a file that may end at any point.

use super::Fault;

/// The part of a file that has yet to be read.
#[derive(Default)]
pub(super) struct Fields<'a>(pub(super) &'a [u8]);

impl<'a> Fields<'a> {
    pub(super) fn bytes(&mut self, count: usize) -> Result<&'a [u8], Fault> {
        self.0.split_off(..count).ok_or(Fault::CutShort)
    }

    /// A number of up to four bytes.
    pub(super) fn number(&mut self, width: usize) -> Result<u32, Fault> {
        Ok(self.bytes(width)?.iter().rfold(0, |high, &low| high << 8 | u32::from(low)))
    }

    pub(super) fn byte(&mut self) -> Result<u8, Fault> {
        Ok(self.number(1)? as u8)
    }

    pub(super) fn word(&mut self) -> Result<u16, Fault> {
        Ok(self.number(2)? as u16)
    }

    /// Bytes that follow their own count, which is `width` bytes wide.
    pub(super) fn counted(&mut self, width: usize) -> Result<&'a [u8], Fault> {
        let count = self.number(width)?;
        self.bytes(count as usize)
    }
}
