//! A CPC with no firmware and one board, whose ports it reads and writes at random.

use std::sync::{Arc, Mutex};

use anyhow::{Result, bail};
use fiftyway_abi::{Decode, FwTimeOfDay, Pins};
use fiftyway_core::state::State;
use fiftyway_core::{
    Config, Firmware, Image, Machine, PortClaim, Services, Stop, Stream, TStates, Z80,
};
use fiftyway_loader::{Folder, Kind, Network, Reach};

use crate::host::board_paths;
use crate::host::mutex::lock;
use crate::host::outside::Outside;
use crate::host::streams::Loopback;
use crate::parts::boards::BoardSpec;

/// DI, and a jump to itself: the program after a reset.
const FIRMWARE: Firmware = Firmware::new(&[0xF3, 0x18, 0xFE], &[], &[]);

/// In a part of the map that no ROM covers, and most banking leaves alone.
const PROGRAM: u16 = 0x8000;
const RESULTS: u16 = 0xB000;
const STEPS: u16 = 600;
const ROUND: TStates = TStates::from_millis(25);
const ROM_SELECT: u16 = 0xFF00 & !Decode::ROM_SELECT.mask;

const LD_BC: u8 = 0x01;
const LD_A: u8 = 0x3E;
const LD_A_FROM: u8 = 0x3A;
const LD_A_TO: u8 = 0x32;
const IN_A_C: [u8; 2] = [0xED, 0x78];
const OUT_C_A: [u8; 2] = [0xED, 0x79];
const JP: u8 = 0xC3;

pub(super) struct Rig {
    machine: Machine,
    services: Arc<Sealed>,
}

/// All that a round showed of the board.
pub(super) struct Outcome {
    time: TStates,
    cpu: Z80,
    ram: Vec<u8>,
    sound: Vec<[i16; 2]>,
    sent: Vec<u8>,
}

impl Outcome {
    pub(super) fn differs_from(&self, other: &Self) -> Option<&'static str> {
        let parts = [
            ("answers", self.ram == other.ram && self.cpu == other.cpu),
            ("timing", self.time == other.time),
            ("sound", self.sound == other.sound),
            ("output", self.sent == other.sent),
        ];
        parts.into_iter().find(|(_, same)| !same).map(|(part, _)| part)
    }
}

impl Rig {
    pub(super) fn new(kind: &Kind, spec: &BoardSpec) -> Result<Self> {
        Self::within(Arc::default(), kind, spec)
    }

    /// Another that has this one's images, which are no part of a state.
    pub(super) fn sibling(&self, kind: &Kind, spec: &BoardSpec) -> Result<Self> {
        Self::within(self.services.clone(), kind, spec)
    }

    fn within(services: Arc<Sealed>, kind: &Kind, spec: &BoardSpec) -> Result<Self> {
        let mut machine = Machine::new(Config::default(), FIRMWARE);
        machine.fit_board(kind, spec.pairs(), services.clone())?;
        Ok(Self { machine, services })
    }

    /// Runs a program that depends only on `round` and on what the board decodes.
    pub(super) fn exercise(&mut self, round: u32) -> Result<Outcome> {
        let mut chance = fastrand::Rng::with_seed(round.into());
        let ports: Vec<_> =
            self.machine.boards().flat_map(fiftyway_core::FittedBoard::ports).collect();
        for (address, byte) in (PROGRAM..).zip(program(&ports, &mut chance)) {
            self.machine.poke(address, byte);
        }
        let cpu = self.machine.cpu_mut();
        (cpu.pc, cpu.halted) = (PROGRAM, false);
        self.run()?;
        let mut sound = Vec::new();
        self.machine.take_samples(&mut sound);
        let sent = std::mem::take(&mut *lock(&self.services.sent));
        let (time, cpu, ram) =
            (self.machine.now(), *self.machine.cpu(), self.machine.ram().to_vec());
        Ok(Outcome { time, cpu, ram, sound, sent })
    }

    /// Returns the names of the lines that stop or interrupt the CPU and are still held.
    pub(super) fn reset_and_rest(&mut self) -> Result<String> {
        self.machine.reset();
        let mut held = Pins::INT | Pins::NMI | Pins::READY | Pins::BUSRQ | Pins::BUS_RESET;
        // A line counts only if it is held at each look, at no regular interval.
        for look in 1..=200 {
            self.run_for(TStates(look * 4 + 1));
            held &= self.machine.boards().fold(Pins::empty(), |lines, board| lines | board.lines());
        }
        self.check_health()?;
        Ok(held.names().collect::<Vec<_>>().join(" and "))
    }

