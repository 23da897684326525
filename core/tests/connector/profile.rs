//! The call stack and the profile. Expected times are sums from the table of the CPC's "NOPs":
//! CALL 5, RET 3, RST 4, JP 3, JP (HL) 1, JR 3, DJNZ 4 and lastly 3, PUSH 4, POP 3, LD rr,nn 3.

use std::collections::BTreeMap;
use std::sync::Arc;

use fiftyway_core::debug::{Arrival, Back, Bank, Goal, Profile, Symbols, Task, Trail};
use fiftyway_core::{Config, Firmware, Model, Stop, TStates};

use crate::bench::{Bench, assembled, start_crtc};

/// A 6128 that is being profiled from power-on, with its program's labels.
struct Run {
    bench: Bench,
    symbols: Arc<Symbols>,
}

impl Run {
    /// `main` follows a start that takes 6 µs.
    fn new(source: &str) -> Self {
        let (rom, labels) = assembled(&format!("boot: ld sp,$C000 \n jr main \n {source}"));
        let symbols = Arc::new(Symbols::parse(&labels).unwrap());
        let mut bench = Bench::with_rom(&[]);
        bench.machine.power_on(Config::new(Model::Cpc6128), Firmware::new(&rom, &[], &[]));
        bench.machine.follow_calls(Some(symbols.clone()));
        bench.machine.start_profile();
        Self { bench, symbols }
    }

    fn to_halt(source: &str) -> Self {
        let mut run = Self::new(source);
        run.bench.run_to_halt();
        run
    }

    fn profile(&self) -> &Profile {
        self.bench.machine.profile().unwrap()
    }

    fn path(&self, node: usize) -> String {
        let node = self.profile().nodes()[node];
        let name = match node.task {
            Task::Routine { entry, .. } => match self.symbols.routine_at(entry.address, entry.bank)
            {
                Some((name, _)) => name.to_owned(),
                None => format!("{:04X} {}", entry.address, entry.bank),
            },
            _ => "halted".into(),
        };
        node.parent.map(|parent| self.path(parent) + " ").unwrap_or_default() + &name
    }

    /// The own time of each path, which must come to the run's time.
    fn times(&self) -> BTreeMap<String, u64> {
        let mut times = BTreeMap::new();
        for (index, node) in self.profile().nodes().iter().enumerate() {
            *times.entry(self.path(index)).or_default() += node.micros;
        }
        times.retain(|_, micros| *micros > 0);
        assert_eq!(times.values().sum::<u64>(), self.bench.machine.now().0.div_ceil(4));
        times
    }

    /// Checks all the paths below the first routine.
    #[track_caller]
    fn has(&self, expected: &[(&str, u64)]) {
        let times = self.times();
        let below =
            times.iter().filter_map(|(path, &time)| Some((path.strip_prefix("boot ")?, time)));
        assert_eq!(below.collect::<Vec<_>>(), expected);
    }

    fn stack(&self) -> Vec<&str> {
        let calls = self.bench.machine.calls().map(|call| call.routine);
        calls.map(|at| self.symbols.routine_at(at.address, at.bank).unwrap().0).collect()
    }
}

#[test]
fn a_loop_of_known_length_measures_exactly() {
    let run = Run::to_halt(
        "main: call outer \n call inner \n halt
         outer: ld c,3 \n again: call inner \n dec c \n jp nz,again \n ret
         inner: ld b,100 \n spin: nop \n djnz spin \n ret",
    );
    let inner = 2 + 100 * 5 - 1 + 3;
    run.has(&[("inner", inner), ("outer", 2 + 3 * 9 + 3), ("outer inner", 3 * inner)]);
    assert_eq!(run.times()["boot"], 6 + 5 + 5 + 1);
    let entries = run.profile().nodes().iter().map(|node| node.entries);
    assert_eq!(entries.collect::<Vec<_>>(), [0, 1, 3, 1, 1]);
}

#[test]
fn only_calls_and_returns_that_are_taken_count() {
    let run = Run::to_halt(
        "main: xor a \n call nz,one \n call z,one \n rst $20 \n halt
         org $20 \n restart: ret \n one: ret nz \n ret z",
    );
    run.has(&[("one", 2 + 4), ("restart", 3)]);
}

#[test]
fn a_tail_jump_is_a_call_that_returns_for_both() {
    let run = Run::to_halt(
        "main: call first \n call third \n halt
         first: nop \n jp second
         third: xor a \n jr z,first
         second: jp second.end \n nop \n second.end: ret",
    );
    let expected = [
        ("first", 4),
        ("first second", 6),
        ("third", 4),
        ("third first", 4),
        ("third first second", 6),
    ];
    run.has(&expected);
}

#[test]
fn routines_that_jump_round_in_a_ring_stay_shallow() {
    let mut run = Run::new("main: jp one \n one: jp two \n two: jp three \n three: jp one");
    run.bench.run_to(4 * (9 + 9 * 1000) - 3);
    run.has(&[("one", 3000), ("one two", 3000), ("one two three", 3000)]);
}

