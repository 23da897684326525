//! The machine: starting it, running it, calling it and looking at it.

use std::sync::Arc;

use fiftyway_core::disc::{Disc, DriveId};
use fiftyway_core::tape::Tape;
use fiftyway_core::{Config, Font, Machine, Model, Stop, TStates, Z80};

use super::console::Console;
use super::{Registers, Roms};

/// Where [`Cpc::run_snippet`] puts its code.
pub(crate) const SNIPPET: u16 = 0x9000;

/// A marker is &ED and an undefined opcode: it does nothing, but the run stops after it.
pub(crate) const MARKER: u8 = 0xED;
const RETURNED: u8 = 0xFF;
const CALL: u8 = 0xCD;
/// Unused RAM between the indirections and the disc ROM's variables, from which calls are made.
const CALLER: u16 = 0xBE20;
/// The longest that anything is waited for.
pub(super) const PATIENCE: TStates = TStates::from_millis(120_000);

/// A foreground ROM with no commands, which calls KL ROM WALK, reports back and idles.
const IDLE_ROM: [u8; 14] =
    [0x80, 0, 0, 0, 0x0D, 0xC0, CALL, 0xCB, 0xBC, MARKER, RETURNED, 0x18, 0xFE, 0];

/// A running CPC. The rig's own methods cover the usual needs, and `machine` the rest.
pub(crate) struct Cpc {
    pub(crate) machine: Machine,
    pub(crate) roms: Roms,
    pub(super) console: Console,
}

impl Cpc {
    /// Just switched on. A 464 has a disc interface if there is a ROM for it.
    pub(crate) fn new(model: Model, roms: &Roms) -> Self {
        let mut config = Config::new(model);
        config.disc_interface = !roms.disc.is_empty();
        let mut machine = Machine::new(config, roms.firmware());
        machine.report_markers(true);
        Self { machine, roms: roms.clone(), console: Console::default() }
    }

    /// A 6128 at BASIC's first prompt.
    pub(crate) fn boot(roms: &Roms) -> Self {
        Self::boot_on(Model::Cpc6128, roms)
    }

    pub(crate) fn boot_on(model: Model, roms: &Roms) -> Self {
        let mut cpc = Self::new(model, roms);
        cpc.wait_for("Ready");
        cpc
    }

    /// A 6128 with no BASIC, idle once its background ROMs have started: the place to make calls.
    pub(crate) fn bare(roms: &Roms) -> Self {
        Self::bare_on(Model::Cpc6128, roms)
    }

    pub(crate) fn bare_on(model: Model, roms: &Roms) -> Self {
        let mut cpc = Self::new(model, &Roms { basic: IDLE_ROM.to_vec(), ..roms.clone() });
        assert!(cpc.run_to_marker(RETURNED, PATIENCE), "the OS did not start the foreground ROM");
        cpc
    }

    /// Another machine in the same state, which is far quicker than starting one.
    pub(crate) fn fork(&mut self) -> Self {
        let mut twin = Self::new(self.machine.config().model, &self.roms);
        twin.machine.change_tape(self.machine.tape().cloned());
        twin.machine.restore(&self.machine.state(), self.roms.firmware()).unwrap();
        twin.console = self.console.clone();
        twin
    }

    /// Lets time pass.
    pub(crate) fn run_millis(&mut self, millis: u64) {
        let until = self.machine.now() + TStates::from_millis(millis);
        while self.next_marker(until).is_some() {}
    }

    /// Whether this marker is met within the time.
    pub(super) fn run_to_marker(&mut self, wanted: u8, time: TStates) -> bool {
        let until = self.machine.now() + time;
        std::iter::from_fn(|| self.next_marker(until)).any(|marker| marker == wanted)
    }

    fn next_marker(&mut self, until: TStates) -> Option<u8> {
        loop {
            let marker = self.any_marker(until)?;
            if !self.serve_console(marker) {
                return Some(marker);
            }
        }
    }

    /// Runs to the next marker, even if it is one of the console's.
    pub(crate) fn any_marker(&mut self, until: TStates) -> Option<u8> {
        loop {
            match self.machine.run_until(until) {
                Stop::Time => return None,
                Stop::Marker(marker) => return Some(marker),
                _ => {}
            }
        }
    }

