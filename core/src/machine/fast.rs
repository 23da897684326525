//! The bus while no board can interfere: memory through the page tables, and one comparison of
//! times per instruction.
//!
//! A board can take hold of READY or BUSRQ only while it is being called. So this bus serves a
//! machine that has such boards too, and declines each instruction that could call one.

use fiftyway_abi::Cycles;
use fiftyway_z80::{Bus as _, Declined, PlainBus, Z80};

use super::Bus;
use super::cycle::{Shape, strobe, write_time};
use crate::TStates;
use crate::motherboard::FLOATING;

/// The longest run, which bounds the stack that [`Z80::run_threaded`] takes if it is not optimised.
const LAP: TStates = TStates::from_micros(if cfg!(debug_assertions) { 64 } else { 1024 });

/// Runs at least one instruction, and none after the first that reaches `deadline`.
pub(super) fn run(cpu: &mut Z80, bus: &mut Bus, deadline: TStates) -> Result<(), Declined> {
    if cpu.halted {
        // A halted Z80 fetches once a microsecond, and only R shows it.
        bus.pass(Shape::FETCH);
        let more = (deadline - bus.now).0.div_ceil(TStates::PER_MICROSECOND);
        cpu.skip_halted(1 + more);
        bus.now += TStates::from_micros(more);
        return Ok(());
    }
    bus.deadline = deadline.min(bus.now + LAP);
    if bus.motherboard.video.is_plus() { super::plus::run(cpu, bus) } else { cpu.run_threaded(bus) }
}

/// The high byte of the port that an instruction reaches, given its opcodes after any DD or FD.
fn port_of(cpu: &Z80, opcodes: [u8; 2]) -> Option<u8> {
    match opcodes {
        [0xD3 | 0xDB, _] => Some(cpu.a),
        // IN r,(C) and OUT (C),r; then INI and OUTI, each with its three fellows.
        [0xED, opcode] if opcode & 0xC6 == 0x40 || opcode & 0xE7 == 0xA2 => Some(cpu.b),
        [0xED, opcode] if opcode & 0xE7 == 0xA3 => Some(cpu.b.wrapping_sub(1)),
        _ => None,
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

    /// A memory cycle that no board has any part in.
    #[inline(always)]
    pub(super) fn unseen(&mut self, kind: Cycles, address: u16, data: u8) -> u8 {
        match kind {
            Cycles::FETCH => self.fetch(address, 0),
            Cycles::READ => self.read(address),
            _ => {
                self.write(address, data);
                data
            }
        }
    }

    /// Whether the instruction at PC could call a board that is wired to READY or BUSRQ.
    #[cold]
    #[inline(never)]
    fn may_be_stalled(&self, cpu: &Z80) -> bool {
        let byte = |offset| self.motherboard.memory.read_unless_asic(cpu.pc.wrapping_add(offset));
        let first = u16::from(matches!(byte(0), Some(0xDD | 0xFD)));
        let (Some(opcode), Some(next)) = (byte(first), byte(first + 1)) else { return true };
        port_of(cpu, [opcode, next]).is_some_and(|high| self.expansion.filter().may_stall(high))
    }

    /// An I/O cycle that a board may decode, though none that is wired to READY or BUSRQ.
    #[cold]
    #[inline(never)]
    pub(super) fn io_with_boards(&mut self, kind: Cycles, port: u16, data: u8) -> u8 {
        let cycle = self.begin(kind, port, data);
        let data = self.finish(cycle, Shape::IO.ready(cycle.start));
        self.stop_soon();
        data
    }

    #[inline(never)]
    fn output_and_heed(&mut self, at: TStates, port: u16, value: u8) {
        self.motherboard.output(at, port, value);
        self.heed_video();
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
        if !self.motherboard.latch_in_video(at, port, value) {
            self.output_and_heed(at, port, value);
        }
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

impl PlainBus for Bus {
    #[inline(always)]
    fn peek(&self, address: u16) -> Option<u8> {
        Some(self.motherboard.memory.read(address))
    }

    #[inline(always)]
    fn fetch_known(&mut self, _opcode: u8) {
        self.pass(Shape::FETCH);
    }

    #[inline(always)]
    fn clock(&mut self) -> &mut u64 {
        &mut self.now.0
    }

    #[inline(always)]
    fn declines(&self, cpu: &Z80) -> bool {
        self.expansion.may_stall() && self.may_be_stalled(cpu)
    }
}
