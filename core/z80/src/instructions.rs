//! The main instruction set, plain or under a DD or FD prefix.
//!
//! Opcodes are decoded by their three octal digits, here called `x`, `y` and `z`.

use crate::Bus;
use crate::cycles::read_word;
use crate::flags::C;
use crate::registers::{Index, Last, MEMORY, Prefix, Z80, high, low, word};

/// Whether [`Z80::run`] may go straight on to the next instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Yield,
}

#[inline(always)]
pub(crate) fn octal(opcode: u8) -> (u8, u8, u8) {
    (opcode >> 6, opcode >> 3 & 7, opcode & 7)
}

/// Expands `$body` once for each value of `$opcode`, with its octal digits as constants. The
/// compiler then does the decoding, and leaves one jump table.
///
/// The digits must be literal arguments, with no call to work them out. Only then does the inliner
/// drop the other opcodes' code before it copies it, which saves minutes of compilation.
macro_rules! specialise {
    ($opcode:expr, |$x:ident, $y:ident, $z:ident| $body:expr) => {
        specialise!($opcode, $x $y $z, $body,
            0x00 0x01 0x02 0x03 0x04 0x05 0x06 0x07 0x08 0x09 0x0A 0x0B 0x0C 0x0D 0x0E 0x0F
            0x10 0x11 0x12 0x13 0x14 0x15 0x16 0x17 0x18 0x19 0x1A 0x1B 0x1C 0x1D 0x1E 0x1F
            0x20 0x21 0x22 0x23 0x24 0x25 0x26 0x27 0x28 0x29 0x2A 0x2B 0x2C 0x2D 0x2E 0x2F
            0x30 0x31 0x32 0x33 0x34 0x35 0x36 0x37 0x38 0x39 0x3A 0x3B 0x3C 0x3D 0x3E 0x3F
            0x40 0x41 0x42 0x43 0x44 0x45 0x46 0x47 0x48 0x49 0x4A 0x4B 0x4C 0x4D 0x4E 0x4F
            0x50 0x51 0x52 0x53 0x54 0x55 0x56 0x57 0x58 0x59 0x5A 0x5B 0x5C 0x5D 0x5E 0x5F
            0x60 0x61 0x62 0x63 0x64 0x65 0x66 0x67 0x68 0x69 0x6A 0x6B 0x6C 0x6D 0x6E 0x6F
            0x70 0x71 0x72 0x73 0x74 0x75 0x76 0x77 0x78 0x79 0x7A 0x7B 0x7C 0x7D 0x7E 0x7F
            0x80 0x81 0x82 0x83 0x84 0x85 0x86 0x87 0x88 0x89 0x8A 0x8B 0x8C 0x8D 0x8E 0x8F
            0x90 0x91 0x92 0x93 0x94 0x95 0x96 0x97 0x98 0x99 0x9A 0x9B 0x9C 0x9D 0x9E 0x9F
            0xA0 0xA1 0xA2 0xA3 0xA4 0xA5 0xA6 0xA7 0xA8 0xA9 0xAA 0xAB 0xAC 0xAD 0xAE 0xAF
            0xB0 0xB1 0xB2 0xB3 0xB4 0xB5 0xB6 0xB7 0xB8 0xB9 0xBA 0xBB 0xBC 0xBD 0xBE 0xBF
            0xC0 0xC1 0xC2 0xC3 0xC4 0xC5 0xC6 0xC7 0xC8 0xC9 0xCA 0xCB 0xCC 0xCD 0xCE 0xCF
            0xD0 0xD1 0xD2 0xD3 0xD4 0xD5 0xD6 0xD7 0xD8 0xD9 0xDA 0xDB 0xDC 0xDD 0xDE 0xDF
            0xE0 0xE1 0xE2 0xE3 0xE4 0xE5 0xE6 0xE7 0xE8 0xE9 0xEA 0xEB 0xEC 0xED 0xEE 0xEF
            0xF0 0xF1 0xF2 0xF3 0xF4 0xF5 0xF6 0xF7 0xF8 0xF9 0xFA 0xFB 0xFC 0xFD 0xFE 0xFF
        )
    };
    ($opcode:expr, $x:ident $y:ident $z:ident, $body:expr, $($value:literal)*) => {
        match $opcode {
            $($value => {
                let ($x, $y, $z) = ($value >> 6, $value >> 3 & 7, $value & 7);
                $body
            })*
        }
    };
}

