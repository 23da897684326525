//! 64K of RAM, one input byte, and a log.

use fiftyway_z80::Bus;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cycle {
    Fetch { address: u16, refresh: u16, opcode: u8 },
    Read(u16, u8),
    Write(u16, u8),
    Input(u16, u8),
    Output(u16, u8),
    Acknowledge { address: u16, refresh: u16 },
    Idle,
}

#[derive(Default)]
pub(crate) struct Recorder {
    pub(crate) ram: Vec<u8>,
    /// The answer to an I/O read or an interrupt acknowledge.
    pub(crate) data: u8,
    /// Each machine cycle, with its length in T-states.
    pub(crate) log: Vec<(Cycle, u8)>,
    /// The bus is running until the log is this long.
    pub(crate) budget: usize,
    pub(crate) retis: usize,
    pub(crate) undefined: Vec<u8>,
}

impl Recorder {
    pub(crate) fn with_program(program: &[u8]) -> Self {
        let mut ram = program.to_vec();
        ram.resize(0x1_0000, 0);
        Self { ram, ..Self::default() }
    }

    pub(crate) fn lengths(&self) -> Vec<u8> {
        self.log.iter().map(|&(_, length)| length).collect()
    }
}

impl Bus for Recorder {
    fn fetch(&mut self, address: u16, refresh: u16) -> u8 {
        let opcode = self.ram[usize::from(address)];
        self.log.push((Cycle::Fetch { address, refresh, opcode }, 4));
        opcode
    }

    fn read(&mut self, address: u16) -> u8 {
        let value = self.ram[usize::from(address)];
        self.log.push((Cycle::Read(address, value), 3));
        value
    }

    fn write(&mut self, address: u16, value: u8) {
        self.ram[usize::from(address)] = value;
        self.log.push((Cycle::Write(address, value), 3));
    }

    fn input(&mut self, port: u16) -> u8 {
        self.log.push((Cycle::Input(port, self.data), 4));
        self.data
    }

    fn output(&mut self, port: u16, value: u8) {
        self.log.push((Cycle::Output(port, value), 4));
    }

    fn acknowledge(&mut self, address: u16, refresh: u16) -> u8 {
        self.log.push((Cycle::Acknowledge { address, refresh }, 6));
        self.data
    }

    fn extend(&mut self, t_states: u8) {
        self.log.last_mut().expect("a cycle to extend").1 += t_states;
    }

    fn idle(&mut self, t_states: u8) {
        self.log.push((Cycle::Idle, t_states));
    }

    fn running(&self) -> bool {
        self.log.len() < self.budget
    }

    fn reti(&mut self) {
        self.retis += 1;
    }

    fn undefined(&mut self, opcode: u8) {
        self.undefined.push(opcode);
    }
}
