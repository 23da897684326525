//! The 6845 cathode ray tube controller, built from its counters.

use serde::{Deserialize, Serialize};

/// Which maker's 6845 is fitted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum CrtcType {
    /// Hitachi HD6845S, or UMC UM6845.
    Type0,
    /// UMC UM6845R.
    #[default]
    Type1,
    /// Motorola MC6845.
    Type2,
    /// The one inside the Plus machines' ASIC, Amstrad 40489.
    Type3,
    /// The one inside the cost-reduced CPC's ASIC, Amstrad 40226.
    Type4,
}

impl CrtcType {
    /// Every type, in order of number.
    pub const ALL: [Self; 5] = [Self::Type0, Self::Type1, Self::Type2, Self::Type3, Self::Type4];

    /// The type that CPC programmers know by this number.
    pub fn from_number(number: u8) -> Option<Self> {
        Self::ALL.get(usize::from(number)).copied()
    }

    /// The number, 0 to 4, by which CPC programmers know this type.
    pub const fn number(self) -> u8 {
        self as u8
    }
}

/// The bits that each register holds.
const WIDTHS: [u8; 18] = [
    0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x1F, 0x7F, 0x7F, 0xF3, 0x1F, 0x7F, 0x1F, 0x3F, 0xFF, 0x3F, 0xFF,
    0x3F, 0xFF,
];

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Crtc {
    pub kind: CrtcType,
    pub r: [u8; 18],
    pub selected: u8,
    pub c0: u8,
    pub c3l: u8,
    pub c3h: u8,
    pub c4: u8,
    pub c5: u8,
    pub c9: u8,
    pub ma: u16,
    pub row_start: u16,
    pub hsync: bool,
    pub vsync: bool,
    pub adjusting: bool,
    pub h_display: bool,
    pub v_display: bool,
}

impl Crtc {
    pub(super) fn mend(&mut self) {
        self.r.iter_mut().zip(WIDTHS).for_each(|(register, width)| *register &= width);
        self.selected &= 31;
        self.c3l &= 15;
        self.c3h &= 15;
        self.c4 &= 127;
        self.c5 &= 31;
        self.c9 &= 31;
    }

    pub(super) fn write(&mut self, value: u8) {
        let index = usize::from(self.selected);
        if index < 16 {
            let old = std::mem::replace(&mut self.r[index], value & WIDTHS[index]);
            if index == 7 && old != self.r[7] && self.c4 == self.r[7] {
                self.start_vsync();
            }
            if index == 6 && self.c4 == self.r[6] {
                self.v_display = false;
            }
        }
    }

    pub(super) fn read(&self) -> u8 {
        match (self.kind, self.selected) {
            (CrtcType::Type0, 12 | 13) | (_, 14..=17) => self.r[usize::from(self.selected)],
            (CrtcType::Type1, 31) => 0xFF,
            _ => 0,
        }
    }

    pub(super) fn status(&self) -> u8 {
        if self.kind == CrtcType::Type1 { u8::from(!self.v_display) << 5 } else { 0xFF }
    }

    pub(super) fn display(&self) -> bool {
        self.h_display && self.v_display && !(self.kind == CrtcType::Type0 && self.r[8] >> 4 == 3)
    }

    pub(super) fn start_address(&self) -> u16 {
        u16::from_be_bytes([self.r[12], self.r[13]])
    }

    /// Characters, this one included, for which the outputs hold and MA just counts up.
    pub(super) fn steady(&self) -> u32 {
        let until = |value: u8| value.wrapping_sub(self.c0).wrapping_sub(1);
        let mut more = self.r[0].wrapping_sub(self.c0).min(until(self.r[1])).min(until(self.r[2]));
        if self.hsync {
            more = more.min(self.r[3].wrapping_sub(self.c3l + 1) & 15);
        }
        u32::from(more) + 1
    }

    /// Moves on by `count` characters, no more than [`Self::steady`].
    pub(super) fn advance(&mut self, count: u32) {
        self.c0 = self.c0.wrapping_add((count - 1) as u8);
        self.ma = self.ma.wrapping_add(count as u16);
        if self.c0 == self.r[0] {
            self.next_line();
        } else {
            self.c0 = self.c0.wrapping_add(1);
        }
        if self.c0 == self.r[1] {
            self.h_display = false;
            if self.c9 == self.r[9] {
                self.row_start = self.ma;
            }
        }
        if self.hsync {
            self.c3l = (self.c3l + count as u8) & 15;
            self.hsync = self.c3l != self.r[3] & 15;
        } else if self.c0 == self.r[2] {
            self.c3l = 0;
            self.hsync = self.r[3] & 15 != 0 || self.kind.number() > 1;
        }
    }

    fn next_line(&mut self) {
        self.c0 = 0;
        self.h_display = true;
        if self.vsync {
            self.c3h = (self.c3h + 1) & 15;
            let fixed = matches!(self.kind, CrtcType::Type1 | CrtcType::Type2);
            self.vsync = self.c3h != if fixed { 0 } else { self.r[3] >> 4 };
        }
        let last_of_row = self.c9 == self.r[9];
        if self.adjusting {
            self.c5 = (self.c5 + 1) & 31;
        } else if last_of_row && self.c4 == self.r[4] {
            self.adjusting = true;
            self.c5 = 0;
        }
        if self.adjusting && self.c5 == self.r[5] {
            self.adjusting = false;
            self.v_display = true;
            self.row_start = self.start_address();
            self.start_row(0);
        } else if last_of_row {
            self.start_row((self.c4 + 1) & 127);
        } else {
            self.c9 = (self.c9 + 1) & 31;
        }
        if self.kind == CrtcType::Type1 && self.c4 == 0 {
            self.row_start = self.start_address();
        }
        self.ma = self.row_start;
    }

    fn start_row(&mut self, row: u8) {
        (self.c4, self.c9) = (row, 0);
        self.v_display &= row != self.r[6];
        if row == self.r[7] {
            self.start_vsync();
        }
    }

    fn start_vsync(&mut self) {
        if !self.vsync {
            (self.vsync, self.c3h) = (true, 0);
        }
    }
}
