//! One picture as the monitor drew it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Colour;
use super::lookup::BLOCK;

const PIXELS: usize = Frame::WIDTH * Frame::HEIGHT;

/// What the tube shows: 48 µs of each of 272 scan lines, in mode 2 pixels.
///
/// The firmware's 640 × 200 screen lies in the middle of it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Frame {
    /// With a block to spare, since drawing may run on past the end of a row.
    #[serde(with = "serde_bytes")]
    pixels: Vec<u8>,
    /// In sixty-fourths of a line, which are microseconds.
    #[serde(skip)]
    pub(super) sag: i8,
}

impl Frame {
    /// Pixels in a row.
    pub const WIDTH: usize = 768;
    /// Rows, each one scan line.
    pub const HEIGHT: usize = 272;

    /// Stands in for a picture that is not worth keeping.
    pub(super) const ABSENT: Self = Self { pixels: Vec::new(), sag: 0 };

    /// Hardware colour numbers, 0 to 31, row by row. Blanking is black.
    pub fn pixels(&self) -> &[u8] {
        &self.pixels[..PIXELS]
    }

    /// How far below its rows the picture lies, as a fraction of a line from -1 to 1. The moment of
    /// the field sync decides it, and with the firmware's timing it is 0.
    pub fn sag(&self) -> f32 {
        f32::from(self.sag) / 64.0
    }

    pub(super) fn bytes_mut(&mut self) -> &mut Vec<u8> {
        &mut self.pixels
    }

    /// The pixels from the start of row `y` on, if the tube has such a row.
    #[inline]
    pub(super) fn row_mut(&mut self, y: i32) -> Option<&mut [u8]> {
        ((y as usize) < Self::HEIGHT).then(|| &mut self.pixels[y as usize * Self::WIDTH..])
    }

    /// Blacks out the rows from `y` down, which the beam did not reach.
    pub(super) fn clear_from(&mut self, y: i32) {
        let first = (y.max(0) as usize).min(Self::HEIGHT);
        self.pixels[first * Self::WIDTH..].fill(Colour::BLACK);
    }

    pub(super) fn mend(&mut self) {
        self.pixels.resize(PIXELS + BLOCK, Colour::BLACK);
        self.pixels.iter_mut().for_each(|pixel| *pixel %= Colour::ALL.len() as u8);
    }
}

/// A black picture.
impl Default for Frame {
    fn default() -> Self {
        Self { pixels: vec![Colour::BLACK; PIXELS + BLOCK], sag: 0 }
    }
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        self.sag == other.sag && self.pixels() == other.pixels()
    }
}

impl Eq for Frame {}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frame({:08x})", crc32fast::hash(self.pixels()))
    }
}
