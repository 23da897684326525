//! Breakpoints and stepping, forwards and back.

use fiftyway_core::debug::{Back, Breakpoint, Goal, Space, Symbols, Trail};
use fiftyway_core::{Config, Key, Machine, Model, Stop, TStates};
use fiftyway_z80::Instruction;

use crate::bench::{Bench, start_crtc};

const PATIENCE: TStates = TStates::from_millis(100);

/// A 6128 with these breakpoints.
fn machine(source: &str, breakpoints: &[&str]) -> Machine {
    let mut machine = Bench::new(source).machine;
    let os = machine.read_space(Space::Firmware(0));
    let firmware = fiftyway_core::Firmware::new(&os, &[], &[]);
    machine.power_on(Config::new(Model::Cpc6128), firmware);
    let parse = |text: &&str| Breakpoint::parse(text, &Symbols::default()).unwrap();
    machine.set_breakpoints(breakpoints.iter().map(parse).collect());
    machine
}

/// PC at the next stop, if there is one.
fn next_stop(machine: &mut Machine) -> Option<u16> {
    let until = machine.now() + PATIENCE;
    loop {
        match machine.run_until(until) {
            Stop::Break => return Some(machine.cpu().pc),
            Stop::Time => return None,
            _ => {}
        }
    }
}

fn steps(machine: &mut Machine, goals: &[Goal]) -> Vec<u16> {
    let step = |&goal| {
        machine.seek(Some(goal));
        next_stop(machine).unwrap()
    };
    goals.iter().map(step).collect()
}

#[test]
fn a_condition_picks_one_pass_of_a_loop() {
    let mut machine = machine("ld b,9 \n nop \n djnz 2 \n halt", &["2 if b == 4 || b*2 = 4"]);
    for b in [4, 2] {
        assert_eq!((next_stop(&mut machine), machine.cpu().b), (Some(2), b));
    }
    assert_eq!(next_stop(&mut machine), None);
}

#[test]
fn an_access_stops_after_its_instruction_and_names_it() {
    let source =
        "ld hl,$8000 \n ld a,(hl) \n ld (hl),7 \n ld bc,$7F54 \n out (c),c \n in a,(c) \n halt";
    let cases = [
        ("read &8000", Some((3, 0x8000, 0))),
        ("write &7FFF..&8001", Some((4, 0x8000, 7))),
        ("access &8000 if value == 7", Some((4, 0x8000, 7))),
        ("out &7Fxx", Some((9, 0x7F54, 0x54))),
        ("in &4000 mask &C000", Some((11, 0x7F54, 0xFF))),
        ("write &8000 bank 3", None),
        ("read 0", None),
    ];
    for (text, expected) in cases {
        let mut machine = machine(source, &[text]);
        let access = next_stop(&mut machine).and_then(|_| machine.hit()?.access);
        assert_eq!(access.map(|(cycle, pc)| (pc, cycle.address, cycle.data)), expected, "{text}");
    }
}

#[test]
fn the_same_address_stops_only_in_its_bank_or_rom() {
    let visit =
        |config| format!("ld bc,$7F00+{config} \n out (c),c \n ld (hl),$C9 \n call $4000 \n");
    let source = format!(
        "ld sp,$C000 \n ld hl,$4000 \n {} halt",
        [0xC0, 0xC4, 0xC5, 0xC6].map(visit).concat()
    );
    let mut machine = machine(&source, &["&4000 bank 5", "3 rom lower", "6 bank 0", "6 rom 0"]);
    assert_eq!(next_stop(&mut machine), Some(3));
    assert_eq!((next_stop(&mut machine), machine.cpu().c), (Some(0x4000), 0xC5));
    assert_eq!([5, 6].map(|bank| machine.read_space(Space::Bank(bank))[0]), [0xC9, 0]);
    assert_eq!(next_stop(&mut machine), None);
}

#[test]
fn the_beam_stops_once_a_frame_where_it_is_told() {
    let mut machine = machine(&(start_crtc(&[(12, 0x30)]) + "halt"), &["beam 100, 320"]);
    let times: Vec<u64> =
        (0..12).map(|_| next_stop(&mut machine).map_or(0, |_| machine.now().micros())).collect();
    // The monitor takes some frames to lock.
    assert_eq!(times[11] - times[10], 312 * 64);
    // The firmware's screen begins 36 lines down.
    let (x, y) = machine.half_drawn_frame().0;
    assert!(y == 100 && (320..336).contains(&x), "{x} {y}");
    assert_eq!(
        ["c4", "c9"].map(|name| machine.evaluate(name, &Symbols::default())),
        [Ok(8), Ok(0)]
    );
}

