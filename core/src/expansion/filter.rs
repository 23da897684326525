//! Tells in one look-up that no board decodes a cycle.

use fiftyway_abi::{Cycles, Decode};

const INPUT: u8 = 1 << 4;
const MEMORY: u8 = 1 << 5;
const REFRESH: u8 = 1 << 6;
/// I/O here may call a board that is wired to READY or BUSRQ.
const STALLING: u8 = 1 << 7;

/// For each high byte of an address, a bit for each sort of cycle. Outputs have one for each value of
/// D7 and D6: those two tell the Gate Array's registers apart, so a board that listens to one of them costs
/// nothing when a program changes inks.
#[derive(Clone)]
pub(crate) struct Filter([u8; 256]);

impl Filter {
    pub(super) const EMPTY: Self = Self([0; 256]);

    /// Lets through what a board decodes, given whether it is wired to READY or BUSRQ.
    pub(super) fn add(&mut self, decode: &Decode, may_stall: bool) {
        let bit = |bit, cycles| if decode.cycles.intersects(cycles) { bit } else { 0 };
        let mut bits = bit(INPUT, Cycles::INPUT)
            | bit(MEMORY, Cycles::FETCH | Cycles::READ | Cycles::WRITE)
            | bit(REFRESH, Cycles::REFRESH);
        if may_stall {
            bits |= bit(STALLING, Cycles::INPUT | Cycles::OUTPUT);
        }
        for top in (0..4).filter(|top| top & decode.data_mask >> 6 == decode.data_value >> 6) {
            bits |= bit(1 << top, Cycles::OUTPUT);
        }
        for (high, entry) in (0..).zip(&mut self.0) {
            if high & decode.mask >> 8 == decode.value >> 8 {
                *entry |= bits;
            }
        }
    }

    #[inline]
    pub(crate) fn passes_memory(&self, address: u16) -> bool {
        self.0[usize::from(address >> 8)] & MEMORY != 0
    }

    #[inline]
    pub(crate) fn passes_refresh(&self, address: u16) -> bool {
        self.0[usize::from(address >> 8)] & REFRESH != 0
    }

    /// Whether I/O at a port with this high byte may stop the CPU.
    pub(crate) fn may_stall(&self, high: u8) -> bool {
        self.0[usize::from(high)] & STALLING != 0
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
