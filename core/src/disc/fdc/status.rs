//! The status registers, with the data sheet's names for their bits.

use bitflags::bitflags;

/// Bits 0 and 1 of a command's second byte, ST0 and ST3: the unit.
pub(super) const US: u8 = 0x03;
/// Bit 2 of the same: the head.
pub(super) const HD: u8 = 0x04;

bitflags! {
    /// The main status register. Its low four bits show which units are seeking.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub(super) struct Msr: u8 {
        /// Request for master: the data register is ready.
        const RQM = 0x80;
        /// Data goes from the controller to the CPU.
        const DIO = 0x40;
        /// Execution phase, in non-DMA mode.
        const EXM = 0x20;
        /// Controller busy.
        const CB = 0x10;
    }

    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub(super) struct St0: u8 {
        /// Interrupt code 1: the command was started but not completed.
        const ABNORMAL = 0x40;
        /// Interrupt code 2: the command was never started.
        const INVALID = 0x80;
        /// Interrupt code 3: a drive's READY line changed.
        const READY_CHANGED = 0xC0;
        /// Seek end.
        const SE = 0x20;
        /// Equipment check: no track 0 after 77 steps.
        const EC = 0x10;
        /// Not ready.
        const NR = 0x08;
    }

    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub(crate) struct St1: u8 {
        /// End of cylinder. The CPC never raises TC, so this is how transfers succeed.
        const EN = 0x80;
        /// Data error: a bad CRC in either field.
        const DE = 0x20;
        /// Overrun.
        const OR = 0x10;
        /// No data: the sector was not found.
        const ND = 0x04;
        /// Not writable.
        const NW = 0x02;
        /// Missing address mark.
        const MA = 0x01;
    }

    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub(crate) struct St2: u8 {
        /// Control mark: the other kind of data mark was met.
        const CM = 0x40;
        /// The data error was in the data field.
        const DD = 0x20;
        /// Wrong cylinder.
        const WC = 0x10;
        /// Scan equal hit.
        const SH = 0x08;
        /// Scan not satisfied.
        const SN = 0x04;
        /// Bad cylinder: the wrong one was &FF.
        const BC = 0x02;
        /// The missing address mark was a data mark.
        const MD = 0x01;
    }

    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub(super) struct St3: u8 {
        /// Write protected.
        const WP = 0x40;
        /// Ready.
        const RY = 0x20;
        /// Track 0.
        const T0 = 0x10;
        /// Two side. It shares a pin with WP, and the CPC wires only that.
        const TS = 0x08;
    }
}
