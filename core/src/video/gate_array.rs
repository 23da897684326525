//! What the Gate Array makes of the CRTC's syncs: blanking, the monitor's sync pulses, the moment
//! at which the mode changes, and the raster interrupt (§16.2.3, §27).

use serde::{Deserialize, Serialize};

use super::CrtcType;
use super::crtc::Crtc;
use super::monitor::Monitor;
use super::shifter::{CHARACTER, Shifter};
use crate::TStates;

/// The monitor's line sync lasts from this character of HSYNC to that one, if HSYNC does.
const LINE_SYNC_START: u8 = 2;
pub(super) const LINE_SYNC_END: u8 = 6;
/// Its field sync lasts from the end of this HSYNC after VSYNC to the end of that one.
pub(super) const FIELD_SYNC_START: u8 = 2;
const FIELD_SYNC_END: u8 = 6;
/// The picture is black for this many HSYNCs from the start of VSYNC.
pub(super) const BLANK_LINES: u8 = 26;
const INTERRUPT_LINES: u8 = 52;
/// An interrupt is raised whenever this bit of R52 falls, except by an acknowledge or a write.
const R52_TOP: u8 = 0x20;

/// From the clock edge that ends HSYNC to the first end of an instruction that sees INT (§27.7.2).
/// An ASIC has no wire between its chips, and SHAKER finds it a T-state quicker.
#[inline]
pub(super) fn interrupt_delay(kind: CrtcType) -> TStates {
    TStates(if kind.is_asic() { 2 } else { 3 })
}

/// At which pixel of the character on the screen the CRTC's syncs take effect (§9.3.4.2, §14.6).
#[derive(Debug, Clone, Copy)]
pub(super) struct Phases {
    pub blank: usize,
    pub unblank: usize,
    pub mode: usize,
}

impl Phases {
    /// For syncs that change at the clock edge or, if `late`, because of an OUT (C),r.
    #[inline]
    pub(super) fn of(kind: CrtcType, late: bool) -> Self {
        let (blank, unblank, mode) = match (kind, late) {
            (CrtcType::Type0, false) => (3, 3, 4),
            (CrtcType::Type1, false) => (4, 4, 4),
            (CrtcType::Type2, false) => (2, 3, 4),
            (CrtcType::Type0 | CrtcType::Type1, true) => (7, 7, 4),
            (CrtcType::Type2, true) => (6, 6, 4),
            (CrtcType::Type3, _) => (0, 0, 0),
            (CrtcType::Type4, _) => (1, 1, 2),
        };
        Self { blank, unblank, mode }
    }
}

