//! The analyser's waveforms, against the timing diagrams of the *Z80 CPU User Manual*.

use fiftyway_core::TStates;
use fiftyway_core::analyser::{BusCycle, Capture, CycleKind, Signal, Trigger};
use fiftyway_core::debug::Symbols;

use crate::bench::{Bench, start_crtc};

/// What is recorded around `trigger` in the first 50 ms.
fn capture(mut bench: Bench, trigger: &str) -> Capture {
    let trigger = Trigger::parse(trigger, &Symbols::default()).unwrap();
    bench.machine.start_capture(Some(trigger), TStates::from_micros(200));
    bench.run_to(200_000);
    let capture = bench.machine.capture().unwrap().clone();
    assert!(capture.trigger().is_some() && !capture.is_recording());
    capture
}

fn triggering(capture: &Capture) -> BusCycle {
    capture.cycles()[capture.index_at(capture.trigger().unwrap()).unwrap()]
}

/// Each row is a name, and a character for each half T-state from `start`: `-` high or driven, `_`
/// low, `.` floating. Spaces are only for the eye.
#[track_caller]
fn assert_waves(capture: &Capture, start: TStates, rows: &[(&str, &str)]) {
    for (name, expected) in rows {
        let expected = expected.replace(' ', "");
        let signal = Signal::ALL.iter().find(|signal| signal.name() == *name);
        let draw = |half| {
            let levels = capture.levels(half);
            let level = match *name {
                "data" => levels.data.map(|_| true),
                "A15" => levels.address.map(|address| address >= 0x8000),
                _ => Some(levels.is_high(*signal.unwrap())),
            };
            match level {
                Some(true) => '-',
                Some(false) => '_',
                None => '.',
            }
        };
        let drawn: String = (2 * start.0..).take(expected.len()).map(draw).collect();
        assert_eq!(drawn, expected, "{name}");
    }
}

#[test]
fn a_fetch_is_followed_by_its_refresh() {
    let capture = capture(Bench::new("ld a,$80 \n ld i,a \n nop \n jr $"), "4");
    let cycle = triggering(&capture);
    let rows = [
        // T1 T2 T3 T4
        ("CLOCK", "-_ -_ -_ -_"),
        ("/M1", "__ __ -- --"),
        ("/MREQ", "-_ __ -_ _-"),
        ("/RD", "-_ __ -- --"),
        ("/ROMEN", "-_ __ -- --"),
        ("/RAMRD", "-- -- -- --"),
        ("/RFSH", "-- -- __ __"),
        ("A15", "__ __ -- --"),
        ("data", ".. -- .. .."),
    ];
    // The odd T-state of LD I,A makes the NOP wait. The fetch after that one is drawn.
    assert_eq!((cycle.waits(), capture.drivers(&cycle)), (Some(3), vec!["lower ROM".into()]));
    assert_waves(&capture, cycle.start + TStates(4 + 3), &rows);
}

#[test]
fn a_memory_write_strobes_wr_a_t_state_after_mreq() {
    let bench = Bench::new("ld hl,$8000 \n inc (hl) \n jr $");
    let capture = capture(bench, "read &8000");
    let rows = [
        // T1 T2 T3, an extra T-state; then T1 T2 T3
        ("/MREQ", "-_ __ _- -- -_ __ _-"),
        ("/RD", "-_ __ _- -- -- -- --"),
        ("/RAMRD", "-_ __ _- -- -- -- --"),
        ("/WR", "-- -- -- -- -- -_ _-"),
        ("READY", "__ -- __ __ __ -- __"),
        ("data", ".. -- -. .. .- -- --"),
    ];
    assert_waves(&capture, capture.trigger().unwrap(), &rows);
}

#[test]
fn an_acknowledge_has_two_wait_states_before_iorq_matters() {
    let bench = Bench::new("im 1 \n ei \n halt \n org $38 \n jr $");
    let capture = capture(bench.with("line pin=int from=41 vector=254"), "signal INT");
    assert_eq!(capture.trigger(), Some(TStates(41)));
    let rows = [
        // From T-state 40, a halted fetch; then T1 T2 TW* TW* TW TW T3 T4
        ("/INT", "-- __ __ __  __ -- -- -- -- -- -- --"),
        ("/HALT", "__ __ __ __  -- -- -- -- -- -- -- --"),
        ("/M1", "__ __ -- --  __ __ __ __ __ __ -- --"),
        ("/IORQ", "-- -- -- --  -- -- -_ __ __ __ -- --"),
        ("/MREQ", "-_ __ -_ _-  -- -- -- -- -- -- -_ _-"),
        ("/RD", "-_ __ -- --  -- -- -- -- -- -- -- --"),
    ];
    assert_waves(&capture, TStates(40), &rows);
}

