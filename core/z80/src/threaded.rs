//! The way in which a CPC spends most of its time: a function for each opcode, with the bus inlined,
//! which ends by jumping to the next opcode's.
//!
//! A host foresees those many jumps better than the one of a loop. And PC, R and the clock go from
//! function to function as arguments, so nothing waits for them to come back from memory.

use crate::Bus;
use crate::instructions::Flow;
use crate::registers::{Index, Last, Z80};

/// A bus that can tell what a fetch will find.
#[doc(hidden)]
pub trait PlainBus: Bus {
    /// The opcode at this address, unless only a real fetch can find it.
    fn peek(&self, address: u16) -> Option<u8>;

    /// Runs the fetch of an opcode that it has been peeked at for.
    fn fetch_known(&mut self, opcode: u8);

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

/// The entry after a DD or FD. An opcode that the prefix does nothing to is not worth code of its own.
macro_rules! indexed_entry {
    ($name:ident, $index:expr) => {
        fn $name<B: PlainBus, const X: u8, const Y: u8, const Z: u8>(
            &mut self,
            bus: &mut B,
            pc: u16,
            r: u8,
            clock: u64,
        ) -> Ran {
            if const { !names_hl(X, Y, Z) } {
                return self.decode_and_go_on(bus, $index);
            }
            self.begin(bus, const { X << 6 | Y << 3 | Z }, (pc, r, clock));
            let flow = self.execute(bus, X, Y, Z, Some($index));
            self.go_on(bus, flow)
        }
    };
}

/// Whether an opcode has H, L, HL or (HL) in it.
const fn names_hl(x: u8, y: u8, z: u8) -> bool {
    matches!(
        (x, y, z),
        (0, 1 | 3 | 7, 1)
            | (0, 4 | 5, 1..=6)
            | (0, 6, 4..=6)
            | (1, 4..=6, _)
            | (1 | 2, _, 4..=6)
            | (3, 4, 1 | 3 | 5)
            | (3, 5 | 7, 1)
    )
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

    /// Takes over PC, R and the clock, and fetches the opcode that led here.
    #[inline(always)]
    fn begin(&mut self, bus: &mut impl PlainBus, opcode: u8, (pc, r, clock): (u16, u8, u64)) {
        (self.pc, self.rotated_r, *bus.clock()) = (pc.wrapping_add(1), r, clock);
        self.count_refreshes(1);
        bus.fetch_known(opcode);
    }

    #[inline(always)]
    fn go_on(&mut self, bus: &mut impl PlainBus, flow: Flow) -> Ran {
        if flow == Flow::Continue && bus.running() { self.next_opcode(bus) } else { Ok(()) }
    }

    #[inline(never)]
    fn decode_and_go_on(&mut self, bus: &mut impl PlainBus, index: Index) -> Ran {
        let flow = self.decode(bus, Some(index));
        self.go_on(bus, flow)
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
        self.begin(bus, opcode, (pc, r, clock));
        if matches!(opcode, 0xDD | 0xED | 0xFD)
            && let Some(next) = bus.peek(self.pc)
        {
            let table: &Table<B> = match opcode {
                0xDD => const { &table!(ix_entry) },
                0xED => const { &table!(extended_entry) },
                _ => const { &table!(iy_entry) },
            };
            return self.enter(bus, table, next);
        }
        // NOPs are how a program waits for the beam, so they come in runs.
        while opcode == NOP && bus.running() && bus.peek(self.pc) == Some(NOP) {
            let clock = *bus.clock();
            self.begin(bus, NOP, (self.pc, self.rotated_r, clock));
        }
        let flow = self.execute(bus, X, Y, Z, None);
        self.go_on(bus, flow)
    }

    indexed_entry!(ix_entry, Index::Ix);
    indexed_entry!(iy_entry, Index::Iy);

    fn extended_entry<B: PlainBus, const X: u8, const Y: u8, const Z: u8>(
        &mut self,
        bus: &mut B,
        pc: u16,
        r: u8,
        clock: u64,
    ) -> Ran {
        self.begin(bus, const { X << 6 | Y << 3 | Z }, (pc, r, clock));
        self.last = Last::Other;
        let flow = self.execute_extended(bus, X, Y, Z);
        self.go_on(bus, flow)
    }
}