#[test]
fn steps_go_into_over_and_out_of_calls_and_repeats() {
    let source = "ld sp,$C000 \n call $20 \n call $20 \n ld bc,9 \n ldir \n call $30 \n db 0 \n nop \n jr $
        org $20 \n push af \n pop af \n call $28 \n ret \n org $28 \n ret \n org $30 \n pop hl \n inc hl \n jp (hl)";
    let mut machine = machine(source, &[]);
    let (into, over, out) = (Goal::Into, Goal::Over, Goal::Out);
    let goals = [into, over, into, into, out, over, into, over, over, Goal::To(0x13)];
    assert_eq!(steps(&mut machine, &goals), [3, 6, 0x20, 0x21, 9, 12, 12, 14, 0x12, 0x13]);
}

#[test]
fn an_interrupt_is_stepped_into_or_over() {
    let source = format!(
        "jp $40 \n org $38 \n ei \n ret \n org $40 \n ld sp,$C000 \n {} jp $100
        org $100 \n im 1 \n ei \n halt \n nop \n halt \n nop",
        start_crtc(&[(12, 0x30)])
    );
    let mut machine = machine(&source, &[]);
    let goals = [Goal::To(0x103), Goal::Over, Goal::Over, Goal::Into, Goal::Out];
    assert_eq!(steps(&mut machine, &goals), [0x103, 0x104, 0x105, 0x38, 0x106]);
}

/// Adds up the keyboard's row 5 into the screen, under interrupts.
fn busy_program() -> String {
    format!(
        "jp $40 \n org $38 \n inc ix \n ei \n ret \n org $40 \n ld sp,$8000 \n {}
        ld bc,$F782 \n out (c),c \n ld bc,$F40E \n out (c),c \n ld bc,$F6C0 \n out (c),c
        ld c,0 \n out (c),c \n ld bc,$F792 \n out (c),c \n ld bc,$F645 \n out (c),c
        ld bc,$7F01 \n out (c),c \n ld c,$4B \n out (c),c \n ld hl,$C000 \n im 1 \n ei
        again: ld b,$F4 \n in a,(c) \n add a,e \n ld e,a \n ld (hl),a \n inc hl \n set 7,h \n set 6,h \n jr again",
        start_crtc(&[(12, 0x30)])
    )
}

#[test]
fn stepping_back_retraces_every_step_exactly_with_the_keys_as_they_were() {
    let (mut machine, mut trail) = (machine(&busy_program(), &[]), Trail::default());
    let mut twin = self::machine(&busy_program(), &[]);
    let mut moments = Vec::new();
    // Three runs, of which the last spans the end of a frame and an interrupt.
    while machine.run_until(TStates::NEVER) != Stop::Frame || machine.now() < PATIENCE {}
    let frame_end = machine.now() + TStates::from_micros(312 * 64);
    let start = frame_end - TStates(800);
    for machine in [&mut machine, &mut twin] {
        while machine.run_until(start) != Stop::Time {}
    }
    for (end, pressed) in [(300, true), (600, false), (1000, true)] {
        for machine in [&mut machine, &mut twin] {
            machine.set_key(Key::new(47).unwrap(), pressed);
        }
        while trail.run_until(&mut machine, start + TStates(end)) != Stop::Time {}
        while twin.now() < machine.now() {
            moments.push((twin.now(), *twin.cpu(), twin.ram().to_vec(), twin.chips()));
            steps(&mut twin, &[Goal::Into]);
        }
    }
    assert!(moments.len() > 100);
    while let Some(expected) = moments.pop() {
        assert!(trail.go_back(&mut machine, Back::Instruction).unwrap());
        let found = (machine.now(), *machine.cpu(), machine.ram().to_vec(), machine.chips());
        assert!(found == expected, "{} steps from the start", moments.len());
    }
    assert!(!trail.go_back(&mut machine, Back::Instruction).unwrap());
}

#[test]
fn running_back_finds_who_last_wrote_a_byte() {
    let (mut machine, mut trail) = (machine(&busy_program(), &[]), Trail::default());
    while trail.run_until(&mut machine, TStates::from_millis(200)) != Stop::Time {}
    let mut go_back = |machine: &mut Machine, text| {
        machine.set_breakpoints(vec![Breakpoint::parse(text, &Symbols::default()).unwrap()]);
        trail.go_back(machine, Back::Breakpoint).unwrap()
    };
    let present = machine.state().to_bytes();
    assert!(!go_back(&mut machine, "write &9000"));
    assert!(machine.state().to_bytes() == present);
    assert!(go_back(&mut machine, "write &C100"));
    assert_eq!((machine.cpu().hl(), machine.peek_ram(0xC101)), (0xC100, 0));
    assert_eq!(machine.hit().unwrap().access.unwrap().0.address, 0xC100);
}

