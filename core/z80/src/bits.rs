//! The CB-prefixed instructions: shifts, BIT, RES and SET.

use crate::Bus;
use crate::alu::shift;
use crate::flags::{C, H, X, Y, logic};
use crate::opcode::octal;
use crate::registers::{Index, MEMORY, Z80, high};

impl Z80 {
    #[inline(never)]
    pub(crate) fn bit_instruction(&mut self, bus: &mut impl Bus) {
        let opcode = self.fetch(bus);
        let (_, _, field) = octal(opcode);
        if field == MEMORY {
            self.operate_on_memory(bus, opcode, self.hl());
        } else {
            let value = *self.register(field);
            if let Some(result) = self.operate(opcode, value, value) {
                *self.register(field) = result;
            }
        }
    }

    /// DD CB d op. The opcode comes last, in an ordinary read that R does not count. The operand is
    /// always in memory; a register that the opcode names gets a copy of the result.
    #[inline(never)]
    pub(crate) fn indexed_bit_instruction(&mut self, bus: &mut impl Bus, index: Index) {
        let address = self.displaced(bus, index);
        let opcode = self.immediate(bus);
        bus.extend(2);
        let (_, _, field) = octal(opcode);
        if let Some(result) = self.operate_on_memory(bus, opcode, address)
            && field != MEMORY
        {
            *self.register(field) = result;
        }
    }

    fn operate_on_memory(&mut self, bus: &mut impl Bus, opcode: u8, address: u16) -> Option<u8> {
        let value = bus.read(address);
        bus.extend(1);
        let result = self.operate(opcode, value, high(self.memptr))?;
        bus.write(address, result);
        Some(result)
    }

    /// Returns what is to be written back. BIT writes nothing, and takes Y and X from `leak`.
    #[inline(always)]
    fn operate(&mut self, opcode: u8, value: u8, leak: u8) -> Option<u8> {
        match octal(opcode) {
            (0, operation, _) => {
                let (result, carry) = shift(operation, value, self.f & C);
                self.set_flags(logic(result) | carry);
                Some(result)
            }
            (1, bit, _) => {
                let tested = logic(value & 1 << bit) & !(Y | X);
                self.set_flags(tested | leak & (Y | X) | H | self.f & C);
                None
            }
            (2, bit, _) => Some(value & !(1 << bit)),
            (_, bit, _) => Some(value | 1 << bit),
        }
    }
}