#[test]
fn recursion_of_any_depth_is_counted_once() {
    let run = Run::to_halt(
        "main: ld de,5000 \n call down \n call after \n halt
         down: dec de \n ld a,d \n or e \n call nz,down \n ret \n after: ret",
    );
    run.has(&[("after", 3), ("down", 5000 * (2 + 1 + 1 + 5 + 3) - 2)]);
    assert_eq!(run.profile().nodes()[1].entries, 5000);

    let run = Run::to_halt(
        "main: ld b,200 \n call ping \n halt
         ping: call pong \n ret \n pong: dec b \n call nz,ping \n ret",
    );
    run.has(&[("ping", 8), ("ping pong", 200 * 9 - 2), ("ping pong ping", 199 * 8)]);
}

#[test]
fn a_routine_may_read_data_after_its_call() {
    let run = Run::to_halt(
        "main: call print \n db 1,2,0 \n call skip \n dw 0,0,0 \n call put \n halt
         print: pop hl
         next: ld a,(hl) \n inc hl \n or a \n jr z,done \n call put \n jr next \n done: jp (hl)
         skip: ex (sp),hl \n ld de,6 \n add hl,de \n ex (sp),hl \n ret
         put: ret",
    );
    let print = 3 + 2 * (5 + 2 + 5 + 3) + 5 + 3 + 1;
    run.has(&[("print", print), ("print put", 6), ("put", 3), ("skip", 6 + 3 + 3 + 6 + 3)]);
}

#[test]
fn a_return_address_may_be_dropped_or_moved() {
    let run = Run::to_halt(
        "main: call outer \n push bc \n call tidy \n call frame \n call leaf \n halt
         outer: call inner \n nop \n inner: pop hl \n ret
         tidy: pop hl \n pop af \n push hl \n ret \n leaf: ret
         frame: pop hl \n push de \n jp (hl)",
    );
    run.has(&[("frame", 8), ("leaf", 3), ("outer", 5), ("outer inner", 6), ("tidy", 13)]);
}

#[test]
fn a_program_that_never_returns_stays_shallow() {
    for (escape, micros) in [("pop hl \n pop hl \n jp main", 9), ("ld sp,$C000 \n jp main", 6)] {
        let mut run =
            Run::new(&format!("main: call outer \n outer: call inner \n inner: {escape}"));
        run.bench.run_to(4 * (6 + 1000 * (10 + micros)));
        run.has(&[("outer", 5000), ("outer inner", 1000 * micros)]);
    }
}

#[test]
fn a_forged_return_is_a_jump_and_a_forged_call_comes_back() {
    let run = Run::to_halt(
        "main: call forge \n ld hl,main.back \n push hl \n ld hl,target \n jp (hl)
         main.back: nop \n halt
         forge: ld hl,target \n push hl \n ret \n target: nop \n ret",
    );
    run.has(&[("forge", 10), ("forge target", 4), ("target", 4)]);
}

#[test]
fn sp_may_be_borrowed_to_read_or_fill_memory() {
    for borrowed in ["$FFFF", "$C060", "$8000"] {
        let run = Run::to_halt(&format!(
            "main: ld bc,$7F88 \n out (c),c \n call outer \n halt \n outer: call fill \n ret
             fill: ld ($9000),sp \n ld sp,{borrowed} \n ld b,10 \n ld ix,fill.far \n jp (ix) \n ds 300
             fill.far: push de \n push de \n pop de \n djnz fill.far \n call leaf \n ld sp,($9000) \n ret
             leaf: ret"
        ));
        let (near, far) = (6 + 3 + 2 + 4 + 2, 10 * 15 - 1 + 5 + 6 + 3);
        run.has(&[
            ("outer", 8),
            ("outer fill", near),
            ("outer fill fill", far),
            ("outer fill fill leaf", 3),
        ]);
    }
}

#[test]
fn a_profile_that_begins_inside_a_routine_comes_out_of_it() {
    let mut run = Run::new(
        "main: call inner \n call leaf \n halt \n inner: push bc \n nop \n pop bc \n leaf: ret",
    );
    run.bench.run_to(4 * (6 + 5 + 4) - 3).machine.follow_calls(None);
    run.bench.machine.follow_calls(Some(run.symbols.clone()));
    run.bench.machine.start_profile();
    run.bench.run_to_halt();
    let nodes = run.profile().nodes().iter().enumerate().filter(|(_, node)| node.micros > 0);
    let times = nodes
        .map(|(index, node)| format!("{} {}", run.path(index), node.micros))
        .collect::<Vec<_>>();
    assert_eq!(times, ["inner 7", "main 6", "main leaf 3"]);
}

fn interrupted(main: &str) -> Run {
    Run::new(&format!(
        "main: jp main.on \n org $38
         handler: ld ($9000),sp \n ld sp,$8000 \n call tick \n ld sp,($9000) \n ei \n ret \n tick: ret
         main.on: {} im 1 \n ei \n {main}",
        start_crtc(&[])
    ))
}

