//! The processor's state, and the ways in which opcodes name its registers.

use serde::{Deserialize, Serialize};

/// A Z80. Any value of any field is safe to run.
#[derive(Clone, Copy, Default, Debug, PartialEq, Eq, Serialize, Deserialize)]
// The halves of a pair are kept apart: a host stalls when it loads as one word what it has just
// stored as two bytes.
#[repr(C)]
pub struct Z80 {
    /// The accumulator.
    pub a: u8,
    /// The high half of BC.
    pub b: u8,
    /// The high half of DE.
    pub d: u8,
    /// The high half of HL.
    pub h: u8,
    /// The flags: S, Z, Y, H, X, P/V, N and C, from bit 7 down.
    pub f: u8,
    /// The low half of BC.
    pub c: u8,
    /// The low half of DE.
    pub e: u8,
    /// The low half of HL.
    pub l: u8,
    /// The program counter. While halted, it is past the HALT.
    pub pc: u16,
    /// The stack pointer.
    pub sp: u16,
    /// The index register of the DD prefix.
    pub ix: u16,
    /// The index register of the FD prefix.
    pub iy: u16,
    /// AF'.
    pub alt_af: u16,
    /// BC'.
    pub alt_bc: u16,
    /// DE'.
    pub alt_de: u16,
    /// HL'.
    pub alt_hl: u16,
    /// The internal address latch, also called WZ. `BIT n,(HL)` shows two of its bits.
    pub memptr: u16,
    /// The page of the mode 2 vector table.
    pub i: u8,
    /// R rotated left by one, so that adding 2 counts in its low seven bits alone.
    pub(crate) rotated_r: u8,
    /// The interrupt mode: 0, 1 or 2.
    pub im: u8,
    /// Whether INT is enabled.
    pub iff1: bool,
    /// Keeps IFF1 during an NMI.
    pub iff2: bool,
    /// Whether a HALT is waiting for an interrupt.
    pub halted: bool,
    pub(crate) last: Last,
}

/// What the last instruction did, where that affects the next one or an interrupt.
#[derive(Clone, Copy, Default, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Last {
    #[default]
    Other,
    /// The ALU wrote F, so Q holds a copy.
    WroteFlags,
    /// `LD A,I` or `LD A,R`, which write F too.
    ReadIff2,
    /// EI, or a RETN or RETI that set IFF1, too late for this instruction's sampling of INT.
    SetIff1,
    /// A prefix overrode another, and its opcode is still to be fetched.
    Prefix(Index),
}

/// The register that a DD or FD prefix puts in the place of HL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Index {
    Ix,
    Iy,
}

/// The prefix of an instruction that would otherwise use HL.
pub(crate) type Prefix = Option<Index>;

// An opcode's three-bit operand field counts B, C, D, E, H, L, (HL), A.
const H: u8 = 4;
const L: u8 = 5;
pub(crate) const MEMORY: u8 = 6;

macro_rules! pairs {
    ($($name:literal: $get:ident, $set:ident = $high:ident $low:ident;)*) => {$(
        #[doc = concat!("The pair ", $name, ".")]
        #[inline(always)]
        pub fn $get(&self) -> u16 {
            word(self.$high, self.$low)
        }

        #[doc = concat!("Loads the pair ", $name, ".")]
        #[inline(always)]
        pub fn $set(&mut self, value: u16) {
            (self.$high, self.$low) = (high(value), low(value));
        }
    )*};
}

impl Z80 {
    pairs! {
        "AF": af, set_af = a f;
        "BC": bc, set_bc = b c;
        "DE": de, set_de = d e;
        "HL": hl, set_hl = h l;
    }

    /// The refresh register.
    #[inline(always)]
    pub fn r(&self) -> u8 {
        self.rotated_r.rotate_right(1)
    }

    /// Loads the refresh register.
    #[inline(always)]
    pub fn set_r(&mut self, value: u8) {
        self.rotated_r = value.rotate_left(1);
    }

