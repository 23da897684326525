//! The ED-prefixed instructions. A DD or FD before them has no effect.

use crate::Bus;
use crate::alu::subtract;
use crate::flags::{C, PV, logic, sign_zero, when};
use crate::instructions::Flow;
use crate::opcode::octal;
use crate::registers::{Last, MEMORY, Z80};

impl Z80 {
    #[inline(never)]
    pub(crate) fn extended(&mut self, bus: &mut impl Bus) -> Flow {
        let (x, y, z) = octal(self.fetch(bus));
        self.execute_extended(bus, x, y, z)
    }

    #[inline(always)]
    pub(crate) fn execute_extended(&mut self, bus: &mut impl Bus, x: u8, y: u8, z: u8) -> Flow {
        let pair = y >> 1;
        match (x, z, y) {
            (1, 0, _) => self.input_register(bus, y),
            (1, 1, _) => self.output_register(bus, y),
            (1, 2, _) => {
                bus.idle(4);
                bus.idle(3);
                let value = self.pair(pair, None);
                if y & 1 == 0 { self.sbc_hl(value) } else { self.adc_hl(value) }
            }
            (1, 3, 0 | 2 | 4 | 6) => self.store_word(bus, self.pair(pair, None)),
            (1, 3, _) => {
                let value = self.load_word(bus);
                self.set_pair(pair, None, value);
            }
            (1, 4, _) => self.accumulate(subtract(0, self.a, 0)), // NEG
            (1, 5, _) => {
                self.return_from_interrupt(bus, y == 1);
                return Flow::Yield;
            }
            (1, 6, _) => self.im = (y & 3).saturating_sub(1),
            (1, 7, 0..=3) => self.load_special(bus, y),
            (1, 7, 4) => self.rotate_digits(bus, |a, m| (m, a << 4 | m >> 4)), // RRD
            (1, 7, 5) => self.rotate_digits(bus, |a, m| (m >> 4, m << 4 | a & 0x0F)), // RLD
            (2, 0..=3, 4..=7) => self.block_instruction(bus, y, z),
            _ => bus.undefined(x << 6 | y << 3 | z),
        }
        Flow::Continue
    }

    /// `IN r,(C)`. In the place of `(HL)`, only the flags are kept.
    #[inline(always)]
    fn input_register(&mut self, bus: &mut impl Bus, field: u8) {
        self.memptr = self.bc().wrapping_add(1);
        let value = bus.input(self.bc());
        self.set_flags(self.f & C | logic(value));
        if field != MEMORY {
            *self.register(field) = value;
        }
    }

    /// `OUT (C),r`. In the place of `(HL)`, an NMOS part sends 0.
    #[inline(always)]
    fn output_register(&mut self, bus: &mut impl Bus, field: u8) {
        self.memptr = self.bc().wrapping_add(1);
        let value = if field == MEMORY { 0 } else { *self.register(field) };
        bus.output(self.bc(), value);
    }

    /// RETN and RETI, which differ only in what a peripheral sees.
    fn return_from_interrupt(&mut self, bus: &mut impl Bus, is_reti: bool) {
        if self.iff2 && !self.iff1 {
            self.last = Last::SetIff1;
        }
        self.iff1 = self.iff2;
        self.ret(bus);
        if is_reti {
            bus.reti();
        }
    }

    /// `LD I,A`, `LD R,A`, `LD A,I` or `LD A,R`.
    fn load_special(&mut self, bus: &mut impl Bus, operation: u8) {
        bus.extend(1);
        let value = match operation {
            0 => return self.i = self.a,
            1 => return self.set_r(self.a),
            2 => self.i,
            _ => self.r(),
        };
        self.accumulate((value, self.f & C | sign_zero(value) | when(self.iff2, PV)));
        self.last = Last::ReadIff2;
    }

    /// `rotate` turns A and `(HL)` into the low digit of A and the new `(HL)`.
    fn rotate_digits(&mut self, bus: &mut impl Bus, rotate: fn(u8, u8) -> (u8, u8)) {
        let address = self.hl();
        let (digit, stored) = rotate(self.a, bus.read(address));
        bus.idle(4);
        bus.write(address, stored);
        let result = self.a & 0xF0 | digit & 0x0F;
        self.accumulate((result, self.f & C | logic(result)));
        self.memptr = address.wrapping_add(1);
    }
}
