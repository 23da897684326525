//! The `SingleStepTests/z80` cases: each is one instruction, with the bus at every T-state.
//!
//! `FIFTYWAY_Z80_TESTS` names the `v1` folder of the whole set. Otherwise the corpus's sample runs.

use std::env::var_os;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use fiftyway_z80::Z80;
use flate2::read::GzDecoder;
use serde::Deserialize;

use crate::recorder::{Cycle, Recorder};

#[derive(Deserialize)]
struct Case {
    name: String,
    initial: State,
    r#final: State,
    /// The address, the data if any is driven, and the RD, WR, MREQ and IORQ pins.
    cycles: Vec<(Option<u16>, Option<u8>, String)>,
    #[serde(default)]
    ports: Vec<(u16, u8, char)>,
}

#[derive(Debug, PartialEq, Deserialize)]
struct State {
    a: u8,
    f: u8,
    b: u8,
    c: u8,
    d: u8,
    e: u8,
    h: u8,
    l: u8,
    i: u8,
    r: u8,
    pc: u16,
    sp: u16,
    ix: u16,
    iy: u16,
    wz: u16,
    af_: u16,
    bc_: u16,
    de_: u16,
    hl_: u16,
    im: u8,
    iff1: u8,
    iff2: u8,
    q: u8,
    /// The last instruction was EI.
    ei: u8,
    /// The last instruction was `LD A,I` or `LD A,R`.
    p: u8,
    ram: Vec<(u16, u8)>,
}

impl State {
    fn cpu(&self, bus: &mut Recorder) -> Z80 {
        let mut cpu = Z80::default();
        if self.q != 0 {
            // Q cannot be loaded, but an instruction that writes the flags makes it follow F.
            bus.ram[0] = 0xAF;
            cpu.step(bus);
            bus.log.clear();
        }
        (cpu.a, cpu.f, cpu.b, cpu.c) = (self.a, self.f, self.b, self.c);
        (cpu.d, cpu.e, cpu.h, cpu.l) = (self.d, self.e, self.h, self.l);
        (cpu.pc, cpu.sp, cpu.ix, cpu.iy) = (self.pc, self.sp, self.ix, self.iy);
        (cpu.alt_af, cpu.alt_bc, cpu.alt_de, cpu.alt_hl) = (self.af_, self.bc_, self.de_, self.hl_);
        (cpu.i, cpu.im, cpu.memptr) = (self.i, self.im, self.wz);
        (cpu.iff1, cpu.iff2) = (self.iff1 != 0, self.iff2 != 0);
        cpu.set_r(self.r);
        assert_eq!(cpu.q(), self.q);
        cpu
    }

    fn of(cpu: &Z80, ram: Vec<(u16, u8)>, was_retn: bool) -> Self {
        let Z80 { a, f, b, c, d, e, h, l, i, pc, sp, ix, iy, im, .. } = *cpu;
        let Z80 { alt_af: af_, alt_bc: bc_, alt_de: de_, alt_hl: hl_, memptr: wz, .. } = *cpu;
        let (r, q, iff1, iff2) = (cpu.r(), cpu.q(), cpu.iff1.into(), cpu.iff2.into());
        // The set does not model the delay after a RETN that sets IFF1.
        let ei = u8::from(cpu.iff1 && !cpu.accepts_int() && !was_retn);
        let p = u8::from(loses_parity_to_an_interrupt(*cpu));
        #[rustfmt::skip]
        let state = Self {
            a, f, b, c, d, e, h, l, i, r, pc, sp, ix, iy, wz, af_, bc_, de_, hl_,
            im, iff1, iff2, q, ei, p, ram,
        };
        state
    }
}

fn loses_parity_to_an_interrupt(mut cpu: Z80) -> bool {
    (cpu.f, cpu.im, cpu.sp) = (0xFF, 1, 2);
    cpu.int(&mut Recorder { ram: vec![0; 2], ..Recorder::default() });
    cpu.f != 0xFF
}

