//! The ASIC the plain way: each pixel worked out from the registers as they are at that moment, and
//! each comparison made in every microsecond. The plain Gate Array gives it its syncs and its mode.

use super::super::reference::{Reference, pen};
use super::plain_dma::PlainDma;
use super::{DCSR, IVR, PALETTE, PRI, SAR, SPLT, SSA, SSCR};
use crate::video::VideoRam;
use crate::video::crtc::Enable;
use crate::video::monitor::COLUMNS;
use crate::{Colour, CrtcType, Frame};

const BORDER: usize = 16;

/// A displayed character, on its way from the CRTC to the screen.
#[derive(Clone, Copy)]
struct Character {
    /// Those of the character before, or zeros if that was border, and then its own.
    bytes: [u8; 4],
    c0: u8,
    line: u16,
    is_first: bool,
}

pub(super) struct PlainAsic {
    pub base: Reference,
    pub dma: PlainDma,
    pub finished: Vec<[u8; 2]>,
    drawing: Vec<[u8; 2]>,
    line: [[[u8; 2]; 16]; COLUMNS],
    clock: u64,
    /// All that has been written to the page.
    page: Vec<u8>,
    /// The palette as this microsecond began.
    old_palette: [u8; 64],
    seen: Option<Character>,
    /// The sprite whose pixels the CPU has in this microsecond.
    borrowed: Option<usize>,
    line_before: Option<u16>,
    pri_met: bool,
    /// The requests of PRI and of R52: those that the Z80 sees, and those that are too new.
    asking: [bool; 2],
    new: [bool; 2],
    took_raster: bool,
}

impl PlainAsic {
    pub(super) fn new() -> Self {
        let black = vec![[0; 2]; Frame::WIDTH * Frame::HEIGHT];
        let mut page = vec![0; 0x8000];
        page[usize::from(IVR)] = 1;
        Self {
            base: Reference::new(CrtcType::Type3),
            dma: PlainDma::default(),
            finished: black.clone(),
            drawing: black,
            line: [[[0; _]; _]; _],
            clock: 0,
            page,
            old_palette: [0; _],
            seen: None,
            borrowed: None,
            line_before: None,
            pri_met: false,
            asking: [false; _],
            new: [false; _],
            took_raster: false,
        }
    }

    fn register(&self, address: u16) -> u8 {
        self.page[usize::from(address)]
    }

    pub(super) fn write(&mut self, address: u16, value: u8) {
        let is_magnification = (0x6000..0x6080).contains(&address) && address & 4 != 0;
        self.page[usize::from(if is_magnification { address & !3 } else { address })] = value;
        match address {
            ..0x5000 => self.borrowed = Some(usize::from(address >> 8 & 15)),
            PRI => self.compare_pri(),
            SPLT..=SSCR => {
                self.base.crtc.keep_address_now();
                let ssa = u16::from_be_bytes([self.register(SSA), self.register(SSA + 1)]);
                let (splt, scroll) = (self.register(SPLT), self.register(SSCR) >> 4 & 7);
                let extras = &mut self.base.crtc.extras;
                (extras.splt, extras.ssa, extras.scroll) = (splt, ssa, scroll);
            }
            SAR..=DCSR => self.dma.write(usize::from(address - SAR), value),
            _ => {}
        }
    }

    pub(super) fn write_gate_array(&mut self, value: u8) {
        self.base.write_gate_array(value);
        if value >> 6 == 1 {
            let entry = usize::from(PALETTE) + 2 * self.base.pen;
            self.page[entry..][..2].copy_from_slice(&Colour::grb(value).to_le_bytes());
        } else if value & 0xD0 == 0x90 {
            (self.asking, self.new) = Default::default();
        }
    }

    pub(super) fn dcsr(&self) -> u8 {
        self.dma.status() | u8::from(self.took_raster) << 7
    }

    fn asks_for_raster(&self) -> bool {
        self.asking[0] || self.asking[1] && self.register(PRI) == 0
    }

    pub(super) fn interrupt(&self) -> bool {
        self.asks_for_raster() || self.dma.asking.contains(&true)
    }

    pub(super) fn acknowledge(&mut self) -> u8 {
        let ivr = self.register(IVR);
        self.took_raster = self.asks_for_raster();
        if self.took_raster {
            (self.asking, self.new) = Default::default();
            self.base.r52 %= 32;
            return ivr & 0xF8 | 6;
        }
        let channel = self.dma.asking.iter().rposition(|&asking| asking).unwrap_or(0);
        self.dma.asking[channel] &= ivr & 1 != 0;
        ivr & 0xF8 | (4 - 2 * channel as u8)
    }

