//! HSYNC: R2, and the low half of R3 (§14, §15).

use super::{C3_MASK, Crtc, Type0, Type1, Type2};

impl Crtc {
    /// Whether R3 asks for no HSYNC at all, where other types would give 16 characters (§14.5).
    #[inline]
    fn hsync_disabled(&self) -> bool {
        self.r[3] & C3_MASK == 0 && matches!(self.kind, Type0 | Type1)
    }

    /// Characters after this one for which HSYNC stays as it is.
    #[inline]
    pub(super) fn before_hsync_edge(&self) -> u8 {
        if self.hsync {
            self.r[3].wrapping_sub(self.c3l + 1) & C3_MASK
        } else {
            self.before(self.r[2]).wrapping_add(self.kind.is_asic().into())
        }
    }

    /// The clock edge after `count` characters, in the last of which C0 was `last`.
    #[inline]
    pub(super) fn clock_hsync(&mut self, count: u32, last: u8) {
        // An ASIC delays HSYNC by a character, as it does the picture (§15.1).
        let at_r2 = self.r[2] == if self.kind.is_asic() { last } else { self.c0 };
        self.hsync_ended = false;
        if self.hsync {
            self.c3l = (self.c3l + count as u8) & C3_MASK;
            if self.c3l == self.r[3] & C3_MASK {
                // Only type 0 can end an HSYNC at C0 = R2. The others go round again, and type 1
                // drops the pin for an instant as it does so (§15.3).
                match (at_r2, self.kind) {
                    (false, _) | (true, Type0) => self.end_hsync(),
                    (true, Type1) => self.hsync_blinks ^= true,
                    (true, _) => {}
                }
            }
        } else if at_r2 && !self.hsync_disabled() {
            (self.hsync, self.c3l) = (true, 0);
        }
    }

    pub(super) fn end_hsync(&mut self) {
        (self.hsync, self.hsync_ended) = (false, true);
        if self.kind == Type2 {
            self.note_hsync_end_type2();
        }
    }

    /// R2 or R3 has been written. The separate chips compare them at once (§14.4.4, §14.6.1).
    pub(super) fn compare_hsync(&mut self, register: u8) {
        let width = self.r[3] & C3_MASK;
        if self.hsync {
            let reached = self.c3l == width && (width != 0 || self.kind != Type2);
            if register == 3 && (reached || self.kind == Type1 && width == 0) {
                self.end_hsync();
            }
        } else if self.c0 == self.r[2] && !self.hsync_disabled() {
            if !self.hsync_ended {
                (self.hsync, self.c3l) = (true, 0);
            } else if self.kind != Type0 || self.c3l != width {
                // C3 has had no time to clear (§15.3.3).
                self.hsync = true;
            }
        }
    }
}
