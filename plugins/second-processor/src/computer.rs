//! The second Z80, its RAM and its ports.

use fiftyway_sdk::Cycles;
use fiftyway_z80::{Bus, Z80};
use serde::{Deserialize, Serialize};

use super::RUN;

pub(super) const RAM_SIZE: usize = 0x10000;

// Its ports, of which it decodes A0 to A2.
const MESSAGE: u16 = 0;
const STATUS: u16 = 1;
const ADDRESS_LOW: u16 = 2;
const ADDRESS_HIGH: u16 = 3;
const CPC_MEMORY: u16 = 4;

/// It runs no further ahead of the CPC than this many T-states.
const LEAD: u64 = 4000;

/// What it waits for.
pub(super) enum Wait {
    Until(u64),
    /// A message from the CPC or, if it is stopped, its start.
    Message,
    /// A cycle stolen from the CPC.
    Cycle(Cycles, u16, u8),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Computer {
    pub(super) cpu: Z80,
    #[serde(with = "serde_bytes")]
    pub(super) ram: Vec<u8>,
    pub(super) control: u8,
    pub(super) to_cpc: Option<u8>,
    pub(super) from_cpc: Option<u8>,
    /// Where the CPC next reads or writes this RAM.
    pub(super) own_address: u16,
    /// Halted, with no timer set.
    pub(super) sleeping: bool,
    /// Where the next stolen cycle reads or writes the CPC's memory.
    cpc_address: u16,
    /// The byte of a stolen read, for the instruction that waits for it.
    stolen: Option<u8>,
    awaits_read: bool,
    clock: u64,
}

/// The status register, which reads alike from both sides: bit 0 says that a message waits for the
/// reader, and bit 1 that the reader's own has not been taken yet.
pub(super) fn status(incoming: Option<u8>, outgoing: Option<u8>) -> u8 {
    u8::from(incoming.is_some()) | u8::from(outgoing.is_some()) << 1
}

impl Computer {
    pub(super) fn new() -> Self {
        Self {
            cpu: Z80::default(),
            ram: vec![0; RAM_SIZE],
            control: 0,
            to_cpc: None,
            from_cpc: None,
            own_address: 0,
            sleeping: false,
            cpc_address: 0,
            stolen: None,
            awaits_read: false,
            clock: 0,
        }
    }

    pub(super) fn reset(&mut self, now: u64) {
        self.cpu.reset();
        (self.to_cpc, self.from_cpc, self.stolen) = (None, None, None);
        (self.awaits_read, self.clock) = (false, now);
    }

    pub(super) fn mend(&mut self, now: u64) {
        self.ram.resize(RAM_SIZE, 0);
        self.clock = self.clock.min(now + 2 * LEAD);
    }

    pub(super) fn next_own_byte(&mut self) -> &mut u8 {
        let address = self.own_address;
        self.own_address = address.wrapping_add(1);
        &mut self.ram[usize::from(address)]
    }

    /// Its WAIT line has been low until now.
    pub(super) fn end_stolen_cycle(&mut self, now: u64, byte: u8) {
        self.stolen = std::mem::take(&mut self.awaits_read).then_some(byte);
        self.cpc_address = self.cpc_address.wrapping_add(1);
        self.clock = self.clock.max(now);
    }

    pub(super) fn run(&mut self, now: u64) -> Wait {
        self.clock = self.clock.max(now);
        loop {
            // A waiting message holds this Z80's INT, which cannot be known ahead of time.
            let interrupted = self.from_cpc.is_some() && self.cpu.accepts_int();
            self.sleeping = self.cpu.halted && !interrupted;
            if self.control & RUN == 0 || self.sleeping {
                return Wait::Message;
            }
            let ahead = self.clock > now;
            if ahead && (self.cpu.iff1 || self.clock > now + LEAD) {
                return Wait::Until(self.clock);
            }
            if let Some(wait) = self.step(ahead, interrupted) {
                return wait;
            }
        }
    }

    /// Runs one instruction, or undoes it if it comes to a port that cannot answer yet.
    fn step(&mut self, ahead: bool, interrupted: bool) -> Option<Wait> {
        let (mut cpu, start) = (self.cpu, self.clock);
        let mut step = Step { computer: self, start, ahead, wait: None, undone: false };
        if interrupted {
            cpu.int(&mut step);
        } else {
            cpu.step(&mut step);
        }
        let Step { wait, undone, .. } = step;
        if undone {
            self.clock = start;
        } else {
            self.cpu = cpu;
        }
        wait
    }
}

/// The second Z80's bus, for one instruction. No instruction writes memory before its I/O.
struct Step<'a> {
    computer: &'a mut Computer,
    start: u64,
    /// The CPC has not come this far yet.
    ahead: bool,
    wait: Option<Wait>,
    undone: bool,
}

impl Step<'_> {
    fn undo(&mut self, wait: Wait) {
        (self.wait, self.undone) = (Some(wait), true);
    }
}

impl Bus for Step<'_> {
    fn fetch(&mut self, address: u16, _: u16) -> u8 {
        self.idle(1);
        self.read(address)
    }

    fn read(&mut self, address: u16) -> u8 {
        self.idle(3);
        self.computer.ram[usize::from(address)]
    }

    fn write(&mut self, address: u16, value: u8) {
        self.idle(3);
        if !self.undone {
            self.computer.ram[usize::from(address)] = value;
        }
    }

    fn input(&mut self, port: u16) -> u8 {
        self.idle(4);
        let computer = &mut *self.computer;
        match port & 7 {
            _ if self.ahead => self.undo(Wait::Until(self.start)),
            MESSAGE => return computer.from_cpc.take().unwrap_or(0xFF),
            STATUS => return status(computer.from_cpc, computer.to_cpc),
            CPC_MEMORY => {
                if let Some(byte) = computer.stolen.take() {
                    return byte;
                }
                computer.awaits_read = true;
                self.undo(Wait::Cycle(Cycles::READ, self.computer.cpc_address, 0));
            }
            _ => {}
        }
        0xFF
    }

    fn output(&mut self, port: u16, value: u8) {
        self.idle(4);
        let computer = &mut *self.computer;
        let [low, high] = computer.cpc_address.to_le_bytes();
        match port & 7 {
            _ if self.ahead => self.undo(Wait::Until(self.start)),
            MESSAGE => computer.to_cpc = Some(value),
            ADDRESS_LOW => computer.cpc_address = u16::from_le_bytes([value, high]),
            ADDRESS_HIGH => computer.cpc_address = u16::from_le_bytes([low, value]),
            CPC_MEMORY => self.wait = Some(Wait::Cycle(Cycles::WRITE, computer.cpc_address, value)),
            _ => {}
        }
    }

    fn acknowledge(&mut self, _: u16, _: u16) -> u8 {
        self.idle(6);
        0xFF
    }

    fn idle(&mut self, t_states: u8) {
        self.computer.clock += u64::from(t_states);
    }

    fn running(&self) -> bool {
        false
    }
}