#[test]
fn a_board_stretches_an_input_by_whole_microseconds_and_is_named() {
    let bench = Bench::new("ld bc,$F8E0 \n in a,(c) \n jr $").with("slow hold=9");
    let capture = capture(bench, "in &F8Ex");
    let cycle = triggering(&capture);
    assert_eq!((cycle.data, cycle.waits()), (0x5A, Some(11)));
    assert_eq!(capture.drivers(&cycle), ["slow"]);
    let rows = [
        ("/IORQ", "-- __ __ __ __ __ __ __ __ __ __ __ __ __ _-"),
        ("READY", "__ __ __ __ __ __ __ __ __ __ __ __ __ -- __"),
    ];
    assert_waves(&capture, cycle.start, &rows);
}

#[test]
fn a_cycle_that_is_held_for_ever_is_shown() {
    let bench = Bench::new("ld bc,$F8E0 \n in a,(c)").with("slow");
    let capture = capture(bench, "signal READY");
    let last = capture.cycles().back().unwrap();
    assert!(last.waits().is_none() && last.kind == CycleKind::Input && last.address == 0xF8E0);
    assert!(capture.levels(2 * capture.times().end.0 - 1).is_active(Signal::Iorq));
}

#[test]
fn contention_triggers_and_names_both_drivers() {
    let bench = Bench::new("ld bc,$F8E0 \n in a,(c) \n inc c \n in a,(c) \n jr $");
    let bench = bench.with("constant byte=15 mask=0xFFFE").with("constant byte=60 port=0xF8E1");
    let capture = capture(bench, "contention");
    let cycle = triggering(&capture);
    assert_eq!((cycle.address, cycle.data), (0xF8E1, 12));
    assert_eq!(capture.drivers(&cycle), ["constant (board 1)", "constant (board 2)"]);
}

#[test]
fn the_bus_floats_while_a_master_has_it_and_does_nothing() {
    let capture = capture(Bench::new("jp $").with("dma at=2"), "signal BUSAK");
    let rows = [
        ("/BUSRQ", "-- -- __ __ __ __"),
        ("/BUSAK", "-- -- -- -- __ __"),
        ("A15", "__ __ __ __ .. .."),
    ];
    assert_waves(&capture, TStates(0), &rows);
}

#[test]
fn a_master_s_cycles_are_listed() {
    let capture = capture(Bench::new("jp $").with("dma at=2 length=1"), "write &8000");
    assert_eq!(capture.drivers(&triggering(&capture)), ["bus master"]);
    assert!(!capture.levels(2 * capture.cycles().back().unwrap().start.0).is_active(Signal::Busak));
}

#[test]
fn cursor_is_high_for_one_character() {
    let source = start_crtc(&[(10, 2), (11, 4), (15, 150)]) + "jr $";
    let capture = capture(Bench::new(&source), "signal CURSOR");
    let (rise, pulse) = (capture.trigger().unwrap(), [("CURSOR", "__ -- -- -- -- __")]);
    assert_waves(&capture, rise - TStates(1), &pulse);
    assert_waves(&capture, rise + TStates(255), &pulse);
}

#[test]
fn the_history_is_bounded() {
    let mut bench = Bench::new("jp $");
    bench.machine.start_capture(None, TStates::from_micros(300));
    let capture = bench.run_to(1_199_999).machine.capture().unwrap();
    assert_eq!(capture.times(), TStates(1_198_799)..TStates(1_199_999));
    assert_eq!(capture.cycles().len(), 300);
}

#[test]
fn a_change_to_the_rack_never_gives_a_cycle_to_the_wrong_board() {
    let bench = Bench::new("ld bc,$F8E0 \n in a,(c) \n jr $-2");
    let mut bench = bench.with("constant byte=1 port=0xF9E0").with("slow hold=9");
    bench.machine.start_capture(None, TStates::from_millis(1));
    let first = bench.run_to(400).machine.boards().next().unwrap().id();
    bench.machine.remove_board(first);
    let capture = bench.run_to(800).machine.capture().unwrap();
    let inputs = capture.cycles().iter().filter(|cycle| cycle.kind == CycleKind::Input);
    let drivers: Vec<_> = inputs.flat_map(|cycle| capture.drivers(cycle)).collect();
    assert!(drivers.len() > 5 && drivers.iter().all(|name| name == "slow"), "{drivers:?}");
}
