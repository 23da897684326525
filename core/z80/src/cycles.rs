//! The runs of machine cycles from which instructions are built.

use crate::Bus;
use crate::registers::{Index, Prefix, Z80, high, low, word};

impl Z80 {
    /// The address for the second half of an M1 cycle, after which R counts.
    #[inline(always)]
    pub(crate) fn refresh(&mut self) -> u16 {
        let address = word(self.i, self.r());
        self.count_refreshes(1);
        address
    }

    #[inline(always)]
    fn advance(&mut self, bus: &impl Bus) -> u16 {
        let address = self.pc;
        self.pc = address.wrapping_add(u16::from(!bus.holds_pc()));
        address
    }

    #[inline(always)]
    pub(crate) fn fetch(&mut self, bus: &mut impl Bus) -> u8 {
        let address = self.advance(bus);
        bus.fetch(address, self.refresh())
    }

    /// An M1 cycle whose opcode is ignored, while halted or at the start of an NMI.
    #[inline(always)]
    pub(crate) fn dummy_fetch(&mut self, bus: &mut impl Bus) {
        bus.fetch(self.pc, self.refresh());
    }

    #[inline(always)]
    pub(crate) fn immediate(&mut self, bus: &mut impl Bus) -> u8 {
        let address = self.advance(bus);
        bus.read(address)
    }

    #[inline(always)]
    pub(crate) fn immediate_word(&mut self, bus: &mut impl Bus) -> u16 {
        let low = self.immediate(bus);
        word(self.immediate(bus), low)
    }

    /// Reads the `d` of `(IX+d)` and forms that address.
    #[inline(always)]
    pub(crate) fn displaced(&mut self, bus: &mut impl Bus, index: Index) -> u16 {
        let displacement = self.immediate(bus) as i8;
        self.memptr = self.pointer(Some(index)).wrapping_add_signed(displacement.into());
        self.memptr
    }

    /// The address of `(HL)` or `(IX+d)`.
    #[inline(always)]
    pub(crate) fn operand_address(&mut self, bus: &mut impl Bus, prefix: Prefix) -> u16 {
        let Some(index) = prefix else { return self.hl() };
        let address = self.displaced(bus, index);
        bus.idle(5);
        address
    }

    /// Reads the word at `(nn)`.
    #[inline(always)]
    pub(crate) fn load_word(&mut self, bus: &mut impl Bus) -> u16 {
        let address = self.immediate_word(bus);
        self.memptr = address.wrapping_add(1);
        read_word(bus, address)
    }

    /// Writes a word to `(nn)`.
    #[inline(always)]
    pub(crate) fn store_word(&mut self, bus: &mut impl Bus, value: u16) {
        let address = self.immediate_word(bus);
        self.memptr = address.wrapping_add(1);
        bus.write(address, low(value));
        bus.write(self.memptr, high(value));
    }

    /// The cycle before a push always takes one more T-state, to decrement SP.
    #[inline(always)]
    pub(crate) fn push(&mut self, bus: &mut impl Bus, value: u16) {
        bus.extend(1);
        let top = self.sp.wrapping_sub(2);
        self.sp = top;
        bus.write(top.wrapping_add(1), high(value));
        bus.write(top, low(value));
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, bus: &mut impl Bus) -> u16 {
        let top = self.sp;
        self.sp = top.wrapping_add(2);
        read_word(bus, top)
    }

    /// Every jump but `JP (HL)` passes its target through MEMPTR.
    #[inline(always)]
    pub(crate) fn jump(&mut self, target: u16) {
        (self.pc, self.memptr) = (target, target);
    }

    #[inline(always)]
    pub(crate) fn call(&mut self, bus: &mut impl Bus, target: u16) {
        self.push(bus, self.pc);
        self.jump(target);
    }

    #[inline(always)]
    pub(crate) fn ret(&mut self, bus: &mut impl Bus) {
        let target = self.pop(bus);
        self.jump(target);
    }
}

#[inline(always)]
pub(crate) fn read_word(bus: &mut impl Bus, address: u16) -> u16 {
    let low = bus.read(address);
    word(bus.read(address.wrapping_add(1)), low)
}
