//! What a Plus adds to type 3: the split, the vertical soft scroll, and the number of each line.

use serde::{Deserialize, Serialize};

use super::outlook::pages;
use super::{C3_MASK, C4_MASK, Crtc, MA_MASK, PlainLine};

/// The rows that a line's number tells apart.
const ROW_MASK: u8 = 0x3F;

/// Registers of the ASIC's page. They are all zero on the older machines.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::video) struct Extras {
    /// The line after which the address is `ssa`, unless it is zero.
    pub splt: u8,
    pub ssa: u16,
    /// What is added to the low three bits of RA.
    pub scroll: u8,
    /// This character is at C0 = R1, and the address has been kept already.
    kept: bool,
}

impl Crtc {
    /// The nine bits with which the sprites and PRI are compared. SPLT is with the low eight.
    #[inline]
    pub(in crate::video) fn line(&self) -> u16 {
        u16::from(self.c4 & ROW_MASK) << 3 | u16::from(self.c9 & 7)
    }

    /// The same, where there can be a raster interrupt.
    #[inline]
    pub(in crate::video) fn interrupt_line(&self) -> Option<u16> {
        (!self.adjusting).then(|| self.line())
    }

    #[inline]
    fn splits(&self) -> bool {
        self.extras.splt != 0 && self.extras.splt == self.line() as u8
    }

    /// The RA pins.
    #[inline]
    fn scrolled_raster(&self) -> u8 {
        self.c9 & !7 | self.c9.wrapping_add(self.extras.scroll) & 7
    }

    /// [`Self::word`], with the soft scroll.
    #[inline]
    pub(in crate::video) fn scrolled_word(&self) -> usize {
        self.word_in(self.scrolled_raster())
    }

    /// C0 = R1. The row's end is judged by RA and not by C9, which is how a scrolled row follows on.
    #[inline]
    pub(super) fn keep_address_asic(&mut self) {
        if std::mem::take(&mut self.extras.kept) {
            return;
        }
        if self.splits() {
            self.row_start = self.extras.ssa & MA_MASK;
        } else if self.scrolled_raster() >= self.r[9] && !self.adjusting {
            self.row_start = self.vma;
        }
    }

    /// Precedes a write to the extras, which in the character at C0 = R1 is too late to count.
    #[inline]
    pub(in crate::video) fn keep_address_now(&mut self) {
        if self.c0 == self.r[1] {
            self.keep_address_asic();
            self.extras.kept = true;
        }
    }

    /// [`Self::advance`]. A split in a frame's last line is taken as that ends, and so shows from
    /// the second line of the next.
    #[inline(always)]
    pub(in crate::video) fn advance_with_split(&mut self, count: u32) {
        self.carrying_split(|crtc| crtc.advance(count));
    }

    /// [`Self::finish_plain_line`], likewise.
    #[inline(always)]
    pub(in crate::video) fn finish_line_with_split(&mut self, line: PlainLine) {
        self.carrying_split(|crtc| crtc.finish_plain_line(line));
    }

    #[inline(always)]
    fn carrying_split(&mut self, advance: impl FnOnce(&mut Self)) {
        let (splits, frames) = (self.splits(), self.frames);
        advance(self);
        if splits && self.frames != frames {
            self.row_start = self.extras.ssa & MA_MASK;
        }
    }

    /// A bit for each 16K page that a split may show in the next `count` characters.
    #[inline]
    pub(in crate::video) fn split_pages(&self, count: u32) -> u8 {
        if self.extras.splt == 0 { 0 } else { pages(self.extras.ssa & MA_MASK, count) }
    }

    /// Characters that must pass before one with C0 = R2 has ended, and `later` more such.
    #[inline]
    pub(in crate::video) fn before_r2_ends(&self, later: u32) -> u32 {
        let to_r2 = match self.r[2].checked_sub(self.c0) {
            Some(ahead) => ahead.into(),
            None => self.rest_of_line().min(256 - u32::from(self.c0)) + u32::from(self.r[2]),
        };
        to_r2 + 1 + later * self.line_length()
    }

    /// Characters that must pass before HSYNC and this line next come to meet.
    #[inline]
    pub(in crate::video) fn before_hsync_in(&self, line: u8) -> u32 {
        let (rest, to_hsync) =
            (self.rest_of_line(), u32::from(self.r[2].wrapping_sub(self.c0)) + 1);
        if self.line() == line.into() && to_hsync <= rest {
            return to_hsync;
        }
        let (start, width) = (u32::from(self.r[2]) + 1, self.r[3].wrapping_sub(1) & C3_MASK);
        let overlaps = start + u32::from(width) >= self.line_length()
            || self.hsync && u32::from(self.before_hsync_edge()) >= rest;
        rest + self.lines_before(line) * self.line_length() + if overlaps { 0 } else { start }
    }

    /// Lines after this one that cannot have this number.
    #[inline]
    fn lines_before(&self, line: u8) -> u32 {
        if self.adjusting || self.interlaced() {
            return 0;
        }
        let (row, raster, in_row) = (line >> 3, line & 7, self.r[9].saturating_sub(self.c9));
        if self.c4 & ROW_MASK == row {
            return in_row.min(raster.wrapping_sub(self.c9 + 1) & 7).into();
        }
        let (to_row, to_end) =
            (row.wrapping_sub(self.c4 + 1) & ROW_MASK, self.r[4].wrapping_sub(self.c4) & C4_MASK);
        let within = if to_row < to_end { raster.min(self.r[9]) } else { 0 };
        u32::from(in_row + within) + u32::from(to_row.min(to_end)) * (u32::from(self.r[9]) + 1)
    }
}
