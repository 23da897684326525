//! A small picture of the screen, in square pixels.

use serde::{Deserialize, Serialize};

use crate::Frame;

/// The frame's pixels, across and down, that make one of the thumbnail's.
const BOX: (usize, usize) = (4, 2);
pub(super) const WIDTH: usize = Frame::WIDTH / BOX.0;
pub(super) const HEIGHT: usize = Frame::HEIGHT / BOX.1;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Thumbnail {
    #[serde(with = "serde_bytes")]
    rgb: Vec<u8>,
}

impl Thumbnail {
    pub(super) fn of(frame: &Frame) -> Self {
        let mut sums = vec![[0; 3]; WIDTH * HEIGHT];
        for (y, row) in frame.rgb().chunks(Frame::WIDTH).enumerate() {
            for (x, &colour) in row.iter().enumerate() {
                let sum = &mut sums[y / BOX.1 * WIDTH + x / BOX.0];
                for (sum, level) in sum.iter_mut().zip(colour) {
                    *sum += usize::from(level);
                }
            }
        }
        Self { rgb: sums.as_flattened().iter().map(|sum| (sum / (BOX.0 * BOX.1)) as u8).collect() }
    }

    /// Three bytes for each pixel, whatever a file held.
    pub(super) fn into_rgb(mut self) -> Vec<u8> {
        self.rgb.resize(3 * WIDTH * HEIGHT, 0);
        self.rgb
    }
}
