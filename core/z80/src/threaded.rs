//! The way in which a CPC spends most of its time: a function for each opcode, with the bus inlined,
//! which ends by jumping to the next opcode's.
//!
//! A host foresees those many jumps better than the one of a loop. And PC, R and the clock go from
//! function to function as arguments, so nothing waits for them to come back from memory.

use crate::Bus;
use crate::instructions::Flow;
use crate::registers::{Last, Z80};

/// A bus that can tell what a fetch will find.
#[doc(hidden)]
pub trait PlainBus: Bus {
    /// The opcode at this address, unless only a real fetch can find it.
    fn peek(&self, address: u16) -> Option<u8>;

    /// Its count of T-states.
    fn clock(&mut self) -> &mut u64;

    /// Whether it will not run the instruction at PC. It is asked only about those that may do I/O.
    fn declines(&self, cpu: &Z80) -> bool;
}

/// A run has stopped short of an instruction that must be run by [`Z80::step`].
#[doc(hidden)]
#[derive(Debug)]
pub struct Declined;

const NOP: u8 = 0;

type Ran = Result<(), Declined>;

/// Runs an instruction and those that follow it, given PC, R and the clock.
type Entry<B> = fn(&mut Z80, &mut B, u16, u8, u64) -> Ran;

/// An array of one function, compiled once for each opcode with its octal digits as constants.
///
/// The digits must reach the decoder as they are, with no call to work them out. Only then does the
/// inliner drop the other opcodes' code before it copies it, which saves minutes of compilation.
macro_rules! table {
    ($entry:ident) => {
        [table!($entry 0), table!($entry 1), table!($entry 2), table!($entry 3)]
    };
    ($entry:ident $x:literal) => {
        table!($entry $x; 0 1 2 3 4 5 6 7)
    };
    ($entry:ident $x:literal; $($y:literal)*) => {
        [$(table!($entry $x $y; 0 1 2 3 4 5 6 7)),*]
    };
    ($entry:ident $x:literal $y:literal; $($z:literal)*) => {
        [$(Self::$entry::<B, $x, $y, $z>),*]
    };
}

type Table<B> = [[[Entry<B>; 8]; 8]; 4];

impl Z80 {
    /// Does what [`Self::run`] does, but faster. It declines to go on from HALT or a chain of prefixes.
    ///
    /// Unless the compiler turns calls into jumps, each instruction takes a little of the stack. So
    /// the bus must not stay [running](Bus::running) for long.
    #[doc(hidden)]
    #[inline]
    pub fn run_threaded(&mut self, bus: &mut impl PlainBus) -> Ran {
        if self.halted || !self.accepts_nmi() { Err(Declined) } else { self.next_opcode(bus) }
    }

    #[inline(always)]
    fn next_opcode<B: PlainBus>(&mut self, bus: &mut B) -> Ran {
        let opcode = bus.peek(self.pc).ok_or(Declined)?;
        self.enter(bus, const { &table!(main_entry) }, opcode)
    }

    #[inline(always)]
    fn enter<B: PlainBus>(&mut self, bus: &mut B, table: &Table<B>, opcode: u8) -> Ran {
        let entry = table.as_flattened().as_flattened()[usize::from(opcode)];
        let clock = *bus.clock();
        entry(self, bus, self.pc, self.rotated_r, clock)
    }

    #[inline(always)]
    fn go_on(&mut self, bus: &mut impl PlainBus, flow: Flow) -> Ran {
        if flow == Flow::Continue && bus.running() { self.next_opcode(bus) } else { Ok(()) }
    }

    fn main_entry<B: PlainBus, const X: u8, const Y: u8, const Z: u8>(
        &mut self,
        bus: &mut B,
        pc: u16,
        r: u8,
        clock: u64,
    ) -> Ran {
        let opcode = const { X << 6 | Y << 3 | Z };
        if matches!(opcode, 0xD3 | 0xDB | 0xDD | 0xED | 0xFD) && bus.declines(self) {
            return Err(Declined);
        }
        (self.pc, self.rotated_r, *bus.clock()) = (pc, r, clock);
        self.fetch(bus);
        if opcode == 0xED
            && let Some(opcode) = bus.peek(self.pc)
        {
            return self.enter(bus, const { &table!(extended_entry) }, opcode);
        }
        // NOPs are how a program waits for the beam, so they come in runs.
        while opcode == NOP && bus.running() && bus.peek(self.pc) == Some(NOP) {
            self.fetch(bus);
        }
        let flow = self.execute(bus, X, Y, Z, None);
        self.go_on(bus, flow)
    }

    fn extended_entry<B: PlainBus, const X: u8, const Y: u8, const Z: u8>(
        &mut self,
        bus: &mut B,
        pc: u16,
        r: u8,
        clock: u64,
    ) -> Ran {
        (self.pc, self.rotated_r, *bus.clock()) = (pc, r, clock);
        self.fetch(bus);
        self.last = Last::Other;
        let flow = self.execute_extended(bus, X, Y, Z);
        self.go_on(bus, flow)
    }
}
