//! The I/O cycles that mean more to the ASIC than to a Gate Array and a CRTC.

use super::super::ports::{RESET_INTERRUPT, SELECT_REGISTER, SET_INK, SET_MODE};
use super::super::{Video, VideoRam};
use super::dma::Load;
use crate::{Colour, TStates};

/// R12's bit that is the printer's eighth.
const PRINTER_BIT: u8 = 0x08;

impl Video {
    /// Whether RMR2 exists.
    #[inline]
    pub(crate) fn is_unlocked(&self) -> bool {
        self.asic.as_ref().is_some_and(|asic| asic.lock.open)
    }

    /// A write to what stands in for the Gate Array.
    #[inline]
    pub(crate) fn write_asic_gate_array(&mut self, at: TStates, ram: &VideoRam, value: u8) {
        if value >> 6 != SET_INK {
            self.write_gate_array(at, ram, value);
        }
        let Some(asic) = &mut self.asic else { return };
        match value >> 6 {
            SET_INK => asic.colours.set(at, self.pen.into(), Colour::grb(value).to_le_bytes()),
            SET_MODE if value & RESET_INTERRUPT != 0 => asic.raster.clear(),
            _ => {}
        }
    }

    /// A write to its CRTC. The lock listens to the select port.
    #[inline]
    pub(crate) fn write_asic_crtc(&mut self, at: TStates, ram: &VideoRam, port: u16, value: u8) {
        self.write_crtc(at, ram, port, value);
        if let Some(asic) = self.asic.as_mut().filter(|_| port >> 8 & 3 == SELECT_REGISTER) {
            asic.lock.write(value);
        }
    }

    /// D7 of the printer socket.
    pub(crate) fn printer_bit(&self) -> bool {
        self.is_plus() && self.crtc.r[12] & PRINTER_BIT != 0
    }

    /// Takes the channels' next write to the PSG, if it is over by `now`.
    #[inline]
    pub(crate) fn take_load(&mut self, now: TStates) -> Option<Load> {
        self.asic.as_mut()?.dma.take_load(now)
    }

    /// When the channel that has the PPI at `at` will let it go, if one has it.
    #[inline]
    pub(crate) fn ppi_taken_until(&mut self, at: TStates, ram: &VideoRam) -> Option<TStates> {
        self.meet_deadline(at, ram);
        self.asic.as_ref()?.dma.load_under_way(at)
    }
}
