//! The whole video, with its monitor in step, driven through its ports.

use super::{FIRMWARE, FRAME, SELECT_PORT, WRITE_PORT};
use crate::video::VideoRegisters;
use crate::video::{Video, VideoRam};
use crate::{CrtcType, Frame, TStates};

/// The border's colour. Each pen has the colour of its own number.
pub(super) const BORDER: u8 = 24;
/// The frame's row for the CRTC's first line.
pub(super) const TOP: usize = 36;

/// The frame's pixel for the start of a character.
pub(super) const fn left_of(c0: usize) -> usize {
    64 + 16 * c0
}

/// The start of a character, counted from the top of the second frame.
pub(super) fn moment(line: u64, c0: u64) -> TStates {
    TStates::from_micros(u64::from(FRAME) + 64 * line + c0)
}

pub(super) struct Bench {
    pub video: Video,
    pub ram: Box<VideoRam>,
}

impl Bench {
    /// With the firmware's registers, and RAM full of one byte.
    pub(super) fn new(kind: CrtcType, mode: u8, byte: u8) -> Self {
        let mut inks = std::array::from_fn(|pen| pen as u8);
        inks[16] = BORDER;
        let mut registers = VideoRegisters { inks, mode, ..VideoRegisters::default() };
        registers.crtc[..FIRMWARE.len()].copy_from_slice(&FIRMWARE);
        let mut video = Video::new(kind);
        video.set_registers(&registers);
        Self { video, ram: vec![byte; size_of::<VideoRam>()].try_into().unwrap() }
    }

    /// An OUT (C),r to the CRTC, whose third microsecond is this character.
    pub(super) fn out(&mut self, line: u64, c0: u64, register: u8, value: u8) -> &mut Self {
        self.write_crtc(moment(line, c0) + TStates(1), register, value)
    }

    /// An OUTI to the CRTC, whose fifth microsecond is this character.
    pub(super) fn outi(&mut self, line: u64, c0: u64, register: u8, value: u8) -> &mut Self {
        self.write_crtc(moment(line, c0), register, value)
    }

    fn write_crtc(&mut self, at: TStates, register: u8, value: u8) -> &mut Self {
        self.video.write_crtc(at, &self.ram, SELECT_PORT, register);
        self.video.write_crtc(at, &self.ram, WRITE_PORT, value);
        self
    }

    /// An OUT (C),r to the Gate Array, whose third microsecond is this character.
    pub(super) fn gate_array(&mut self, line: u64, c0: u64, value: u8) -> &mut Self {
        self.video.write_gate_array(moment(line, c0) + TStates(1), &self.ram, value);
        self
    }

    pub(super) fn run_to(&mut self, now: TStates) -> &mut Self {
        self.video.run_to(now, &self.ram);
        self
    }

    /// Runs from one deadline to the next until a condition holds, and returns when that was.
    pub(super) fn until(&mut self, condition: impl Fn(&Video) -> bool) -> TStates {
        loop {
            let deadline = self.video.deadline();
            if condition(&self.run_to(deadline).video) {
                return deadline;
            }
            assert!(deadline < TStates::from_millis(1000), "it never happened");
        }
    }

    /// Finishes the second frame, and returns one of the CRTC's lines from it.
    pub(super) fn row(&mut self, line: usize) -> &[u8] {
        let pixels = self.run_to(moment(260, 0)).video.frame().pixels();
        &pixels[(TOP + line) * Frame::WIDTH..][..Frame::WIDTH]
    }
}

/// The first and last pixels of a colour.
pub(super) fn extent(pixels: &[u8], colour: u8) -> Option<(usize, usize)> {
    let is_it = |&pixel: &u8| pixel == colour;
    pixels.iter().position(is_it).zip(pixels.iter().rposition(is_it))
}
