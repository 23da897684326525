//! Events, timers and interrupts.

use fiftyway_core::TStates;

use super::{Bench, RET, entry, regs};
use crate::rig::{Cpc, Random, Registers, Roms};

const NEAR: u8 = 0x01;
const EXPRESS: u8 = 0x40;
const ASYNC: u8 = 0x80;
/// Each event's routine adds its number here, after a pointer to the end.
const LOG: u16 = 0x5000;

/// Event `number`, with room before it for any timer's header.
fn event(number: u8) -> u16 {
    0x6006 + 0x100 * u16::from(number)
}

impl Bench {
    fn make_routine(&mut self, number: u8) -> u16 {
        // LD HL,(LOG); LD (HL),number; INC HL; LD (LOG),HL
        let code = [0x2A, 0x00, 0x50, 0x36, number, 0x23, 0x22, 0x00, 0x50, RET];
        self.cpc.poke(event(number) + 0x80, &code);
        self.cpc.poke(LOG, &(LOG + 2).to_le_bytes());
        event(number) + 0x80
    }

    fn make_event(&mut self, number: u8, class: u8) {
        let routine = self.make_routine(number);
        let given = regs().hl(event(number)).de(routine).bc(u16::from_be_bytes([class, 0xFF]));
        assert_eq!(self.call("KL_INIT_EVENT", given), given.hl(event(number) + 7));
    }

    fn on(&mut self, name: &str, number: u8) -> Registers {
        self.call(name, regs().hl(event(number)))
    }

    /// The events that have run since the last look.
    fn ran(&mut self) -> Vec<u8> {
        let log = self.cpc.peek(LOG + 2, usize::from(self.cpc.peek_word(LOG) - LOG - 2));
        self.cpc.poke(LOG, &(LOG + 2).to_le_bytes());
        log
    }

    fn poll(&mut self) -> bool {
        self.call("KL_POLL_SYNCHRONOUS", regs()).carry()
    }

    fn run_synchronous(&mut self) -> Vec<u8> {
        loop {
            let next = self.call("KL_NEXT_SYNC", regs());
            if !next.carry() {
                return self.ran();
            }
            self.call("KL_DO_SYNC", next);
            self.call("KL_DONE_SYNC", next);
        }
    }
}

#[test]
fn the_clock_counts_interrupts() {
    let mut bench = Bench::ours();
    bench.call("KL_TIME_SET", regs().de(0x01FF).hl(0xFFFE));
    bench.interrupts(5);
    assert_eq!(bench.call("KL_TIME_PLEASE", regs()), regs().de(0x0200).hl(3));
}

#[test]
fn an_idle_interrupt_takes_as_long_as_on_a_6128() {
    const CALL_AND_MARKER: u64 = 7;
    let mut bench = Bench::ours();
    let start = bench.cpc.machine.now();
    bench.interrupts(1);
    assert_eq!((bench.cpc.machine.now() - start).micros() - CALL_AND_MARKER, 108);
}

#[test]
fn an_asynchronous_event_runs_when_kicked_until_it_is_disarmed() {
    let mut bench = Bench::ours();
    for class in [ASYNC, ASYNC | NEAR, ASYNC | EXPRESS | NEAR] {
        bench.make_event(1, class);
        bench.on("KL_EVENT", 1);
        assert_eq!(bench.ran(), [1]);
        bench.on("KL_DISARM_EVENT", 1);
        bench.on("KL_EVENT", 1);
        assert_eq!(bench.ran(), []);
    }
}

#[test]
fn synchronous_events_run_by_priority_and_once_for_each_kick() {
    let mut bench = Bench::ours();
    for (number, class) in [(1, 2), (2, 30), (3, 2), (4, EXPRESS), (5, 4)] {
        bench.make_event(number, class);
        bench.on("KL_EVENT", number);
    }
    bench.on("KL_EVENT", 1);
    bench.on("KL_DEL_SYNCHRONOUS", 5);
    bench.call("KL_EVENT_DISABLE", regs());
    assert_eq!(bench.run_synchronous(), [4]);
    assert!(!bench.poll());
    bench.call("KL_EVENT_ENABLE", regs());
    assert!(bench.poll());
    assert_eq!(bench.run_synchronous(), [2, 1, 3, 1]);

    bench.on("KL_EVENT", 2);
    bench.call("KL_SYNC_RESET", regs());
    assert_eq!(bench.run_synchronous(), []);
}

#[test]
fn timers_kick_at_their_own_rates() {
    let mut bench = Bench { cpc: Cpc::bare(&Roms::ours().without_disc()) };
    for (list, in_a_second) in [("FAST_TICKER", 300), ("FRAME_FLY", 50)] {
        let block = regs().hl(event(1) - 2).bc(0x8100).de(bench.make_routine(1));
        for (action, runs) in [("NEW", in_a_second), ("DEL", 0), ("ADD", in_a_second), ("DEL", 0)] {
            bench.call(&format!("KL_{action}_{list}"), block);
            bench.ran();
            bench.cpc.run_millis(1000);
            let ran = bench.ran().len();
            assert!(ran.abs_diff(runs) <= runs.min(1), "{action} {list}: {ran}");
        }
    }
}

#[test]
fn a_ticker_counts_down_and_recharges() {
    let mut bench = Bench::ours();
    bench.make_event(1, ASYNC | NEAR);
    let block = regs().hl(event(1) - 6);
    for (recharge, expected, left) in [(2, [0, 0, 1, 0, 1, 0], 1), (0, [0, 0, 1, 0, 0, 0], 0)] {
        bench.call("KL_ADD_TICKER", block.de(3).bc(recharge));
        let runs = [(); 6].map(|()| {
            bench.interrupts(6);
            bench.ran().len()
        });
        assert_eq!(runs, expected);
        let deleted = bench.call("KL_DEL_TICKER", block);
        assert_eq!((deleted.carry(), deleted.de), (true, left));
        assert!(!bench.call("KL_DEL_TICKER", block).carry());
    }
}