#[test]
fn a_probe_makes_no_difference_to_the_machine() {
    let states = [false, true].map(|probed| {
        let breakpoints: &[&str] =
            if probed { &["beam 7", "write &C100 if c0 < 99", "&38"] } else { &[] };
        let mut machine = machine(&busy_program(), breakpoints);
        if probed {
            machine.start_capture(None, TStates::from_millis(1));
        }
        while machine.run_until(TStates::from_millis(300)) != Stop::Time {}
        let chips = machine.chips();
        (machine.now(), *machine.cpu(), machine.ram().to_vec(), machine.frame().clone(), chips)
    });
    assert!(states[0] == states[1]);
}

#[test]
fn a_patched_rom_runs_and_its_states_still_load() {
    let mut machine = machine("ld a,1 \n halt", &["2"]);
    let os = machine.read_space(Space::Firmware(0));
    machine.write_space(Space::Cpu, 1, 42);
    assert_eq!((next_stop(&mut machine), machine.cpu().a), (Some(2), 42));
    assert!(machine.state().suits(fiftyway_core::Firmware::new(&os, &[], &[])));
}

/// pasmo knows no opcode that only repeats another, nor the undocumented ones left out here.
#[test]
fn pasmo_assembles_the_disassembly_of_every_opcode_to_the_same_bytes() {
    let plain = (0..=255).filter(|opcode| ![0xCB, 0xDD, 0xED, 0xFD].contains(opcode));
    let mut codes: Vec<[u8; 4]> = plain.clone().map(|opcode| [opcode, 0x34, 0x12, 0]).collect();
    for prefix in [0xDD, 0xFD] {
        codes.extend(plain.clone().map(|opcode| [prefix, opcode, 0xFE, 0x12]));
        codes.extend((6..=255).step_by(8).map(|opcode| [prefix, 0xCB, 0x05, opcode]));
    }
    let repeats = |opcode: u8| {
        matches!((opcode >> 6, opcode & 7), (1, 4..=6))
            && ![0x44, 0x45, 0x4D, 0x46, 0x56, 0x5E].contains(&opcode)
            || [0x63, 0x6B, 0x70, 0x71].contains(&opcode)
    };
    codes.extend((0..=255).map(|opcode| [0xCB, opcode, 0, 0]));
    codes.extend(
        (0..=255).filter(|&opcode| !repeats(opcode)).map(|opcode| [0xED, opcode, 0x34, 0x12]),
    );
    let (mut bytes, mut source) = (Vec::new(), Vec::new());
    for code in codes {
        let address = bytes.len() as u16;
        let instruction = Instruction::at(address, |at| code[usize::from(at - address)]);
        bytes.extend(&code[..instruction.length.into()]);
        source.push(instruction.text(None).replace('&', "$"));
    }
    assert_eq!(
        source.iter().filter(|line| !line.starts_with("DB")).count(),
        252 + 256 + 56 + 2 * (85 + 32)
    );
    let assembled = Bench::new(&source.join("\n")).machine.read_space(Space::Firmware(0));
    assert_eq!(assembled[..bytes.len()], bytes);
}

#[test]
fn a_hit_that_is_not_agreed_to_leaves_the_goal_in_place() {
    let source = "ld sp,$C000 \n call $20 \n halt \n org $20 \n nop \n nop \n ret";
    let (mut machine, mut trail) = (machine(source, &["&21", "9", "&20..&21"]), Trail::default());
    steps(&mut machine, &[Goal::Into]);
    machine.seek(Some(Goal::Over));
    let mut met = Vec::new();
    let stop = trail.run_until_agreed(&mut machine, PATIENCE, &mut |machine| {
        met.push(machine.breakpoints_met().to_vec());
        machine.hit().is_some_and(|hit| hit.arrived)
    });
    assert_eq!((stop, machine.cpu().pc, met), (Stop::Break, 6, vec![vec![2], vec![0, 2], vec![]]));
    let mut is_entry = |machine: &mut Machine| machine.cpu().pc == 0x20;
    assert!(trail.go_back_until_agreed(&mut machine, Back::Instruction, &mut is_entry).unwrap());
    assert_eq!(machine.cpu().pc, 0x20);
}
