//! What goes into a firmware call, and what comes out.

use std::fmt;

use fiftyway_core::Z80;

pub(crate) const CARRY: u8 = 0x01;
pub(crate) const ZERO: u8 = 0x40;
pub(crate) const SIGN: u8 = 0x80;

/// The main registers. Build them as `Registers::default().a(1).hl(0x4000)`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Registers {
    pub(crate) a: u8,
    pub(crate) f: u8,
    pub(crate) bc: u16,
    pub(crate) de: u16,
    pub(crate) hl: u16,
    pub(crate) ix: u16,
    pub(crate) iy: u16,
}

macro_rules! setters {
    ($($name:ident: $kind:ty),*) => {$(
        pub(crate) fn $name(self, $name: $kind) -> Self {
            Self { $name, ..self }
        }
    )*};
}

impl Registers {
    setters!(a: u8, f: u8, bc: u16, de: u16, hl: u16, ix: u16, iy: u16);

    pub(crate) fn carry(self) -> bool {
        self.f & CARRY != 0
    }

    pub(crate) fn zero(self) -> bool {
        self.f & ZERO != 0
    }

    pub(super) fn of(cpu: &Z80) -> Self {
        let Z80 { a, f, ix, iy, .. } = *cpu;
        Self { a, f, bc: cpu.bc(), de: cpu.de(), hl: cpu.hl(), ix, iy }
    }

    pub(super) fn load(self, cpu: &mut Z80) {
        (cpu.a, cpu.f, cpu.ix, cpu.iy) = (self.a, self.f, self.ix, self.iy);
        cpu.set_bc(self.bc);
        cpu.set_de(self.de);
        cpu.set_hl(self.hl);
    }
}

impl fmt::Debug for Registers {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { a, f, bc, de, hl, ix, iy } = self;
        write!(out, "AF={a:02X}{f:02X} BC={bc:04X} DE={de:04X} HL={hl:04X} IX={ix:04X} IY={iy:04X}")
    }
}
