//! A CRTC on its own, clocked a character at a time.

use super::{FIRMWARE, FRAME};
use crate::CrtcType;
use crate::video::crtc::Crtc;

pub(super) struct Chip(pub Crtc);

/// The result of an experiment on each type in turn.
pub(super) fn on_each<T>(experiment: impl Fn(&mut Chip) -> T) -> [T; 5] {
    CrtcType::ALL.map(|kind| experiment(&mut Chip::new(kind)))
}

impl Chip {
    /// At the first character of an even frame, with the firmware's registers.
    pub(super) fn new(kind: CrtcType) -> Self {
        let mut registers = [0; 18];
        registers[..FIRMWARE.len()].copy_from_slice(&FIRMWARE);
        let mut chip = Self(Crtc::new(kind, registers));
        chip.wait(2 * FRAME);
        chip
    }

    pub(super) fn wait(&mut self, characters: u32) -> &mut Self {
        (0..characters).for_each(|_| self.0.advance(1));
        self
    }

    /// The characters that pass until a condition holds, if it does within five frames.
    pub(super) fn until(&mut self, condition: impl Fn(&Crtc) -> bool) -> Option<u32> {
        (0..5 * FRAME).find(|_| {
            let holds = condition(&self.0);
            self.wait((!holds).into());
            holds
        })
    }

    /// Runs until the counters have these values.
    pub(super) fn go(&mut self, c4: u8, c9: u8, c0: u8) -> &mut Self {
        self.until(|crtc| (crtc.c4, crtc.c9, crtc.c0) == (c4, c9, c0)).expect("never got there");
        self
    }

    /// Writes a register in this character, as OUT (C),r does.
    pub(super) fn out(&mut self, register: u8, value: u8) -> &mut Self {
        self.0.select(register);
        if self.0.beats_clock(false) {
            self.0.load(value);
        } else {
            self.0.write(value);
        }
        self
    }

    pub(super) fn read(&mut self, register: u8) -> u8 {
        self.0.select(register);
        self.0.read()
    }

    /// Runs to the start of the next line, and returns C4 and C9.
    pub(super) fn next_line(&mut self) -> (u8, u8) {
        self.wait(1).until(|crtc| crtc.c0 == 0);
        (self.0.c4, self.0.c9)
    }

    pub(super) fn lines<const N: usize>(&mut self) -> [(u8, u8); N] {
        [(); N].map(|()| self.next_line())
    }

    /// The RA pins on each of the next lines, as far as they reach the address.
    pub(super) fn rasters<const N: usize>(&mut self) -> [usize; N] {
        [(); N].map(|()| {
            self.next_line();
            self.0.word() >> 10 & 7
        })
    }

    /// The address at which the next line begins.
    pub(super) fn next_address(&mut self) -> u16 {
        self.next_line();
        self.0.vma
    }

    /// The length of the next HSYNC, or of the rest of this one.
    pub(super) fn hsync_length(&mut self) -> Option<u32> {
        self.until(|crtc| crtc.hsync)?;
        self.until(|crtc| !crtc.hsync)
    }

    /// The length of the next VSYNC, or of the rest of this one.
    pub(super) fn vsync_length(&mut self) -> Option<u32> {
        self.until(Crtc::vsync)?;
        self.until(|crtc| !crtc.vsync())
    }
}
