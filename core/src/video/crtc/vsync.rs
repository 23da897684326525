//! VSYNC: R7, and the high half of R3 (§16).

use serde::{Deserialize, Serialize};

use super::{C3_MASK, Crtc, Type0, Type1, Type2};

/// When a VSYNC that has been asked for will start.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Due {
    /// Type 0 is a character late to notice a new R7 (§16.2.1).
    NextCharacter,
    /// At C0 = R0/2, in the even frame of an interlaced pair (§19.7).
    MidLine,
    /// After an interlaced row that was a line short (§19.5.2).
    NextLine,
}

impl Crtc {
    /// The VSYNC pin.
    #[inline]
    pub(in crate::video) fn vsync(&self) -> bool {
        self.in_vsync && !self.type2.ghost_vsync
    }

    /// The value of C3h that ends VSYNC. Zero gives 16 lines, and types 1 and 2 know no other.
    pub(super) fn vsync_lines(&self) -> u8 {
        if matches!(self.kind, Type1 | Type2) { 0 } else { self.r[3] >> 4 }
    }

    /// Counts the line that is ending, unless it was of one character on type 0 (§16.4.1.2) or 1.
    #[inline]
    pub(super) fn count_vsync(&mut self) {
        let frozen = self.r[0] == 0 && matches!(self.kind, Type0 | Type1);
        if self.in_vsync && !frozen && !std::mem::take(&mut self.type0.vsync_began_in_line) {
            self.c3h = (self.c3h + 1) & C3_MASK;
            self.in_vsync = self.c3h != self.vsync_lines();
        }
    }

    /// Whether C4 has just come to equal R7. While it stays so, there is no second VSYNC (§16.3).
    #[inline]
    pub(super) fn reaches_r7(&mut self) -> bool {
        let matched_before = std::mem::replace(&mut self.r7_matched, self.c4 == self.r[7]);
        self.r7_matched && !matched_before
    }

    #[inline(always)]
    pub(super) fn compare_r7_at_line_start(&mut self, in_hsync: bool) {
        if self.vsync_due == Some(Due::NextLine) {
            self.start_vsync(in_hsync);
        }
        let wanted = if self.kind.is_asic() {
            self.c4 == self.r[7] && self.c9 <= self.ivm().into()
        } else if self.kind == Type0 {
            // VSYNC is armed at C0 = 2 of the line before (§16.4.1.2).
            self.c4 == self.r[7] && self.reaches_r7() && self.r[0] >= 2
        } else {
            self.reaches_r7()
        };
        if wanted && !self.in_vsync {
            self.vsync_due = self.interlace_delay();
            if self.vsync_due.is_none() {
                self.start_vsync(in_hsync);
            }
        }
    }

    /// R7 has been written. The ASICs look at it only as a row begins (§16.4).
    pub(super) fn compare_r7(&mut self) {
        // Type 0 forgets a match only when a row ends, and cannot act on one before C0 = 2.
        let forgets = self.kind != Type0 || self.c4 == self.r[7];
        let blocked = self.kind == Type0 && self.c0 < 2;
        if self.kind.is_asic() || !forgets || !self.reaches_r7() || blocked || self.in_vsync {
            return;
        }
        match self.interlace_delay() {
            None if self.kind == Type0 => self.vsync_due = Some(Due::NextCharacter),
            None => self.start_vsync(self.hsync || self.hsync_ended),
            due => self.vsync_due = due,
        }
    }

    #[cold]
    fn interlace_delay(&self) -> Option<Due> {
        // An ASIC decides before a new frame's parity has changed (§19.7.3).
        let odd_frame = self.odd_frame != (self.kind.is_asic() && self.first_line);
        let balances_rows = self.ivm() && !matches!(self.kind, Type1 | Type2);
        if self.interlaced() && !odd_frame {
            Some(Due::MidLine)
        } else {
            (balances_rows && self.r[9] & self.c4 & 1 != 0).then_some(Due::NextLine)
        }
    }

    pub(super) fn start_vsync_if_due(&mut self, in_hsync: bool) {
        match self.vsync_due {
            Some(Due::NextCharacter) if self.c4 != self.r[7] => self.vsync_due = None,
            Some(Due::NextCharacter) => {
                self.start_vsync(in_hsync);
                self.type0.vsync_began_in_line = self.c0 != 0;
            }
            Some(Due::MidLine) if self.c0 == self.r[0] / 2 => self.start_vsync(in_hsync),
            _ => {}
        }
    }

    fn start_vsync(&mut self, in_hsync: bool) {
        (self.in_vsync, self.c3h, self.vsync_due) = (true, 0, None);
        self.type2.ghost_vsync = self.kind == Type2 && in_hsync;
    }
}
