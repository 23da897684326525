//! The Gate Array's video half: inks, mode, the monitor's syncs and the raster interrupt.

use serde::{Deserialize, Serialize};

use super::monitor::Monitor;

const BORDER: u8 = 16;
/// The monitor's line sync covers these characters of HSYNC.
const SYNC_START: u8 = 2;
const SYNC_END: u8 = 6;
/// The picture is black for this many HSYNCs from the start of VSYNC.
const BLANK_LINES: u8 = 26;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct GateArray {
    pub pen: u8,
    pub inks: [u8; 16],
    pub border: u8,
    pub mode: u8,
    pub next_mode: u8,
    pub r52: u8,
    pub interrupt: bool,
    pub hsync: bool,
    pub vsync: bool,
    /// Characters since HSYNC began.
    pub h06: u8,
    /// HSYNCs since VSYNC began.
    pub v26: u8,
}

impl GateArray {
    pub(super) fn mend(&mut self) {
        self.pen = self.pen.min(BORDER);
        self.inks.iter_mut().for_each(|ink| *ink &= 31);
        self.border &= 31;
        self.mode &= 3;
        self.next_mode &= 3;
        self.r52 %= 52;
        self.h06 = self.h06.min(SYNC_END);
    }

    pub(super) fn write(&mut self, value: u8) {
        match value >> 6 {
            0 => self.pen = (value & 31).min(BORDER),
            1 => *self.inks.get_mut(usize::from(self.pen)).unwrap_or(&mut self.border) = value & 31,
            2 => {
                self.next_mode = value & 3;
                if value & 0x10 != 0 {
                    (self.r52, self.interrupt) = (0, false);
                }
            }
            _ => {}
        }
    }

    pub(super) fn blanking(&self) -> bool {
        self.hsync || self.v26 < BLANK_LINES
    }

    /// Characters for which nothing happens unless the CRTC's syncs change.
    pub(super) fn steady(&self) -> u32 {
        if self.hsync && self.h06 < SYNC_END { u32::from(SYNC_END - self.h06) } else { u32::MAX }
    }

    /// Moves on by `count` characters, after which the CRTC's syncs are as given.
    pub(super) fn advance(&mut self, count: u32, hsync: bool, vsync: bool, monitor: &mut Monitor) {
        if self.hsync && self.h06 < SYNC_END {
            self.h06 += count as u8;
            if (self.h06 == SYNC_END || !hsync) && self.h06 >= SYNC_START {
                self.mode = self.next_mode;
                if self.h06 > SYNC_START {
                    monitor.line_sync(self.h06 - SYNC_START);
                }
            }
        }
        if vsync && !self.vsync {
            self.v26 = 0;
        }
        if self.hsync && !hsync {
            self.h06 = 0;
            self.count_line(monitor);
        }
        (self.hsync, self.vsync) = (hsync, vsync);
    }

    fn count_line(&mut self, monitor: &mut Monitor) {
        self.r52 += 1;
        self.v26 = self.v26.saturating_add(1);
        if self.v26 == 2 {
            monitor.field_sync();
        }
        if self.v26 == 2 || self.r52 == 52 {
            self.interrupt |= self.r52 >= 32;
            self.r52 = 0;
        }
    }
}
