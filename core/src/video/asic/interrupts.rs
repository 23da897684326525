//! The four sources of INT, and the vector that tells them apart.

use super::super::gate_array::GateArray;
use super::super::{Video, VideoRam};
use super::dma::CHANNELS;
use super::{Asic, MANUAL_CLEAR};
use crate::TStates;

/// The bits of the vector that come from IVR.
const VECTOR_BASE: u8 = 0xF8;
const RASTER_VECTOR: u8 = 6;
/// The rest of each channel's vector. Channel 0's is also given when nothing is asking.
const DMA_VECTORS: [u8; CHANNELS] = [4, 2, 0];
const A13: u16 = 1 << 13;

impl Asic {
    /// INT. A request of R52's waits for as long as PRI is set.
    #[inline]
    pub(in crate::video) fn is_asking(&self, gate_array: &GateArray) -> bool {
        self.asks_for_raster(gate_array) || self.dma.is_asking()
    }

    #[inline]
    fn asks_for_raster(&self, gate_array: &GateArray) -> bool {
        self.raster.asking || gate_array.interrupt && self.raster.pri == 0
    }

    /// The low bits of the vector for one pulse of IORQ.
    fn acknowledge(&mut self, gate_array: &mut GateArray) -> u8 {
        if self.asks_for_raster(gate_array) {
            self.raster.clear();
            // Either kind of raster interrupt is taken as one of R52's would be.
            gate_array.interrupt = true;
            gate_array.acknowledge();
            return RASTER_VECTOR;
        }
        DMA_VECTORS[self.dma.acknowledge(self.ivr & MANUAL_CLEAR == 0).unwrap_or(0)]
    }
}

impl Video {
    /// Makes the requests that are due by `now`, and brings the DMA channels up to it.
    #[inline(never)]
    pub(in crate::video) fn settle_asic(&mut self, now: TStates, ram: &VideoRam) {
        let Some(Asic { raster, dma, .. }) = self.asic.as_deref_mut() else { return };
        let was_asking = dma.is_asking();
        dma.run_to(now, ram);
        if now >= raster.due {
            raster.asking = true;
            self.interrupt_raised = std::mem::replace(&mut raster.due, TStates::NEVER);
        } else if dma.is_asking() && !was_asking {
            self.interrupt_raised = dma.raised;
        }
    }

    /// Whether a raster interrupt of either kind has been asked for, however lately.
    pub(in crate::video) fn raster_interrupt(&self) -> bool {
        let (asking, due) = match &self.asic {
            Some(asic) if asic.raster.pri != 0 => (asic.raster.asking, asic.raster.due),
            _ => (self.gate_array.interrupt, self.gate_array.interrupt_due),
        };
        asking || due != TStates::NEVER
    }

    /// The Z80 takes an interrupt at `address`, in a cycle whose T2 is `at`, and is given this vector.
    ///
    /// While A13 is low, the main board passes IORQ to the ASIC only along with READY. After a
    /// memory or I/O cycle IORQ spans two pulses of READY, so the ASIC answers twice, and the Z80
    /// hears the second answer.
    pub(crate) fn acknowledge_asic(&mut self, at: TStates, ram: &VideoRam, address: u16) -> u8 {
        self.run_to(TStates::from_micros(at.micros() + 1), ram);
        let Self { gate_array, asic: Some(asic), .. } = self else { return u8::MAX };
        let mut source = asic.acknowledge(gate_array);
        asic.took_raster = source == RASTER_VECTOR;
        if address & A13 == 0 && at.0.is_multiple_of(TStates::PER_MICROSECOND) {
            source = asic.acknowledge(gate_array);
        }
        asic.ivr & VECTOR_BASE | source
    }
}
