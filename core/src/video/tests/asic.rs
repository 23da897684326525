//! Tests of the Plus's ASIC: its rules as real machines show them, and a plain model that the lazy
//! one must agree with.

mod dma;
mod equivalence;
mod interrupts;
mod picture;
mod plain_dma;
mod reference;

use super::bench::{Bench, TOP, moment};
use crate::{CrtcType, Frame};

const PALETTE: u16 = 0x6400;
const PRI: u16 = 0x6800;
const SPLT: u16 = 0x6801;
const SSA: u16 = 0x6802;
const SSCR: u16 = 0x6804;
const IVR: u16 = 0x6805;
const SAR: u16 = 0x6C00;
const DCSR: u16 = 0x6C0F;

/// The colour of the border on [`Bench::plus`]. Each entry of its palette has its own number.
const BORDER: u16 = 16;

impl Bench {
    /// A Plus, with the firmware's registers, and RAM full of one byte.
    fn plus(mode: u8, byte: u8) -> Self {
        let mut bench = Self::new(CrtcType::Type3, mode, byte);
        bench.video.fit_asic(true);
        let palette: Vec<u8> = (0..32).flat_map(u16::to_le_bytes).collect();
        bench.set(PALETTE, &palette);
        bench
    }

    /// Writes to the ASIC's page before the first frame.
    fn set(&mut self, address: u16, bytes: &[u8]) -> &mut Self {
        for (address, &value) in (address..).zip(bytes) {
            self.video.write_asic(crate::TStates(0), &self.ram, address, value);
        }
        self
    }

    /// Writes to it in this character of the second frame.
    fn poke(&mut self, line: u64, c0: u64, address: u16, value: u8) -> &mut Self {
        self.video.write_asic(moment(line, c0), &self.ram, address, value);
        self
    }

    /// Finishes the second frame, and returns the colours of one of the CRTC's lines from it.
    fn colours(&mut self, line: usize) -> Vec<u16> {
        let pixels = self.run_to(moment(260, 0)).video.frame().grb().unwrap();
        let row = &pixels[(TOP + line) * Frame::WIDTH..][..Frame::WIDTH];
        row.iter().map(|&colour| u16::from_le_bytes(colour)).collect()
    }
}
