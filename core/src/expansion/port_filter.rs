//! Tells in one look-up that no board decodes an I/O cycle.

use fiftyway_abi::{Cycles, Decode};

const INPUT: u8 = 1 << 4;

/// For each high byte of a port, a bit for inputs, and one for outputs with each value of D7 and D6.
/// Those two tell the Gate Array's registers apart, so a board that listens to one of them costs
/// nothing when a program changes inks.
pub(crate) struct PortFilter([u8; 256]);

impl PortFilter {
    pub(super) const EMPTY: Self = Self([0; 256]);

    pub(super) fn add(&mut self, decode: &Decode) {
        let mut bits = if decode.cycles.contains(Cycles::INPUT) { INPUT } else { 0 };
        for top in (0..4).filter(|top| top & decode.data_mask >> 6 == decode.data_value >> 6) {
            bits |= u8::from(decode.cycles.contains(Cycles::OUTPUT)) << top;
        }
        for (high, entry) in (0..).zip(&mut self.0) {
            if high & decode.mask >> 8 == decode.value >> 8 {
                *entry |= bits;
            }
        }
    }

    #[inline]
    pub(crate) fn passes_input(&self, port: u16) -> bool {
        self.0[usize::from(port >> 8)] & INPUT != 0
    }

    #[inline]
    pub(crate) fn passes_output(&self, port: u16, value: u8) -> bool {
        self.0[usize::from(port >> 8)] & 1 << (value >> 6) != 0
    }
}
