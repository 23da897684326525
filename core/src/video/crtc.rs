//! The 6845 cathode ray tube controller, built from its counters.
//!
//! Technical information sourced from the "Amstrad CPC CRTC Compendium" by Longshot (CC BY-NC-ND).
//! Section numbers are those of its version 1.11, and so are the names: counter Cn runs up to
//! register Rn.
//!
//! A character lasts a microsecond. The clock edge that begins it moves the counters and the sync
//! pins; a register may then be written; and what is left to compare is compared as it ends.

mod asic;
mod bus;
mod display;
mod hsync;
mod outlook;
mod plain;
mod plus;
mod type0;
mod type1;
mod type2;
mod vsync;

use serde::{Deserialize, Serialize};

pub(super) use self::display::Enable;
pub(super) use self::plain::PlainLine;
pub(super) use self::plus::Extras;
use self::vsync::Due;
use super::CrtcType::{self, Type0, Type1, Type2, Type3, Type4};
use super::VideoRegisters;

const C3_MASK: u8 = 0x0F;
const C4_MASK: u8 = 0x7F;
/// C5 and C9 are as wide as each other.
const C9_MASK: u8 = 0x1F;
const MA_MASK: u16 = 0x3FFF;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Crtc {
    pub kind: CrtcType,
    pub r: [u8; 18],
    pub selected: u8,
    /// R16 and R17 hold an address that has not been read.
    pen_strobed: bool,

    /// The character within the line.
    pub c0: u8,
    /// The character row.
    pub c4: u8,
    /// The line within the vertical adjustment, on types 1 and 2. The others use C9 for it.
    pub c5: u8,
    /// The line within the row.
    pub c9: u8,
    /// The frame's rows are over, or on type 0 will be with this line, and R5 decides its end.
    pub adjusting: bool,
    first_line: bool,
    /// This is the line that interlace adds to every other frame.
    extra_line: bool,
    /// Frames begun, which time the cursor's blink.
    frames: u8,

    /// VMA, the address on the MA pins.
    pub vma: u16,
    /// VMA', at which each line of the row begins.
    row_start: u16,
    /// No C0 = R1 since the line began.
    h_display: bool,
    /// No C4 = R6 since the frame began.
    v_display: bool,
    /// DISPEN in the last two characters, the later in bit 0, for R8 to choose from.
    skew_line: u8,

    pub hsync: bool,
    /// Characters since HSYNC began.
    pub c3l: u8,
    /// HSYNC fell as this character began.
    hsync_ended: bool,
    /// Changes whenever HSYNC falls and rises again within one clock edge.
    pub hsync_blinks: bool,

    /// VSYNC's counter is running, though the pin may not show it.
    in_vsync: bool,
    /// Lines since VSYNC began.
    pub c3h: u8,
    /// C4 has equalled R7 ever since it last asked for a VSYNC.
    r7_matched: bool,
    vsync_due: Option<Due>,

    odd_frame: bool,
    /// Types 0 and 2 settle the next frame's parity when C4 reaches R6.
    next_frame_odd: bool,
    /// Types 1, 3 and 4 keep the parity of the interlaced lines apart from the frame's.
    odd_lines: bool,

    type0: type0::Latches,
    type1: type1::Latches,
    type2: type2::Latches,
    #[serde(default)]
    pub extras: Extras,
}

impl Crtc {
    /// A CRTC with these registers, as RESET leaves it.
    pub(super) fn new(kind: CrtcType, r: [u8; 18]) -> Self {
        // LPSTB is pulled up, so it rises with the supply, and that counts as a strobe.
        Self { kind, r, pen_strobed: true, ..Self::default() }
    }

    /// Clears the counters, and leaves the registers and the light pen's flag.
    pub(super) fn reset(&mut self) {
        *self = Self { pen_strobed: self.pen_strobed, ..Self::new(self.kind, self.r) };
    }

