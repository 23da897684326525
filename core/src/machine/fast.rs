//! The bus while no board can interfere: memory through the page tables, and one comparison of
//! times per instruction.

use fiftyway_abi::Cycles;
use fiftyway_z80::Z80;

use super::Bus;
use super::cycle::{Shape, strobe, write_time};
use crate::TStates;
use crate::motherboard::FLOATING;

/// Runs at least one instruction, and stops with the first that reaches `deadline`.
pub(super) fn run(cpu: &mut Z80, bus: &mut Bus, deadline: TStates) {
    if cpu.halted {
        // A halted Z80 fetches once a microsecond, and only R shows it.
        bus.pass(Shape::FETCH);
        let more = (deadline - bus.now).0.div_ceil(TStates::PER_MICROSECOND);
        cpu.skip_halted(1 + more);
        bus.now += TStates::from_micros(more);
    } else {
        bus.deadline = deadline;
        if bus.motherboard.video.is_plus() {
            super::plus::run(cpu, bus);
        } else {
            cpu.run(bus);
        }
    }
}

impl Bus {
    /// Takes the time of one cycle, and returns the T-state in which it found READY high.
    #[inline(always)]
    pub(super) fn pass(&mut self, shape: Shape) -> TStates {
        let ready = shape.ready(self.now);
        self.now = shape.end(ready);
        ready
    }

    /// An I/O cycle that a board may decode. None holds READY while this loop runs.
    #[cold]
    #[inline(never)]
    pub(super) fn io_with_boards(&mut self, kind: Cycles, port: u16, data: u8) -> u8 {
        let cycle = self.begin(kind, port, data);
        let data = self.finish(cycle, Shape::IO.ready(cycle.start));
        self.stop_soon();
        data
    }

    /// A write to a port may have brought the video's next event forward.
    pub(super) fn heed_video(&mut self) {
        self.deadline = self.deadline.min(self.motherboard.video.deadline());
    }
}

impl fiftyway_z80::Bus for Bus {
    #[inline(always)]
    fn fetch(&mut self, address: u16, _refresh: u16) -> u8 {
        self.pass(Shape::FETCH);
        self.motherboard.memory.read(address)
    }

    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        self.pass(Shape::MEMORY);
        self.motherboard.memory.read(address)
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        let at = write_time(self.pass(Shape::MEMORY));
        self.motherboard.store(at, self.motherboard.memory.write_place(address), value);
    }

    #[inline(never)]
    fn input(&mut self, port: u16) -> u8 {
        if self.expansion.filter().passes_input(port) {
            return self.io_with_boards(Cycles::INPUT, port, FLOATING);
        }
        let at = strobe(self.now);
        self.pass(Shape::IO);
        let (data, _) = self.motherboard.input(at, port, self.expansion.inputs());
        self.motherboard.strobe_video(at, port, data);
        self.heed_video();
        data
    }

    #[inline(never)]
    fn output(&mut self, port: u16, value: u8) {
        if self.expansion.filter().passes_output(port, value) {
            self.io_with_boards(Cycles::OUTPUT, port, value);
            return;
        }
        let at = strobe(self.now);
        self.pass(Shape::IO);
        self.motherboard.output(at, port, value);
        self.heed_video();
    }

    fn acknowledge(&mut self, _address: u16, _refresh: u16) -> u8 {
        unreachable!("interrupts are taken on the careful bus")
    }

    #[inline(always)]
    fn idle(&mut self, t_states: u8) {
        self.now += TStates(t_states.into());
    }

    #[inline(always)]
    fn running(&self) -> bool {
        self.now < self.deadline
    }

    fn reti(&mut self) {
        self.note_reti();
    }

    fn prefixes(&mut self, opcodes: [u8; 2]) {
        self.note_prefixes(opcodes);
    }

    fn undefined(&mut self, opcode: u8) {
        self.note_undefined(opcode);
    }
}
