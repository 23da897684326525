//! An NMOS Z80 that runs by machine cycles.
//!
//! The processor keeps no time. Each call that it makes on its [`Bus`] is one machine cycle, so
//! wait states and bus requests are the business of the machine around it, and so is the choice of
//! when to [interrupt](Z80::int).

mod alu;
mod bits;
mod block;
mod bus;
mod cycles;
mod disassembly;
mod extended;
mod flags;
mod instructions;
mod interrupts;
mod opcode;
mod registers;
mod threaded;

pub use bus::Bus;
pub use disassembly::{Branch, Instruction};
pub use registers::Z80;
#[doc(hidden)]
pub use threaded::{Declined, PlainBus};

use instructions::Flow;
use registers::Last;

impl Z80 {
    /// Pulls RESET low. The general registers keep their values.
    pub fn reset(&mut self) {
        self.set_af(0xFFFF);
        self.set_r(0);
        (self.pc, self.sp, self.memptr, self.i) = (0, 0xFFFF, 0, 0);
        (self.im, self.iff1, self.iff2) = (0, false, false);
        (self.halted, self.last) = (false, Last::Other);
    }

    /// Runs one instruction, or one M1 cycle if halted.
    ///
    /// A DD or FD prefix that follows another ends the step with interrupts held off, so that
    /// memory full of prefixes cannot hang the caller.
    pub fn step(&mut self, bus: &mut impl Bus) {
        if self.halted {
            self.dummy_fetch(bus);
        } else if let Last::Prefix(index) = self.last {
            self.decode(bus, Some(index));
        } else {
            self.decode(bus, None);
        }
    }

    /// Runs at least one step, then more while the bus is [running](Bus::running).
    ///
    /// It never looks at interrupts, but returns early after HALT, EI, RETN and RETI, so that the
    /// caller can. It also returns around a repeated prefix.
    pub fn run(&mut self, bus: &mut impl Bus) {
        if self.halted {
            self.dummy_fetch(bus);
            while bus.running() {
                self.dummy_fetch(bus);
            }
        } else if let Last::Prefix(index) = self.last {
            self.decode(bus, Some(index));
        } else {
            while self.decode(bus, None) == Flow::Continue && bus.running() {}
        }
    }

    /// Accounts for that many halted M1 cycles without running them. Only R shows that they passed.
    pub fn skip_halted(&mut self, cycles: u64) {
        self.count_refreshes(cycles as u8);
    }
}
