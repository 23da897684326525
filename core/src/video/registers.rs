//! The state of the CRTC and the Gate Array as snapshots and the debugger see it.

use super::Video;
use super::crtc::Crtc;
use super::gate_array::{BLANK_LINES, FIELD_SYNC_START, GateArray, mode_2_leads};
use super::inks::Inks;

/// The registers and counters of the CRTC and of the Gate Array's video half.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct VideoRegisters {
    /// R0 to R17.
    pub(crate) crtc: [u8; 18],
    /// The selected CRTC register.
    pub(crate) selected: u8,
    /// C0, the character within the line.
    pub(crate) character: u8,
    /// C4, the character row.
    pub(crate) row: u8,
    /// C9, the scan line within the row.
    pub(crate) raster: u8,
    /// C5, the scan line within the vertical adjustment.
    pub(crate) adjust_count: u8,
    /// Characters since HSYNC began.
    pub(crate) hsync_count: u8,
    /// Scan lines since VSYNC began.
    pub(crate) vsync_count: u8,
    /// Whether HSYNC is active.
    pub(crate) hsync: bool,
    /// Whether VSYNC is active.
    pub(crate) vsync: bool,
    /// Whether the vertical adjustment is under way.
    pub(crate) adjusting: bool,
    /// MA, the address that the CRTC puts out. It is only read: setting the registers works it
    /// out from the counters, since no snapshot records it.
    pub(crate) address: u16,
    /// The selected pen; 16 is the border.
    pub(crate) pen: u8,
    /// The hardware colour of each pen, and then of the border.
    pub(crate) inks: [u8; 17],
    /// The screen mode last asked for.
    pub(crate) mode: u8,
    /// R52, the count of HSYNCs towards the next interrupt.
    pub(crate) r52: u8,
    /// HSYNCs left until VSYNC resets R52: 2 or 1, or 0 when no reset is due.
    pub(crate) vsync_delay: u8,
    /// Whether the Gate Array, or a Plus's PRI, is asking for an interrupt.
    pub(crate) interrupt: bool,
}

impl Video {
    /// The registers and counters at the time run to.
    pub(crate) fn registers(&self) -> VideoRegisters {
        let (crtc, gate_array) = (&self.crtc, &self.gate_array);
        VideoRegisters {
            crtc: crtc.r,
            selected: crtc.selected,
            character: crtc.c0,
            row: crtc.c4,
            raster: crtc.c9,
            adjust_count: crtc.c5,
            hsync_count: crtc.c3l,
            vsync_count: crtc.c3h,
            hsync: crtc.hsync,
            vsync: crtc.vsync(),
            adjusting: crtc.adjusting,
            address: crtc.vma,
            pen: self.pen,
            inks: self.written_inks(),
            mode: gate_array.mode,
            r52: gate_array.r52,
            vsync_delay: FIELD_SYNC_START.saturating_sub(gate_array.v26),
            interrupt: self.raster_interrupt(),
        }
    }

    /// Sets the registers and counters at the time run to, and puts the monitor in step with them.
    pub(crate) fn set_registers(&mut self, registers: &VideoRegisters) {
        let extras = self.crtc.extras;
        self.crtc = Crtc::restore(self.crtc.kind, registers);
        self.crtc.extras = extras;
        self.set_asic_inks(registers.inks);
        (self.pen, self.inks) = (registers.pen, Inks::new(registers.inks));
        let v26 = match registers.vsync_delay {
            delay @ 1..=FIELD_SYNC_START => FIELD_SYNC_START - delay,
            _ if registers.vsync => registers.vsync_count.max(FIELD_SYNC_START),
            _ => BLANK_LINES,
        };
        self.gate_array = GateArray {
            mode: registers.mode,
            hsync: registers.hsync,
            vsync: registers.vsync,
            h06: if registers.hsync { registers.hsync_count } else { 0 },
            v26,
            r52: registers.r52,
            interrupt: registers.interrupt,
            ..GateArray::new()
        };
        self.gate_array.shifter.set_mode(registers.mode & 3, mode_2_leads(self.crtc.kind));

        let [c0, c4, c9] = [self.crtc.c0, self.crtc.c4, self.crtc.c9].map(i32::from);
        let r = self.crtc.r.map(i32::from);
        self.monitor.lock(c0 - r[2], (c4 - r[7]) * (r[9] + 1) + c9);
        self.mend();
    }
}
