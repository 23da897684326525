//! Interrupts, HALT, prefixes and the lengths of machine cycles, after Zilog's Z80 CPU User Manual
//! and Sean Young's The Undocumented Z80 Documented.

use fiftyway_z80::Z80;

use crate::recorder::Cycle::{Acknowledge, Fetch, Read, Write};
use crate::recorder::Recorder;

const NOP: u8 = 0x00;
const HALT: u8 = 0x76;
const DI: u8 = 0xF3;
const EI: u8 = 0xFB;
const PARITY: u8 = 0x04;

fn start(program: &[u8]) -> (Z80, Recorder) {
    let mut cpu = Z80::default();
    cpu.sp = 0x8000;
    (cpu, Recorder::with_program(program))
}

/// About to be interrupted at &1234, with `data` on the bus.
fn interruptible(im: u8, data: u8) -> (Z80, Recorder) {
    let (mut cpu, mut bus) = start(&[]);
    (cpu.pc, cpu.i, cpu.im, cpu.iff1, cpu.iff2) = (0x1234, 0x40, im, true, true);
    bus.data = data;
    (cpu, bus)
}

#[test]
fn mode_1_calls_0038_in_13_t_states() {
    let (mut cpu, mut bus) = interruptible(1, 0x00);
    cpu.int(&mut bus);
    let acknowledge = Acknowledge { address: 0x1234, refresh: 0x4000 };
    assert_eq!(bus.log, [(acknowledge, 7), (Write(0x7FFF, 0x12), 3), (Write(0x7FFE, 0x34), 3)]);
    assert_eq!((cpu.pc, cpu.memptr, cpu.r(), cpu.iff1, cpu.iff2), (0x38, 0x38, 1, false, false));
}

#[test]
fn mode_2_pushes_and_then_reads_a_vector_that_may_be_odd() {
    let (mut cpu, mut bus) = interruptible(2, 0xFF);
    bus.ram[0x40FF..][..2].copy_from_slice(&[0xCD, 0xAB]);
    cpu.int(&mut bus);
    assert_eq!(bus.lengths(), [7, 3, 3, 3, 3]);
    assert_eq!(bus.log[3..], [(Read(0x40FF, 0xCD), 3), (Read(0x4100, 0xAB), 3)]);
    assert_eq!((cpu.pc, cpu.memptr, cpu.sp), (0xABCD, 0xABCD, 0x7FFE));
}

#[test]
fn mode_0_executes_a_restart_from_the_bus() {
    let (mut cpu, mut bus) = interruptible(0, 0xD7);
    cpu.int(&mut bus);
    assert_eq!((cpu.pc, bus.lengths()), (0x10, vec![7, 3, 3]));
    assert_eq!(bus.ram[0x7FFE..0x8000], [0x34, 0x12]);
}

#[test]
fn mode_0_holds_pc_while_it_reads_a_call() {
    let (mut cpu, mut bus) = interruptible(0, 0xCD);
    bus.ram[0x1234] = 0x56;
    cpu.int(&mut bus);
    assert_eq!((cpu.pc, bus.lengths()), (0x5656, vec![6, 3, 4, 3, 3]));
    assert_eq!(bus.ram[0x7FFE..0x8000], [0x34, 0x12]);
}

#[test]
fn nmi_keeps_iff2_and_retn_restores_iff1_an_instruction_late() {
    let (mut cpu, mut bus) = interruptible(1, 0);
    bus.ram[0x66..][..2].copy_from_slice(&[0xED, 0x45]);
    cpu.nmi(&mut bus);
    assert_eq!(bus.lengths(), [5, 3, 3]);
    assert_eq!((cpu.pc, cpu.r(), cpu.iff1, cpu.iff2), (0x66, 1, false, true));
    cpu.step(&mut bus);
    assert_eq!((cpu.pc, cpu.iff1, cpu.accepts_int()), (0x1234, true, false));
    cpu.step(&mut bus);
    assert!(cpu.accepts_int());
}

#[test]
fn ei_holds_off_int_for_one_instruction_but_not_nmi() {
    let (mut cpu, mut bus) = start(&[EI, EI, NOP, DI]);
    for expected in [false, false, true, false] {
        cpu.step(&mut bus);
        assert_eq!((cpu.accepts_int(), cpu.accepts_nmi()), (expected, true));
    }
}

#[test]
fn an_interrupt_straight_after_ld_a_i_clears_parity() {
    for (steps, parity) in [(2, 0), (3, PARITY)] {
        let (mut cpu, mut bus) = start(&[EI, 0xED, 0x57, NOP]);
        cpu.im = 1;
        (0..steps).for_each(|_| cpu.step(&mut bus));
        assert_eq!(cpu.f & PARITY, PARITY);
        cpu.int(&mut bus);
        assert_eq!(cpu.f & PARITY, parity);
    }
}

#[test]
fn halt_fetches_the_next_byte_until_an_interrupt_returns_there() {
    let (mut cpu, mut bus) = start(&[EI, HALT, DI]);
    cpu.im = 1;
    (0..4).for_each(|_| cpu.step(&mut bus));
    assert_eq!(bus.log[3], (Fetch { address: 2, refresh: 3, opcode: DI }, 4));
    assert!(cpu.halted && cpu.accepts_int());
    cpu.int(&mut bus);
    assert_eq!((cpu.halted, bus.ram[0x7FFE]), (false, 2));
}

#[test]
fn skipping_halted_cycles_equals_running_them() {
    let (mut cpu, mut bus) = start(&[HALT]);
    cpu.set_r(0xF0);
    cpu.step(&mut bus);
    let mut skipped = cpu;
    bus.budget = 1 + 300;
    cpu.run(&mut bus);
    skipped.skip_halted(300);
    assert_eq!((skipped, cpu.r()), (cpu, 0x80 | ((0x70 + 301) % 128) as u8));
}

