//! The block instructions: LDI, CPI, INI and OUTI, upwards or downwards, once or repeating.

use crate::Bus;
use crate::alu::subtract;
use crate::flags::{C, H, N, PV, S, X, Y, Z, parity, sign_zero, when};
use crate::registers::{Z80, high};

/// LDI and CPI leave bits 1 and 3 of an internal sum in Y and X.
#[inline(always)]
fn leaked(sum: u8) -> u8 {
    sum << 4 & Y | sum & X
}

impl Z80 {
    /// `y` and `z` are the opcode's last two octal digits.
    #[inline(always)]
    pub(crate) fn block_instruction(&mut self, bus: &mut impl Bus, y: u8, z: u8) {
        let step = if y & 1 == 0 { 1 } else { -1 };
        let address = self.hl();
        self.set_hl(address.wrapping_add_signed(step));
        let unfinished = match z {
            0 => self.block_load(bus, address, step),
            1 => self.block_compare(bus, address, step),
            2 => self.block_input(bus, address, step),
            _ => self.block_output(bus, address, step),
        };
        if y & 2 != 0 && unfinished {
            self.repeat(bus);
            if z >= 2 {
                self.set_repeating_io_flags();
            }
        }
    }

    /// Decrements BC, and tells whether any bytes are left.
    #[inline(always)]
    fn count_down(&mut self) -> bool {
        let left = self.bc().wrapping_sub(1);
        self.set_bc(left);
        left != 0
    }

    #[inline(always)]
    fn block_load(&mut self, bus: &mut impl Bus, address: u16, step: i16) -> bool {
        let (value, destination) = (bus.read(address), self.de());
        bus.write(destination, value);
        bus.extend(2);
        self.set_de(destination.wrapping_add_signed(step));
        let more = self.count_down();
        self.set_flags(self.f & (S | Z | C) | leaked(self.a.wrapping_add(value)) | when(more, PV));
        more
    }

    #[inline(always)]
    fn block_compare(&mut self, bus: &mut impl Bus, address: u16, step: i16) -> bool {
        let (difference, flags) = subtract(self.a, bus.read(address), 0);
        bus.idle(5);
        self.memptr = self.memptr.wrapping_add_signed(step);
        let more = self.count_down();
        let undocumented = leaked(difference.wrapping_sub(u8::from(flags & H != 0)));
        self.set_flags(self.f & C | flags & (S | Z | H | N) | undocumented | when(more, PV));
        more && difference != 0
    }

    #[inline(always)]
    fn block_input(&mut self, bus: &mut impl Bus, address: u16, step: i16) -> bool {
        bus.extend(1);
        let value = bus.input(self.bc());
        bus.write(address, value);
        self.memptr = self.bc().wrapping_add_signed(step);
        self.b = self.b.wrapping_sub(1);
        self.set_io_flags(value, self.c.wrapping_add(step as u8));
        self.b != 0
    }

    /// Unlike INI, OUTI decrements B before it goes on the address bus.
    #[inline(always)]
    fn block_output(&mut self, bus: &mut impl Bus, address: u16, step: i16) -> bool {
        bus.extend(1);
        let value = bus.read(address);
        self.b = self.b.wrapping_sub(1);
        bus.output(self.bc(), value);
        self.memptr = self.bc().wrapping_add_signed(step);
        self.set_io_flags(value, self.l);
        self.b != 0
    }

    /// The byte moved is added to the low half of the address that was last stepped.
    #[inline(always)]
    fn set_io_flags(&mut self, value: u8, stepped: u8) {
        let (sum, carry) = value.overflowing_add(stepped);
        let flags = when(carry, H | C) | parity(sum & 7 ^ self.b) | when(value & S != 0, N);
        self.set_flags(sign_zero(self.b) | flags);
    }

    /// Winds PC back to the instruction, which leaves bits of that address in Y and X.
    #[inline(always)]
    fn repeat(&mut self, bus: &mut impl Bus) {
        bus.idle(5);
        self.pc = self.pc.wrapping_sub(2);
        self.memptr = self.pc.wrapping_add(1);
        self.f = self.f & !(Y | X) | high(self.pc) & (Y | X);
    }

    /// While PC is wound back, B goes through the ALU again with the carry, changing H and P/V.
    fn set_repeating_io_flags(&mut self) {
        let carry = self.f & C;
        let result =
            if self.f & N == 0 { self.b.wrapping_add(carry) } else { self.b.wrapping_sub(carry) };
        self.f = (self.f & !H | (self.b ^ result) & H) ^ parity(result & 7) ^ PV;
    }
}
