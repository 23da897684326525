//! The registers as the CPU writes and reads them (§4.3, §21).

use super::{Crtc, Type0, Type1, Type2, Type3, Type4};

pub(super) const SELECT_MASK: u8 = 0x1F;
const UNDRIVEN: u8 = 0xFF;
const STATUS_BORDER: u8 = 0x20;
const STATUS_LIGHT_PEN: u8 = 0x40;

impl Crtc {
    /// The bits that a register holds.
    #[inline]
    pub(super) fn bits_of(&self, register: usize) -> u8 {
        match (register, self.kind) {
            (8, Type0) => 0xF3,
            (8, Type1 | Type2) => 0x03,
            (8, Type3 | Type4) => 0x33,
            (4 | 6 | 7 | 10, _) => 0x7F,
            (12, Type0 | Type1 | Type2) | (14 | 16, _) => 0x3F,
            (5 | 9 | 11, _) => 0x1F,
            _ => 0xFF,
        }
    }

    pub(in crate::video) fn select(&mut self, value: u8) {
        self.selected = value & SELECT_MASK;
    }

    /// Whether the selected register is looked at only as a line begins.
    #[inline]
    pub(in crate::video) fn waits_for_line_start(&self) -> bool {
        matches!(self.selected, 12 | 13) && self.kind != Type2
    }

    /// Whether the selected register takes a write before the clock edge that begins the character.
    ///
    /// OUTI and OUT (n),A strobe a quarter of a microsecond sooner than OUT (C),r, which beats
    /// HSYNC's comparisons (§14.4.4, §14.6.1) and type 1's end of line (§13.7.1.1). An ASIC counts
    /// HSYNC's width late enough for either (§14.4.3).
    pub(in crate::video) fn beats_clock(&self, early_strobe: bool) -> bool {
        match self.selected {
            0 => early_strobe && self.kind == Type1,
            2 => early_strobe && !self.kind.is_asic(),
            3 => early_strobe || self.kind.is_asic(),
            _ => false,
        }
    }

    /// Writes the selected register, and leaves it for the next clock edge to compare.
    pub(in crate::video) fn load(&mut self, value: u8) {
        let register = usize::from(self.selected);
        // R16 and R17 are the light pen's.
        if register < 16 {
            self.r[register] = value & self.bits_of(register);
        }
    }

    /// The same where that is R12 or R13. It says whether the high byte has changed.
    #[inline(always)]
    pub(in crate::video) fn load_start(&mut self, value: u8) -> bool {
        if self.selected == 13 {
            self.r[13] = value;
            return false;
        }
        let value = value & self.bits_of(12);
        std::mem::replace(&mut self.r[12], value) != value
    }

    /// Writes the selected register in the middle of a character.
    pub(in crate::video) fn write(&mut self, value: u8) {
        let value = value & self.bits_of(self.selected.into());
        match self.kind {
            Type0 => self.before_write_type0(value),
            Type1 => self.before_write_type1(value),
            // The old R1 has been compared already (§17.4.3).
            Type2 if self.selected == 1 && self.c0 == self.r[1] => self.end_display(),
            _ => {}
        }
        let was_interlaced = self.interlaced();
        self.load(value);
        match (self.selected, self.kind) {
            (8, Type3 | Type4) if self.interlaced() && !was_interlaced => {
                self.odd_lines = self.c9 & 1 != 0;
            }
            (_, Type3 | Type4) => {}
            (2 | 3, _) => self.compare_hsync(self.selected),
            (4 | 9, Type2) => self.compare_last_line_type2(),
            (6, _) => self.compare_r6(),
            (7, _) => self.compare_r7(),
            _ => {}
        }
    }

    /// Reads the selected register (§21.2).
    pub(in crate::video) fn read(&mut self) -> u8 {
        // An ASIC decodes only three bits of the number.
        let register = match self.kind {
            Type3 | Type4 => [16, 17, 10, 11, 12, 13, 14, 15][usize::from(self.selected & 7)],
            _ => usize::from(self.selected),
        };
        self.pen_strobed &= !matches!(register, 16 | 17);
        match (register, self.kind) {
            (10, Type3 | Type4) => self.status_1(),
            (11, Type3 | Type4) => self.status_2(),
            (12 | 13, Type0 | Type3 | Type4) | (14..=17, _) => self.r[register],
            (31, Type1) => UNDRIVEN,
            _ => 0,
        }
    }

    /// Reads the status port (§21.3).
    pub(in crate::video) fn read_status(&mut self) -> u8 {
        match self.kind {
            Type0 | Type2 => UNDRIVEN,
            Type1 => {
                (u8::from(self.type1.status_border) * STATUS_BORDER)
                    | (u8::from(self.pen_strobed) * STATUS_LIGHT_PEN)
            }
            Type3 | Type4 => self.read(),
        }
    }

    /// Latches the address in R16 and R17.
    pub(in crate::video) fn strobe_light_pen(&mut self) {
        [self.r[16], self.r[17]] = (self.vma & super::MA_MASK).to_be_bytes();
        self.pen_strobed = true;
    }
}
