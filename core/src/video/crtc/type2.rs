//! How type 2 counts lines and rows. It latches the frame's last line, and HSYNC gets in the way of
//! much that it does (§12.4, §15.6).

use serde::{Deserialize, Serialize};

use super::{C9_MASK, Crtc};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Latches {
    /// This line ends the last row, whatever becomes of R4 and R9.
    pub last_line: bool,
    /// C4 = R4 and C9 = R9 held when HSYNC last ended, so they are not news.
    matched_in_hsync: bool,
    /// On a frame's first line, writes to R4 and R9 are ignored until an HSYNC finds no match.
    deaf: bool,
    /// Counts the lines of each half of a row, for the video mode to show (§19.8.3).
    half_c9: u8,
    /// VSYNC began during HSYNC, so it is counted but never reaches the pin (§15.4.4).
    pub ghost_vsync: bool,
}

impl Crtc {
    #[inline]
    pub(super) fn raster_type2(&self) -> u8 {
        if self.ivm() {
            (self.type2.half_c9 << 1 | u8::from(self.odd_frame)) & C9_MASK
        } else {
            self.c9
        }
    }

    fn at_last_line(&self) -> bool {
        self.c4 == self.r[4] && self.c9 == self.r[9]
    }

    /// C5 on the next line, if the frame's rows are over by then.
    fn next_c5(&self) -> Option<u8> {
        if self.adjusting {
            Some((self.c5 + 1) & C9_MASK)
        } else {
            self.type2.last_line.then_some(0)
        }
    }

    fn ends_frame_type2(&self) -> bool {
        self.next_c5() == Some(self.r[5]) || self.extra_line && self.interlaced()
    }

    /// At C0 = R1. R12 and R13 reach the address only by way of VMA' (§20.3.3).
    pub(super) fn keep_address_type2(&mut self) {
        let ends_row =
            if self.ivm() { self.type2.half_c9 == self.r[9] / 2 } else { self.c9 == self.r[9] };
        if self.ends_frame_type2() && self.c0 != 0 {
            self.row_start = self.start_address();
        } else if ends_row {
            self.row_start = self.vma;
        }
    }

    pub(super) fn count_type2(&mut self) {
        let (ends_frame, c5) = (self.ends_frame_type2(), self.next_c5());
        // The interlace line is owed whatever R8 says, and R8 is asked again as it ends (§19.6.3).
        let owes_line =
            ends_frame && self.next_frame_odd && !(self.extra_line && self.interlaced());
        if ends_frame && !(owes_line && self.interlaced()) {
            self.begin_frame(self.next_frame_odd);
            self.type2.half_c9 = 0;
            if self.r[1] == 0 {
                // Of the two steps that load VMA', there is time only to clear bits (§17.4.3).
                self.row_start &= self.start_address();
            }
        } else {
            self.adjusting = c5.is_some() && !ends_frame;
            self.c5 = c5.unwrap_or(0);
            self.next_line_type2();
        }
        self.extra_line = owes_line;
        self.type2.deaf = self.c4 == 0 && self.c9 == 0;
        self.latch_last_line();
    }

    fn next_line_type2(&mut self) {
        let ends_half = self.c9 == self.r[9] || self.c9 == self.r[9] / 2;
        self.type2.half_c9 = if ends_half { 0 } else { self.type2.half_c9.wrapping_add(1) };
        if self.c9 == self.r[9] {
            self.c9 = 0;
            self.next_row();
        } else {
            self.c9 = (self.c9 + 1) & C9_MASK;
        }
    }

    fn latch_last_line(&mut self) {
        self.type2.last_line = self.at_last_line() && !self.type2.matched_in_hsync && !self.hsync;
    }

    pub(super) fn note_hsync_end_type2(&mut self) {
        self.type2.matched_in_hsync = self.at_last_line();
        self.type2.deaf &= self.type2.matched_in_hsync;
    }

    /// R4 or R9 has been written (§12.4.1).
    pub(super) fn compare_last_line_type2(&mut self) {
        if self.selected == 4 && self.c0 == 0 {
            self.latch_last_line();
        }
        self.type2.last_line |= self.at_last_line() && !self.type2.deaf && !self.hsync;
    }
}
