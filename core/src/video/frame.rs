//! One picture as the monitor drew it.

use std::fmt;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::Colour;
use super::lookup::BLOCK;

const PIXELS: usize = Frame::WIDTH * Frame::HEIGHT;
/// With a block to spare, since drawing may run on past the end of a row.
const ROOM: usize = PIXELS + BLOCK;

/// What the tube shows: 48 µs of each of 272 scan lines, in mode 2 pixels.
///
/// The firmware's 640 × 200 screen lies in the middle of it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Frame {
    /// A byte for each pixel, or two in a Plus's frame, which is called wide.
    #[serde(with = "serde_bytes")]
    pixels: Vec<u8>,
    /// In sixty-fourths of a line, which are microseconds.
    #[serde(skip)]
    pub(super) sag: i8,
    /// A wide frame in hardware colours, once that has been asked for.
    #[serde(skip)]
    nearest: OnceLock<Vec<u8>>,
}

impl Frame {
    /// Pixels in a row.
    pub const WIDTH: usize = 768;
    /// Rows, each one scan line.
    pub const HEIGHT: usize = 272;

    /// Stands in for a picture that is not worth keeping.
    pub(super) fn absent() -> Self {
        Self { pixels: Vec::new(), sag: 0, nearest: OnceLock::new() }
    }

    pub(super) fn black(is_wide: bool) -> Self {
        let pixels = if is_wide { vec![0; 2 * ROOM] } else { vec![Colour::BLACK; ROOM] };
        Self { pixels, ..Self::absent() }
    }

    /// Hardware colour numbers, 0 to 31, row by row. Blanking is black.
    ///
    /// Of a Plus's 4,096 colours they are the nearest, which the first call has to work out.
    pub fn pixels(&self) -> &[u8] {
        let Some(wide) = self.grb() else { return &self.pixels[..PIXELS] };
        self.nearest.get_or_init(|| {
            let table: [u8; 0x1000] = std::array::from_fn(|grb| Colour::nearest(grb as u16));
            wide.iter()
                .map(|&grb| table[usize::from(u16::from_le_bytes(grb) & Colour::GRB_MASK)])
                .collect()
        })
    }

    /// A Plus's own colours, row by row, as its palette holds them: red and blue in the first
    /// byte, four bits each, and green in the second. The older machines have none.
    pub fn grb(&self) -> Option<&[[u8; 2]]> {
        self.is_wide().then(|| &self.pixels.as_chunks().0[..PIXELS])
    }

    /// Plain red, green and blue bytes, row by row, whichever machine drew it.
    pub fn rgb(&self) -> Vec<[u8; 3]> {
        let colours = Colour::ALL.map(Colour::rgb);
        match self.grb() {
            Some(wide) => wide.iter().map(|&grb| Colour::rgb_of(u16::from_le_bytes(grb))).collect(),
            None => self.pixels().iter().map(|&colour| colours[usize::from(colour)]).collect(),
        }
    }

    fn bytes(&self) -> &[u8] {
        self.grb().map_or_else(|| self.pixels(), <[_]>::as_flattened)
    }

    fn is_wide(&self) -> bool {
        self.pixels.len() == 2 * ROOM
    }

    /// How far below its rows the picture lies, as a fraction of a line from -1 to 1. The moment of
    /// the field sync decides it, and with the firmware's timing it is 0.
    pub fn sag(&self) -> f32 {
        f32::from(self.sag) / 64.0
    }

    pub(super) fn bytes_mut(&mut self) -> &mut Vec<u8> {
        self.nearest.take();
        &mut self.pixels
    }

    /// The pixels from the start of row `y` on, if the tube has such a row.
    #[inline]
    pub(super) fn row_mut(&mut self, y: i32) -> Option<&mut [u8]> {
        ((y as usize) < Self::HEIGHT).then(|| &mut self.pixels[y as usize * Self::WIDTH..])
    }

    /// The same of a wide frame.
    #[inline]
    pub(super) fn wide_row_mut(&mut self, y: i32) -> Option<&mut [[u8; 2]]> {
        let pixels = self.bytes_mut().as_chunks_mut().0;
        ((y as usize) < Self::HEIGHT).then(|| &mut pixels[y as usize * Self::WIDTH..])
    }

    /// Blacks out the rows from `y` down, which the beam did not reach.
    pub(super) fn clear_from(&mut self, y: i32) {
        let first = (y.max(0) as usize).min(Self::HEIGHT);
        let (size, black) = if self.is_wide() { (2, 0) } else { (1, Colour::BLACK) };
        self.bytes_mut()[first * Self::WIDTH * size..].fill(black);
    }

    pub(super) fn mend(&mut self, is_wide: bool) {
        let pixels = self.bytes_mut();
        if is_wide {
            pixels.resize(2 * ROOM, 0);
            pixels.as_chunks_mut().0.iter_mut().for_each(|[_, green]| *green &= 0x0F);
        } else {
            pixels.resize(ROOM, Colour::BLACK);
            for pixel in pixels {
                *pixel %= Colour::ALL.len() as u8;
            }
        }
    }
}

/// A black picture.
impl Default for Frame {
    fn default() -> Self {
        Self::black(false)
    }
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        self.sag == other.sag && self.bytes() == other.bytes()
    }
}

impl Eq for Frame {}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frame({:08x})", crc32fast::hash(self.bytes()))
    }
}