    pub(super) fn state(&mut self) -> Result<State> {
        let state = self.machine.state();
        self.check_health()?;
        Ok(state)
    }

    pub(super) fn restore(&mut self, state: &State) -> Result<()> {
        Ok(self.machine.restore(state, FIRMWARE)?)
    }

    fn run(&mut self) -> Result<()> {
        self.run_for(ROUND);
        let Some(board) = self.machine.boards().next() else { return Ok(()) };
        let (id, kind) = (board.id(), board.kind().clone());
        for item in kind.items().iter().filter(|item| item.kind.is_read_out()) {
            self.machine.read_board(id, &item.key);
        }
        self.check_health()
    }

    fn run_for(&mut self, time: TStates) {
        let end = self.machine.now() + time;
        while self.machine.run_until(end) != Stop::Time {}
    }

    fn check_health(&self) -> Result<()> {
        match self.machine.boards().find_map(fiftyway_core::FittedBoard::fault) {
            Some(fault) => bail!("{fault}"),
            None => Ok(()),
        }
    }
}

/// Reads and writes of the board's ports and of paged memory, with all that is read kept in RAM.
fn program(ports: &[PortClaim], chance: &mut fastrand::Rng) -> Vec<u8> {
    let with = |opcode: u8, word: u16| [&[opcode][..], &word.to_le_bytes()].concat();
    let mut code = Vec::new();
    for step in 0..STEPS {
        let port = chance.choice(ports).map_or(ROM_SELECT, |claim| claim.port(chance.u8(..)));
        let address = [0x0000, 0x4000, 0xC000][chance.usize(..3)] + chance.u16(..16) * 0x3F1;
        // Small numbers are the likeliest to mean something: a register, a slot, a mode.
        let value = vec![LD_A, if chance.bool() { chance.u8(..8) } else { chance.u8(..) }];
        let keep = with(LD_A_TO, RESULTS + step);
        // The first steps only read, so that what the last round left is seen before it changes.
        code.extend(match chance.u8(..if step < 32 { 3 } else { 6 }) {
            0 | 1 => [with(LD_BC, port), IN_A_C.to_vec(), keep].concat(),
            2 => [with(LD_A_FROM, address), keep].concat(),
            3 => [value, with(LD_A_TO, address)].concat(),
            _ => [with(LD_BC, port), value, OUT_C_A.to_vec()].concat(),
        });
    }
    code.extend(with(JP, PROGRAM + code.len() as u16));
    code
}

/// Lets a board read files, and keeps whatever it writes from leaving the process.
#[derive(Default)]
pub(super) struct Sealed {
    files: Outside,
    sent: Arc<Mutex<Vec<u8>>>,
}

impl Services for Sealed {
    fn read_file(&self, path: &str) -> Result<Vec<u8>, String> {
        self.files.read_file(path)
    }

    fn read_rom(&self, path: &str) -> Result<Vec<u8>, String> {
        self.files.read_rom(path)
    }

    fn recall(&self, _: &str, _: usize) -> Result<Vec<u8>, String> {
        Ok(Vec::new())
    }

    fn store(&self, _: &str, _: &[u8]) -> Result<(), String> {
        Ok(())
    }

    fn open_image(&self, path: &str) -> Result<Box<dyn Image>, String> {
        self.files.images.discard_writes();
        let image = board_paths::resolve(path).and_then(|path| self.files.images.open(&path));
        image.map_err(|error| format!("{error:#}"))
    }

    fn time_of_day(&self, now: TStates) -> FwTimeOfDay {
        self.files.time_of_day(now)
    }

    fn open_stream(&self, address: &str, _: bool) -> Result<Box<dyn Stream>, String> {
        if address == Loopback::ADDRESS {
            return Ok(Box::new(Loopback::default()));
        }
        Ok(Box::new(Collector(self.sent.clone())))
    }

    fn open_folder(&self, place: &str, writable: bool) -> Result<Box<dyn Folder>, String> {
        self.files.sealed().open_folder(place, writable)
    }

    fn open_network(&self, reach: Reach) -> Option<Box<dyn Network>> {
        self.files.sealed().open_network(reach)
    }
}

struct Collector(Arc<Mutex<Vec<u8>>>);

impl Stream for Collector {
    fn is_connected(&mut self) -> bool {
        true
    }

    fn receive(&mut self, _: &mut [u8]) -> usize {
        0
    }

    fn send(&mut self, _: u64, bytes: &[u8]) {
        lock(&self.0).extend_from_slice(bytes);
    }
}
