//! The picture: a CRTC that counts, a Gate Array that colours, and a monitor that follows.

mod crtc;
mod frame;
mod gate_array;
mod monitor;
mod palette;
mod pixels;
mod registers;

use serde::{Deserialize, Serialize};

use self::crtc::Crtc;
pub use self::crtc::CrtcType;
pub use self::frame::Frame;
use self::gate_array::GateArray;
use self::monitor::Monitor;
pub use self::palette::Colour;
pub use self::registers::VideoRegisters;
use crate::TStates;

/// The 64K from which the picture is fetched.
pub(crate) type VideoRam = [u8; 0x10000];

/// The CRTC, the Gate Array's video half and the monitor, which catch up together.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Video {
    /// The microsecond that is to be drawn next.
    clock: u64,
    crtc: Crtc,
    gate_array: GateArray,
    monitor: Monitor,
}

impl Video {
    pub(crate) fn new(kind: CrtcType) -> Self {
        let mut video = Self {
            clock: 0,
            crtc: Crtc { kind, ..Crtc::default() },
            gate_array: GateArray::default(),
            monitor: Monitor::new(),
        };
        video.reset();
        video
    }

    pub(crate) fn reset(&mut self) {
        self.crtc = Crtc { kind: self.crtc.kind, r: self.crtc.r, ..Crtc::default() };
        self.gate_array = GateArray { v26: u8::MAX, ..GateArray::default() };
    }

    pub(crate) fn mend(&mut self) {
        self.clock = self.clock.min(TStates::NEVER.micros());
        self.crtc.mend();
        self.gate_array.mend();
        self.monitor.mend();
    }

    pub(crate) fn crtc_type(&self) -> CrtcType {
        self.crtc.kind
    }

    pub(crate) fn set_crtc_type(&mut self, kind: CrtcType) {
        self.crtc.kind = kind;
    }

    /// Catches up. An earlier time does nothing.
    pub(crate) fn run_to(&mut self, now: TStates, ram: &VideoRam) {
        while self.clock < now.micros() {
            let steady = self.steady().min(self.monitor.rest_of_line());
            let count = (now.micros() - self.clock).min(steady.into()) as u32;
            self.draw(count, ram);
            self.crtc.advance(count);
            self.gate_array.advance(count, self.crtc.hsync, self.crtc.vsync, &mut self.monitor);
            self.clock += u64::from(count);
        }
    }

    fn steady(&self) -> u32 {
        let before_wrap = 0x400 - u32::from(self.crtc.ma & 0x3FF);
        self.crtc.steady().min(self.gate_array.steady()).min(before_wrap)
    }

    fn draw(&mut self, count: u32, ram: &VideoRam) {
        let (crtc, gate_array) = (&self.crtc, &self.gate_array);
        let word = (crtc.ma & 0x3000) << 1 | u16::from(crtc.c9 & 7) << 10 | crtc.ma & 0x3FF;
        let words = &ram.as_chunks().0[usize::from(word)..];
        self.monitor.sweep(count, |out, first| {
            if gate_array.blanking() {
                out.as_flattened_mut().fill(Colour::BLACK);
            } else if crtc.display() {
                pixels::paint(out, &words[first..], gate_array.mode, &gate_array.inks);
            } else {
                out.as_flattened_mut().fill(gate_array.border);
            }
        });
    }

    /// A time before which INT cannot rise, no frame ends and [`Self::watches`] holds.
    pub(crate) fn deadline(&self) -> TStates {
        let steady = self.crtc.steady().min(self.monitor.rest_of_frame());
        TStates::from_micros(self.clock + u64::from(steady))
    }

    /// Whether this address may be fetched before the deadline.
    #[inline]
    pub(crate) fn watches(&self, address: u16) -> bool {
        let page = |ma: u16| ma >> 12 & 3;
        [page(self.crtc.ma), page(self.crtc.ma.wrapping_add(256))].contains(&(address >> 14))
    }

    /// Selects a pen, or sets an ink or the mode. `at` is when IORQ falls.
    pub(crate) fn write_gate_array(&mut self, at: TStates, ram: &VideoRam, value: u8) {
        self.run_to(at, ram);
        self.gate_array.write(value);
    }

    /// Selects or writes a register, as A9 and A8 choose.
    pub(crate) fn write_crtc(&mut self, at: TStates, ram: &VideoRam, port: u16, value: u8) {
        self.run_to(at, ram);
        match port >> 8 & 3 {
            0 => self.crtc.selected = value & 31,
            1 => self.crtc.write(value),
            _ => {}
        }
    }

    /// Reads the status or a register; &FF where the CRTC does not drive the bus.
    pub(crate) fn read_crtc(&mut self, at: TStates, ram: &VideoRam, port: u16) -> u8 {
        self.run_to(at, ram);
        match port >> 8 & 3 {
            2 => self.crtc.status(),
            3 => self.crtc.read(),
            _ => 0xFF,
        }
    }

    /// VSYNC, as an I/O cycle reads it from the PPI.
    pub(crate) fn vsync(&mut self, at: TStates, ram: &VideoRam) -> bool {
        self.run_to(at + TStates(3), ram);
        self.crtc.vsync
    }

