//! The page of registers that RMR2 can put at &4000.

use super::super::gate_array::interrupt_delay;
use super::super::{Video, VideoRam};
use super::Asic;
use super::sprites::{PIXELS, Place};
use crate::TStates;

const SPRITE_PIXELS: u16 = 0x4000;
const SPRITE_PIXELS_END: u16 = 0x5000;
/// Eight registers for each sprite.
const SPRITE_PLACES: u16 = 0x6000;
const SPRITE_PLACES_END: u16 = 0x6080;
const PALETTE: u16 = 0x6400;
const PALETTE_END: u16 = 0x6440;
const PRI: u16 = 0x6800;
const SPLT: u16 = 0x6801;
const SSA_HIGH: u16 = 0x6802;
const SSA_LOW: u16 = 0x6803;
const SSCR: u16 = 0x6804;
const IVR: u16 = 0x6805;
const ANALOGUE: u16 = 0x6808;
const ANALOGUE_END: u16 = 0x6810;
/// Four registers for each channel. All of them read as DCSR.
const DMA: u16 = 0x6C00;
const DCSR: u16 = 0x6C0F;

/// DCSR's bit for [`Asic::took_raster`].
pub(super) const TOOK_RASTER: u8 = 0x80;

impl Asic {
    pub(super) fn dcsr(&self) -> u8 {
        self.dma.status() | if self.took_raster { TOOK_RASTER } else { 0 }
    }
}

impl Video {
    /// What an address reads as at the time run to, unless nothing there drives the bus.
    pub(crate) fn peek_asic(&self, address: u16) -> Option<u8> {
        let asic = self.asic.as_deref()?;
        let from = |start: u16| usize::from(address - start);
        Some(match address {
            SPRITE_PIXELS..SPRITE_PIXELS_END => asic.sprites.pixel(from(SPRITE_PIXELS)),
            SPRITE_PLACES..SPRITE_PLACES_END => {
                asic.sprites.place(from(SPRITE_PLACES) / 8).read(address)
            }
            PALETTE..PALETTE_END => asic.colours.byte(from(PALETTE)),
            ANALOGUE..ANALOGUE_END => asic.analogue[from(ANALOGUE)],
            DMA..=DCSR => asic.dcsr(),
            _ => return None,
        })
    }

    /// The CPU reads the page, in the microsecond that begins `at`.
    pub(crate) fn read_asic(&mut self, at: TStates, ram: &VideoRam, address: u16) -> Option<u8> {
        match address {
            SPRITE_PIXELS..SPRITE_PIXELS_END => self.borrow_pixels(at, ram, address, None),
            DMA..=DCSR => self.meet_deadline(at, ram),
            _ => {}
        }
        self.peek_asic(address)
    }

    /// The CPU writes the page, in the microsecond that begins `at`.
    #[inline]
    pub(crate) fn write_asic(&mut self, at: TStates, ram: &VideoRam, address: u16, value: u8) {
        let Some(asic) = &mut self.asic else { return };
        match address {
            SPRITE_PIXELS..SPRITE_PIXELS_END => self.borrow_pixels(at, ram, address, Some(value)),
            SPRITE_PLACES..SPRITE_PLACES_END => {
                let number = usize::from(address - SPRITE_PLACES) / 8;
                let old = asic.sprites.place(number);
                let new = old.written(address, value);
                if new != old {
                    self.move_sprite(at, ram, number, [old, new]);
                }
            }
            PALETTE..PALETTE_END => {
                asic.colours.set_byte(at, usize::from(address - PALETTE), value);
            }
            IVR => asic.ivr = value,
            PRI..=SSCR | DMA..=DCSR => self.write_control(at, ram, address, value),
            _ => {}
        }
    }

    #[inline(never)]
    fn write_control(&mut self, at: TStates, ram: &VideoRam, address: u16, value: u8) {
        self.run_to(at, ram);
        let Self { clock, crtc, gate_array, asic: Some(asic), .. } = self else { return };
        let [ssa_high, ssa_low] = crtc.extras.ssa.to_be_bytes();
        crtc.keep_address_now();
        match address {
            PRI => {
                // A request of R52's that PRI has been hiding comes out as a new one.
                if value == 0 && asic.raster.pri != 0 && std::mem::take(&mut gate_array.interrupt) {
                    gate_array.interrupt_due = at + interrupt_delay(crtc.kind);
                }
                asic.raster.pri = value;
                asic.raster.compare(crtc, *clock);
            }
            SPLT => crtc.extras.splt = value,
            SSA_HIGH => crtc.extras.ssa = u16::from_be_bytes([value, ssa_low]),
            SSA_LOW => crtc.extras.ssa = u16::from_be_bytes([ssa_high, value]),
            SSCR => return self.set_sscr(value),
            DCSR => asic.dma.control(value),
            _ => asic.dma.write(usize::from(address - DMA), value),
        }
        self.look_ahead_for_asic();
    }

    pub(super) fn set_sscr(&mut self, value: u8) {
        let Some(asic) = &mut self.asic else { return };
        (asic.painter.sscr, self.crtc.extras.scroll) = (value, value >> 4 & 7);
        self.repaint(0);
    }

    /// A sprite's memory has one port, so the picture goes without it while the CPU reads or writes.
    #[inline]
    fn borrow_pixels(&mut self, at: TStates, ram: &VideoRam, address: u16, value: Option<u8>) {
        let offset = usize::from(address - SPRITE_PIXELS);
        let Some(place) = self.asic.as_ref().map(|asic| asic.sprites.place(offset / PIXELS)) else {
            return;
        };
        let is_near = self.catch_up_if_near(at, ram, &[place]);
        if let Some((asic, value)) = self.asic.as_mut().zip(value) {
            asic.sprites.set_pixel(offset, value);
        }
        if is_near {
            self.repaint(1 << (offset / PIXELS));
        }
    }

    fn move_sprite(&mut self, at: TStates, ram: &VideoRam, number: usize, places: [Place; 2]) {
        let is_near = self.catch_up_if_near(at, ram, &places);
        if let Some(asic) = &mut self.asic {
            asic.sprites.set_place(number, places[1]);
        }
        if is_near {
            self.repaint(0);
        }
    }

    /// Catches up with whole lines, and with the rest if that may show a sprite at one of `places`.
    #[inline(always)]
    fn catch_up_if_near(&mut self, at: TStates, ram: &VideoRam, places: &[Place]) -> bool {
        self.finish_lines(at, ram);
        let crosses = |line| places.iter().any(|place| place.depth(line).is_some());
        let seen = self.asic.as_ref().and_then(|asic| asic.painter.line_seen());
        let is_near = crosses(self.crtc.line()) || seen.is_some_and(crosses);
        if is_near {
            self.run_to(at, ram);
        }
        is_near
    }

    fn repaint(&mut self, borrowed: u16) {
        let Self { gate_array, monitor, asic: Some(asic), .. } = self else { return };
        asic.painter.repaint(monitor.column, gate_array.shifter.mode(), &asic.sprites, borrowed);
    }
}
