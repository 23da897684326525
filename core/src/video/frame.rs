//! One picture as the monitor drew it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Colour;

/// What the tube shows: 48 µs of each of 272 scan lines, in mode 2 pixels.
///
/// The firmware's 640 × 200 screen lies in the middle of it.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Frame {
    #[serde(with = "serde_bytes")]
    pixels: Vec<u8>,
}

impl Frame {
    /// Pixels in a row.
    pub const WIDTH: usize = 768;
    /// Rows, each one scan line.
    pub const HEIGHT: usize = 272;

    /// Hardware colour numbers, 0 to 31, row by row. Blanking is black.
    pub fn pixels(&self) -> &[u8] {
        &self.pixels
    }

    /// The pixels of row `y`, if the tube has such a row.
    #[inline]
    pub(super) fn row_mut(&mut self, y: i32) -> Option<&mut [u8; Self::WIDTH]> {
        self.pixels.as_chunks_mut().0.get_mut(y as usize)
    }

    /// Blacks out the rows from `y` down, which the beam did not reach.
    pub(super) fn clear_from(&mut self, y: i32) {
        let first = (y.max(0) as usize).min(Self::HEIGHT);
        self.pixels[first * Self::WIDTH..].fill(Colour::BLACK);
    }

    pub(super) fn mend(&mut self) {
        self.pixels.resize(Self::WIDTH * Self::HEIGHT, Colour::BLACK);
        self.pixels.iter_mut().for_each(|pixel| *pixel %= Colour::ALL.len() as u8);
    }
}

/// A black picture.
impl Default for Frame {
    fn default() -> Self {
        Self { pixels: vec![Colour::BLACK; Self::WIDTH * Self::HEIGHT] }
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frame({:08x})", crc32fast::hash(&self.pixels))
    }
}
