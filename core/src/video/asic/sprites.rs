//! Sixteen sprites of 16 × 16 pixels, which the CRTC's counters place.

use serde::{Deserialize, Serialize};

use super::super::shifter::{BORDER, CHARACTER};

pub(super) const SPRITES: usize = 16;
/// A sprite's width and height, unmagnified.
const SIDE: usize = 16;
pub(super) const PIXELS: usize = SIDE * SIDE;
/// Room for a row at its widest, and for painting to run on past its end.
const ROW: usize = 4 * SIDE + 8;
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
    /// Each row of each sprite as it is seen: [`ROW`] pens, or zero where it is clear.
    #[serde(skip)]
    pub rows: Vec<u8>,
}

fn no_crossings() -> [u16; Y_RANGE as usize] {
    [0; _]
}

impl Sprites {
    pub(super) fn new() -> Self {
        let rows = vec![0; SPRITES * SIDE * ROW];
        Self { pixels: [0; _], places: Default::default(), crossings: no_crossings(), rows }
    }

    pub(super) fn mend(&mut self) {
        let Self { pixels, places, .. } = std::mem::replace(self, Self::new());
        (0..).zip(places).for_each(|(number, place)| self.set_place(number, place.masked()));
        (0..).zip(pixels).for_each(|(offset, pixel)| self.set_pixel(offset, pixel));
    }

    pub(super) fn switch_off(&mut self) {
        for number in 0..SPRITES {
            self.set_place(number, Place { magnification: 0, ..self.places[number] });
        }
    }

    /// The pixel at this offset from the first sprite's first.
    pub(super) fn pixel(&self, offset: usize) -> u8 {
        self.pixels[offset]
    }

    #[inline]
    pub(super) fn set_pixel(&mut self, offset: usize, value: u8) {
        let pixel = value & PIXEL_MASK;
        self.pixels[offset] = pixel;
        // The sprites' colours follow the border's in the palette, and pixel 0 is clear.
        let pen = if pixel == 0 { 0 } else { BORDER | pixel };
        let (row, x) = (&mut self.rows.as_chunks_mut::<ROW>().0[offset / SIDE], offset % SIDE);
        match self.places[offset / PIXELS].width() / SIDE {
            0 => {}
            1 => row[x] = pen,
            2 => row.as_chunks_mut().0[x] = [pen; 2],
            _ => row.as_chunks_mut().0[x] = [pen; 4],
        }
    }

    #[inline]
    pub(super) fn place(&self, number: usize) -> Place {
        self.places[number]
    }

    pub(super) fn set_place(&mut self, number: usize, place: Place) {
        let old = std::mem::replace(&mut self.places[number], place);
        if (old.y, old.height()) != (place.y, place.height()) {
            self.flip_crossings(number, old);
            self.flip_crossings(number, place);
        }
        if old.width() != place.width() && place.width() != 0 {
            self.rows[number * SIDE * ROW..][..SIDE * ROW].fill(0);
            for offset in number * PIXELS..(number + 1) * PIXELS {
                self.set_pixel(offset, self.pixels[offset]);
            }
        }
    }

    fn flip_crossings(&mut self, number: usize, place: Place) {
        let (above, below) = self.crossings.split_at_mut(place.y.into());
        let height = usize::from(place.height());
        let wrapped = height.saturating_sub(below.len());
        for sprites in below[..height - wrapped].iter_mut().chain(&mut above[..wrapped]) {
            *sprites ^= 1 << number;
        }
    }

    /// A bit for each sprite that a line crosses.
    #[inline]
    pub(super) fn on_line(&self, line: u16) -> u16 {
        self.crossings[usize::from(line % Y_RANGE)]
    }

    /// Lays the sprites that are `shown` over the first `length` of `pens`, which begin at character
    /// `c0` of a line. It may run on for half a character.
    #[inline(never)]
    pub(super) fn paint(&self, pens: &mut [u8], length: usize, c0: u8, line: u16, mut shown: u16) {
        let left = usize::from(c0) * CHARACTER;
        // Sprite 0 is in front, and so comes last.
        while let Some(number) = shown.checked_ilog2() {
            shown ^= 1 << number;
            let place = self.places[number as usize];
            let width = place.width();
            // How far into the pens the sprite's right edge is.
            let mut end = (usize::from(place.x) + width).wrapping_sub(left) % X_RANGE;
            while end < length + width {
                let depth = line.wrapping_sub(place.y) % Y_RANGE;
                let row = usize::from(depth >> (place.magnification.wrapping_sub(1) & 3));
                let from = (number as usize * SIDE + row) * ROW + width.saturating_sub(end);
                let start = end.saturating_sub(width);
                let count = (end.min(length) - start).next_multiple_of(8);
                overlay(&mut pens[start..][..count], &self.rows[from..][..count]);
                end += X_RANGE;
            }
        }
    }
}

/// Lays part of a sprite's row, eight pens at a time. Each that is not clear has the border's bit.
#[inline(always)]
fn overlay(pens: &mut [u8], row: &[u8]) {
    for (pens, row) in pens.as_chunks_mut().0.iter_mut().zip(row.as_chunks().0) {
        let over = u64::from_ne_bytes(*row);
        let solid = over & u64::from_ne_bytes([BORDER; 8]);
        let hidden = solid.wrapping_sub(solid / u64::from(BORDER));
        *pens = (u64::from_ne_bytes(*pens) & !hidden | over).to_ne_bytes();
    }
}