impl Z80 {
    /// Runs one instruction through a jump table.
    #[inline(always)]
    pub(crate) fn instruction(&mut self, bus: &mut impl Bus) -> Flow {
        specialise!(self.fetch(bus), |x, y, z| self.execute(bus, x, y, z, None))
    }

    /// Runs one instruction, or the rest of a prefixed one, in far less code than a jump table.
    #[inline(never)]
    pub(crate) fn decode(&mut self, bus: &mut impl Bus, prefix: Prefix) -> Flow {
        let (x, y, z) = octal(self.fetch(bus));
        self.execute(bus, x, y, z, prefix)
    }

    #[inline(always)]
    pub(crate) fn execute(
        &mut self,
        bus: &mut impl Bus,
        x: u8,
        y: u8,
        z: u8,
        prefix: Prefix,
    ) -> Flow {
        match (x, y, z) {
            (3, 3, 5) => return self.take_prefix(bus, Index::Ix, prefix), // DD
            (3, 7, 5) => return self.take_prefix(bus, Index::Iy, prefix), // FD
            _ => {}
        }
        let q = self.q();
        self.last = Last::Other;
        match (x, y, z) {
            (0, y, z) => self.first_quarter(bus, y, z, prefix, q),
            (1, MEMORY, MEMORY) => {
                // HALT
                self.halted = true;
                return Flow::Yield;
            }
            (1, to, from) => self.load(bus, to, from, prefix),
            (2, operation, from) => {
                let value = self.operand(bus, from, prefix);
                self.alu(operation, value);
            }
            (_, 5, 5) => return self.extended(bus), // ED
            (_, 7, 3) => {
                // EI
                (self.iff1, self.iff2, self.last) = (true, true, Last::SetIff1);
                return Flow::Yield;
            }
            (_, y, z) => self.last_quarter(bus, y, z, prefix),
        }
        Flow::Continue
    }

    #[inline(always)]
    fn take_prefix(&mut self, bus: &mut impl Bus, index: Index, earlier: Prefix) -> Flow {
        if earlier.is_none() {
            return self.decode(bus, Some(index));
        }
        self.last = Last::Prefix(index);
        Flow::Yield
    }

    /// Opcodes 00 to 3F.
    #[inline(always)]
    fn first_quarter(&mut self, bus: &mut impl Bus, y: u8, z: u8, prefix: Prefix, q: u8) {
        let pair = y >> 1;
        match (z, y) {
            (0, 0) => {} // NOP
            (0, 1) => self.exchange_af(),
            (0, 2) => self.djnz(bus),
            (0, 3) => self.jump_relative(bus, true),
            (0, _) => self.jump_relative(bus, self.condition(y & 3)),
            (1, 0 | 2 | 4 | 6) => {
                let value = self.immediate_word(bus);
                self.set_pair(pair, prefix, value);
            }
            (1, _) => self.add_pair(bus, pair, prefix),
            (2, 4) => self.store_word(bus, self.pointer(prefix)),
            (2, 5) => {
                let value = self.load_word(bus);
                self.set_pointer(prefix, value);
            }
            (2, 0 | 2 | 6) => self.store_a(bus, pair),
            (2, _) => self.load_a(bus, pair),
            (3, 0 | 2 | 4 | 6) => self.step_pair(bus, pair, prefix, 1),
            (3, _) => self.step_pair(bus, pair, prefix, -1),
            (4, _) => self.modify(bus, y, prefix, Self::increment),
            (5, _) => self.modify(bus, y, prefix, Self::decrement),
            (6, _) => self.load_immediate(bus, y, prefix),
            (_, 0..=3) => self.rotate_a(y),
            (_, 4) => self.daa(),
            (_, 5) => self.cpl(),
            (_, 6) => self.set_carry(true, q),
            (_, _) => self.set_carry(self.f & C == 0, q),
        }
    }

