//! The bits of F.

use crate::registers::{Last, Z80};

pub(crate) const C: u8 = 1 << 0;
pub(crate) const N: u8 = 1 << 1;
pub(crate) const PV: u8 = 1 << 2;
/// Undocumented: usually bit 3 of the result.
pub(crate) const X: u8 = 1 << 3;
pub(crate) const H: u8 = 1 << 4;
/// Undocumented: usually bit 5 of the result.
pub(crate) const Y: u8 = 1 << 5;
pub(crate) const Z: u8 = 1 << 6;
pub(crate) const S: u8 = 1 << 7;

static LOGIC: [u8; 256] = {
    let mut table = [0; 256];
    let mut result = 0;
    while result < table.len() {
        let even = result.count_ones() % 2 == 0;
        table[result] = result as u8 & (S | Y | X) | when(result == 0, Z) | when(even, PV);
        result += 1;
    }
    table
};

#[inline(always)]
pub(crate) const fn when(condition: bool, flags: u8) -> u8 {
    if condition { flags } else { 0 }
}

/// S, Z, Y, X and parity, as a logical operation sets them.
#[inline(always)]
pub(crate) fn logic(result: u8) -> u8 {
    LOGIC[usize::from(result)]
}

/// S, Z, Y and X for a result.
#[inline(always)]
pub(crate) fn sign_zero(result: u8) -> u8 {
    logic(result) & !PV
}

/// P/V if an even number of bits is set.
#[inline(always)]
pub(crate) fn parity(value: u8) -> u8 {
    logic(value) & PV
}

impl Z80 {
    /// Writes F from the ALU. `POP AF` and `EX AF,AF'` go round it, and so leave Q clear.
    #[inline(always)]
    pub(crate) fn set_flags(&mut self, flags: u8) {
        self.f = flags;
        self.last = Last::WroteFlags;
    }

    /// Tests the condition that an opcode's field names: NZ, Z, NC, C, PO, PE, P or M.
    #[inline(always)]
    pub(crate) fn condition(&self, field: u8) -> bool {
        let flag = match field >> 1 {
            0 => Z,
            1 => C,
            2 => PV,
            _ => S,
        };
        (self.f & flag != 0) == (field & 1 != 0)
    }
}
