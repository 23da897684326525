//! How type 1 counts lines and rows. It compares everything as a line ends.

use serde::{Deserialize, Serialize};

use super::{C9_MASK, Crtc};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Latches {
    /// Lines begin at R12/R13 and not at VMA', as all through a frame's first row (§17.4.2).
    pub reloading: bool,
    /// Since a "rupture for dummies", the address logic takes the frame for interlaced (§11.6).
    parity_matters: bool,
    /// The adjustment was decided on before R4 or R9 changed in the line's last character.
    pub adjustment_due: bool,
    /// C4 equalled R6 when last compared. Only a new match starts the border (§18.2.3).
    pub r6_matched: bool,
    /// Whether R6's border was on when the line began: bit 5 of the status register.
    pub status_border: bool,
}

impl Crtc {
    /// 1 if R9 gives rows an odd height, so that interlaced rows take turns at the odd lines.
    fn odd_height(&self) -> u8 {
        !self.r[9] & 1
    }

    #[inline]
    fn ends_row_type1(&self) -> bool {
        if self.ivm() {
            ((self.c9 + self.odd_height()) & C9_MASK) >> 1 == self.r[9] >> 1
        } else {
            self.c9 == self.r[9]
        }
    }

    #[inline]
    pub(super) fn keeps_address_type1(&self) -> bool {
        let wrong_parity = self.type1.parity_matters && !self.ivm() && !self.odd_frame;
        self.ends_row_type1() && !wrong_parity
    }

    #[inline(always)]
    pub(super) fn count_type1(&mut self) {
        let ends_row = self.ends_row_type1();
        let last_line = ends_row && self.c4 == self.r[4];
        if self.keeps_address_type1() && !last_line {
            self.type1.reloading = false;
        }
        let adjustment_due = std::mem::take(&mut self.type1.adjustment_due);
        if (last_line || adjustment_due || self.adjusting) && self.close_frame_type1(last_line) {
            return;
        }
        if ends_row {
            self.next_row();
            self.odd_lines ^= self.odd_height() == 1;
            self.c9 = u8::from(self.ivm() && self.odd_lines);
        } else {
            self.c9 = (self.c9 + 1 + u8::from(self.ivm())) & C9_MASK;
        }
    }

    /// Counts the lines that follow the last row, and says whether a new frame has begun.
    fn close_frame_type1(&mut self, last_line: bool) -> bool {
        let c5 = if self.adjusting { (self.c5 + 1) & C9_MASK } else { 0 };
        // An adjustment under way cannot end at R5 = 0: it runs on until C4 comes round to R4 (§11.3.2).
        let stuck = self.adjusting && self.r[5] == 0 && !self.extra_line;
        let over = self.extra_line || if stuck { last_line } else { c5 == self.r[5] };
        let adds_line = self.interlaced() && !self.odd_frame && !self.extra_line;
        let restarts = over && !adds_line;
        if restarts {
            self.begin_frame(!self.odd_frame);
            self.c9 = u8::from(self.ivm() && self.odd_lines);
            (self.type1.reloading, self.type1.parity_matters) = (true, false);
        }
        self.extra_line = over && adds_line;
        self.adjusting = !restarts;
        self.c5 = if self.adjusting { c5 } else { 0 };
        restarts
    }

    /// A register is about to change.
    pub(super) fn before_write_type1(&mut self, value: u8) {
        if self.selected == 8 && (value == 3) != self.ivm() {
            self.switch_ivm_type1(value == 3);
        }
        if self.c0 != self.r[0] {
            return;
        }
        let last_line = self.c4 == self.r[4] && self.ends_row_type1();
        let ruptures = match self.selected {
            0 => last_line && self.r[5] == 0 && value != self.r[0],
            5 => self.r[5] == 0 && value != 0,
            _ => false,
        };
        if ruptures {
            // The frame's end is glimpsed, which is enough for the address logic (§11.6, §13.7.1.2).
            (self.type1.reloading, self.type1.parity_matters) = (true, true);
        }
        self.type1.adjustment_due = matches!(self.selected, 4 | 9) && last_line && self.r[5] != 0;
    }

    /// Turning the video mode on or off stirs the parities into bit 0 of C9 (§19.5.3).
    fn switch_ivm_type1(&mut self, on: bool) {
        let swapped = self.c4 & self.odd_height() != 0;
        let odd_c9 = self.c9 & 1 != 0;
        if on {
            self.odd_frame &= odd_c9;
            self.odd_lines = self.odd_frame != swapped;
        } else {
            self.odd_lines = odd_c9 != swapped;
            self.odd_frame = self.odd_lines;
            self.type1.parity_matters = false;
        }
        self.c9 = self.c9 & !1 | u8::from(self.odd_lines);
    }
}
