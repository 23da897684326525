//! The main instruction set, plain or under a DD or FD prefix.

use crate::Bus;
use crate::cycles::read_word;
use crate::flags::C;
use crate::opcode::octal;
use crate::registers::{Index, Last, MEMORY, Prefix, Z80, high, low, word};

/// Whether [`Z80::run`] may go straight on to the next instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Yield,
}

impl Z80 {
    /// Runs one instruction, or the rest of a prefixed one, in far less code than a table of them.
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
        let Some(earlier) = earlier else { return self.decode(bus, Some(index)) };
        bus.prefixes([earlier, index].map(|index| if index == Index::Ix { 0xDD } else { 0xFD }));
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
