//! What goes into and comes out of a running machine.

use fiftyway_z80::Z80;

use super::Machine;
use crate::memory::Latches;
use crate::motherboard::{FLOATING, RMR2_BITS};
use crate::{AsicRegisters, Frame, Key, Notice, Pointer};

impl Machine {
    /// The last picture that the monitor finished.
    pub fn frame(&self) -> &Frame {
        self.bus.motherboard.video.frame()
    }

    /// Whether the CRTC is asserting VSYNC.
    pub fn vsync(&mut self) -> bool {
        self.bus.motherboard.run_video_to(self.bus.now);
        self.bus.motherboard.video.registers().vsync
    }

    /// Appends the stereo samples made since the last call, at [`crate::SAMPLE_RATE`].
    pub fn take_samples(&mut self, samples: &mut Vec<[i16; 2]>) {
        self.mix_sound();
        samples.append(&mut self.samples);
    }

    /// What boards and the bus have had to say since the last call.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        self.bus.motherboard.notices.take()
    }

    /// Presses or releases a key.
    pub fn set_key(&mut self, key: Key, pressed: bool) {
        self.bus.motherboard.keyboard.set_key(key, pressed);
    }

    /// Whether a key is down.
    pub fn is_pressed(&self, key: Key) -> bool {
        self.bus.motherboard.keyboard.is_pressed(key)
    }

    /// Closes switches of joystick 0 or 1. From bit 0: up, down, left, right, fire 2 (the usual
    /// button), fire 1, spare.
    pub fn set_joystick(&mut self, joystick: usize, switches: u8) {
        self.bus.motherboard.keyboard.set_joystick(joystick, switches);
    }

    /// Moves one of a Plus's four paddles, to a level from 0 to 63. The first two are a joystick's X
    /// and Y. With nothing plugged in, each is at 63.
    pub fn set_analogue(&mut self, channel: usize, level: u8) {
        self.bus.motherboard.video.set_analogue(channel, level);
    }

    /// What the ASIC holds, if it is a Plus.
    pub fn asic(&mut self) -> Option<AsicRegisters> {
        let board = &mut self.bus.motherboard;
        board.run_video_to(self.bus.now);
        Some(AsicRegisters { rmr2: board.memory.latches().rmr2, ..board.video.asic_registers()? })
    }

    /// Sets all that the ASIC holds, if it is a Plus.
    pub(crate) fn set_asic(&mut self, registers: &AsicRegisters) {
        let board = &mut self.bus.motherboard;
        if board.video.is_plus() {
            board.run_video_to(self.bus.now);
            board.video.set_asic_registers(registers);
            let rmr2 = registers.rmr2 & RMR2_BITS;
            board.memory.set_latches(Latches { rmr2, ..board.memory.latches() });
        }
    }

    /// Lets go of every key and both joysticks.
    pub fn release_keys(&mut self) {
        self.bus.motherboard.keyboard.release_all();
    }

    /// How many times a program has read all ten rows of the keyboard.
    pub fn keyboard_scans(&self) -> u64 {
        self.bus.motherboard.keyboard.scans()
    }

    /// How many times a program has read each row of the keyboard; see [`Key::row`].
    pub fn keyboard_reads(&self) -> [u32; 10] {
        self.bus.motherboard.keyboard.reads()
    }

    /// The user's mouse, as boards see it.
    pub fn pointer_mut(&mut self) -> &mut Pointer {
        &mut self.bus.motherboard.pointer
    }

    /// Plugs a printer that is always ready into the printer socket, or unplugs it.
    pub fn attach_printer(&mut self, attached: bool) {
        self.bus.motherboard.printer.attached = attached;
    }

    /// What the printer has been sent since the last call, and how many bytes came before those.
    pub fn take_printed(&mut self) -> (u64, Vec<u8>) {
        let printer = &mut self.bus.motherboard.printer;
        let bytes = std::mem::take(&mut printer.printed);
        (printer.count.wrapping_sub(bytes.len() as u64), bytes)
    }

    /// Makes a run stop after each undefined &ED opcode, which programs use to signal to emulators.
    pub fn report_markers(&mut self, report: bool) {
        self.bus.reports_markers = report;
    }

    /// The CPU, between instructions.
    pub fn cpu(&self) -> &Z80 {
        &self.cpu
    }

    /// The CPU, to change. An instruction that a board has stalled is abandoned.
    pub fn cpu_mut(&mut self) -> &mut Z80 {
        self.bus.abandon_stall();
        &mut self.cpu
    }

    /// What the CPU would read at this address, from ROM, RAM, a board's mapped memory or the ASIC.
    pub fn peek(&self, address: u16) -> u8 {
        let board = &self.bus.motherboard;
        let asic = || board.video.peek_asic(address).unwrap_or(FLOATING);
        board.memory.read_unless_asic(address).unwrap_or_else(asic)
    }

    /// The RAM at this address as now banked, whether or not a ROM or the ASIC's page lies over it.
    pub fn peek_ram(&self, address: u16) -> u8 {
        let memory = &self.bus.motherboard.memory;
        memory.byte(memory.write_place(address))
    }

    /// Writes a byte where the CPU's would land, taking no time.
    pub fn poke(&mut self, address: u16, value: u8) {
        let board = &mut self.bus.motherboard;
        match board.memory.write_place_unless_asic(address) {
            Some(place) => board.store(self.bus.now, place, value),
            None => board.write_asic(self.bus.now, address, value),
        }
    }

    /// The main board's 64K or 128K of RAM, bank by bank.
    pub fn ram(&self) -> &[u8] {
        self.bus.motherboard.memory.ram()
    }

    /// The same, to change.
    pub fn ram_mut(&mut self) -> &mut [u8] {
        self.bus.motherboard.run_video_to(self.bus.now);
        self.bus.motherboard.memory.ram_mut()
    }
}
