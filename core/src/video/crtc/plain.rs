//! The rest of a plain line in one step: display and then border, with a whole HSYNC somewhere in them.

use super::display::BLOCK_MASK;
use super::{C3_MASK, Crtc, Enable, MA_MASK, Type0, Type2};

/// Where the parts of a line end, in characters from the present one.
#[derive(Debug, Clone, Copy)]
pub(in crate::video) struct PlainLine {
    /// The characters for which DISPEN is on.
    pub displayed: u32,
    /// Those of them that come before HSYNC.
    pub shown: u32,
    pub hsync_start: u32,
    pub hsync_end: u32,
    pub end: u32,
}

impl PlainLine {
    /// Whether the display outlasts HSYNC, so that some may show at the left of the next row.
    #[inline(always)]
    pub(in crate::video) fn wraps(self) -> bool {
        self.displayed >= self.hsync_end
    }
}

impl Crtc {
    /// The rest of this line, if it is plain and HSYNC has yet to begin.
    #[inline(always)]
    pub(in crate::video) fn plain_line(&self) -> Option<PlainLine> {
        let [c0, r0, r1, r2, width] =
            [self.c0, self.r[0], self.r[1], self.r[2], self.r[3] & C3_MASK].map(u32::from);
        let hsync_start = r2 + u32::from(self.kind.is_asic());
        let in_order = c0 < hsync_start && hsync_start + width <= r0 + 1;
        let quiet = !self.hsync && self.vsync_due.is_none() && self.skew() == 0;
        if !in_order || !quiet || width < 3 || self.type0.row_ended {
            return None;
        }
        let (hsync_start, end) = (hsync_start - c0, r0 + 1 - c0);
        let displayed = match self.unskewed_enable() {
            Enable::Neither => 0,
            Enable::BothBytes if (c0..=r0).contains(&r1) => r1 - c0,
            // These two would cut the line's last character in half.
            Enable::BothBytes if !matches!(self.kind, Type0 | Type2) => end,
            _ => return None,
        };
        let (shown, hsync_end) = (displayed.min(hsync_start), hsync_start + width);
        let line = PlainLine { displayed, shown, hsync_start, hsync_end, end };
        self.stays_in_block(if line.wraps() { displayed } else { shown }).then_some(line)
    }

    /// Whether the line that is beginning is like the last, which was `line`, given that R12 and
    /// R13 are the only registers to have changed.
    #[inline(always)]
    pub(in crate::video) fn repeats(&self, line: PlainLine) -> bool {
        let enable = if line.shown > 0 { Enable::BothBytes } else { Enable::Neither };
        self.unskewed_enable() == enable
            && self.vsync_due.is_none()
            && self.stays_in_block(line.shown)
    }

    #[inline(always)]
    fn stays_in_block(&self, count: u32) -> bool {
        u32::from(self.vma & BLOCK_MASK) + count <= u32::from(BLOCK_MASK) + 1
    }

    /// Does what [`Self::advance`] would through the rest of a plain line.
    #[inline(always)]
    pub(in crate::video) fn finish_plain_line(&mut self, line: PlainLine) {
        if self.kind == Type0 && self.c0 <= 2 {
            self.plan_type0(self.r[0]);
        }
        if (self.c0..=self.r[0]).contains(&self.r[1]) {
            let before_r1 = self.r[1] - self.c0;
            (self.c0, self.vma) = (self.r[1], (self.vma + u16::from(before_r1)) & MA_MASK);
            self.end_display();
        }
        self.c3l = self.r[3] & C3_MASK;
        self.end_hsync();
        let was_displayed = |back: u32| u8::from(line.displayed + back >= line.end) << back;
        self.skew_line = was_displayed(0) | was_displayed(1);
        (self.c0, self.hsync_ended) = (0, line.hsync_end == line.end);
        self.next_line(self.hsync_ended);
    }
}
