//! The state of the ASIC as snapshots and the debugger see it.

use super::super::Video;
use super::colours::Colours;
use super::dma::{Dma, DmaChannel};
use super::lock::Lock;
use super::page::TOOK_RASTER;
use super::raster::Raster;
use super::sprites::{PIXELS, Place};
use crate::Colour;

/// One of the ASIC's sixteen sprites.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sprite {
    /// Sixteen rows of sixteen. 0 is clear, and 1 to 15 are entries 17 to 31 of the palette.
    pub pixels: [u8; 256],
    /// Mode 2 pixels from the left of the display, from -256 to 767.
    pub x: i16,
    /// Scan lines from its top, from -256 to 255.
    pub y: i16,
    /// Bits 3 and 2 are across, and bits 1 and 0 down: not shown, or once, twice or four times.
    pub magnification: u8,
}

/// A clear one that is not shown.
impl Default for Sprite {
    fn default() -> Self {
        Self { pixels: [0; _], x: 0, y: 0, magnification: 0 }
    }
}

/// What a Plus's ASIC holds beyond its CRTC and its Gate Array. The names are the specification's.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AsicRegisters {
    /// Whether RMR2 can be written.
    pub unlocked: bool,
    /// How many bytes of the unlocking sequence have come, from its zero on.
    pub sequence: u8,
    /// The low five bits of RMR2: where the lower ROM is, which page it is, and the ASIC's page.
    pub rmr2: u8,
    /// From the front one to the back one.
    pub sprites: [Sprite; 16],
    /// The sixteen pens, the border and the sprites' fifteen colours, each as &0GRB.
    pub palette: [u16; 32],
    /// The line of the raster interrupt, or 0 for the older machines' interrupts.
    pub pri: u8,
    /// The last line before the split, or 0 for none.
    pub splt: u8,
    /// The address after the split, in the form of R12 and R13.
    pub ssa: u16,
    /// The soft scroll.
    pub sscr: u8,
    /// The interrupt vector.
    pub ivr: u8,
    /// The DMA channels' enables and interrupts, as it reads.
    pub dcsr: u8,
    /// The A/D converter's readings, from 0 to 63.
    pub analogue: [u8; 8],
    /// The DMA channels.
    pub channels: [DmaChannel; 3],
}

impl Video {
    /// The registers at the time run to, but for RMR2, which is the memory's.
    pub(crate) fn asic_registers(&self) -> Option<AsicRegisters> {
        let (asic, extras) = (self.asic.as_deref()?, self.crtc.extras);
        let sprite = |number| {
            let place = asic.sprites.place(number);
            Sprite {
                pixels: std::array::from_fn(|pixel| asic.sprites.pixel(number * PIXELS + pixel)),
                x: place.signed_x(),
                y: place.signed_y(),
                magnification: place.magnification,
            }
        };
        Some(AsicRegisters {
            unlocked: asic.lock.open,
            sequence: asic.lock.matched,
            rmr2: 0,
            sprites: std::array::from_fn(sprite),
            palette: asic.colours.written(),
            pri: asic.raster.pri,
            splt: extras.splt,
            ssa: extras.ssa,
            sscr: asic.painter.sscr,
            ivr: asic.ivr,
            dcsr: asic.dcsr(),
            analogue: asic.analogue,
            channels: asic.dma.channels,
        })
    }

    /// Sets the same, at the time run to. If PRI is set, any request of the Gate Array's becomes its.
    pub(crate) fn set_asic_registers(&mut self, registers: &AsicRegisters) {
        let Some(asic) = &mut self.asic else { return };
        asic.lock = Lock { open: registers.unlocked, matched: registers.sequence };
        for (number, sprite) in registers.sprites.iter().enumerate() {
            let (x, y, magnification) = (sprite.x as u16, sprite.y as u16, sprite.magnification);
            asic.sprites.set_place(number, Place { x, y, magnification }.masked());
            for (offset, &pixel) in (number * PIXELS..).zip(&sprite.pixels) {
                asic.sprites.set_pixel(offset, pixel);
            }
        }
        asic.colours = Colours::new(registers.palette);
        (asic.raster, asic.dma) = (Raster::new(), Dma::new());
        (asic.raster.pri, asic.dma.channels) = (registers.pri, registers.channels);
        asic.raster.asking = registers.pri != 0 && std::mem::take(&mut self.gate_array.interrupt);
        asic.dma.set_status(registers.dcsr);
        (asic.ivr, asic.took_raster) = (registers.ivr, registers.dcsr & TOOK_RASTER != 0);
        asic.analogue = registers.analogue;
        (self.crtc.extras.splt, self.crtc.extras.ssa) = (registers.splt, registers.ssa);
        self.set_sscr(registers.sscr);
        self.mend();
    }

    /// The hardware colour of each pen and then of the border; on a Plus, the nearest.
    pub(in crate::video) fn written_inks(&self) -> [u8; 17] {
        let Some(asic) = &self.asic else { return self.inks.written() };
        let palette = asic.colours.written();
        std::array::from_fn(|pen| Colour::nearest(palette[pen]))
    }

    /// Gives a Plus's pens and border these hardware colours, and makes its sprites black.
    pub(in crate::video) fn set_asic_inks(&mut self, inks: [u8; 17]) {
        if let Some(asic) = &mut self.asic {
            asic.colours = Colours::of_inks(inks);
        }
    }
}