#[test]
fn the_last_of_several_prefixes_counts_and_none_can_be_interrupted() {
    let (mut cpu, mut bus) = start(&[0xDD, 0xDD, 0xFD, 0x21, 0x34, 0x12]);
    cpu.iff1 = true;
    for accepts in [false, false, true] {
        cpu.step(&mut bus);
        assert_eq!((cpu.accepts_int(), cpu.accepts_nmi()), (accepts, accepts));
    }
    assert_eq!((cpu.iy, cpu.ix, cpu.hl(), cpu.r()), (0x1234, 0, 0, 4));
    assert_eq!(bus.lengths(), [4, 4, 4, 4, 3, 3]);
}

#[test]
fn memory_full_of_prefixes_does_not_hang() {
    let (mut cpu, mut bus) = start(&vec![0xFD; 0x1_0000]);
    cpu.run(&mut bus);
    cpu.run(&mut bus);
    assert_eq!(cpu.pc, 3);
}

#[test]
fn an_index_prefix_does_not_reach_an_ed_instruction() {
    let (mut cpu, mut bus) = start(&[0xDD, 0xED, 0x6B, 0x00, 0x00]);
    cpu.step(&mut bus);
    assert_eq!((cpu.hl(), cpu.ix), (0xEDDD, 0));
}

#[test]
fn run_stops_at_the_budget_or_where_an_interrupt_may_become_due() {
    let stop = |program: &[u8], budget| {
        let (mut cpu, mut bus) = start(program);
        bus.budget = budget;
        cpu.run(&mut bus);
        bus.log.len()
    };
    assert_eq!(stop(&[], 0), 1);
    assert_eq!(stop(&[], 50), 50);
    assert_eq!(stop(&[NOP, EI], 50), 2);
    assert_eq!(stop(&[NOP, 0xDD, EI], 50), 3);
    assert_eq!(stop(&[NOP, HALT], 50), 2);
    assert_eq!(stop(&[NOP, 0xED, 0x4D], 50), 5);
}

#[test]
fn the_bus_hears_of_reti_and_of_each_undefined_opcode() {
    let mut undefined = Vec::new();
    for opcode in 0..=0xFF {
        let (mut cpu, mut bus) = start(&[0xED, opcode]);
        cpu.step(&mut bus);
        assert_eq!(bus.retis, usize::from(opcode == 0x4D));
        undefined.extend(bus.undefined);
    }
    let defined = |opcode: &u8| match opcode {
        0x77 | 0x7F => false,
        0x40..=0x7F => true,
        0xA0..=0xBF => opcode & 4 == 0,
        _ => false,
    };
    assert_eq!(undefined, (0..=0xFF).filter(|opcode| !defined(opcode)).collect::<Vec<_>>());
}

#[test]
fn reset_clears_the_control_registers_only() {
    let (mut cpu, _) = interruptible(2, 0);
    cpu.set_hl(0x5678);
    cpu.set_r(0x99);
    cpu.halted = true;
    cpu.reset();
    assert_eq!((cpu.pc, cpu.i, cpu.r(), cpu.im, cpu.hl()), (0, 0, 0, 0, 0x5678));
    assert!(!(cpu.iff1 || cpu.iff2 || cpu.halted));
}

/// BUSRQ is granted between machine cycles, so their division matters as well as their sum.
#[test]
fn machine_cycles_divide_as_the_manual_lists_them() {
    let instructions: [(&str, &[u8], &[u8]); 20] = [
        ("INC BC", &[0x03], &[6]),
        ("ADD HL,BC", &[0x09], &[4, 4, 3]),
        ("DJNZ", &[0x10], &[5, 3, 5]),
        ("JR", &[0x18], &[4, 3, 5]),
        ("INC (HL)", &[0x34], &[4, 4, 3]),
        ("RET NZ", &[0xC0], &[5, 3, 3]),
        ("PUSH BC", &[0xC5], &[5, 3, 3]),
        ("CALL", &[0xCD], &[4, 3, 4, 3, 3]),
        ("EX (SP),HL", &[0xE3], &[4, 3, 4, 3, 5]),
        ("BIT 0,(HL)", &[0xCB, 0x46], &[4, 4, 4]),
        ("LD A,(IX+d)", &[0xDD, 0x7E], &[4, 4, 3, 5, 3]),
        ("LD (IX+d),n", &[0xDD, 0x36], &[4, 4, 3, 5, 3]),
        ("RLC (IX+d)", &[0xDD, 0xCB, 0, 0x06], &[4, 4, 3, 5, 4, 3]),
        ("SBC HL,BC", &[0xED, 0x42], &[4, 4, 4, 3]),
        ("LD A,I", &[0xED, 0x57], &[4, 5]),
        ("RLD", &[0xED, 0x6F], &[4, 4, 3, 4, 3]),
        ("LDIR", &[0xED, 0xB0], &[4, 4, 3, 5, 5]),
        ("CPIR", &[0xED, 0xB1], &[4, 4, 3, 5, 5]),
        ("INIR", &[0xED, 0xB2], &[4, 5, 4, 3, 5]),
        ("OTIR", &[0xED, 0xB3], &[4, 5, 3, 4, 5]),
    ];
    for (name, program, lengths) in instructions {
        let (mut cpu, mut bus) = start(program);
        cpu.step(&mut bus);
        assert_eq!(bus.lengths(), lengths, "{name}");
    }
}
