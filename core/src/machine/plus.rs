//! The fast bus of a Plus, on which the ASIC's page may be in memory and nothing pulls the data
//! lines up. It is a type of its own so that the older machines never ask about either.

use fiftyway_abi::Cycles;
use fiftyway_z80::{Declined, PlainBus, Z80};

use super::Bus;
use super::cycle::{Shape, strobe, write_time};
use crate::TStates;
use crate::connector::{Cycle, Driver};
use crate::motherboard::{FLOATING, NOT_PPI};

pub(super) fn run(cpu: &mut Z80, bus: &mut Bus) -> Result<(), Declined> {
    cpu.run_threaded(&mut Plus(bus))
}

struct Plus<'run>(&'run mut Bus);

impl Plus<'_> {
    #[inline(always)]
    fn load(&mut self, shape: Shape, address: u16) -> u8 {
        let ready = self.0.pass(shape);
        match self.0.motherboard.memory.read_unless_asic(address) {
            Some(byte) => self.0.residue = byte,
            None => self.0.read_asic(write_time(ready), address),
        }
        self.0.residue
    }
}

impl Bus {
    /// Leaves what the ASIC's page gives on the data lines.
    #[cold]
    #[inline(never)]
    fn read_asic(&mut self, at: TStates, address: u16) {
        self.residue = self.motherboard.read_asic(at, address).unwrap_or(self.residue);
    }

    /// Leaves the vector on them.
    pub(super) fn acknowledge_asic(&mut self, at: TStates, address: u16) {
        let board = &mut self.motherboard;
        self.residue = board.video.acknowledge_asic(at, board.memory.video_ram(), address);
    }

    /// The main board's part in the end of a cycle that found READY high in this T-state. A
    /// board's interrupt vector is let through in place of the ASIC's.
    #[inline(never)]
    pub(super) fn finish_on_plus(&mut self, mut cycle: Cycle, ready: TStates) -> Cycle {
        let (at, address) = (write_time(ready), cycle.address);
        let is_asic = self.motherboard.memory.shows_asic(address);
        match cycle.kind {
            Cycles::FETCH | Cycles::READ if is_asic => {
                let byte = self.motherboard.read_asic(at, address);
                (cycle.data, cycle.driver) =
                    (byte.unwrap_or(self.residue), byte.and(Some(Driver::Asic)));
            }
            Cycles::FETCH | Cycles::READ => self.read_memory(&mut cycle),
            Cycles::WRITE if is_asic => {
                self.expansion.write_mapped(&mut self.motherboard.memory, &cycle);
                self.motherboard.write_asic(at, address, cycle.data);
            }
            Cycles::WRITE => self.write_memory(&mut cycle, at),
            Cycles::INPUT => {
                cycle.data = cycle.driver.map_or(self.residue, |_| cycle.data);
                self.motherboard.strobe_asic(strobe(cycle.start), address, cycle.data);
            }
            Cycles::ACKNOWLEDGE if cycle.driver.is_none() => {
                (cycle.data, cycle.driver) = (self.residue, Some(Driver::Asic));
            }
            _ => {}
        }
        if matches!(cycle.kind, Cycles::FETCH | Cycles::READ) {
            self.residue = cycle.data;
        }
        cycle
    }

    /// A board's RAM cannot tell that the page is there, and takes the write too.
    #[cold]
    #[inline(never)]
    fn write_asic(&mut self, at: TStates, address: u16, value: u8) {
        self.motherboard.memory.write_to_board(address, value);
        self.motherboard.write_asic(at, address, value);
        self.heed_video();
    }

    /// Before an I/O cycle: the ASIC keeps the CPU from the PPI while a DMA channel has it.
    #[inline]
    pub(super) fn wait_for_ppi(&mut self, port: u16) {
        let (at, board) = (strobe(self.now), &mut self.motherboard);
        if port & NOT_PPI == 0
            && let Some(free) = board.video.ppi_taken_until(at, board.memory.video_ram())
        {
            self.now += TStates::from_micros(free.micros() - at.micros());
        }
    }
}

impl fiftyway_z80::Bus for Plus<'_> {
    #[inline(always)]
    fn fetch(&mut self, address: u16, _refresh: u16) -> u8 {
        self.load(Shape::FETCH, address)
    }

    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        self.load(Shape::MEMORY, address)
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        let at = write_time(self.0.pass(Shape::MEMORY));
        match self.0.motherboard.memory.write_place_unless_asic(address) {
            Some(place) => self.0.motherboard.store(at, place, value),
            None => self.0.write_asic(at, address, value),
        }
    }

    #[inline(never)]
    fn input(&mut self, port: u16) -> u8 {
        let bus = &mut *self.0;
        if bus.expansion.filter().passes_input(port) {
            return bus.io_with_boards(Cycles::INPUT, port, FLOATING);
        }
        bus.wait_for_ppi(port);
        let at = strobe(bus.now);
        bus.pass(Shape::IO);
        let (data, driver) = bus.motherboard.input(at, port, bus.expansion.inputs());
        let data = driver.map_or(bus.residue, |_| data);
        bus.motherboard.strobe_asic(at, port, data);
        bus.heed_video();
        data
    }

    #[inline(never)]
    fn output(&mut self, port: u16, value: u8) {
        let bus = &mut *self.0;
        if bus.expansion.filter().passes_output(port, value) {
            bus.io_with_boards(Cycles::OUTPUT, port, value);
            return;
        }
        bus.wait_for_ppi(port);
        let at = strobe(bus.now);
        bus.pass(Shape::IO);
        bus.motherboard.output_on_plus(at, port, value);
        bus.heed_video();
    }

    fn acknowledge(&mut self, address: u16, refresh: u16) -> u8 {
        self.0.acknowledge(address, refresh)
    }

    #[inline(always)]
    fn idle(&mut self, t_states: u8) {
        self.0.idle(t_states);
    }

    #[inline(always)]
    fn running(&self) -> bool {
        self.0.running()
    }

    fn reti(&mut self) {
        self.0.reti();
    }

    fn prefixes(&mut self, opcodes: [u8; 2]) {
        self.0.prefixes(opcodes);
    }

    fn undefined(&mut self, opcode: u8) {
        self.0.undefined(opcode);
    }
}

impl PlainBus for Plus<'_> {
    #[inline(always)]
    fn peek(&self, address: u16) -> Option<u8> {
        self.0.motherboard.memory.read_unless_asic(address)
    }

    #[inline(always)]
    fn fetch_known(&mut self, opcode: u8) {
        self.0.fetch_known(opcode);
        self.0.residue = opcode;
    }

    #[inline(always)]
    fn clock(&mut self) -> &mut u64 {
        self.0.clock()
    }

    #[inline(always)]
    fn declines(&self, cpu: &Z80) -> bool {
        self.0.declines(cpu)
    }
}