/// The bus at each T-state, as the set draws it: a strobe lasts one T-state, data that is read
/// appears in the next, and the address stays until another replaces it.
fn waveform(log: &[(Cycle, u8)]) -> Vec<(Option<u16>, Option<u8>, &'static str)> {
    const QUIET: &str = "----";
    let mut states = Vec::new();
    for &(cycle, length) in log {
        let end = states.len() + usize::from(length);
        let mut draw = |address, steps: &[(Option<u8>, &'static str)]| {
            states.extend(steps.iter().map(|&(data, pins)| (Some(address), data, pins)));
        };
        let rest = (None, QUIET);
        match cycle {
            Cycle::Fetch { address, refresh, opcode } => {
                draw(address, &[rest, (None, "r-m-")]);
                draw(refresh, &[(Some(opcode), QUIET)]);
            }
            Cycle::Read(at, data) => draw(at, &[rest, (None, "r-m-"), (Some(data), QUIET)]),
            Cycle::Write(at, data) => draw(at, &[rest, (Some(data), "-wm-")]),
            Cycle::Input(at, data) => draw(at, &[rest, rest, (None, "r--i"), (Some(data), QUIET)]),
            Cycle::Output(at, data) => draw(at, &[rest, rest, (Some(data), "-w-i")]),
            Cycle::Acknowledge { .. } | Cycle::Idle => {}
        }
        let address = states.last().and_then(|state| state.0);
        states.resize(end, (address, None, QUIET));
    }
    states
}

fn check(case: &Case, bus: &mut Recorder) {
    let name = &case.name;
    bus.log.clear();
    let mut cpu = case.initial.cpu(bus);
    for &(address, value) in &case.initial.ram {
        bus.ram[usize::from(address)] = value;
    }
    bus.data = case.ports.first().map_or(0, |port| port.1);
    cpu.step(bus);

    let ram = case.r#final.ram.iter().map(|&(at, _)| (at, bus.ram[usize::from(at)])).collect();
    let was_retn = matches!(
        bus.log[..],
        [(Cycle::Fetch { opcode: 0xED, .. }, _), (Cycle::Fetch { opcode, .. }, _), ..]
            if opcode & 0xC7 == 0x45
    );
    assert_eq!(State::of(&cpu, ram, was_retn), case.r#final, "state after {name}");

    let cycles = case.cycles.iter().map(|(address, data, pins)| (*address, *data, pins.as_str()));
    assert_eq!(waveform(&bus.log), cycles.collect::<Vec<_>>(), "bus during {name}");

    let ports = bus.log.iter().filter_map(|&(cycle, _)| match cycle {
        Cycle::Input(port, value) => Some((port, value, 'r')),
        Cycle::Output(port, value) => Some((port, value, 'w')),
        _ => None,
    });
    assert_eq!(ports.collect::<Vec<_>>(), case.ports, "ports of {name}");
}

fn whole_set(folder: &Path) -> impl Iterator<Item = Case> + use<> {
    fs::read_dir(folder).expect("the folder of cases").flat_map(|entry| {
        let json = fs::read(entry.unwrap().path()).unwrap();
        serde_json::from_slice::<Vec<Case>>(&json).unwrap()
    })
}

fn sample(corpus: &Path) -> impl Iterator<Item = Case> + use<> {
    let file = File::open(corpus.join("z80/single-step.jsonl.gz")).expect("the corpus's cases");
    let lines = BufReader::new(GzDecoder::new(file));
    serde_json::Deserializer::from_reader(lines).into_iter().map(Result::unwrap)
}

fn check_all(cases: impl Iterator<Item = Case>) {
    const OPCODES: usize = 1604;
    let mut bus = Recorder::with_program(&[]);
    let passed = cases.map(|case| check(&case, &mut bus)).count();
    assert!(passed >= OPCODES, "only {passed} cases were found");
    println!("{passed} cases passed");
}

#[test]
fn every_case_matches_in_state_and_on_the_bus() {
    if let Some(folder) = var_os("FIFTYWAY_Z80_TESTS") {
        check_all(whole_set(folder.as_ref()));
    } else if let Some(corpus) = var_os("FIFTYWAY_CORPUS") {
        check_all(sample(corpus.as_ref()));
    } else {
        eprintln!("skipped: FIFTYWAY_CORPUS is not set");
    }
}
