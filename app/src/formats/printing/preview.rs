//! A printout as small grey pictures, for showing it while it grows.

use std::collections::VecDeque;

use super::paper::{ROW_BYTES, WHITE};
use super::{Fx80, Parser, Sheet};

/// A pixel stands for a square of the sheet's, half a byte across.
const SHRINK: usize = 4;
const MOST_PAGES: usize = 50;

/// The last pages of a printout.
#[derive(Default)]
pub(crate) struct Preview {
    parser: Parser,
    printer: Fx80,
    finished: VecDeque<Picture>,
    /// How many pages came before those.
    forgotten: usize,
    unfinished: Option<Picture>,
}

/// A page from its top down to its last ink, with 255 for bare paper.
pub(crate) struct Picture {
    pub(crate) pixels: Vec<u8>,
    /// The height of the whole page.
    pub(crate) height: usize,
}

impl Picture {
    pub(crate) const WIDTH: usize = ROW_BYTES * 8 / SHRINK;

    fn of(sheet: &Sheet) -> Self {
        let is_bare = |band: &[u8]| band == [WHITE; ROW_BYTES * SHRINK];
        let bands = sheet.rows().chunks_exact(ROW_BYTES * SHRINK);
        let inked = bands.clone().rposition(|band| !is_bare(band)).map_or(1, |last| last + 1);
        let mut pixels = vec![WHITE; inked * Self::WIDTH];
        let rows = pixels.chunks_mut(Self::WIDTH).zip(bands.clone());
        for (row, band) in rows.filter(|(_, band)| !is_bare(band)) {
            for (at, byte) in band.iter().enumerate().filter(|&(_, &byte)| byte != WHITE) {
                let left = at % ROW_BYTES * 2;
                for (pixel, dots) in row[left..].iter_mut().zip([!byte >> 4, !byte & 0x0F]) {
                    *pixel = pixel.saturating_sub(16 * dots.count_ones() as u8);
                }
            }
        }
        Self { pixels, height: bands.len() }
    }
}

impl Preview {
    pub(crate) fn print(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            let Some(command) = self.parser.push(byte) else { continue };
            self.printer.obey(command);
            self.finished.extend(self.printer.paper.take_finished().iter().map(Picture::of));
            if self.finished.len() > MOST_PAGES {
                self.finished.pop_front();
                self.forgotten += 1;
            }
        }
        let paper = &self.printer.paper;
        self.unfinished = (!paper.is_blank()).then(|| Picture::of(&paper.unfinished()));
    }

    /// The pages that can be shown, counted from zero.
    pub(crate) fn pages(&self) -> std::ops::Range<usize> {
        let count = self.finished.len() + usize::from(self.unfinished.is_some());
        self.forgotten..self.forgotten + count
    }

    pub(crate) fn page(&self, number: usize) -> Option<&Picture> {
        self.finished.iter().chain(&self.unfinished).nth(number.checked_sub(self.forgotten)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_page_grows_as_it_is_printed_and_only_the_last_are_kept() {
        let mut preview = Preview::default();
        let rows = |preview: &Preview| preview.page(0).unwrap().pixels.len() / Picture::WIDTH;
        assert!(preview.pages().is_empty());
        preview.print(b"H\r\n");
        let first = rows(&preview);
        assert!(preview.page(0).unwrap().pixels.iter().any(|&pixel| pixel < 64));
        preview.print(b"H\r\n");
        // Six lines and 90 pixels to the inch.
        assert_eq!(rows(&preview), first + 15);
        preview.print(&b"\x0CH".repeat(MOST_PAGES + 2));
        assert_eq!(preview.pages(), 2..MOST_PAGES + 3);
        assert!(preview.page(1).is_none() && preview.page(MOST_PAGES + 2).is_some());
    }
}