    /// Opcodes C0 to FF, but for EI and the prefixes DD, ED and FD.
    #[inline(always)]
    fn last_quarter(&mut self, bus: &mut impl Bus, y: u8, z: u8, prefix: Prefix) {
        let pair = y >> 1;
        match (z, y) {
            (0, _) => self.return_if(bus, self.condition(y)),
            (1, 1) => self.ret(bus),
            (1, 3) => self.exx(),
            (1, 5) => self.pc = self.pointer(prefix),
            (1, 7) => {
                bus.extend(2);
                self.sp = self.pointer(prefix);
            }
            (1, _) => self.pop_pair(bus, pair, prefix),
            (2, _) => self.jump_if(bus, self.condition(y)),
            (3, 0) => self.jump_if(bus, true),
            (3, 1) => match prefix {
                None => self.bit_instruction(bus),
                Some(index) => self.indexed_bit_instruction(bus, index),
            },
            (3, 2) => self.output_a(bus),
            (3, 3) => self.input_a(bus),
            (3, 4) => self.exchange_stack(bus, prefix),
            (3, 5) => self.exchange_de_hl(),
            (3, _) => (self.iff1, self.iff2) = (false, false),
            (4, _) => self.call_if(bus, self.condition(y)),
            (5, 1) => self.call_if(bus, true),
            (5, 6) => self.push(bus, self.af()),
            (5, _) => self.push(bus, self.pair(pair, prefix)),
            (6, _) => {
                let value = self.immediate(bus);
                self.alu(y, value);
            }
            (_, _) => self.call(bus, u16::from(y << 3)), // RST
        }
    }

    #[inline(always)]
    fn operand(&mut self, bus: &mut impl Bus, field: u8, prefix: Prefix) -> u8 {
        if field == MEMORY {
            let address = self.operand_address(bus, prefix);
            bus.read(address)
        } else {
            self.byte(field, prefix)
        }
    }

    /// `LD r,r'`. Beside `(IX+d)`, H and L are themselves.
    #[inline(always)]
    fn load(&mut self, bus: &mut impl Bus, to: u8, from: u8, prefix: Prefix) {
        if to == MEMORY {
            let address = self.operand_address(bus, prefix);
            bus.write(address, *self.register(from));
        } else {
            let value = self.operand(bus, from, prefix);
            self.set_byte(to, if from == MEMORY { None } else { prefix }, value);
        }
    }

    /// `LD r,n`. In `LD (IX+d),n` the read of `n` overlaps the adding of `d`.
    #[inline(always)]
    fn load_immediate(&mut self, bus: &mut impl Bus, to: u8, prefix: Prefix) {
        if let (MEMORY, Some(index)) = (to, prefix) {
            let address = self.displaced(bus, index);
            let value = self.immediate(bus);
            bus.extend(2);
            return bus.write(address, value);
        }
        let value = self.immediate(bus);
        if to == MEMORY { bus.write(self.hl(), value) } else { self.set_byte(to, prefix, value) }
    }

    /// `INC r` or `DEC r`.
    #[inline(always)]
    fn modify(
        &mut self,
        bus: &mut impl Bus,
        field: u8,
        prefix: Prefix,
        operation: impl Fn(&mut Self, u8) -> u8,
    ) {
        if field == MEMORY {
            let address = self.operand_address(bus, prefix);
            let value = bus.read(address);
            bus.extend(1);
            bus.write(address, operation(self, value));
        } else {
            let value = self.byte(field, prefix);
            let result = operation(self, value);
            self.set_byte(field, prefix, result);
        }
    }