#[test]
fn an_interrupt_takes_nothing_from_the_routine_that_it_interrupts() {
    let mut run = interrupted(
        "call long \n di \n halt
         long: ld de,9000 \n spin: dec de \n ld a,d \n or e \n jr nz,spin \n ret",
    );
    run.bench.run_to_halt();
    let times = run.times();
    assert_eq!(times["boot long"], 3 + 9000 * 7 - 1 + 3);
    let nodes = run.profile().nodes().iter();
    let mut roots = nodes.filter(|node| node.parent.is_none());
    let taken = roots.next_back().unwrap().entries;
    assert_eq!((taken, times["handler tick"]), (63_000 / 3328, 3 * taken));
    // The response takes 5 µs, or 4 where it can begin in the last one of the instruction before.
    assert!((taken * (24 + 4)..=taken * (24 + 5)).contains(&times["handler"]));
}

#[test]
fn a_frames_stints_follow_the_beam_and_add_up_to_it() {
    let mut run = interrupted("main.loop: call wait \n jr main.loop \n wait: halt \n ret");
    for _ in 0..8 {
        while run.bench.machine.run_until(TStates::NEVER) != Stop::Frame {}
    }
    let [frame, next] = run.profile().frames();
    assert_eq!((frame.iter().map(|stint| stint.micros).sum::<u32>(), next), (19968, &[][..]));
    for pair in frame.windows(2) {
        let [(x, y), (next_x, next_y)] = [pair[0].beam, pair[1].beam];
        assert_eq!((next_y - y) * 64 + (next_x - x) / 16, pair[0].micros as i32);
    }
    let ticks = frame.iter().filter(|stint| run.path(stint.node) == "handler tick");
    let rows: Vec<_> = ticks.map(|stint| stint.beam.1).collect();
    assert_eq!(rows.windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<_>>(), [52; 5]);
    assert!(run.times()["boot wait halted"] > 100_000);
}

#[test]
fn the_same_address_in_two_banks_is_two_routines() {
    let page = |config: u8, code: u16| {
        format!(
            "ld bc,$7F00+{config} \n out (c),c \n ld hl,{code} \n ld ($4000),hl \n call $4000 \n"
        )
    };
    let run = Run::to_halt(&format!("main: {}{} halt", page(0xC4, 0x00C9), page(0xC5, 0xC900)));
    run.has(&[("4000 bank 4", 3), ("4000 bank 5", 4)]);
}

#[test]
fn time_that_a_board_holds_the_cpu_is_charged_to_the_routine() {
    let source = "main: call slow \n halt \n slow: ld bc,$F8E0 \n in a,(c) \n ret";
    let mut run = Run::new(source);
    run.bench = run.bench.with("slow hold=400");
    run.bench.run_to_halt();
    let times = run.times();
    assert!(times["boot slow"] > Run::to_halt(source).times()["boot slow"]);
    assert_eq!(times["boot"], 12);
}

#[test]
fn any_code_at_all_is_profiled_in_bounded_memory() {
    let mut seed = 1_u32;
    let mut noise = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        Some((seed >> 24) as u8).filter(|&byte| byte != 0x76).unwrap_or(0xCD)
    };
    let mut run = Run::new("main: jp $4000");
    for round in 1..=100 {
        run.bench.machine.ram_mut().fill_with(&mut noise);
        run.bench.machine.cpu_mut().pc = 0x4000;
        run.bench.run_to(round * 20_000);
        assert!(run.bench.machine.calls().count() <= 1024);
    }
    let total: u64 = run.profile().nodes().iter().map(|node| node.micros).sum();
    assert_eq!(total, run.bench.machine.now().0.div_ceil(4));
}

#[test]
fn going_back_restores_the_stack_and_adds_no_time() {
    let mut run = Run::new("main: call outer \n halt \n outer: call inner \n ret \n inner: ret");
    let mut trail = Trail::default();
    for _ in 0..6 {
        run.bench.machine.seek(Some(Goal::Into));
        assert_eq!(trail.run_until(&mut run.bench.machine, TStates::NEVER), Stop::Break);
    }
    assert_eq!(run.stack(), ["boot"]);
    let nodes = run.profile().nodes().to_vec();
    for expected in [&["boot", "outer"][..], &["boot", "outer", "inner"]] {
        assert!(trail.go_back(&mut run.bench.machine, Back::Instruction).unwrap());
        assert_eq!(run.stack(), expected);
    }
    assert_eq!(run.profile().nodes(), nodes);
    let call = run.bench.machine.calls().next_back().unwrap();
    assert_eq!((call.site.address, call.site.bank), (9, Bank::LowerRom));
    assert_eq!((call.sp, call.arrival), (0xBFFC, Arrival::Call));

    run.bench.machine.reset();
    run.bench.run_to(run.bench.machine.now().0 + 1);
    assert_eq!(run.stack(), ["boot"]);
}