    /// Calls a routine, and returns the registers that it leaves. The program that was running is
    /// put back afterwards. Data for it is safe from &4000 to &8FFF.
    pub(crate) fn call(&mut self, address: u16, registers: Registers) -> Registers {
        let result = self.try_call(address, registers, PATIENCE);
        result.unwrap_or_else(|| panic!("&{address:04X} did not return, given {registers:?}"))
    }

    /// The same, but gives up after a time, and leaves the routine running.
    pub(crate) fn try_call(
        &mut self,
        address: u16,
        registers: Registers,
        time: TStates,
    ) -> Option<Registers> {
        // The alternate registers may be in use while interrupts are off, or in the kernel's RAM.
        // An event that is running has the kernel's own stack.
        let busy = |cpu: &Z80| {
            !cpu.iff1 || (0xB900..0xBB00).contains(&cpu.pc) || (0xB800..0xB900).contains(&cpu.sp)
        };
        let until = self.machine.now() + TStates::from_millis(20);
        while busy(self.machine.cpu()) && self.machine.now() < until {
            self.next_marker(self.machine.now() + TStates(1));
        }
        let [low, high] = address.to_le_bytes();
        self.poke(CALLER, &[CALL, low, high, MARKER, RETURNED]);
        let before = *self.machine.cpu();
        let cpu = self.machine.cpu_mut();
        registers.load(cpu);
        (cpu.pc, cpu.halted) = (CALLER, false);
        self.run_to_marker(RETURNED, time).then(|| {
            let cpu = self.machine.cpu_mut();
            let after = Registers::of(cpu);
            Registers::of(&before).load(cpu);
            (cpu.pc, cpu.halted) = (before.pc, before.halted);
            after
        })
    }

    /// Calls machine code, which is put at [`SNIPPET`] and ends with a RET.
    pub(crate) fn run_snippet(&mut self, code: &[u8], registers: Registers) -> Registers {
        self.poke(SNIPPET, code);
        self.call(SNIPPET, registers)
    }

    pub(crate) fn poke(&mut self, address: u16, bytes: &[u8]) {
        for (offset, &byte) in bytes.iter().enumerate() {
            self.machine.poke(address.wrapping_add(offset as u16), byte);
        }
    }

    /// RAM, whether or not a ROM lies over it.
    pub(crate) fn peek(&self, address: u16, count: usize) -> Vec<u8> {
        (0..count).map(|offset| self.peek_byte(address.wrapping_add(offset as u16))).collect()
    }

    pub(crate) fn peek_byte(&self, address: u16) -> u8 {
        self.machine.peek_ram(address)
    }

    pub(crate) fn peek_word(&self, address: u16) -> u16 {
        u16::from_le_bytes([address, address.wrapping_add(1)].map(|at| self.peek_byte(at)))
    }

    /// The 16K from &C000.
    pub(crate) fn screen_memory(&self) -> &[u8] {
        &self.machine.ram()[0xC000..0x10000]
    }

    /// The text of the last picture, read with the OS's own font.
    pub(crate) fn screen_text(&self) -> String {
        let lines = self.font().read(self.machine.frame());
        lines.join(&b'\n').into_iter().map(char::from).collect()
    }

    /// Runs until these words are on the screen.
    pub(crate) fn wait_for(&mut self, text: &str) {
        let words: Vec<Vec<u8>> = text.split_whitespace().map(Vec::from).collect();
        let (font, until) = (self.font(), self.machine.now() + PATIENCE);
        while !font.shows(self.machine.frame(), &words) {
            assert!(self.machine.now() < until, "no {text:?} in:\n{}", self.screen_text());
            self.run_millis(200);
        }
    }

    fn font(&self) -> Font {
        Font::of(&self.roms.os).expect("the OS has a font")
    }

    /// Puts a disc in drive A.
    pub(crate) fn insert_disc(&mut self, disc: Disc) {
        self.machine.change_disc(DriveId::A, Some(disc));
    }

    /// The disc in drive A, as it is now.
    pub(crate) fn disc(&self) -> Disc {
        self.machine.disc(DriveId::A).expect("there is a disc in drive A").clone()
    }

    /// Puts in a CDT, CSW or WAV file, and presses PLAY.
    pub(crate) fn insert_tape(&mut self, file: &[u8]) {
        self.machine.mute_tape(true);
        self.machine.change_tape(Some(Arc::new(Tape::parse(file).unwrap())));
    }
}
