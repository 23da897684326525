//! Sixteen sprites of 16 × 16 pixels, which the CRTC's counters place.

use serde::{Deserialize, Serialize};

use super::super::shifter::{BORDER, CHARACTER};

pub(super) const SPRITES: usize = 16;
/// A sprite's width and height, unmagnified.
const SIDE: usize = 16;
pub(super) const PIXELS: usize = SIDE * SIDE;
const PIXEL_MASK: u8 = 0x0F;
/// X has ten bits and Y nine, and both wrap round.
const X_RANGE: usize = 1 << 10;
const Y_RANGE: u16 = 1 << 9;
/// How many pixels or lines each of a sprite's takes, by two bits of its magnification.
const SCALES: [u16; 4] = [0, 1, 2, 4];

/// Where a sprite is, and how large.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Place {
    pub x: u16,
    pub y: u16,
    pub magnification: u8,
}

impl Place {
    /// One of its eight registers. The last four read as the first four.
    pub(super) fn read(self, register: u16) -> u8 {
        let word = if register & 2 == 0 { self.signed_x() } else { self.signed_y() };
        word.to_le_bytes()[usize::from(register & 1)]
    }

    /// The same with one of them written. The last four all set the magnification.
    pub(super) fn written(mut self, register: u16, value: u8) -> Self {
        let set = |word: &mut u16| {
            let mut bytes = word.to_le_bytes();
            bytes[usize::from(register & 1)] = value;
            *word = u16::from_le_bytes(bytes);
        };
        match register & 7 {
            0 | 1 => set(&mut self.x),
            2 | 3 => set(&mut self.y),
            _ => self.magnification = value,
        }
        self.masked()
    }

    pub(super) fn masked(self) -> Self {
        let magnification = self.magnification & 0x0F;
        Self { x: self.x % X_RANGE as u16, y: self.y % Y_RANGE, magnification }
    }

    /// From -256 to 767.
    pub(super) fn signed_x(self) -> i16 {
        ((self.x + 256) % X_RANGE as u16) as i16 - 256
    }

    /// From -256 to 255.
    pub(super) fn signed_y(self) -> i16 {
        ((self.y + 256) % Y_RANGE) as i16 - 256
    }

    fn width(self) -> usize {
        SIDE * usize::from(SCALES[usize::from(self.magnification >> 2 & 3)])
    }

    /// None, if either half of its magnification is zero.
    fn height(self) -> u16 {
        if self.width() == 0 {
            0
        } else {
            SIDE as u16 * SCALES[usize::from(self.magnification & 3)]
        }
    }

    /// How far down the sprite a line is, if it crosses it.
    #[inline]
    pub(super) fn depth(self, line: u16) -> Option<u16> {
        Some(line.wrapping_sub(self.y) % Y_RANGE).filter(|&depth| depth < self.height())
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Sprites {
    #[serde(with = "serde_bytes")]
    pixels: [u8; SPRITES * PIXELS],
    places: [Place; SPRITES],
    /// For each line, a bit for each sprite that it crosses.
    #[serde(skip, default = "no_crossings")]
    crossings: [u16; Y_RANGE as usize],
}

fn no_crossings() -> [u16; Y_RANGE as usize] {
    [0; _]
}

impl Sprites {
    pub(super) fn new() -> Self {
        Self { pixels: [0; _], places: Default::default(), crossings: no_crossings() }
    }

    pub(super) fn mend(&mut self) {
        self.pixels.iter_mut().for_each(|pixel| *pixel &= PIXEL_MASK);
        (self.places, self.crossings) = (self.places.map(Place::masked), no_crossings());
        (0..SPRITES).for_each(|number| self.flip_crossings(number));
    }

    pub(super) fn switch_off(&mut self) {
        self.places.iter_mut().for_each(|place| place.magnification = 0);
        self.crossings = no_crossings();
    }

    /// The pixel at this offset from the first sprite's first.
    pub(super) fn pixel(&self, offset: usize) -> u8 {
        self.pixels[offset]
    }

    #[inline]
    pub(super) fn set_pixel(&mut self, offset: usize, value: u8) {
        self.pixels[offset] = value & PIXEL_MASK;
    }

    #[inline]
    pub(super) fn place(&self, number: usize) -> Place {
        self.places[number]
    }

    pub(super) fn set_place(&mut self, number: usize, place: Place) {
        let old = self.places[number];
        if (old.y, old.height()) == (place.y, place.height()) {
            self.places[number] = place;
        } else {
            self.flip_crossings(number);
            self.places[number] = place;
            self.flip_crossings(number);
        }
    }

    fn flip_crossings(&mut self, number: usize) {
        let place = self.places[number];
        let (above, below) = self.crossings.split_at_mut(place.y.into());
        let height = usize::from(place.height());
        let wrapped = height.saturating_sub(below.len());
        for lines in [&mut below[..height - wrapped], &mut above[..wrapped]] {
            lines.iter_mut().for_each(|sprites| *sprites ^= 1 << number);
        }
    }

    /// A bit for each sprite that a line crosses.
    #[inline]
    pub(super) fn on_line(&self, line: u16) -> u16 {
        self.crossings[usize::from(line % Y_RANGE)]
    }

    /// Lays the sprites that are `shown` over `pens`, which begin at character `c0` of a line.
    #[inline]
    pub(super) fn paint(&self, pens: &mut [u8], c0: u8, line: u16, mut shown: u16) {
        // Sprite 0 is in front, and so comes last.
        while let Some(number) = shown.checked_ilog2() {
            shown ^= 1 << number;
            let place = self.places[number as usize];
            let (width, left) = (place.width(), usize::from(c0) * CHARACTER);
            // How far into the pens the sprite's right edge is.
            let mut end = (usize::from(place.x) + width).wrapping_sub(left) % X_RANGE;
            while end < pens.len() + width {
                let depth = line.wrapping_sub(place.y) % Y_RANGE;
                let row = usize::from(depth >> ((place.magnification - 1) & 3)) % SIDE;
                let pixels = &self.pixels.as_chunks().0[number as usize * SIDE + row];
                match width / SIDE {
                    1 => overlay(pens, end, pixels),
                    2 => overlay(pens, end, &magnified::<{ 2 * SIDE }>(pixels)),
                    _ => overlay(pens, end, &magnified::<{ 4 * SIDE }>(pixels)),
                }
                end += X_RANGE;
            }
        }
    }
}

#[inline(always)]
fn magnified<const WIDTH: usize>(pixels: &[u8; SIDE]) -> [u8; WIDTH] {
    let mut wide = [0; WIDTH];
    let copies = wide.chunks_exact_mut(WIDTH / SIDE);
    copies.zip(pixels).for_each(|(copies, &pixel)| copies.fill(pixel));
    wide
}

/// Lays as much of a row of pixels as there are pens for, so that it stops at `end`.
#[inline(always)]
fn overlay<const WIDTH: usize>(pens: &mut [u8], end: usize, row: &[u8; WIDTH]) {
    // The sprites' colours follow the border's in the palette, and pixel 0 is clear.
    let lay = |pens: &mut [u8], pixels: &[u8]| {
        for (pen, &pixel) in pens.iter_mut().zip(pixels) {
            *pen = if pixel == 0 { *pen } else { BORDER | pixel };
        }
    };
    match pens.get_mut(..end).and_then(<[u8]>::last_chunk_mut::<WIDTH>) {
        Some(whole) => lay(whole, row),
        None => lay(&mut pens[end.saturating_sub(WIDTH)..], &row[WIDTH.saturating_sub(end)..]),
    }
}