    fn line(&self) -> u16 {
        (u16::from(self.base.crtc.c4) * 8 + u16::from(self.base.crtc.c9 % 8)) % 512
    }

    fn compare_pri(&mut self) {
        let (crtc, pri) = (&self.base.crtc, u16::from(self.register(PRI)));
        let matches = self.line() == pri && !crtc.adjusting || self.line_before == Some(pri);
        let met = matches && crtc.hsync && pri != 0;
        self.new[0] |= met && !self.pri_met;
        self.pri_met = met;
    }

    pub(super) fn mid_microsecond(&mut self) {
        let new = std::mem::take(&mut self.new);
        self.asking = [0, 1].map(|source| self.asking[source] || new[source]);
        self.dma.mid_microsecond();
    }

    /// Shows the character fetched a microsecond ago, and fetches the next.
    pub(super) fn end_microsecond(&mut self, ram: &VideoRam) {
        let palette = *self.page[usize::from(PALETTE)..].first_chunk().unwrap();
        self.line[self.base.monitor.column - 1] = std::array::from_fn(|pixel| {
            let entry = self.seen.map_or(BORDER, |seen| self.entry(seen, pixel));
            let palette = if pixel < 4 { &self.old_palette } else { &palette };
            if self.base.blank[pixel] {
                [0; 2]
            } else {
                [palette[2 * entry], palette[2 * entry + 1] & 15]
            }
        });
        (self.old_palette, self.borrowed) = (palette, None);

        let crtc = &self.base.crtc;
        let raster = (usize::from(crtc.c9) + usize::from(self.register(SSCR) >> 4)) % 8;
        let address = (2 * crtc.word()) & !0x3800 | raster << 11;
        let [_, _, first, second] = self.seen.map_or([0; 4], |seen| seen.bytes);
        self.seen = (crtc.enable() != Enable::Neither).then(|| Character {
            bytes: [first, second, ram[address], ram[address + 1]],
            c0: crtc.c0,
            line: self.line(),
            is_first: crtc.c0 == crtc.r[8] >> 4 & 3,
        });
        self.line_before = Some(self.line()).filter(|_| !crtc.adjusting);
        self.base.end_microsecond(ram);
    }

    /// The entry of the palette for one pixel.
    fn entry(&self, seen: Character, pixel: usize) -> usize {
        let (sscr, mode) = (self.register(SSCR), self.base.modes[pixel]);
        if seen.is_first && sscr & 0x80 != 0 {
            return BORDER;
        }
        let x = usize::from(seen.c0) * 16 + pixel;
        let mut shown = (0..16).filter(|&number| pixel >= 8 || self.borrowed != Some(number));
        if let Some(colour) = shown.find_map(|number| self.sprite_pixel(number, x, seen.line)) {
            return BORDER + colour;
        }
        let delayed = 16 + pixel - usize::from(sscr & 15);
        pen(seen.bytes[delayed / 8] << (delayed % 8 / [4, 2, 1, 4][usize::from(mode)]), mode)
    }

    fn sprite_pixel(&self, number: usize, x: usize, line: u16) -> Option<usize> {
        let registers = &self.page[0x6000 + 8 * number..];
        let word = |at: usize| usize::from(u16::from_le_bytes([registers[at], registers[at + 1]]));
        let scale = |bits: u8| [0, 1, 2, 4][usize::from(bits & 3)];
        let across = (x.wrapping_sub(word(0)) % 1024).checked_div(scale(registers[4] >> 2))?;
        let down =
            (usize::from(line).wrapping_sub(word(2)) % 512).checked_div(scale(registers[4]))?;
        let colour = || usize::from(self.page[0x4000 + 256 * number + 16 * down + across] & 15);
        (across < 16 && down < 16).then(colour).filter(|&colour| colour != 0)
    }

    pub(super) fn begin_microsecond(&mut self, ram: &VideoRam) {
        let (crtc, monitor) = (&self.base.crtc, &self.base.monitor);
        let (at_r2, frames, y) = (crtc.c0 == crtc.r[2], monitor.frames, monitor.y as usize);
        if monitor.column + 1 == COLUMNS && y < Frame::HEIGHT {
            let row = &self.line.as_flattened()[monitor.left_edge()..][..Frame::WIDTH];
            self.drawing[y * Frame::WIDTH..][..Frame::WIDTH].copy_from_slice(row);
        }
        self.clock += 1;
        self.base.begin_microsecond();
        self.new[1] = std::mem::take(&mut self.base.interrupt) && self.register(PRI) == 0;
        self.compare_pri();
        self.dma.begin_microsecond(self.clock, at_r2, ram);
        if self.base.monitor.frames != frames {
            self.finished.clone_from(&self.drawing);
            self.drawing.fill([0; 2]);
        }
    }
}
