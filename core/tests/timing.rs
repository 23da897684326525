//! The CPC's instruction times, which must come out of the Gate Array's wait states.
//!
//! The expected values are those of the Amstrad CPC CRTC Compendium 1.11, chapters 26 and 27.

use fiftyway_core::{Config, Firmware, Machine, Stop, TStates, Z80};

/// Microseconds for each unprefixed opcode, with any branch not taken. Prefixes show as 0.
#[rustfmt::skip]
const MAIN: [u64; 256] = [
    1, 3, 2, 2, 1, 1, 2, 1, 1, 3, 2, 2, 1, 1, 2, 1,
    3, 3, 2, 2, 1, 1, 2, 1, 3, 3, 2, 2, 1, 1, 2, 1,
    2, 3, 5, 2, 1, 1, 2, 1, 2, 3, 5, 2, 1, 1, 2, 1,
    2, 3, 4, 2, 3, 3, 3, 1, 2, 3, 4, 2, 1, 1, 2, 1,
    1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1,
    1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1,
    1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1,
    2, 2, 2, 2, 2, 2, 1, 2, 1, 1, 1, 1, 1, 1, 2, 1,
    1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1,
    1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1,
    1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1,
    1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1,
    2, 3, 3, 3, 3, 4, 2, 4, 2, 3, 3, 0, 3, 5, 2, 4,
    2, 3, 3, 3, 3, 4, 2, 4, 2, 1, 3, 3, 3, 0, 2, 4,
    2, 3, 3, 6, 3, 4, 2, 4, 2, 1, 3, 1, 3, 0, 2, 4,
    2, 3, 3, 1, 3, 4, 2, 4, 2, 2, 3, 1, 3, 0, 2, 4,
];

/// The same for ED 40 to ED 7F.
#[rustfmt::skip]
const EXTENDED: [u64; 64] = [
    4, 4, 4, 6, 2, 4, 2, 3, 4, 4, 4, 6, 2, 4, 2, 3,
    4, 4, 4, 6, 2, 4, 2, 3, 4, 4, 4, 6, 2, 4, 2, 3,
    4, 4, 4, 6, 2, 4, 2, 5, 4, 4, 4, 6, 2, 4, 2, 5,
    4, 4, 4, 6, 2, 4, 2, 2, 4, 4, 4, 6, 2, 4, 2, 2,
];

const DJNZ: u8 = 0x10;
const HALT: u8 = 0x76;
const CODE: u16 = 0x4000;
const NOPS: u16 = 0x6000;

fn bare_machine() -> Machine {
    Machine::new(Config::default(), Firmware::new(&[0; 0x4000], &[], &[]))
}

fn place(machine: &mut Machine, address: u16, code: &[u8]) {
    (address..).zip(code).for_each(|(address, &byte)| machine.poke(address, byte));
}

fn step(machine: &mut Machine) {
    let until = machine.now() + TStates(1);
    while machine.run_until(until) != Stop::Time {}
}

/// Runs a NOP, whose fetch takes up whatever is left of the last instruction's microsecond.
fn align(machine: &mut Machine) -> u64 {
    let cpu = machine.cpu_mut();
    (cpu.pc, cpu.halted, cpu.iff1) = (NOPS, false, false);
    step(machine);
    assert_eq!(machine.now().0 % TStates::PER_MICROSECOND, 0);
    machine.now().micros()
}

/// The time of one instruction. BC is set so that a loop goes on, or so that it ends.
fn time(machine: &mut Machine, code: &[u8], flags: u8, bc: u16) -> u64 {
    place(machine, CODE, &[code, &[0x00, 0x90]].concat());
    let start = align(machine);
    let mut cpu = Z80::default();
    (cpu.pc, cpu.sp, cpu.ix, cpu.iy) = (CODE, 0xA000, 0x8000, 0x8000);
    (cpu.a, cpu.f, cpu.d, cpu.h) = (0xFF, flags, 0x80, 0xB0);
    cpu.set_bc(bc);
    machine.poke(cpu.hl(), 0);
    *machine.cpu_mut() = cpu;
    step(machine);
    align(machine) - start - 1
}

/// What a taken branch adds. With every flag set or every flag clear, bit 3 of a conditional
/// opcode says whether it is taken.
fn branch(opcode: u8, flags: u8) -> u64 {
    let taken = (opcode & 8 != 0) == (flags != 0);
    match opcode {
        DJNZ => u64::from(flags != 0),
        0x20 | 0x28 | 0x30 | 0x38 => u64::from(taken),
        0xC0.. if opcode & 3 == 0 => 2 * u64::from(taken), // RET cc and CALL cc
        _ => 0,
    }
}

/// The flags and BC for each way of a branch.
const BOTH_WAYS: [(u8, u16); 2] = [(0x00, 0x0100), (0xFF, 0x0200)];

fn main_opcodes() -> impl Iterator<Item = (u8, u64)> {
    (0..=0xFF).zip(MAIN).filter(|&(_, micros)| micros != 0)
}

#[test]
fn unprefixed_instructions() {
    let machine = &mut bare_machine();
    for (opcode, micros) in main_opcodes() {
        for (flags, bc) in BOTH_WAYS {
            let expected = micros + branch(opcode, flags);
            assert_eq!(time(machine, &[opcode], flags, bc), expected, "{opcode:02X}, F={flags}");
        }
    }
}

