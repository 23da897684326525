//! The main board of a Plus, on which the ASIC is the Gate Array, the CRTC and the PPI.

use super::{
    CRTC_READ, FUNCTION, MODE_AND_ROMS, Motherboard, NOT_CRTC, NOT_GATE_ARRAY, PRINTER_BUSY,
    RAM_BANKING, TAPE_IN,
};
use crate::memory::Latches;
use crate::{Model, TStates};

/// With this bit, a write for the mode and the ROMs is for RMR2, if the ASIC is unlocked.
const RMR2: u8 = 0x20;
pub(crate) const RMR2_BITS: u8 = RMR2 - 1;

/// The switches of each row that a GX4000 has: Pause, which is P, and its two pads.
const GX4000_SWITCHES: [u8; 10] = [0, 0, 0, 0x08, 0, 0, 0x3F, 0, 0, 0x3F];

impl Motherboard {
    /// [`Self::output`] on a Plus.
    #[inline(always)]
    pub(crate) fn output_on_plus(&mut self, at: TStates, port: u16, value: u8) {
        self.strobe_asic(at, port, value);
        self.output_beyond_video(at, port, value);
    }

    /// [`Self::strobe_video`] on a Plus.
    #[inline(always)]
    pub(crate) fn strobe_asic(&mut self, at: TStates, port: u16, value: u8) {
        if port & NOT_CRTC == 0 {
            if port & CRTC_READ == 0 {
                self.video.write_asic_crtc(at, self.memory.video_ram(), port, value);
            }
        } else if port & NOT_GATE_ARRAY == 0 && value & FUNCTION != RAM_BANKING {
            self.write_gate_array_or_rmr2(at, value);
        }
    }

    #[inline(always)]
    fn write_gate_array_or_rmr2(&mut self, at: TStates, value: u8) {
        if value & !RMR2_BITS == MODE_AND_ROMS | RMR2 && self.video.is_unlocked() {
            self.memory.set_latches(Latches { rmr2: value & RMR2_BITS, ..self.memory.latches() });
        } else {
            self.video.write_asic_gate_array(at, self.memory.video_ram(), value);
            if value & FUNCTION == MODE_AND_ROMS {
                self.enable_roms(value);
            }
        }
    }

    /// A read of the ASIC's page, unless nothing there drives the bus.
    #[inline(never)]
    pub(crate) fn read_asic(&mut self, at: TStates, address: u16) -> Option<u8> {
        self.video.read_asic(at, self.memory.video_ram(), address)
    }

    /// A write to the ASIC's page, which the RAM beneath does not take.
    #[inline(never)]
    pub(crate) fn write_asic(&mut self, at: TStates, address: u16, value: u8) {
        self.video.write_asic(at, self.memory.video_ram(), address, value);
    }

    /// Gives the PSG all that the DMA channels have written to it by `now`.
    #[inline]
    pub(crate) fn hear_dma(&mut self, now: TStates) {
        if self.video.is_plus() {
            self.video.meet_deadline(now, self.memory.video_ram());
            while let Some(load) = self.video.take_load(now) {
                self.sound.load(load.at, load.register, load.value);
            }
        }
    }

    /// The lines of port B that are high because nothing is wired to them.
    #[inline]
    pub(super) fn floating_inputs(&self) -> u8 {
        match self.config.model {
            Model::Gx4000 => TAPE_IN | PRINTER_BUSY,
            Model::Plus6128 if self.deck.tape().is_none() => TAPE_IN,
            _ => 0,
        }
    }

    /// The keyboard's columns that no switch of this row can pull low.
    pub(super) fn missing_keys(&self, row: u8) -> u8 {
        let switches = GX4000_SWITCHES.get(usize::from(row));
        switches.filter(|_| self.config.model == Model::Gx4000).map_or(0, |switches| !switches)
    }
}