    /// The address of `(BC)`, `(DE)` or `(nn)`.
    #[inline(always)]
    fn indirect_address(&mut self, bus: &mut impl Bus, pair: u8) -> u16 {
        match pair {
            0 => self.bc(),
            1 => self.de(),
            _ => self.immediate_word(bus),
        }
    }

    #[inline(always)]
    fn load_a(&mut self, bus: &mut impl Bus, pair: u8) {
        let address = self.indirect_address(bus, pair);
        self.memptr = address.wrapping_add(1);
        self.a = bus.read(address);
    }

    #[inline(always)]
    fn store_a(&mut self, bus: &mut impl Bus, pair: u8) {
        let address = self.indirect_address(bus, pair);
        self.memptr = word(self.a, low(address).wrapping_add(1));
        bus.write(address, self.a);
    }

    /// `IN A,(n)`.
    #[inline(always)]
    fn input_a(&mut self, bus: &mut impl Bus) {
        let port = word(self.a, self.immediate(bus));
        self.memptr = port.wrapping_add(1);
        self.a = bus.input(port);
    }

    /// `OUT (n),A`.
    #[inline(always)]
    fn output_a(&mut self, bus: &mut impl Bus) {
        let n = self.immediate(bus);
        self.memptr = word(self.a, n.wrapping_add(1));
        bus.output(word(self.a, n), self.a);
    }

    /// `INC rr` or `DEC rr`.
    #[inline(always)]
    fn step_pair(&mut self, bus: &mut impl Bus, pair: u8, prefix: Prefix, step: i16) {
        bus.extend(2);
        self.set_pair(pair, prefix, self.pair(pair, prefix).wrapping_add_signed(step));
    }

    /// `ADD HL,rr`.
    #[inline(always)]
    fn add_pair(&mut self, bus: &mut impl Bus, pair: u8, prefix: Prefix) {
        bus.idle(4);
        bus.idle(3);
        let sum = self.add_words(self.pointer(prefix), self.pair(pair, prefix));
        self.set_pointer(prefix, sum);
    }

    /// `POP rr`, where AF takes the place of SP.
    #[inline(always)]
    fn pop_pair(&mut self, bus: &mut impl Bus, pair: u8, prefix: Prefix) {
        let value = self.pop(bus);
        if pair == 3 { self.set_af(value) } else { self.set_pair(pair, prefix, value) }
    }

    /// `EX (SP),HL`.
    #[inline(always)]
    fn exchange_stack(&mut self, bus: &mut impl Bus, prefix: Prefix) {
        let value = self.pointer(prefix);
        self.memptr = read_word(bus, self.sp);
        bus.extend(1);
        bus.write(self.sp.wrapping_add(1), high(value));
        bus.write(self.sp, low(value));
        bus.extend(2);
        self.set_pointer(prefix, self.memptr);
    }

    #[inline(always)]
    fn djnz(&mut self, bus: &mut impl Bus) {
        bus.extend(1);
        self.b = self.b.wrapping_sub(1);
        self.jump_relative(bus, self.b != 0);
    }

    #[inline(always)]
    fn jump_relative(&mut self, bus: &mut impl Bus, taken: bool) {
        let displacement = self.immediate(bus) as i8;
        if taken {
            bus.idle(5);
            self.jump(self.pc.wrapping_add_signed(displacement.into()));
        }
    }

    #[inline(always)]
    fn jump_if(&mut self, bus: &mut impl Bus, taken: bool) {
        self.memptr = self.immediate_word(bus);
        if taken {
            self.pc = self.memptr;
        }
    }

    #[inline(always)]
    fn call_if(&mut self, bus: &mut impl Bus, taken: bool) {
        self.memptr = self.immediate_word(bus);
        if taken {
            self.call(bus, self.memptr);
        }
    }

    #[inline(always)]
    fn return_if(&mut self, bus: &mut impl Bus, taken: bool) {
        bus.extend(1);
        if taken {
            self.ret(bus);
        }
    }
}
