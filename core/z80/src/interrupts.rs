//! The responses to INT and NMI.

use crate::Bus;
use crate::cycles::read_word;
use crate::flags::PV;
use crate::opcode::octal;
use crate::registers::{Last, Z80, word};

const MODE_1_HANDLER: u16 = 0x0038;
const NMI_HANDLER: u16 = 0x0066;

impl Z80 {
    /// Whether INT would be taken now: enabled, not only just, and not in a chain of prefixes.
    #[inline]
    pub fn accepts_int(&self) -> bool {
        self.iff1 && self.last != Last::SetIff1 && self.accepts_nmi()
    }

    /// Whether NMI would be taken now, as it is anywhere but in a chain of prefixes.
    #[inline]
    pub fn accepts_nmi(&self) -> bool {
        !matches!(self.last, Last::Prefix(_))
    }

    /// Responds to INT. The caller has checked [`accepts_int`](Self::accepts_int).
    pub fn int(&mut self, bus: &mut impl Bus) {
        // An NMOS part clears IFF2 before LD A,I and LD A,R have finished copying it.
        if self.last == Last::ReadIff2 {
            self.f &= !PV;
        }
        (self.iff1, self.iff2, self.halted, self.last) = (false, false, false, Last::Other);
        let data = bus.acknowledge(self.pc, self.refresh());
        match self.im {
            0 => self.execute_from_device(bus, data),
            1 => self.call(bus, MODE_1_HANDLER),
            _ => {
                self.push(bus, self.pc);
                self.jump(read_word(bus, word(self.i, data)));
            }
        }
    }

    /// Responds to NMI. The caller has checked [`accepts_nmi`](Self::accepts_nmi).
    pub fn nmi(&mut self, bus: &mut impl Bus) {
        (self.iff1, self.halted, self.last) = (false, false, Last::Other);
        self.dummy_fetch(bus);
        self.call(bus, NMI_HANDLER);
    }

    fn execute_from_device(&mut self, bus: &mut dyn Bus, opcode: u8) {
        let (x, y, z) = octal(opcode);
        self.execute(&mut Mode0(bus), x, y, z, None);
    }
}

/// The bus in a mode 0 interrupt. Any bytes after the opcode come by the usual cycles, all at the
/// interrupted address, so a CALL from the device returns to the right place.
struct Mode0<'a>(&'a mut dyn Bus);

macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        fn $name(&mut self, $($argument: $type),*) $(-> $result)? {
            self.0.$name($($argument),*)
        }
    )*};
}

impl Bus for Mode0<'_> {
    forward! {
        fn fetch(address: u16, refresh: u16) -> u8;
        fn read(address: u16) -> u8;
        fn write(address: u16, value: u8);
        fn input(port: u16) -> u8;
        fn output(port: u16, value: u8);
        fn acknowledge(address: u16, refresh: u16) -> u8;
        fn extend(t_states: u8);
        fn idle(t_states: u8);
        fn reti();
        fn prefixes(opcodes: [u8; 2]);
        fn undefined(opcode: u8);
    }

    fn running(&self) -> bool {
        false
    }

    fn holds_pc(&self) -> bool {
        true
    }
}
