//! What the CRTC is sure not to do for a while, if its registers are left alone.

use super::display::BLOCK_MASK;
use super::{C3_MASK, C4_MASK, Crtc, Type0, Type2};

/// More lines of two characters than a monitor draws without flying back.
const MORE_THAN_A_FIELD: u32 = 1 << 14;

impl Crtc {
    pub(super) fn line_length(&self) -> u32 {
        u32::from(self.r[0]) + 1
    }

    /// Characters, this one included, until C0 returns to 0.
    #[inline]
    pub(in crate::video) fn rest_of_line(&self) -> u32 {
        u32::from(self.r[0].wrapping_sub(self.c0)) + 1
    }

    /// Characters in which VSYNC does not change.
    #[inline]
    pub(in crate::video) fn calm(&self) -> u32 {
        if self.vsync_due.is_some() {
            return self.steady();
        }
        let lines = if self.in_vsync {
            (self.vsync_lines().wrapping_sub(self.c3h + 1) & C3_MASK).into()
        } else {
            self.lines_before_r7()
        };
        self.rest_of_line() + lines * self.line_length()
    }

    /// Lines after this one in which C4 cannot come to R7.
    #[inline]
    fn lines_before_r7(&self) -> u32 {
        if self.type0.row_ended {
            return 0;
        }
        if self.restarts_before_r7() {
            return MORE_THAN_A_FIELD;
        }
        // Whatever else happens, C4 counts at most once a line or returns to 0.
        let rows = self.r[7].wrapping_sub(self.c4 + 1) & C4_MASK;
        let at_least = if self.c4 == self.r[7] { 0 } else { rows.min(self.r[7]).into() };
        let closing = self.adjusting || self.extra_line || self.type2.last_line;
        let interlaced = self.interlaced() || self.type0.ivm;
        if closing || interlaced || self.type1.adjustment_due || self.r[0] == 0 {
            return at_least;
        }
        let Some(in_row) = self.r[9].checked_sub(self.c9) else { return at_least };
        let rows = rows.min(self.r[4].wrapping_sub(self.c4) & C4_MASK);
        at_least.max(u32::from(in_row) + u32::from(rows) * (u32::from(self.r[9]) + 1))
    }

    /// Whether frame will follow frame with no VSYNC, as they do where a program splits the screen.
    #[inline]
    fn restarts_before_r7(&self) -> bool {
        let [r0, _, _, _, r4, r5, _, r7, _, r9, ..] = self.r;
        let is_simple = r5 == 0 && r0 >= 2 && !self.interlaced() && !self.extra_line;
        if self.c4 > r4 || r4 >= r7 || !is_simple {
            return false;
        }
        match self.kind {
            Type0 => self.is_sure_to_restart_type0(self.c4 == r4 && self.c9 == r9),
            // It takes no two lines running for a frame's last.
            Type2 => false,
            _ => !self.adjusting && !self.type1.adjustment_due,
        }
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

    /// A bit for each 16K page that may be shown in the next `count` characters.
    #[inline]
    pub(in crate::video) fn pages(&self, count: u32) -> u8 {
        // Type 2 can also make an address by clearing bits of another.
        let anywhere = if self.kind == Type2 && self.r[1] == 0 { 0b1111 } else { 0 };
        pages(self.vma, count) | pages(self.row_start, count) | self.start_pages(count) | anywhere
    }

    /// The same for a frame that begins now, whatever R13 may come to hold.
    #[inline]
    pub(in crate::video) fn start_pages(&self, count: u32) -> u8 {
        pages(self.start_address() | 0xFF, count)
    }

    /// Whether the next `count` characters, which are all in this line, may fetch this address.
    #[inline]
    pub(in crate::video) fn fetches_in_line(&self, address: u16, count: u64) -> bool {
        let ahead = (address / 2).wrapping_sub(self.vma) & BLOCK_MASK;
        let raster = self.raster().wrapping_add(self.extras.scroll);
        u64::from(ahead) < count && address >> 11 & 7 == u16::from(raster & 7)
    }
}

/// The pages that MA12 and MA13 select while the address counts up from `first`.
#[inline]
pub(super) fn pages(first: u16, count: u32) -> u8 {
    let (first, last) = (u32::from(first) >> 12, (u32::from(first) + count) >> 12);
    let pages = ((2 << (last - first).min(3)) - 1) << first;
    (pages | pages >> 4) as u8 & 0b1111
}
