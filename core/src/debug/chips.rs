//! The state of the chips around the CPU.

use crate::disc::Controller;
use crate::{Frame, Machine, VideoRegisters};

/// A copy of what the chips hold.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chips {
    /// The CRTC and the Gate Array.
    pub video: VideoRegisters,
    /// Whether the Gate Array has the lower and the upper ROM enabled.
    pub roms_enabled: [bool; 2],
    /// The last byte written to &DFxx.
    pub rom_select: u8,
    /// The low six bits of the last banking command.
    pub ram_config: u8,
    /// The PSG's registers.
    pub psg: [u8; 16],
    /// The one that is selected.
    pub psg_selected: u8,
    /// The PPI's port A, if it is an output.
    pub ppi_a: Option<u8>,
    /// The pins of its port C.
    pub ppi_c: u8,
    /// The disc controller, if there is one.
    pub fdc: Option<Controller>,
}

impl Machine {
    /// The chips as they are now.
    pub fn chips(&mut self) -> Chips {
        let (now, board) = (self.bus.now, &mut self.bus.motherboard);
        board.run_video_to(now);
        let latches = board.memory.latches();
        Chips {
            video: board.video.registers(),
            roms_enabled: [!latches.lower_rom_disabled, !latches.upper_rom_disabled],
            rom_select: latches.rom_select,
            ram_config: latches.ram_config,
            psg: board.sound.registers(),
            psg_selected: board.sound.selected(),
            ppi_a: board.ppi.output_a(),
            ppi_c: board.ppi.pins_c(),
            fdc: board.config.has_disc_interface().then(|| board.discs.controller(now)),
        }
    }

    pub(crate) fn beam(&mut self) -> (i32, i32) {
        self.bus.motherboard.run_video_to(self.bus.now);
        self.bus.motherboard.video.beam()
    }

    /// The pixel and row that the beam has reached, which are outside the frame during flyback, and
    /// the frame that it is drawing. Only what is before the beam belongs to that.
    pub fn half_drawn_frame(&mut self) -> ((i32, i32), &Frame) {
        (self.beam(), self.bus.motherboard.video.drawing())
    }
}