/// Mode 2 skips a latch, and so is a pixel ahead of the others on all but the Plus (§9.1).
pub(super) fn mode_2_leads(kind: CrtcType) -> bool {
    kind != CrtcType::Type3
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct GateArray {
    pub shifter: Shifter,
    /// The mode last written, which waits for an HSYNC.
    pub mode: u8,
    /// The CRTC's pins as last seen.
    pub hsync: bool,
    pub vsync: bool,
    pub hsync_blinks: bool,
    /// Characters since HSYNC began, up to the end of the line sync.
    pub h06: u8,
    /// HSYNCs since VSYNC began, up to the end of blanking.
    pub v26: u8,
    /// HSYNCs since the last interrupt.
    pub r52: u8,
    pub interrupt: bool,
    /// When the Z80 will see an interrupt that has only just been raised.
    pub interrupt_due: TStates,
}

impl GateArray {
    pub(super) fn new() -> Self {
        Self {
            shifter: Shifter::new(),
            mode: 0,
            hsync: false,
            vsync: false,
            hsync_blinks: false,
            h06: 0,
            v26: BLANK_LINES,
            r52: 0,
            interrupt: false,
            interrupt_due: TStates::NEVER,
        }
    }

    pub(super) fn mend(&mut self) {
        self.shifter.mend();
        self.mode &= 3;
        self.h06 = self.h06.min(LINE_SYNC_END);
        self.v26 = self.v26.min(BLANK_LINES);
        self.r52 %= INTERRUPT_LINES;
    }

    #[inline]
    pub(super) fn blanking(&self) -> bool {
        self.hsync || self.v26 < BLANK_LINES
    }

    /// HSYNCs that must end before an interrupt is raised or the field sync begins.
    #[inline]
    pub(super) fn quiet_lines(&self) -> u8 {
        let to_interrupt = INTERRUPT_LINES - self.r52;
        if self.v26 < FIELD_SYNC_START {
            to_interrupt.min(FIELD_SYNC_START - self.v26)
        } else {
            to_interrupt
        }
    }

    pub(super) fn reset_interrupt(&mut self) {
        (self.r52, self.interrupt, self.interrupt_due) = (0, false, TStates::NEVER);
    }

    /// Clearing R52's top bit keeps the next interrupt at least 20 lines away (§27.3.1).
    pub(super) fn acknowledge(&mut self) {
        if std::mem::take(&mut self.interrupt) {
            self.r52 &= !R52_TOP;
            self.interrupt_due = TStates::NEVER;
        }
    }

    /// Counts characters that the beam has just passed.
    #[inline(always)]
    pub(super) fn count(&mut self, count: u32, kind: CrtcType, monitor: &mut Monitor) {
        if self.hsync && self.h06 < LINE_SYNC_END {
            let elapsed = u32::from(self.h06) + count;
            self.h06 = elapsed.min(LINE_SYNC_END.into()) as u8;
            if self.h06 == LINE_SYNC_END {
                self.end_line_sync(elapsed, 0, kind, monitor);
            }
        }
    }

    /// Ends the line sync `overrun` pixels after H06 came to its present value, and takes the new
    /// mode (§9.3.1). HSYNC began `elapsed` characters ago.
    #[inline(always)]
    fn end_line_sync(&mut self, elapsed: u32, overrun: i32, kind: CrtcType, monitor: &mut Monitor) {
        if self.mode != self.shifter.mode() {
            let leads = mode_2_leads(kind);
            if elapsed == self.h06.into() {
                self.shifter.splice_mode(self.mode, leads, Phases::of(kind, false).mode);
            } else {
                self.shifter.set_mode(self.mode, leads);
            }
        }
        if self.h06 > LINE_SYNC_START {
            let pixels = |characters: u32| (characters as usize * CHARACTER) as i32;
            let end = pixels(self.h06.into()) + overrun;
            let centre = pixels(LINE_SYNC_START.into()).midpoint(end);
            // The monitors sold with ASIC machines are adjusted for their later HSYNC (§15.1).
            monitor.line_sync(pixels(elapsed + u32::from(kind.is_asic())) - centre);
        }
    }

    /// Whether the CRTC's syncs have changed since they were last followed.
    #[inline]
    pub(super) fn lags(&self, crtc: &Crtc) -> bool {
        self.hsync != crtc.hsync
            || self.hsync_blinks != crtc.hsync_blinks
            || self.vsync != crtc.vsync()
    }

    /// Acts on the CRTC's syncs in microsecond `clock`: at its clock edge, or `late` in it.
    #[inline]
    pub(super) fn follow(&mut self, crtc: &Crtc, monitor: &mut Monitor, clock: u64, late: bool) {
        let was_blanking = self.blanking();
        // A blink is too short to count as a line, but begins another sync pulse (§15.3.4, §27.1).
        if std::mem::replace(&mut self.hsync_blinks, crtc.hsync_blinks) != crtc.hsync_blinks {
            self.h06 = 0;
        }
        if self.hsync && !crtc.hsync {
            self.end_hsync(crtc, monitor, clock, late);
        }
        self.hsync = crtc.hsync;
        if self.vsync != crtc.vsync() {
            self.vsync = crtc.vsync();
            if self.vsync {
                self.v26 = 0;
            }
            self.drive_field_sync(crtc, monitor, clock);
        }
        if self.blanking() != was_blanking {
            let phases = Phases::of(crtc.kind, late);
            let pixel = if was_blanking { phases.unblank } else { phases.blank };
            self.shifter.set_blank(monitor.column, pixel, !was_blanking);
        }
    }

    /// Counts a line, as HSYNC falls.
    #[inline(always)]
    pub(super) fn end_hsync(&mut self, crtc: &Crtc, monitor: &mut Monitor, clock: u64, late: bool) {
        if (LINE_SYNC_START..LINE_SYNC_END).contains(&self.h06) {
            // A pulse that HSYNC cuts short is a little over its whole microseconds (§14.3).
            let overrun = if late { 6 } else { 2 };
            self.end_line_sync(self.h06.into(), overrun, crtc.kind, monitor);
        }
        (self.hsync, self.h06) = (false, 0);
        self.count_line(crtc, monitor, clock);
    }

    #[inline(always)]
    pub(super) fn count_line(&mut self, crtc: &Crtc, monitor: &mut Monitor, clock: u64) {
        self.r52 += 1;
        let mut restarts = self.r52 == INTERRUPT_LINES;
        if self.v26 < BLANK_LINES {
            self.v26 += 1;
            restarts |= self.v26 == FIELD_SYNC_START;
            self.drive_field_sync(crtc, monitor, clock);
        }
        if restarts && std::mem::take(&mut self.r52) & R52_TOP != 0 {
            self.interrupt_due = TStates::from_micros(clock) + interrupt_delay(crtc.kind);
        }
    }

    /// An ASIC sends the pulse only while its CRTC's VSYNC lasts (§16.2.2).
    fn drive_field_sync(&self, crtc: &Crtc, monitor: &mut Monitor, clock: u64) {
        let allowed = crtc.vsync() || !crtc.kind.is_asic();
        monitor
            .field_sync(allowed && (FIELD_SYNC_START..FIELD_SYNC_END).contains(&self.v26), clock);
    }
}