    /// A CRTC with these registers and counters, and the rest as a plain frame would have left it.
    pub(super) fn restore(kind: CrtcType, registers: &VideoRegisters) -> Self {
        let mut crtc = Self {
            selected: registers.selected,
            c0: registers.character,
            c4: registers.row,
            c5: registers.adjust_count,
            c9: registers.raster,
            adjusting: registers.adjusting,
            hsync: registers.hsync,
            c3l: registers.hsync_count,
            in_vsync: registers.vsync,
            c3h: registers.vsync_count,
            ..Self::new(kind, registers.crtc)
        };
        crtc.mend();
        let Self { r, c0, c4, c9, .. } = crtc;
        (crtc.h_display, crtc.v_display, crtc.r7_matched) = (c0 <= r[1], c4 < r[6], c4 == r[7]);
        let row_start = crtc.start_address() + u16::from(c4) * u16::from(r[1]);
        let kept = if c9 == r[9] && c0 > r[1] { r[1] } else { 0 };
        crtc.row_start = (row_start + u16::from(kept)) & MA_MASK;
        crtc.vma = (row_start + u16::from(c0)) & MA_MASK;
        match kind {
            Type0 if c0 > 2 => crtc.catch_up_type0(),
            Type2 => crtc.compare_last_line_type2(),
            _ => {}
        }
        crtc
    }

    /// Swaps the chip for another type with the same registers and counters.
    pub(super) fn set_type(&mut self, kind: CrtcType) {
        if kind != self.kind {
            self.kind = kind;
            (self.type0, self.type1, self.type2) = Default::default();
            self.mend();
        }
    }

    pub(super) fn mend(&mut self) {
        for index in 0..self.r.len() {
            self.r[index] &= self.bits_of(index);
        }
        self.selected &= bus::SELECT_MASK;
        self.c3l &= C3_MASK;
        self.c3h &= C3_MASK;
        self.c4 &= C4_MASK;
        self.c5 &= C9_MASK;
        self.c9 &= C9_MASK;
        self.vma &= MA_MASK;
        self.row_start &= MA_MASK;
    }

    /// Characters, this one included, in which no pin changes but that the address counts up.
    #[inline(always)]
    pub(super) fn steady(&self) -> u32 {
        let to_line_end = self.r[0].checked_sub(self.c0).unwrap_or(u8::MAX - self.c0);
        let more = to_line_end.min(self.before_hsync_edge()).min(self.before_display_change());
        match self.vsync_due {
            due if due == Some(Due::NextCharacter) || self.type0.row_ended => 1,
            Some(Due::MidLine) => u32::from(more.min(self.before(self.r[0] / 2))) + 1,
            _ => u32::from(more) + 1,
        }
    }

    /// Characters after this one and before the next at which C0 has this value.
    #[inline]
    fn before(&self, c0: u8) -> u8 {
        c0.wrapping_sub(self.c0).wrapping_sub(1)
    }

    /// Finishes `count` characters, from 1 to [`Self::steady`], and begins the next.
    #[inline]
    pub(super) fn advance(&mut self, count: u32) {
        let last = self.c0 + (count - 1) as u8;
        self.finish_display(count);
        if self.kind == Type0 && self.c0 <= 2 {
            self.plan_type0(last);
        }
        let line_ends = last == self.r[0];
        let was_hsync = self.hsync;
        self.c0 = if line_ends { 0 } else { last.wrapping_add(1) };
        self.clock_hsync(count, last);
        if line_ends {
            self.next_line(was_hsync);
        }
        if self.vsync_due.is_some() {
            self.start_vsync_if_due(was_hsync);
        }
    }

    #[inline(always)]
    fn next_line(&mut self, was_hsync: bool) {
        self.first_line = false;
        self.count_vsync();
        match self.kind {
            Type0 => self.count_type0(),
            Type1 => self.count_type1(),
            Type2 => self.count_type2(),
            Type3 | Type4 => self.count_asic(),
        }
        self.begin_display();
        self.compare_r7_at_line_start(was_hsync);
    }

    /// What every type does when its frame restarts, but for loading the address.
    fn begin_frame(&mut self, odd: bool) {
        (self.c4, self.c5, self.c9) = (0, 0, 0);
        (self.adjusting, self.extra_line) = (false, false);
        (self.first_line, self.v_display) = (true, true);
        (self.odd_frame, self.odd_lines) = (odd, odd);
        self.frames = self.frames.wrapping_add(1);
    }

    fn next_row(&mut self) {
        self.c4 = (self.c4 + 1) & C4_MASK;
    }

    /// Either of R8's interlace modes.
    #[inline]
    fn interlaced(&self) -> bool {
        self.r[8] & 1 != 0
    }

    /// R8's interlace sync and video mode (IVM), in which a frame shows every other line.
    #[inline]
    fn ivm(&self) -> bool {
        self.r[8] & 3 == 3
    }

    fn start_address(&self) -> u16 {
        u16::from_be_bytes([self.r[12], self.r[13]]) & MA_MASK
    }
}
