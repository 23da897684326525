//! A small picture of the screen.

use serde::{Deserialize, Serialize};

use crate::{Colour, Frame};

/// The frame's pixels, across and down, that make one of the thumbnail's.
const BOX: (usize, usize) = (4, 2);

/// The screen in square pixels.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Thumbnail {
    #[serde(with = "serde_bytes")]
    rgb: Vec<u8>,
}

impl Thumbnail {
    /// Pixels in a row.
    pub const WIDTH: usize = Frame::WIDTH / BOX.0;
    /// Rows.
    pub const HEIGHT: usize = Frame::HEIGHT / BOX.1;

    pub(super) fn of(frame: &Frame) -> Self {
        let mut sums = vec![[0; 3]; Self::WIDTH * Self::HEIGHT];
        for (y, row) in frame.pixels().chunks(Frame::WIDTH).enumerate() {
            for (x, &colour) in row.iter().enumerate() {
                let sum = &mut sums[y / BOX.1 * Self::WIDTH + x / BOX.0];
                for (sum, level) in sum.iter_mut().zip(Colour::ALL[usize::from(colour)].rgb()) {
                    *sum += usize::from(level);
                }
            }
        }
        Self { rgb: sums.as_flattened().iter().map(|sum| (sum / (BOX.0 * BOX.1)) as u8).collect() }
    }

    pub(super) fn mended(mut self) -> Self {
        self.rgb.resize(3 * Self::WIDTH * Self::HEIGHT, 0);
        self
    }

    /// A red, a green and a blue byte for each pixel, row by row.
    pub fn rgb(&self) -> &[u8] {
        &self.rgb
    }
}