#[test]
fn indexed_instructions() {
    let machine = &mut bare_machine();
    for (opcode, micros) in main_opcodes() {
        let micros = match opcode {
            0x34..=0x36 => 6,
            HALT => 2,
            0x70..=0x77 => 5,
            0x40..=0xBF if opcode & 7 == 6 => 5,
            _ => 1 + micros,
        };
        for prefix in [0xDD, 0xFD] {
            for (flags, bc) in BOTH_WAYS {
                let (code, expected) = ([prefix, opcode], micros + branch(opcode, flags));
                assert_eq!(time(machine, &code, flags, bc), expected, "{code:02X?}, F={flags}");
            }
        }
    }
    assert_eq!(time(machine, &[0xDD, 0xFD], 0, 0), 2, "each extra prefix takes 1 µs");
}

#[test]
fn shifts_and_bit_instructions() {
    let machine = &mut bare_machine();
    for opcode in 0..=0xFF {
        let writes = u64::from(!(0x40..0x80).contains(&opcode));
        let plain = if opcode & 7 == 6 { 3 + writes } else { 2 };
        assert_eq!(time(machine, &[0xCB, opcode], 0, 0), plain, "CB {opcode:02X}");
        for prefix in [0xDD, 0xFD] {
            let code = [prefix, 0xCB, 1, opcode];
            assert_eq!(time(machine, &code, 0, 0), 6 + writes, "{code:02X?}");
        }
    }
}

#[test]
fn extended_instructions() {
    let machine = &mut bare_machine();
    for opcode in 0..=0xFF {
        let (last, repeating) = match opcode {
            0x40..=0x7F => EXTENDED.map(|micros| (micros, micros))[usize::from(opcode - 0x40)],
            0xA1 | 0xA9 => (4, 4),
            0xB1 | 0xB9 => (4, 6),
            0xA0..=0xA3 | 0xA8..=0xAB => (5, 5),
            0xB0..=0xB3 | 0xB8..=0xBB => (5, 6),
            _ => (2, 2),
        };
        // Block input and output count in B, the others in BC.
        let one = if opcode & 2 == 0 { 0x0001 } else { 0x0100 };
        assert_eq!(time(machine, &[0xED, opcode], 0, one), last, "ED {opcode:02X}, last");
        assert_eq!(time(machine, &[0xED, opcode], 0, 0xFFFF), repeating, "ED {opcode:02X}");
    }
}

/// Sets up the CRTC as the firmware does for 50 Hz, and lets the monitor lock.
fn running_machine() -> Machine {
    let mut machine = bare_machine();
    let out = |port, value| [0x01, value, port, 0xED, 0x49]; // LD BC,nn : OUT (C),C
    let registers = (0..).zip([63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7]);
    let program = registers.flat_map(|(number, value)| [out(0xBC, number), out(0xBD, value)]);
    place(&mut machine, CODE, &program.flatten().chain([HALT]).collect::<Vec<_>>());
    (machine.cpu_mut().pc, machine.cpu_mut().sp) = (CODE, 0xA000);
    while machine.run_until(TStates::from_millis(1000)) != Stop::Time {}
    machine
}

/// The time of an instruction and of the waiting interrupt that is taken after it.
fn time_with_interrupt(im: u8, instruction: u8) -> u64 {
    let machine = &mut running_machine();
    place(machine, CODE, &[0xFB, instruction]);
    align(machine);
    (machine.cpu_mut().pc, machine.cpu_mut().im) = (CODE, im);
    step(machine);
    let start = machine.now().micros();
    step(machine);
    step(machine);
    assert!(!machine.cpu().iff1, "the interrupt was not taken");
    align(machine) - start - 1
}

#[test]
fn interrupt_entry() {
    // In mode 0 the idle bus reads as RST &38.
    assert_eq!([0, 1, 2].map(|im| time_with_interrupt(im, 0x00)), [1 + 5, 1 + 5, 1 + 7]);
    // INC HL ends half-way through its second microsecond, where the acknowledge can begin.
    assert_eq!(time_with_interrupt(1, 0x23), 2 + 4);
}

#[test]
fn a_frame_is_19968_microseconds_with_six_interrupts() {
    let machine = &mut running_machine();
    place(machine, CODE, &[0xFB, HALT, 0x18, 0xFC]); // EI : HALT : JR back
    place(machine, 0x80FF, &[0x00, 0x90]);
    place(machine, 0x9000, &[0x13, 0xC9]); // INC DE : RET
    let cpu = machine.cpu_mut();
    (cpu.pc, cpu.halted, cpu.im, cpu.i) = (CODE, false, 2, 0x80);
    let mut next_frame = || {
        assert_eq!(machine.run_until(TStates::NEVER), Stop::Frame);
        (machine.now().micros(), machine.cpu().de())
    };
    let frames: Vec<_> = (0..12).map(|_| next_frame()).collect();
    for pair in frames[2..].windows(2) {
        assert_eq!((pair[1].0 - pair[0].0, pair[1].1 - pair[0].1), (19_968, 6));
    }
}
