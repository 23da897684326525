//! The video the plain way: the CRTC clocked once a character, a shift register clocked once a
//! pixel, and every write acted on as it happens. It has no runs, tables, queues or forecasts.

use crate::CrtcType;
use crate::video::VideoRam;
use crate::video::crtc::{Crtc, Enable};
use crate::video::gate_array::Phases;
use crate::video::monitor::{COLUMNS, Monitor};
use crate::{Colour, Frame};

const BORDER: usize = 16;

pub(super) struct Reference {
    pub crtc: Crtc,
    pub monitor: Monitor,
    pub interrupt: bool,
    clock: u64,
    pub pen: usize,
    /// The inks for each half of this microsecond.
    inks: [[u8; 17]; 2],
    next_mode: u8,
    /// The mode and the blanking at each pixel of this microsecond.
    pub modes: [u8; 16],
    pub blank: [bool; 16],
    hsync: bool,
    vsync: bool,
    hsync_blinks: bool,
    h06: u8,
    v26: u8,
    pub r52: u8,
    /// The bytes fetched in the last microsecond, where DISPEN was on.
    fetched: [Option<u8>; 2],
    register: Option<u8>,
    line: [[u8; 16]; COLUMNS],
}

impl Reference {
    pub(super) fn new(kind: CrtcType) -> Self {
        Self {
            crtc: Crtc::new(kind, [0; _]),
            monitor: Monitor::new(),
            interrupt: false,
            clock: 0,
            pen: 0,
            inks: [[Colour::BLACK; _]; _],
            next_mode: 0,
            modes: [0; _],
            blank: [false; _],
            hsync: false,
            vsync: false,
            hsync_blinks: false,
            h06: 0,
            v26: 26,
            r52: 0,
            fetched: [None; _],
            register: None,
            line: [[Colour::BLACK; _]; _],
        }
    }

    pub(super) fn write_gate_array(&mut self, value: u8) {
        match value >> 6 {
            0 => self.pen = usize::from(value & 31).min(BORDER),
            1 => self.inks[1][self.pen] = value & 31,
            2 => self.next_mode = value & 3,
            _ => {}
        }
        if value & 0xD0 == 0x90 {
            (self.r52, self.interrupt) = (0, false);
        }
    }

    pub(super) fn write_crtc(&mut self, value: u8, late: bool) {
        self.crtc.write(value);
        self.follow_syncs(late);
    }

    pub(super) fn acknowledge(&mut self) {
        if std::mem::take(&mut self.interrupt) {
            self.r52 %= 32;
        }
    }

    /// Shows the character fetched a microsecond ago, and fetches the next.
    pub(super) fn end_microsecond(&mut self, ram: &VideoRam) {
        let (address, enable) = (2 * self.crtc.word(), self.crtc.enable());
        let next = [
            (enable != Enable::Neither).then_some(ram[address]),
            (enable == Enable::BothBytes).then_some(ram[address + 1]),
        ];
        let bytes = [self.fetched[0], self.fetched[1], next[0]];
        for pixel in 0..16 {
            // The mode of the pixel before decides how the register is clocked.
            let clocked_as = self.modes[pixel.max(1) - 1];
            let phase = pixel + usize::from(clocked_as == 2 && self.crtc.kind != CrtcType::Type3);
            if phase % 8 == 0 {
                self.register = bytes[phase / 8];
            } else if phase % [4, 2, 1, 4][usize::from(clocked_as)] == 0 {
                self.register = self.register.map(|bits| bits << 1);
            }
            let pen = self.register.map_or(BORDER, |bits| pen(bits, self.modes[pixel]));
            let colour = if self.blank[pixel] { Colour::BLACK } else { self.inks[pixel / 8][pen] };
            self.line[self.monitor.column - 1][pixel] = colour;
        }
        self.fetched = next;
        self.inks[0] = self.inks[1];
        (self.modes, self.blank) = ([self.modes[15]; _], [self.blank[15]; _]);
    }

    pub(super) fn begin_microsecond(&mut self) {
        self.clock += 1;
        self.monitor.column += 1;
        self.crtc.advance_with_split(1);
        if self.hsync {
            self.h06 = self.h06.saturating_add(1);
            if self.h06 == 6 {
                self.end_line_sync(0);
            }
        }
        self.follow_syncs(false);
        if self.monitor.column == COLUMNS {
            let (y, left) = (self.monitor.y, self.monitor.left_edge());
            if let Some(row) = self.monitor.drawing.row_mut(y) {
                row[..Frame::WIDTH]
                    .copy_from_slice(&self.line.as_flattened()[left..][..Frame::WIDTH]);
            }
            self.monitor.next_line(self.clock);
        }
    }

    fn end_line_sync(&mut self, overrun: i32) {
        let kind = self.crtc.kind;
        self.modes[Phases::of(kind, false).mode..].fill(self.next_mode);
        if self.h06 > 2 {
            let width = 16 * i32::from(self.h06 - 2);
            self.monitor.line_sync((width - overrun) / 2 + if kind.is_asic() { 16 } else { 0 });
        }
    }

    fn follow_syncs(&mut self, late: bool) {
        let was_blank = self.hsync || self.v26 < 26;
        if self.hsync_blinks != self.crtc.hsync_blinks {
            self.h06 = 0;
        }
        if self.hsync && !self.crtc.hsync {
            if (2..6).contains(&self.h06) {
                self.end_line_sync(if late { 6 } else { 2 });
            }
            self.h06 = 0;
            self.r52 += 1;
            self.v26 = (self.v26 + 1).min(26);
            if self.r52 == 52 || self.v26 == 2 {
                self.interrupt |= self.r52 >= 32;
                self.r52 = 0;
            }
        }
        if self.crtc.vsync() && !self.vsync {
            self.v26 = 0;
        }
        (self.hsync, self.vsync) = (self.crtc.hsync, self.crtc.vsync());
        self.hsync_blinks = self.crtc.hsync_blinks;
        let allowed = self.vsync || !self.crtc.kind.is_asic();
        self.monitor.field_sync(allowed && (2..6).contains(&self.v26), self.clock);
        let (blank, phases) = (self.hsync || self.v26 < 26, Phases::of(self.crtc.kind, late));
        if blank != was_blank {
            self.blank[if blank { phases.blank } else { phases.unblank }..].fill(blank);
        }
    }
}

/// The pen at the head of the shift register (§9.1).
pub(super) fn pen(register: u8, mode: u8) -> usize {
    let bits: &[u8] = [&[1, 5, 3, 7][..], &[3, 7], &[7], &[3, 7]][usize::from(mode)];
    bits.iter().fold(0, |pen, bit| pen * 2 + usize::from(register >> bit & 1))
}
