//! No Z80 program can make the machine panic or break a stock board.

use fastrand::Rng;
use fiftyway_core::disc::{Disc, DriveId, Format};
use fiftyway_core::{
    Config, CrtcType, Firmware, FittedBoard, Machine, Model, PortClaim, ROM_SIZE, TStates, Z80,
};

use crate::states::stock;

/// No ROM can lie over this address.
const START: u16 = 0x8000;
/// The Gate Array, CRTC, ROM latch, printer, PPI and disc interface.
const OWN_PORTS: [u16; 12] = [
    0x7F00, 0xBC00, 0xBD00, 0xBD00, 0xDF00, 0xEF00, 0xF400, 0xF600, 0xF700, 0xFA7E, 0xFB7F, 0xBF00,
];

struct Rig {
    machine: Machine,
    random: Rng,
}

impl Rig {
    /// A machine with a disc and every stock board in any order, whose ROMs and RAM hold noise.
    fn new(crtc: CrtcType, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed << 8 | crtc as u64);
        let (mut rom, mut boards) = ([0; ROM_SIZE], stock::all());
        random.fill(&mut rom);
        random.shuffle(&mut boards);
        let mut config = Config::new(*random.choice(Model::ALL).unwrap());
        (config.crtc, config.disc_interface) = (crtc, true);
        let mut machine = Machine::new(config, Firmware::new(&rom, &rom, &rom));
        random.fill(machine.ram_mut());
        machine.change_disc(DriveId::A, Some(Disc::formatted(Format::Data)));
        stock::fit(&mut machine, &boards);
        Self { machine, random }
    }

    /// `LD BC,port`, `LD A,n` and `OUT (C),A`. Registers and counters are mostly small numbers.
    fn output(&mut self, port: u16) -> [u8; 7] {
        let ([low, high], byte) = (port.to_le_bytes(), self.random.u8(..));
        [0x01, low, high, 0x3E, byte >> (4 * self.random.u8(..2)), 0xED, 0x79]
    }

    fn start(&mut self, program: &[u8]) {
        (START..).zip(program).for_each(|(address, &byte)| self.machine.poke(address, byte));
        let cpu = self.machine.cpu_mut();
        *cpu = Z80::default();
        cpu.pc = START;
    }

    fn run_for(&mut self, time: TStates) {
        let end = self.machine.now() + time;
        while self.machine.now() < end {
            self.machine.run_until(end);
        }
    }

    /// Whether the CPU came to the end of an `OUT`: a board may have taken the bus or sent an NMI.
    fn writes_to(&mut self, port: u16) -> bool {
        let program = self.output(port);
        self.start(&program);
        (0..8).any(|_| {
            self.run_for(TStates(1));
            self.machine.cpu().pc == START + program.len() as u16
        })
    }

    fn write_to_every_port(&mut self) {
        let mut ports: Vec<u16> = (0..=u16::MAX).collect();
        self.random.shuffle(&mut ports);
        for port in ports {
            if !self.writes_to(port) {
                self.machine.reset();
                assert!(self.writes_to(port), "&{port:04X} could not be written after a reset");
            }
        }
    }

    /// Runs programs that dwell on a few decoded ports, with random opcodes and then noise.
    fn run_random_programs(&mut self, count: usize) {
        let claims: Vec<PortClaim> = self.machine.boards().flat_map(FittedBoard::ports).collect();
        for _ in 0..count {
            let (first, mut program) = (self.random.usize(..claims.len()), Vec::new());
            for _ in 0..100 {
                let claim = claims[(first + self.random.usize(..3)) % claims.len()];
                let claimed = claim.port(self.random.u8(..));
                let own = self.random.choice(OWN_PORTS).unwrap();
                let port = if self.random.bool() { claimed } else { own };
                program.extend(self.output(port));
                match self.random.u8(..16) {
                    0 => program.push(self.random.u8(..)),
                    1..8 => program.extend([0xED, 0x78]), // IN A,(C)
                    _ => {}
                }
            }
            self.start(&program);
            let time = TStates::from_micros(self.random.u64(1000..5000));
            self.run_for(time);
            self.machine.take_samples(&mut Vec::new());
        }
    }
}

fn exercise(seed: u64, programs: usize) {
    for crtc in CrtcType::ALL {
        let mut rig = Rig::new(crtc, seed);
        rig.write_to_every_port();
        rig.run_random_programs(programs);
        // A panic in a board is caught at the C boundary, and only unplugs it.
        for board in rig.machine.boards() {
            assert_eq!(board.fault(), None, "{} with {crtc:?}, seed {seed}", board.kind().id());
        }
    }
}

#[test]
fn every_port_is_written_with_every_board_on_every_crtc() {
    exercise(0, 200);
}

#[test]
#[ignore = "takes some minutes; run it before a release"]
fn many_more_programs_are_run() {
    (1..=4).for_each(|seed| exercise(seed, 1500));
}
