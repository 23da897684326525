//! DISPEN, the address and the cursor: R1, R6, R8's skew, and R10 to R15 (§17, §18, §19.2, §20).

use serde::{Deserialize, Serialize};

use super::{C9_MASK, Crtc, MA_MASK, Type0, Type1, Type2, Type3, Type4};

/// The MA bits that address words within one of a screen's 2K blocks.
pub(super) const BLOCK_MASK: u16 = 0x3FF;
/// The skew in R8 that turns an output off.
const NO_OUTPUT: u8 = 3;

/// How much of a character DISPEN lets through. The rest is border.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::video) enum Enable {
    #[default]
    Neither,
    FirstByte,
    BothBytes,
}

impl Crtc {
    /// The word of RAM that the MA and RA pins select, as the CPC wires them (§20.2).
    #[inline]
    pub(in crate::video) fn word(&self) -> usize {
        self.word_in(self.raster())
    }

    #[inline]
    pub(super) fn word_in(&self, raster: u8) -> usize {
        let raster = u16::from(raster & 7);
        usize::from((self.vma & 0x3000) << 1 | raster << 10 | self.vma & BLOCK_MASK)
    }

    /// The RA pins.
    #[inline]
    pub(super) fn raster(&self) -> u8 {
        match self.kind {
            Type0 => self.raster_type0(),
            Type2 => self.raster_type2(),
            _ => self.c9,
        }
    }

    /// DISPEN during this character.
    #[inline]
    pub(in crate::video) fn enable(&self) -> Enable {
        match self.skew() {
            0 => self.unskewed_enable(),
            skew if skew != NO_OUTPUT && self.skew_line & skew != 0 => Enable::BothBytes,
            _ => Enable::Neither,
        }
    }

    /// Characters by which R8 delays DISPEN. Types 1 and 2 have no such bits.
    #[inline]
    pub(in crate::video) fn skew(&self) -> u8 {
        self.r[8] >> 4 & 3
    }

    #[inline]
    pub(super) fn unskewed_enable(&self) -> Enable {
        if !self.h_display || !self.v_display || self.c0 == self.r[1] {
            return Enable::Neither;
        }
        match self.kind {
            // These end a line's display half a character early (§17.6.2), and with R6 = 0 they
            // both start and end the frame's display in each character of its first line (§18.3.2).
            Type0 | Type2 if self.c0 == self.r[0] || self.c4 == self.r[6] => Enable::FirstByte,
            Type1 if self.r[6] == 0 => Enable::Neither,
            _ => Enable::BothBytes,
        }
    }

    /// Characters after this one for which DISPEN holds and the address stays in its block.
    #[inline]
    pub(super) fn before_display_change(&self) -> u8 {
        let mut more = self.before(self.r[1]);
        if self.r[1] > self.r[0] || self.c0 > self.r[1] && self.h_display {
            more = more.min(self.before(self.r[0]));
        }
        if self.skew() != 0 && self.skew_line != self.skew_input() {
            return 0;
        }
        u16::from(more).min(!self.vma & BLOCK_MASK) as u8
    }

    /// What the skew line will come to hold if DISPEN stays as it is.
    #[inline]
    fn skew_input(&self) -> u8 {
        if self.unskewed_enable() == Enable::BothBytes { 0b11 } else { 0 }
    }

    /// Ends `count` characters, of which only the first can be at C0 = R1.
    #[inline]
    pub(super) fn finish_display(&mut self, count: u32) {
        let input = self.skew_input();
        self.skew_line = if count == 1 { (self.skew_line << 1 | input & 1) & 0b11 } else { input };
        if self.c0 == self.r[1] {
            self.end_display();
        }
        self.vma = self.vma.wrapping_add(count as u16) & MA_MASK;
    }

    /// C0 = R1: the border begins, and on a row's last line the next row's address is kept (§17.1).
    #[inline(always)]
    pub(super) fn end_display(&mut self) {
        self.h_display = false;
        if self.first_line {
            self.compare_r6();
        }
        let keeps_address = match self.kind {
            Type0 => self.ends_row_type0(),
            Type1 => self.keeps_address_type1(),
            Type2 => return self.keep_address_type2(),
            Type3 | Type4 => return self.keep_address_asic(),
        };
        if keeps_address {
            self.row_start = self.vma;
        }
    }

    /// C0 has returned to 0, and the other counters have moved.
    #[inline]
    pub(super) fn begin_display(&mut self) {
        // Type 2 misses the start of a line that falls in HSYNC (§15.5.2).
        self.h_display |= !(self.kind == Type2 && self.hsync);
        self.vma = if self.type1.reloading { self.start_address() } else { self.row_start };
        self.compare_r6();
        self.type1.status_border = !self.v_display;
    }

    /// At C4 = R6 the border takes over until the next frame (§18.2).
    #[inline]
    pub(super) fn compare_r6(&mut self) {
        let matched = self.c4 == self.r[6];
        let matched_before = std::mem::replace(&mut self.type1.r6_matched, matched);
        if matched {
            self.next_frame_odd = !self.odd_frame;
            self.v_display &= match self.kind {
                Type0 | Type2 => self.first_line && self.h_display,
                Type1 => matched_before,
                Type3 | Type4 => false,
            };
        }
    }

    /// The CURSOR pin.
    pub(in crate::video) fn cursor(&self) -> bool {
        let lit = match self.r[10] >> 5 {
            0 => true,
            1 => false,
            2 => self.frames & 8 == 0,
            _ => self.frames & 16 == 0,
        };
        lit && self.before_cursor() == 0
            && self.r[8] >> 6 != NO_OUTPUT
            && self.enable() != Enable::Neither
            && (self.r[10] & C9_MASK..=self.r[11]).contains(&self.raster())
    }

    /// Characters until the address, counting up, is the cursor's.
    pub(in crate::video) fn before_cursor(&self) -> u16 {
        let skewed = u16::from_be_bytes([self.r[14], self.r[15]]) + u16::from(self.r[8] >> 6);
        skewed.wrapping_sub(self.vma) & MA_MASK
    }
}
