//! The bit sets of the C interface as Rust types, shared by the SDK and the host.

use bitflags::bitflags;
use serde::{Deserialize, Serialize};

#[allow(clippy::wildcard_imports, reason = "every constant is wrapped here")]
use crate::*;

/// Declares a set whose members are the C constants of the same meaning.
macro_rules! set {
    ($(#[$doc:meta])* $name:ident { $($members:tt)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(u32);

        bitflags! {
            impl $name: u32 {
                $($members)*
            }
        }
    };
}

set! {
    /// A set of the connector's pins. A member is an active signal, whether that is high or low.
    Pins {
        /// An opcode fetch or, with IORQ, an interrupt acknowledge.
        const M1 = FW_PIN_M1;
        /// A memory cycle.
        const MREQ = FW_PIN_MREQ;
        /// An I/O cycle.
        const IORQ = FW_PIN_IORQ;
        /// A read.
        const RD = FW_PIN_RD;
        /// A write.
        const WR = FW_PIN_WR;
        /// A refresh.
        const RFSH = FW_PIN_RFSH;
        /// The CPU is halted.
        const HALT = FW_PIN_HALT;
        /// The CPU has given up the bus.
        const BUSAK = FW_PIN_BUSAK;
        /// A read of the lower or the upper ROM. A15 tells which.
        const ROMEN = FW_PIN_ROMEN;
        /// A read of RAM.
        const RAMRD = FW_PIN_RAMRD;
        /// The CRTC is at its cursor address.
        const CURSOR = FW_PIN_CURSOR;
        /// Keeps the CPC's own ROMs off the bus.
        const ROMDIS = FW_PIN_ROMDIS;
        /// Keeps the CPC's own RAM out of a read or a write.
        const RAMDIS = FW_PIN_RAMDIS;
        /// Asks for an interrupt, for as long as it is held.
        const INT = FW_PIN_INT;
        /// Causes one non-maskable interrupt as it becomes active.
        const NMI = FW_PIN_NMI;
        /// Asks for the bus.
        const BUSRQ = FW_PIN_BUSRQ;
        /// Active means pulled low, which holds the current cycle in wait states.
        const READY = FW_PIN_READY;
        /// Resets the machine, and keeps the CPU stopped while it is held.
        const BUS_RESET = FW_PIN_BUS_RESET;
        /// Latches the CRTC's address into R16 and R17 as it becomes active.
        const LIGHT_PEN = FW_PIN_LIGHT_PEN;
        /// Pulls bit 5 of PPI port B low.
        const EXP = FW_PIN_EXP;
    }
}

set! {
    /// A set of kinds of bus cycle.
    Cycles {
        /// An opcode fetch.
        const FETCH = FW_CYCLE_FETCH;
        /// Any other memory read.
        const READ = FW_CYCLE_READ;
        /// A memory write.
        const WRITE = FW_CYCLE_WRITE;
        /// The last two T-states of a fetch or an acknowledge.
        const REFRESH = FW_CYCLE_REFRESH;
        /// An I/O read.
        const INPUT = FW_CYCLE_INPUT;
        /// An I/O write.
        const OUTPUT = FW_CYCLE_OUTPUT;
        /// An interrupt acknowledge.
        const ACKNOWLEDGE = FW_CYCLE_ACKNOWLEDGE;
    }
}

set! {
    /// The cycles that mapped memory takes part in.
    Layers {
        /// Reads while ROMEN is low, raising ROMDIS.
        const ROM = FW_LAYER_ROM;
        /// Reads while RAMRD is low, raising RAMDIS.
        const RAM = FW_LAYER_RAM;
        /// Writes, raising RAMDIS.
        const WRITE = FW_LAYER_WRITE;
        /// Writes, which reach the CPC's own RAM as well.
        const WRITE_THROUGH = FW_LAYER_WRITE_THROUGH;
    }
}

/// What a board's gates select.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Decode {
    /// The kinds of cycle.
    pub cycles: Cycles,
    /// The address lines that are decoded.
    pub mask: u16,
    /// The levels that they must have.
    pub value: u16,
    /// In a write, the data lines that are decoded as well.
    pub data_mask: u8,
    /// The levels that those must have.
    pub data_value: u8,
    /// The board sees the cycle when it has ended, and cannot answer.
    pub settled: bool,
}

impl Decode {
    /// Cycles of these kinds at exactly this address.
    pub const fn at(cycles: Cycles, address: u16) -> Self {
        Self::masked(cycles, 0xFFFF, address)
    }

    /// Cycles of these kinds whose address equals `address` on the lines in `mask`.
    pub const fn masked(cycles: Cycles, mask: u16, address: u16) -> Self {
        Self { cycles, mask, value: address & mask, data_mask: 0, data_value: 0, settled: false }
    }

    /// Cycles of these kinds at any address.
    pub const fn every(cycles: Cycles) -> Self {
        Self::masked(cycles, 0, 0)
    }

    /// The same cycles, but of writes only those whose byte equals `data` on the lines in `mask`.
    #[must_use]
    pub const fn with_data(self, mask: u8, data: u8) -> Self {
        Self { data_mask: mask, data_value: data & mask, ..self }
    }

    /// The same cycles, seen when they have ended, with their final data and length.
    #[must_use]
    pub const fn settled(self) -> Self {
        Self { settled: true, ..self }
    }

    /// Whether a cycle of this kind at this address is selected, given the right data.
    #[inline]
    pub const fn selects(&self, kind: Cycles, address: u16) -> bool {
        self.cycles.intersects(kind) && address & self.mask == self.value
    }

    /// Whether a write of this byte is selected, given the right address.
    #[inline]
    pub const fn takes(&self, data: u8) -> bool {
        data & self.data_mask == self.data_value
    }
}

/// An entry point that is known to keep the rules of this interface.
#[derive(Debug, Clone, Copy)]
pub struct Entry(FwEntry);

impl Entry {
    /// Vouches for an entry point.
    ///
    /// # Safety
    ///
    /// The function and everything that it describes must keep the rules of this interface.
    pub const unsafe fn new(entry: FwEntry) -> Self {
        Self(entry)
    }

    /// Asks the plugin for its descriptor.
    pub fn call(self) -> *const FwPlugin {
        // SAFETY: promised to `new`.
        unsafe { self.0(FW_ABI_VERSION) }
    }
}
