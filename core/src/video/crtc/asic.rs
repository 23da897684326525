//! How types 3 and 4 count lines and rows, and the two status registers in which they tell of it.

use super::{C3_MASK, C9_MASK, Crtc};

impl Crtc {
    /// A comparison of size, so C9 cannot overflow (§10.3.4).
    #[inline]
    pub(super) fn ends_row_asic(&self) -> bool {
        self.c9 >= self.r[9]
    }

    pub(super) fn count_asic(&mut self) {
        if self.adjusting || self.ends_row_asic() && self.c4 == self.r[4] {
            self.close_frame_asic();
        } else if self.ends_row_asic() {
            self.next_row();
            self.odd_lines ^= self.r[9] & 1 != 0;
            self.c9 = u8::from(self.ivm() && self.odd_lines);
        } else if self.ivm() {
            self.c9 = ((self.c9 + 2) | u8::from(self.odd_lines)) & C9_MASK;
        } else {
            self.c9 += 1;
        }
    }

    /// The lines after the last row are counted in C9, and C4 stays at R4 (§11.2.6, §19.6.4).
    fn close_frame_asic(&mut self) {
        let line = if self.adjusting { self.c9 + 1 } else { 0 };
        self.adjusting = true;
        if line < self.r[5] && !self.extra_line {
            self.c9 = line;
        } else if self.interlaced() && !self.odd_frame && !self.extra_line {
            (self.extra_line, self.c9) = (true, 0);
        } else {
            self.begin_frame(!self.odd_frame);
            self.c9 = u8::from(self.ivm() && self.odd_lines);
            self.row_start = self.start_address();
        }
    }

    /// What reads as R10: events within the line (§21.3.4.1).
    pub(super) fn status_1(&self) -> u8 {
        let (c0, r) = (self.c0, &self.r);
        let next_address = if c0 == r[0] { self.row_start } else { self.vma.wrapping_add(1) };
        let vsync_line = if self.in_vsync { (self.c3h + 1) & C3_MASK } else { 0 };
        bits([
            c0 == r[0],
            c0 != r[0] / 2,
            !(c0.wrapping_add(1) == r[1] && r[0] >= r[1]),
            c0 != r[2],
            !(self.hsync && self.before_hsync_edge() == 0),
            vsync_line != self.vsync_lines(),
            true,
            next_address & 0xFF != 0,
        ])
    }

    /// What reads as R11: events within the frame (§21.3.4.2).
    pub(super) fn status_2(&self) -> u8 {
        let (line_ends, r) = (self.c0 == self.r[0], &self.r);
        let row_ends = line_ends && self.ends_row_asic();
        bits([
            !(row_ends && self.c4 == r[4] && !self.adjusting),
            !(row_ends && self.c4 + 1 == r[6]),
            !(row_ends && self.c4 + 1 == r[7]),
            self.frames & 16 != 0,
            r[5] == 0 || line_ends && self.adjusting && self.c9 + 1 >= r[5],
            !self.ends_row_asic(),
            false,
            row_ends || self.c9 == 0 && !line_ends,
        ])
    }
}

/// A byte from its bits, lowest first.
fn bits(bits: [bool; 8]) -> u8 {
    bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit))
}
