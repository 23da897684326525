//! What the CRTC is sure not to do for a while, if its registers are left alone.

use super::{C3_MASK, C4_MASK, Crtc};
use crate::video::watch::Watch;

impl Crtc {
    fn line_length(&self) -> u32 {
        u32::from(self.r[0]) + 1
    }

    /// Characters, this one included, until C0 returns to 0.
    fn rest_of_line(&self) -> u32 {
        u32::from(self.r[0].wrapping_sub(self.c0)) + 1
    }

    /// Characters in which VSYNC does not change and the frame does not restart.
    #[inline]
    pub(in crate::video) fn calm(&self) -> u32 {
        if self.vsync_due.is_some() {
            return self.steady();
        }
        let closing = self.adjusting || self.extra_line || self.type2.last_line;
        let interlaced = self.interlaced() || self.type0.ivm;
        let upset = self.type0.row_ended || self.type1.adjustment_due || self.c9 > self.r[9];
        if closing || interlaced || upset || self.r[0] < 2 {
            return self.rest_of_line();
        }
        let before_r7 = self.r[7].wrapping_sub(self.c4 + 1) & C4_MASK;
        let rows = before_r7.min(self.r[4].wrapping_sub(self.c4) & C4_MASK);
        let mut lines = u32::from(self.r[9] - self.c9) + u32::from(rows) * self.row_height();
        if self.in_vsync {
            lines = lines.min((self.vsync_lines().wrapping_sub(self.c3h + 1) & C3_MASK).into());
        }
        self.rest_of_line() + lines * self.line_length()
    }

    fn row_height(&self) -> u32 {
        u32::from(self.r[9]) + 1
    }

    /// Characters that must pass before HSYNC has fallen `count` times, which is at least once.
    #[inline]
    pub(in crate::video) fn before_hsync_ends(&self, count: u8) -> u32 {
        if self.hsync && count == 1 {
            return u32::from(self.before_hsync_edge()) + 1;
        }
        let delay = u32::from(self.kind.is_asic());
        let to_r2 = if u32::from(self.r[2]) + delay > self.c0.into() {
            u32::from(self.r[2]) + delay - u32::from(self.c0)
        } else {
            // C0 may overflow past 255, and come to R2 without ending the line.
            self.rest_of_line().min(256 - u32::from(self.c0)) + u32::from(self.r[2]) + delay
        };
        let width = u32::from(self.r[3].wrapping_sub(1) & C3_MASK) + 1;
        let later = u32::from(count - 1 - u8::from(self.hsync));
        to_r2 + width + later * self.line_length()
    }

    /// The memory that may be shown in the next `count` characters, which are [`Self::calm`].
    #[inline]
    pub(in crate::video) fn watch(&self, count: u32) -> Watch {
        let mut watch = Watch::default();
        if !self.v_display && self.skew_line == 0 {
            return watch;
        }
        let Some(later) = count.checked_sub(self.rest_of_line() + 1) else {
            watch.add(self.vma, count);
            return watch;
        };
        let rows = (later / self.line_length() + 1 + u32::from(self.c9)) / self.row_height();
        let words = rows * u32::from(self.r[1]) + self.line_length();
        watch.add(self.vma, words + self.rest_of_line());
        watch.add(self.row_start, words);
        if self.type1.reloading {
            watch.add(self.start_address(), words);
        }
        watch
    }
}
