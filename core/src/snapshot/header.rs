//! Where each register lies in a snapshot's header. Words are little-endian.

use std::ops::{Index, IndexMut};

pub(super) const SIZE: usize = 0x100;
pub(super) const SIGNATURE: &[u8] = b"MV - SNA";

// Version 1.
pub(super) const VERSION: usize = 0x10;
pub(super) const AF: usize = 0x11;
pub(super) const BC: usize = 0x13;
pub(super) const DE: usize = 0x15;
pub(super) const HL: usize = 0x17;
pub(super) const R: usize = 0x19;
pub(super) const I: usize = 0x1A;
pub(super) const IFF1: usize = 0x1B;
pub(super) const IFF2: usize = 0x1C;
pub(super) const IX: usize = 0x1D;
pub(super) const IY: usize = 0x1F;
pub(super) const SP: usize = 0x21;
pub(super) const PC: usize = 0x23;
pub(super) const IM: usize = 0x25;
pub(super) const ALT_AF: usize = 0x26;
pub(super) const ALT_BC: usize = 0x28;
pub(super) const ALT_DE: usize = 0x2A;
pub(super) const ALT_HL: usize = 0x2C;
pub(super) const PEN: usize = 0x2E;
pub(super) const INKS: usize = 0x2F;
pub(super) const MODE_AND_ROMS: usize = 0x40;
pub(super) const RAM_CONFIG: usize = 0x41;
pub(super) const CRTC_SELECTED: usize = 0x42;
pub(super) const CRTC_REGISTERS: usize = 0x43;
pub(super) const ROM_SELECT: usize = 0x55;
pub(super) const PPI_A: usize = 0x56;
pub(super) const PPI_B: usize = 0x57;
pub(super) const PPI_C: usize = 0x58;
pub(super) const PPI_CONTROL: usize = 0x59;
pub(super) const PSG_SELECTED: usize = 0x5A;
pub(super) const PSG_REGISTERS: usize = 0x5B;
pub(super) const DUMP_KILOBYTES: usize = 0x6B;

// Version 2.
pub(super) const MODEL: usize = 0x6D;

// Version 3.
pub(super) const MOTOR: usize = 0x9C;
pub(super) const CYLINDERS: usize = 0x9D;
pub(super) const PRINTER: usize = 0xA1;
pub(super) const CRTC_TYPE: usize = 0xA4;
pub(super) const CHARACTER: usize = 0xA9;
pub(super) const ROW: usize = 0xAB;
pub(super) const RASTER: usize = 0xAC;
pub(super) const ADJUST_COUNT: usize = 0xAD;
pub(super) const HSYNC_COUNT: usize = 0xAE;
pub(super) const VSYNC_COUNT: usize = 0xAF;
pub(super) const CRTC_STATE: usize = 0xB0;
pub(super) const VSYNC_DELAY: usize = 0xB2;
pub(super) const R52: usize = 0xB3;
pub(super) const INTERRUPT: usize = 0xB4;
/// By custom, the name of the program that wrote the file.
const CREATOR: usize = 0xE0;

// Values of MODEL.
pub(super) const CPC_464: u8 = 0;
pub(super) const CPC_664: u8 = 1;
pub(super) const CPC_6128: u8 = 2;
const UNKNOWN_MODEL: u8 = 3;
pub(super) const PLUS_6128: u8 = 4;
pub(super) const PLUS_464: u8 = 5;
pub(super) const GX_4000: u8 = 6;

/// No CRTC has this number.
const UNKNOWN_CRTC: u8 = 0xFF;

// Bits of CRTC_STATE.
pub(super) const IN_VSYNC: u8 = 1 << 0;
pub(super) const IN_HSYNC: u8 = 1 << 1;
pub(super) const ADJUSTING: u8 = 1 << 7;

/// A header with the fields of version 3, whichever version it was read from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Header([u8; SIZE]);

impl Header {
    pub(super) fn new() -> Self {
        let mut header = Self([0; SIZE]);
        header.set_bytes(0, SIGNATURE);
        header.set_bytes(CREATOR, b"Fiftyway");
        header[VERSION] = 3;
        header
    }

    /// Blanks the fields that came after its version, where old writers left other things.
    pub(super) fn upgraded(bytes: [u8; SIZE]) -> Self {
        let mut header = Self(bytes);
        if header[VERSION] < 2 {
            header[MODEL] = UNKNOWN_MODEL;
        }
        if header[VERSION] < 3 {
            header.0[MODEL + 1..].fill(0);
            header[CRTC_TYPE] = UNKNOWN_CRTC;
        }
        header
    }

    /// The same in version 1 or 2.
    pub(super) fn downgraded(&self, version: u8) -> Self {
        let mut header = self.clone();
        header[VERSION] = version;
        header.0[if version < 2 { MODEL } else { MODEL + 1 }..].fill(0);
        header
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    pub(super) fn bytes<const N: usize>(&self, offset: usize) -> [u8; N] {
        std::array::from_fn(|index| self.0[offset + index])
    }

    pub(super) fn set_bytes(&mut self, offset: usize, bytes: &[u8]) {
        self.0[offset..][..bytes.len()].copy_from_slice(bytes);
    }

    pub(super) fn word(&self, offset: usize) -> u16 {
        u16::from_le_bytes(self.bytes(offset))
    }

    pub(super) fn set_word(&mut self, offset: usize, value: u16) {
        self.set_bytes(offset, &value.to_le_bytes());
    }

    /// Only bit 0 of a flag's byte counts.
    pub(super) fn flag(&self, offset: usize) -> bool {
        self[offset] & 1 != 0
    }
}

impl Index<usize> for Header {
    type Output = u8;

    fn index(&self, offset: usize) -> &u8 {
        &self.0[offset]
    }
}

impl IndexMut<usize> for Header {
    fn index_mut(&mut self, offset: usize) -> &mut u8 {
        &mut self.0[offset]
    }
}
