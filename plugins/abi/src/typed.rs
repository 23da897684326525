//! The C interface's sets and decodes as Rust types, shared by the SDK and the host.

use serde::{Deserialize, Serialize};

use crate::set::set;
use crate::{self as abi, FW_ABI_VERSION, FwEntry, FwPlugin};

set! {
    /// A set of the connector's pins. A member is an active signal, whether that is high or low.
    Pins {
        /// An opcode fetch or, with IORQ, an interrupt acknowledge.
        M1 = abi::FW_PIN_M1;
        /// A memory cycle.
        MREQ = abi::FW_PIN_MREQ;
        /// An I/O cycle.
        IORQ = abi::FW_PIN_IORQ;
        /// A read.
        RD = abi::FW_PIN_RD;
        /// A write.
        WR = abi::FW_PIN_WR;
        /// A refresh.
        RFSH = abi::FW_PIN_RFSH;
        /// The CPU is halted.
        HALT = abi::FW_PIN_HALT;
        /// The CPU has given up the bus.
        BUSAK = abi::FW_PIN_BUSAK;
        /// A read of the lower or the upper ROM. A15 tells which.
        ROMEN = abi::FW_PIN_ROMEN;
        /// A read of RAM.
        RAMRD = abi::FW_PIN_RAMRD;
        /// The CRTC is at its cursor address.
        CURSOR = abi::FW_PIN_CURSOR;
        /// Keeps the CPC's own ROMs off the bus.
        ROMDIS = abi::FW_PIN_ROMDIS;
        /// Keeps the CPC's own RAM out of a read or a write.
        RAMDIS = abi::FW_PIN_RAMDIS;
        /// Asks for an interrupt, for as long as it is held.
        INT = abi::FW_PIN_INT;
        /// Causes one non-maskable interrupt as it becomes active.
        NMI = abi::FW_PIN_NMI;
        /// Asks for the bus.
        BUSRQ = abi::FW_PIN_BUSRQ;
        /// Active means pulled low, which holds the current cycle in wait states.
        READY = abi::FW_PIN_READY;
        /// Resets the machine, and keeps the CPU stopped while it is held.
        BUS_RESET = abi::FW_PIN_BUS_RESET;
        /// Latches the CRTC's address into R16 and R17 as it becomes active.
        LIGHT_PEN = abi::FW_PIN_LIGHT_PEN;
        /// Pulls bit 5 of PPI port B low.
        EXP = abi::FW_PIN_EXP;
        /// Overdrives A15, so that &4000 to &7FFF reach what a 464 or 664 has at &C000.
        A15 = abi::FW_PIN_A15;
        /// Held during the service of an interrupt, to shut out later boards on the daisy chain.
        IEO = abi::FW_PIN_IEO;
    }
}

set! {
    /// A set of kinds of bus cycle.
    Cycles {
        /// An opcode fetch.
        FETCH = abi::FW_CYCLE_FETCH;
        /// Any other memory read.
        READ = abi::FW_CYCLE_READ;
        /// A memory write.
        WRITE = abi::FW_CYCLE_WRITE;
        /// The last two T-states of a fetch or an acknowledge.
        REFRESH = abi::FW_CYCLE_REFRESH;
        /// An I/O read.
        INPUT = abi::FW_CYCLE_INPUT;
        /// An I/O write.
        OUTPUT = abi::FW_CYCLE_OUTPUT;
        /// An interrupt acknowledge.
        ACKNOWLEDGE = abi::FW_CYCLE_ACKNOWLEDGE;
    }
}

set! {
    /// The cycles that mapped memory takes part in.
    Layers {
        /// Reads while ROMEN is low, raising ROMDIS.
        ROM = abi::FW_LAYER_ROM;
        /// Reads while RAMRD is low, raising RAMDIS.
        RAM = abi::FW_LAYER_RAM;
        /// Writes, raising RAMDIS.
        WRITE = abi::FW_LAYER_WRITE;
        /// Writes, which reach the CPC's own RAM as well.
        WRITE_THROUGH = abi::FW_LAYER_WRITE_THROUGH;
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
    /// A write of the upper ROM's number to &DFxx, which is any port with A13 low.
    pub const ROM_SELECT: Self = Self::masked(Cycles::OUTPUT, 1 << 13, 0xDF00);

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

    /// Whether a cycle is selected. Its data counts only if it is a write or an output.
    #[inline]
    pub const fn selects(&self, kind: Cycles, address: u16, data: u8) -> bool {
        let writes = kind.intersects(Cycles::WRITE.union(Cycles::OUTPUT));
        self.cycles.intersects(kind)
            && address & self.mask == self.value
            && (!writes || data & self.data_mask == self.data_value)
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
