//! How type 0 counts lines and rows. It decides whether a line ends the frame in that line's first
//! three characters, so lines shorter than that leave the work half done (§13.2).

use serde::{Deserialize, Serialize};

use super::{C9_MASK, Crtc};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Latches {
    /// What C9 will be on the next line of the adjustment, as worked out at C0 = 1.
    next_c9: Option<u8>,
    /// That matched R5 at C0 = 2, so this line is the frame's last.
    frame_ends: bool,
    /// C0 has not reached 1 since the last line ended, so nothing counts.
    frozen: bool,
    /// C4 is to count whatever C9 does, because a register changed under the comparison.
    pub row_ended: bool,
    /// Whether C4 matched R4 before that changed in the line's last character, too late to count.
    matched_old_r4: Option<bool>,
    /// R8's video mode as it was when the line began.
    pub ivm: bool,
    /// VSYNC's first line does not count, as it began part of the way through (§16.4.1.1).
    pub vsync_began_in_line: bool,
}

impl Crtc {
    /// Which lines an interlaced row shows. Rows of an odd height take turns (§19.5.2).
    fn parity_type0(&self) -> u8 {
        u8::from(self.odd_frame) ^ (self.c4 & self.r[9] & 1)
    }

    #[inline]
    pub(super) fn raster_type0(&self) -> u8 {
        if self.type0.ivm { (self.c9 << 1 | self.parity_type0()) & C9_MASK } else { self.c9 }
    }

    /// R8 changes the limit at once, but the count only from the next line (§19.8.1).
    #[inline]
    pub(super) fn ends_row_type0(&self) -> bool {
        let rounding = if self.ivm() { (self.r[9] ^ self.parity_type0()) & 1 } else { 0 };
        self.raster_type0() == (self.r[9] + rounding) & C9_MASK
    }

    /// Does the work of the characters from this one to `last`, of which the first is at most 2.
    #[inline]
    pub(super) fn plan_type0(&mut self, last: u8) {
        if self.c0 <= 1 && !(self.type0.frozen && last == 0) {
            self.adjusting |= self.c4 == self.r[4] && self.ends_row_type0();
        }
        if self.c0 <= 1 && last >= 1 {
            self.type0.frozen = false;
            if self.type0.row_ended && self.r[0] != 1 {
                self.type0.row_ended = false;
                self.next_row();
                self.compare_r6();
                self.reaches_r7();
            }
            self.type0.next_c9 =
                self.next_adjustment_line(self.c4 == self.r[4]).filter(|_| self.adjusting);
        }
        if last >= 2 {
            self.compare_r5_type0();
        }
    }

    /// Does the work of the first three characters for a CRTC that is put down beyond them.
    pub(super) fn catch_up_type0(&mut self) {
        let c0 = std::mem::take(&mut self.c0);
        self.plan_type0(c0);
        self.c0 = c0;
    }

    /// Whether the frame will end with its last line, which this one may be, given that R5 is 0.
    #[inline]
    pub(super) fn is_sure_to_restart_type0(&self, is_last: bool) -> bool {
        let is_decided = self.type0.frame_ends || !self.adjusting && (!is_last || self.c0 <= 1);
        is_decided && !self.type0.ivm && self.type0.matched_old_r4.is_none()
    }

    /// C9 serves as C5, once the last row has ended (§11.2.2).
    fn next_adjustment_line(&self, at_r4: bool) -> Option<u8> {
        if at_r4 { self.ends_row_type0().then_some(0) } else { Some((self.c9 + 1) & C9_MASK) }
    }

    #[inline]
    fn compare_r5_type0(&mut self) {
        self.type0.frame_ends |= self.type0.next_c9 == Some(self.r[5]);
    }

    #[inline]
    pub(super) fn count_type0(&mut self) {
        let at_r4 = self.type0.matched_old_r4.take().unwrap_or(self.c4 == self.r[4]);
        let counts_rows = !self.adjusting || at_r4;
        let ends_row = counts_rows && self.ends_row_type0();
        if self.adjusting && self.r[0] >= 2 {
            self.type0.frame_ends |= self.next_adjustment_line(at_r4) == Some(self.r[5]);
        }
        let c4 = self.c4;
        let ended_row = std::mem::take(&mut self.type0.row_ended) && counts_rows;
        let adds_line = self.interlaced() && self.next_frame_odd && !self.extra_line;
        self.type0.ivm = self.ivm();
        if self.r[0] == 0 {
            // C9 stops, and C4 takes one last step if it was about to (§13.2.6).
            if !std::mem::replace(&mut self.type0.frozen, true) && ends_row {
                self.next_row();
            }
        } else if self.type0.frame_ends && !adds_line {
            (self.type0.frame_ends, self.type0.next_c9) = (false, None);
            self.begin_frame(self.next_frame_odd);
            self.row_start = self.start_address();
        } else {
            self.extra_line = self.type0.frame_ends;
            self.c9 = if ends_row { 0 } else { (self.c9 + 1) & C9_MASK };
            if ends_row || ended_row {
                self.next_row();
            }
            // In lines of two characters R5 is compared a line late (§13.2.5).
            if self.r[0] == 1 {
                self.compare_r5_type0();
            }
        }
        if ends_row || c4 != self.c4 {
            self.r7_matched &= c4 == self.r[7] && c4 == self.c4;
        }
    }

    /// A register is about to change. At C0 = R0, C4 has already been told to count: by the old R9
    /// (§10.3.1.2), or by an R0 of 1 (§13.7.2).
    pub(super) fn before_write_type0(&mut self, value: u8) {
        if self.c0 == self.r[0] && self.selected == 4 && self.c0 >= 2 {
            self.type0.matched_old_r4 = Some(self.c4 == self.r[4]);
        }
        if self.c0 == self.r[0] && (self.selected == 9 || self.selected == 0 && self.c0 == 1) {
            let changes = value != self.r[usize::from(self.selected)];
            self.type0.row_ended = changes && self.ends_row_type0();
        }
    }
}
