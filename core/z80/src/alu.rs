//! Arithmetic and logic, with their flags.

use crate::flags::{C, H, N, PV, S, X, Y, Z, logic, sign_zero, when};
use crate::registers::{Z80, high};

/// A byte's sum or difference, with its flags.
pub(crate) type Outcome = (u8, u8);

/// `wide` is `a` plus or minus `b`, with the carry out in bit 8.
#[inline(always)]
fn arithmetic(a: u8, b: u8, wide: u16) -> Outcome {
    let result = wide as u8;
    // Each bit is the carry into that column. Overflow is a carry into the sign but not out of it,
    // or the reverse.
    let carries = u16::from(a ^ b) ^ wide;
    let overflow = (carries >> 5 ^ carries >> 6) as u8 & PV;
    (result, sign_zero(result) | carries as u8 & H | overflow | high(wide) & C)
}

#[inline(always)]
fn add(a: u8, b: u8, carry: u8) -> Outcome {
    arithmetic(a, b, u16::from(a) + u16::from(b) + u16::from(carry))
}

#[inline(always)]
pub(crate) fn subtract(a: u8, b: u8, borrow: u8) -> Outcome {
    let wide = u16::from(a).wrapping_sub(u16::from(b) + u16::from(borrow));
    let (result, flags) = arithmetic(a, b, wide);
    (result, flags | N)
}

/// RLC, RRC, RL, RR, SLA, SRA, SLL or SRL. The only flag in the outcome is C.
#[inline(always)]
pub(crate) fn shift(operation: u8, value: u8, carry: u8) -> Outcome {
    let (top, bottom) = (value >> 7, value & 1);
    match operation {
        0 => (value.rotate_left(1), top),
        1 => (value.rotate_right(1), bottom),
        2 => (value << 1 | carry, top),
        3 => (value >> 1 | carry << 7, bottom),
        4 => (value << 1, top),
        5 => (value >> 1 | top << 7, bottom),
        6 => (value << 1 | 1, top),
        _ => (value >> 1, bottom),
    }
}

impl Z80 {
    #[inline(always)]
    pub(crate) fn accumulate(&mut self, (result, flags): Outcome) {
        self.a = result;
        self.set_flags(flags);
    }

    /// ADD, ADC, SUB, SBC, AND, XOR, OR or CP.
    #[inline(always)]
    pub(crate) fn alu(&mut self, operation: u8, value: u8) {
        let (a, carry) = (self.a, self.f & C);
        self.accumulate(match operation {
            0 => add(a, value, 0),
            1 => add(a, value, carry),
            2 => subtract(a, value, 0),
            3 => subtract(a, value, carry),
            4 => (a & value, logic(a & value) | H),
            5 => (a ^ value, logic(a ^ value)),
            6 => (a | value, logic(a | value)),
            _ => (a, subtract(a, value, 0).1 & !(Y | X) | value & (Y | X)),
        });
    }

    #[inline(always)]
    pub(crate) fn increment(&mut self, value: u8) -> u8 {
        let result = value.wrapping_add(1);
        let carries = (value ^ result) & H | when(result == 0x80, PV);
        self.set_flags(self.f & C | sign_zero(result) | carries);
        result
    }

    #[inline(always)]
    pub(crate) fn decrement(&mut self, value: u8) -> u8 {
        let result = value.wrapping_sub(1);
        let borrows = (value ^ result) & H | when(value == 0x80, PV);
        self.set_flags(self.f & C | sign_zero(result) | borrows | N);
        result
    }

    /// RLCA, RRCA, RLA or RRA.
    #[inline(always)]
    pub(crate) fn rotate_a(&mut self, operation: u8) {
        let (result, carry) = shift(operation, self.a, self.f & C);
        self.accumulate((result, self.f & (S | Z | PV) | result & (Y | X) | carry));
    }

    pub(crate) fn daa(&mut self) {
        let carry = self.f & C != 0 || self.a > 0x99;
        let half_carry = self.f & H != 0 || self.a & 0x0F > 9;
        let correction = when(carry, 0x60) | when(half_carry, 0x06);
        let result = if self.f & N == 0 {
            self.a.wrapping_add(correction)
        } else {
            self.a.wrapping_sub(correction)
        };
        let flags = logic(result) | (self.a ^ result) & H | self.f & N | when(carry, C);
        self.accumulate((result, flags));
    }

    #[inline(always)]
    pub(crate) fn cpl(&mut self) {
        let result = !self.a;
        self.accumulate((result, self.f & (S | Z | PV | C) | result & (Y | X) | H | N));
    }

    /// SCF or CCF. Y and X come from A, and also from F unless the last instruction wrote it.
    #[inline(always)]
    pub(crate) fn set_carry(&mut self, carry: bool, q: u8) {
        let undocumented = (self.f ^ q | self.a) & (Y | X);
        self.set_flags(self.f & (S | Z | PV) | undocumented | if carry { C } else { H });
    }

    /// `ADD HL,rr`, which leaves S, Z and P/V alone.
    #[inline(always)]
    pub(crate) fn add_words(&mut self, a: u16, b: u16) -> u16 {
        let (result, carry) = a.overflowing_add(b);
        let flags = high(result) & (Y | X) | high(a ^ b ^ result) & H | when(carry, C);
        self.set_flags(self.f & (S | Z | PV) | flags);
        self.memptr = a.wrapping_add(1);
        result
    }

    #[inline(always)]
    pub(crate) fn adc_hl(&mut self, value: u16) {
        self.carry_through_hl(value, add);
    }

    #[inline(always)]
    pub(crate) fn sbc_hl(&mut self, value: u16) {
        self.carry_through_hl(value, subtract);
    }

    /// The ALU takes a word a byte at a time. The flags are the high byte's, but Z covers both.
    #[inline(always)]
    fn carry_through_hl(&mut self, value: u16, operation: impl Fn(u8, u8, u8) -> Outcome) {
        self.memptr = self.hl().wrapping_add(1);
        let (l, low_flags) = operation(self.l, value as u8, self.f & C);
        let (h, high_flags) = operation(self.h, high(value), low_flags & C);
        (self.h, self.l) = (h, l);
        self.set_flags(high_flags & (low_flags | !Z));
    }
}