    /// INT, as the Z80 samples it at the end of an instruction that ends at the time run to.
    pub(crate) fn interrupt(&self) -> bool {
        self.gate_array.interrupt
    }

    /// The Z80 takes an interrupt.
    pub(crate) fn acknowledge(&mut self, at: TStates, ram: &VideoRam) {
        self.run_to(at, ram);
        if std::mem::take(&mut self.gate_array.interrupt) {
            self.gate_array.r52 &= 31;
        }
    }

    /// The count of finished frames.
    pub(crate) fn frames(&self) -> u64 {
        self.monitor.frames
    }

    /// The last finished frame.
    pub(crate) fn frame(&self) -> &Frame {
        &self.monitor.finished
    }

    /// The half-drawn frame.
    pub(crate) fn drawing(&self) -> &Frame {
        &self.monitor.drawing
    }

    /// Latches MA in R16 and R17.
    pub(crate) fn strobe_light_pen(&mut self, at: TStates, ram: &VideoRam) {
        self.run_to(at, ram);
        [self.crtc.r[16], self.crtc.r[17]] = (self.crtc.ma & 0x3FFF).to_be_bytes();
    }

    /// Where the beam is, in the frame's pixels; outside the frame during flyback.
    pub(crate) fn beam(&self) -> (i32, i32) {
        (self.monitor.x, self.monitor.y)
    }

    /// When the beam will next have just drawn this pixel, at its present pace.
    pub(crate) fn time_of_beam(&self, x: u16, y: u16) -> TStates {
        TStates::from_micros(self.clock + u64::from(self.monitor.distance_to(x.into(), y.into())))
    }

    /// The CURSOR pin.
    pub(crate) fn cursor(&self) -> bool {
        let crtc = &self.crtc;
        crtc.ma & 0x3FFF == u16::from_be_bytes([crtc.r[14], crtc.r[15]])
            && crtc.r[10] >> 5 != 1
            && (crtc.r[10] & 31..=crtc.r[11]).contains(&crtc.c9)
    }

    /// A time before which the CURSOR pin does not change.
    pub(crate) fn next_cursor_change(&self) -> TStates {
        let crtc = &self.crtc;
        let ahead = u16::from_be_bytes([crtc.r[14], crtc.r[15]]).wrapping_sub(crtc.ma) & 0x3FFF;
        TStates::from_micros(self.clock + u64::from(crtc.steady().min(ahead.max(1).into())))
    }

    pub(crate) fn registers(&self) -> VideoRegisters {
        let (crtc, gate_array) = (&self.crtc, &self.gate_array);
        let mut inks = [gate_array.border; 17];
        inks[..16].copy_from_slice(&gate_array.inks);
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
            vsync: crtc.vsync,
            adjusting: crtc.adjusting,
            address: crtc.ma & 0x3FFF,
            pen: gate_array.pen,
            inks,
            mode: gate_array.next_mode,
            r52: gate_array.r52,
            vsync_delay: 2u8.saturating_sub(gate_array.v26),
            interrupt: gate_array.interrupt,
        }
    }

    pub(crate) fn set_registers(&mut self, registers: &VideoRegisters) {
        let [inks @ .., border] = registers.inks;
        let r = registers.crtc;
        let row_start = u16::from_be_bytes([r[12], r[13]])
            .wrapping_add(u16::from(registers.row) * u16::from(r[1]));
        self.crtc = Crtc {
            kind: self.crtc.kind,
            r,
            selected: registers.selected,
            c0: registers.character,
            c3l: registers.hsync_count,
            c3h: registers.vsync_count,
            c4: registers.row,
            c5: registers.adjust_count,
            c9: registers.raster,
            ma: row_start.wrapping_add(registers.character.into()),
            row_start,
            hsync: registers.hsync,
            vsync: registers.vsync,
            adjusting: registers.adjusting,
            h_display: registers.character < r[1],
            v_display: registers.row < r[6],
        };
        self.gate_array = GateArray {
            pen: registers.pen,
            inks,
            border,
            mode: registers.mode,
            next_mode: registers.mode,
            r52: registers.r52,
            interrupt: registers.interrupt,
            hsync: registers.hsync,
            vsync: registers.vsync,
            h06: registers.hsync_count,
            v26: if let delay @ 1..=2 = registers.vsync_delay { 2 - delay } else { u8::MAX },
        };
        self.mend();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_firmware_screen_is_centred() {
        let mut video = Video::new(CrtcType::Type1);
        let mut registers = VideoRegisters::default();
        registers.crtc[..13].copy_from_slice(&[63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30]);
        registers.inks[0] = 1;
        video.set_registers(&registers);
        video.run_to(TStates::from_millis(200), &vec![0; 0x10000].try_into().unwrap());
        let pixels = video.frame().pixels();
        assert_eq!(pixels.iter().position(|&pixel| pixel == 1), Some(36 * 768 + 64));
        assert_eq!(pixels.iter().rposition(|&pixel| pixel == 1), Some(235 * 768 + 703));
    }
}