#[test]
fn choking_off_stops_the_timers_and_names_the_foreground_rom() {
    let mut bench = Bench::ours();
    bench.make_event(1, ASYNC | NEAR);
    bench.call("KL_ADD_FAST_TICKER", regs().hl(event(1) - 2));
    let choked = bench.call("KL_CHOKE_OFF", regs());
    assert_eq!((choked.bc, choked.de), (0x00FF, 0xC006));
    bench.interrupts(2);
    assert_eq!(bench.ran(), []);
}

#[test]
fn an_interrupt_keeps_the_registers_and_a_mode_that_its_event_sets() {
    let mut bench = Bench::ours();
    let [low, high] = entry("MC_SET_MODE").to_le_bytes();
    bench.cpc.poke(0x7000, &[0x3E, 2, 0xC3, low, high]); // LD A,2; JP
    bench.call("KL_NEW_FAST_TICKER", regs().hl(0x7100).bc(0x8100).de(0x7000));
    let before = bench.cpc.machine.cpu().alt_bc;
    let given = Random(1).registers();
    assert_eq!(bench.call("INTERRUPT_ENTRY", given), given);
    assert_eq!(bench.cpc.machine.cpu().alt_bc, before & !3 | 2);
}

#[test]
fn a_request_that_stays_up_goes_to_the_external_routine() {
    let mut bench = Bench::ours();
    bench.make_event(1, ASYNC | NEAR);
    // The handler kicks the event as the guide says: at KL EVENT's own address, with its ROM on.
    let [kick_low, kick_high] = (bench.cpc.peek_word(entry("KL_EVENT") + 1) & 0x3FFF).to_le_bytes();
    let [low, high] = event(1).to_le_bytes();
    let lower_rom_on = [0xCB, 0x91, 0xED, 0x49]; // RES 2,C; OUT (C),C
    let kick = [0x21, low, high, 0xC3, kick_low, kick_high];
    bench.cpc.poke(0x7000, &[&lower_rom_on[..], &kick].concat());
    bench.cpc.poke(entry("EXT_INTERRUPT"), &[0xC3, 0x00, 0x70]);
    let time = bench.call("KL_TIME_PLEASE", regs());
    let before = *bench.cpc.machine.cpu();

    let step = |cpc: &mut Cpc| cpc.any_marker(cpc.machine.now() + TStates(1));
    for _ in 0..2 {
        let cpu = bench.cpc.machine.cpu_mut();
        let (pc, sp) = (cpu.pc, cpu.sp - 2);
        (cpu.pc, cpu.sp, cpu.iff1, cpu.iff2) = (0x38, sp, false, false);
        bench.cpc.poke(sp, &pc.to_le_bytes());
        while !bench.cpc.machine.cpu().iff1 {
            step(&mut bench.cpc);
        }
        step(&mut bench.cpc);
    }
    bench.cpc.run_millis(5);
    let after = *bench.cpc.machine.cpu();
    assert_eq!((after.pc, after.sp, after.hl()), (before.pc, before.sp, before.hl()));
    assert_eq!(bench.ran(), [1]);
    assert_eq!(bench.call("KL_TIME_PLEASE", regs()), time);
}

#[test]
fn random_events_run_in_the_same_order_as_on_amstrads() {
    let Some(benches) = Bench::both() else { return };
    let [ours, theirs] = benches.map(|mut bench| {
        let random = &mut Random(7);
        let mut seen = Vec::new();
        for _ in 0..40 {
            bench.call("KL_CHOKE_OFF", regs());
            bench.scan();
            for number in 0..8 {
                // Ours run an express ticker before the interrupt's other events, and not after.
                let unused = if number < 4 { 0x20 } else { 0x20 | EXPRESS };
                bench.make_event(number, random.byte() & !unused | 2);
            }
            for _ in 0..60 {
                let number = random.byte() % 8;
                let result = random_event_call(&mut bench, random, number);
                let count = bench.cpc.peek_byte(event(number) + 2);
                seen.push((result, count, bench.poll(), bench.ran()));
            }
        }
        seen
    });
    for (step, (ours, theirs)) in ours.iter().zip(&theirs).enumerate() {
        assert_eq!(ours, theirs, "step {step}");
    }
}

/// A block can be on only one list, so the first four are fast tickers and the rest tickers.
fn random_event_call(bench: &mut Bench, random: &mut Random, number: u8) -> Vec<u8> {
    let (list, header) = if number < 4 { ("FAST_TICKER", 2) } else { ("TICKER", 6) };
    let [first, later] = [(); 2].map(|()| random.range(0..=2) as u16);
    let block = regs().hl(event(number) - header).de(first).bc(later);
    match random.range(0..=19) {
        0..=3 => _ = bench.call(&format!("KL_ADD_{list}"), block),
        4 => _ = bench.call(&format!("KL_DEL_{list}"), block),
        5 => _ = bench.on("KL_DEL_SYNCHRONOUS", number),
        6 => _ = bench.call("KL_EVENT_DISABLE", block),
        7 | 8 => _ = bench.call("KL_EVENT_ENABLE", block),
        9..=11 => _ = bench.on("KL_EVENT", number),
        12..=14 => return bench.run_synchronous(),
        _ => bench.interrupts(random.range(1..=7) as u32),
    }
    Vec::new()
}
