//! The CPU's cycles that reach the video, and the microsecond in which each lands (§4.4.3).
//!
//! `at` is always the T-state in which IORQ falls. That is the first of a microsecond for OUTI and
//! OUT (n),A. For OUT (C),r it is the second, and wait states then hold IORQ into the next.

use super::shifter::BORDER;
use super::{Video, VideoRam};
use crate::TStates;

/// The Gate Array's functions, in the top two bits of a write.
const SELECT_PEN: u8 = 0;
pub(super) const SET_INK: u8 = 1;
pub(super) const SET_MODE: u8 = 2;
const PEN_BITS: u8 = 0x1F;
const MODE_BITS: u8 = 0x03;
pub(super) const RESET_INTERRUPT: u8 = 0x10;

/// The CRTC's functions, on A9 and A8.
pub(super) const SELECT_REGISTER: u16 = 0;
const WRITE_REGISTER: u16 = 1;
const READ_STATUS: u16 = 2;
const READ_REGISTER: u16 = 3;

/// The start of the microsecond in which an I/O cycle ends.
#[inline]
fn last_microsecond(at: TStates) -> TStates {
    TStates(at.0.next_multiple_of(TStates::PER_MICROSECOND))
}

impl Video {
    /// Selects a pen, or sets an ink or the mode.
    #[inline]
    pub(crate) fn write_gate_array(&mut self, at: TStates, ram: &VideoRam, value: u8) {
        // Most writes of the mode are for the ROM enables, which are not the video's.
        if !self.latch_colour(at, value)
            && value >> 6 == SET_MODE
            && value & (MODE_BITS | RESET_INTERRUPT) != self.gate_array.mode
        {
            self.write_mode(at, ram, value);
        }
    }

    /// Takes that write if it selects a pen or sets an ink, and says whether it did.
    #[inline(always)]
    pub(crate) fn latch_colour(&mut self, at: TStates, value: u8) -> bool {
        match value >> 6 {
            SELECT_PEN => self.pen = (value & PEN_BITS).min(BORDER),
            SET_INK => self.inks.write(at.micros(), self.pen, value),
            _ => return false,
        }
        true
    }

    #[inline(never)]
    fn write_mode(&mut self, at: TStates, ram: &VideoRam, value: u8) {
        self.run_to(at, ram);
        (self.gate_array.mode, self.template) = (value & MODE_BITS, None);
        if value & RESET_INTERRUPT != 0 {
            // The write is strobed once a microsecond for as long as IORQ lasts (§27.2).
            self.run_to(last_microsecond(at), ram);
            self.gate_array.reset_interrupt();
        }
    }

    /// Selects or writes a register, as A9 and A8 choose.
    #[inline]
    pub(crate) fn write_crtc(&mut self, at: TStates, ram: &VideoRam, port: u16, value: u8) {
        if !self.latch_crtc(at, ram, port, value) && port >> 8 & 3 == WRITE_REGISTER {
            self.write_register(at, ram, value);
        }
    }

    /// Takes that write if nothing compares it, and says whether it did.
    #[inline(always)]
    pub(crate) fn latch_crtc(&mut self, at: TStates, ram: &VideoRam, port: u16, value: u8) -> bool {
        match port >> 8 & 3 {
            SELECT_REGISTER => self.crtc.select(value),
            WRITE_REGISTER if self.crtc.waits_for_line_start() => self.write_start(at, ram, value),
            _ => return false,
        }
        true
    }

    /// When the CRTC takes a write.
    #[inline(always)]
    fn taken_at(&self, at: TStates) -> TStates {
        if self.crtc.kind.is_asic() { last_microsecond(at) } else { at }
    }

    #[inline(never)]
    fn write_start(&mut self, at: TStates, ram: &VideoRam, value: u8) {
        self.finish_lines(self.taken_at(at), ram);
        if self.crtc.load_start(value) {
            let ahead = self.horizon().micros().saturating_sub(self.clock);
            self.pages |= self.crtc.start_pages(ahead as u32);
        }
    }

    #[inline(never)]
    fn write_register(&mut self, at: TStates, ram: &VideoRam, value: u8) {
        let (early_strobe, at) = (at == last_microsecond(at), self.taken_at(at));
        if self.crtc.beats_clock(early_strobe) && self.clock < at.micros() {
            self.catch_up(at - TStates::from_micros(1), ram);
            self.crtc.load(value);
            self.run_until(at.micros(), ram);
        } else {
            self.catch_up(at, ram);
            self.crtc.write(value);
            self.follow_syncs(!early_strobe);
        }
        self.look_ahead();
    }

    /// Reads the status or a register; &FF where the CRTC does not drive the bus.
    pub(crate) fn read_crtc(&mut self, at: TStates, ram: &VideoRam, port: u16) -> u8 {
        self.run_to(last_microsecond(at), ram);
        match port >> 8 & 3 {
            READ_STATUS => self.crtc.read_status(),
            READ_REGISTER => self.crtc.read(),
            _ => 0xFF,
        }
    }

    /// VSYNC, as an I/O cycle reads it from the PPI.
    #[inline]
    pub(crate) fn vsync(&mut self, at: TStates, ram: &VideoRam) -> bool {
        self.meet_deadline(last_microsecond(at), ram);
        self.crtc.vsync()
    }

    /// The Z80 takes an interrupt, in a cycle whose T2 is `at`. Wait states carry the cycle into
    /// the next microsecond, and R52's top bit is held clear until it ends (§27.7.1).
    pub(crate) fn acknowledge(&mut self, at: TStates, ram: &VideoRam) {
        self.run_to(TStates::from_micros(at.micros() + 1), ram);
        self.gate_array.acknowledge();
    }

    /// Latches the CRTC's address in R16 and R17.
    pub(crate) fn strobe_light_pen(&mut self, at: TStates, ram: &VideoRam) {
        self.run_to(at, ram);
        self.crtc.strobe_light_pen();
    }
}
