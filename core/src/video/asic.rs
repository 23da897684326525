//! What the Plus's ASIC, Amstrad 40489, has beyond a CRTC of type 3 and a Gate Array.
//!
//! ```text
//!                  +-----------------------+
//!  &BCxx --------->| lock                  |---> RMR2 exists
//!  &4000-&7FFF <-->| sprites, palette      |---> 4 bits each of red, green and blue
//!  RAM ----------->| split, soft scroll    |
//!  four paddles -->| raster interrupt      |---> INT, and its vector
//!                  | three DMA channels    |---> the PSG
//!                  +-----------------------+
//! ```
//!
//! It follows the Arnold V specification, and measurements of real machines where those differ:
//! `docs/plus.md` names them. It catches up with the rest of the video, but has its own way from
//! bytes to colours, so that the older machines pay nothing for it.

mod catch_up;
mod colours;
mod dma;
mod interrupts;
mod lines;
mod lock;
mod page;
mod painter;
mod ports;
mod raster;
mod registers;
mod sprites;

use serde::{Deserialize, Serialize};

use self::colours::Colours;
use self::dma::Dma;
pub use self::dma::DmaChannel;
use self::lock::Lock;
use self::painter::Painter;
use self::raster::Raster;
pub use self::registers::{AsicRegisters, Sprite};
use self::sprites::Sprites;
use super::Video;
use super::inks::Inks;
use crate::TStates;

/// The highest reading of the A/D converter, which is also that of an open input.
const FULL_SCALE: u8 = 0x3F;
/// Two of the four inputs that reach no socket are grounded.
const NO_PADDLES: [u8; 8] = [0x3F, 0x3F, 0x3F, 0x3F, 0x3F, 0, 0x3F, 0];
const PADDLES: usize = 4;
/// IVR's bit that leaves a DMA channel's interrupt for the program to clear.
const MANUAL_CLEAR: u8 = 0x01;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Asic {
    lock: Lock,
    sprites: Sprites,
    colours: Colours,
    painter: Painter,
    raster: Raster,
    dma: Dma,
    ivr: u8,
    /// The last interrupt to be taken was a raster one: bit 7 of DCSR.
    took_raster: bool,
    analogue: [u8; 8],
    /// What the deadline would be but for the DMA channels.
    #[serde(skip)]
    pub horizon: TStates,
}

impl Asic {
    fn new(inks: [u8; 17]) -> Self {
        Self {
            lock: Lock::default(),
            sprites: Sprites::new(),
            colours: Colours::of_inks(inks),
            painter: Painter::new(),
            raster: Raster::new(),
            dma: Dma::new(),
            ivr: MANUAL_CLEAR,
            took_raster: false,
            analogue: NO_PADDLES,
            horizon: TStates(0),
        }
    }

    /// The palette, the sprites' pixels and places, and the top of the vector have no reset.
    pub(super) fn reset(&mut self) {
        (self.lock, self.raster, self.dma) = (Lock::default(), Raster::new(), Dma::new());
        (self.ivr, self.took_raster) = (self.ivr | MANUAL_CLEAR, false);
        self.painter.sscr = 0;
        self.sprites.switch_off();
    }

    pub(super) fn sprite_rows(&mut self) -> &mut Vec<u8> {
        &mut self.sprites.rows
    }

    /// `clock` is the microsecond that the video has reached.
    pub(super) fn mend(&mut self, clock: u64) {
        self.sprites.mend();
        self.colours.mend(clock);
        self.painter.mend();
        self.dma.mend(clock);
        self.analogue.iter_mut().for_each(|level| *level &= FULL_SCALE);
    }
}

impl Video {
    /// Makes it a Plus's video or an older machine's. The inks stay, and the pictures go black.
    pub(crate) fn fit_asic(&mut self, fitted: bool) {
        if fitted != self.is_plus() {
            let inks = self.written_inks();
            self.asic = fitted.then(|| Box::new(Asic::new(inks)));
            self.inks = Inks::new(inks);
            self.restore_pictures();
            self.mend();
        }
    }

    #[inline]
    pub(crate) fn is_plus(&self) -> bool {
        self.asic.is_some()
    }

    /// Sets what one of the four paddles reads as.
    pub(crate) fn set_analogue(&mut self, channel: usize, level: u8) {
        if let Some(asic) = self.asic.as_deref_mut().filter(|_| channel < PADDLES) {
            asic.analogue[channel] = level.min(FULL_SCALE);
        }
    }
}