    #[inline(always)]
    pub(crate) fn count_refreshes(&mut self, count: u8) {
        self.rotated_r = self.rotated_r.wrapping_add(count << 1);
    }

    /// The hidden latch Q: F if the last instruction computed it, or else 0. SCF and CCF show it.
    #[inline(always)]
    pub fn q(&self) -> u8 {
        if matches!(self.last, Last::WroteFlags | Last::ReadIff2) { self.f } else { 0 }
    }

    /// HL, or the index register that stands in for it.
    #[inline(always)]
    pub(crate) fn pointer(&self, prefix: Prefix) -> u16 {
        match prefix {
            None => self.hl(),
            Some(Index::Ix) => self.ix,
            Some(Index::Iy) => self.iy,
        }
    }

    #[inline(always)]
    pub(crate) fn set_pointer(&mut self, prefix: Prefix, value: u16) {
        match prefix {
            None => self.set_hl(value),
            Some(Index::Ix) => self.ix = value,
            Some(Index::Iy) => self.iy = value,
        }
    }

    /// The pair that an opcode's two-bit field names: BC, DE, HL or SP.
    #[inline(always)]
    pub(crate) fn pair(&self, field: u8, prefix: Prefix) -> u16 {
        match field {
            0 => self.bc(),
            1 => self.de(),
            2 => self.pointer(prefix),
            _ => self.sp,
        }
    }

    #[inline(always)]
    pub(crate) fn set_pair(&mut self, field: u8, prefix: Prefix, value: u16) {
        match field {
            0 => self.set_bc(value),
            1 => self.set_de(value),
            2 => self.set_pointer(prefix, value),
            _ => self.sp = value,
        }
    }

    /// The register that an operand field other than [`MEMORY`] names.
    #[inline(always)]
    pub(crate) fn register(&mut self, field: u8) -> &mut u8 {
        match field {
            0 => &mut self.b,
            1 => &mut self.c,
            2 => &mut self.d,
            3 => &mut self.e,
            H => &mut self.h,
            L => &mut self.l,
            _ => &mut self.a,
        }
    }

    /// A register, where a prefix turns H and L into the halves of an index register.
    #[inline(always)]
    pub(crate) fn byte(&mut self, field: u8, prefix: Prefix) -> u8 {
        match (prefix, field) {
            (Some(_), H) => high(self.pointer(prefix)),
            (Some(_), L) => low(self.pointer(prefix)),
            _ => *self.register(field),
        }
    }

    #[inline(always)]
    pub(crate) fn set_byte(&mut self, field: u8, prefix: Prefix, value: u8) {
        match (prefix, field) {
            (Some(_), H) => self.set_pointer(prefix, word(value, low(self.pointer(prefix)))),
            (Some(_), L) => self.set_pointer(prefix, word(high(self.pointer(prefix)), value)),
            _ => *self.register(field) = value,
        }
    }

    #[inline(always)]
    pub(crate) fn exchange_af(&mut self) {
        let af = self.af();
        self.set_af(self.alt_af);
        self.alt_af = af;
    }

    #[inline(always)]
    pub(crate) fn exchange_de_hl(&mut self) {
        (self.d, self.e, self.h, self.l) = (self.h, self.l, self.d, self.e);
    }

    #[inline(always)]
    pub(crate) fn exx(&mut self) {
        let main = (self.bc(), self.de(), self.hl());
        self.set_bc(self.alt_bc);
        self.set_de(self.alt_de);
        self.set_hl(self.alt_hl);
        (self.alt_bc, self.alt_de, self.alt_hl) = main;
    }
}

#[inline(always)]
pub(crate) fn word(high: u8, low: u8) -> u16 {
    u16::from(high) << 8 | u16::from(low)
}

#[inline(always)]
pub(crate) fn high(word: u16) -> u8 {
    (word >> 8) as u8
}

#[inline(always)]
pub(crate) fn low(word: u16) -> u8 {
    word as u8
}
