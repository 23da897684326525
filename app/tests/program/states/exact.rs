//! A machine that loads a state runs on as one that never saved it.

use fiftyway_core::state::History;
use fiftyway_core::{Machine, Stop, TStates};
use fiftyway_loader::Kind;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::rig::{FIRMWARE, Rig, run_for, run_into_a_sector};
use super::stock;

const FRAMES_COMPARED: usize = 12;

/// When a frame ended, and the checksums of its picture, its sound and the RAM.
type Trace = (TStates, [u32; 3]);

fn trace_frame(machine: &mut Machine) -> Trace {
    assert_eq!(machine.run_until(TStates::NEVER), Stop::Frame);
    let mut samples = Vec::new();
    machine.take_samples(&mut samples);
    let parts = [machine.frame().pixels(), bytemuck::cast_slice(&samples), machine.ram()];
    (machine.now(), parts.map(crc32fast::hash))
}

/// Saves at random moments and, if `in_a_sector`, during the first that is read.
fn check(rig: &Rig, boards: &[Kind], moments: u64, in_a_sector: bool) {
    let names: Vec<&str> = boards.iter().map(Kind::id).collect();
    let seed = [crc32fast::hash(names.concat().as_bytes()).to_le_bytes(); 4];
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, seed.as_flattened());
    let (mut saver, mut unsaved, mut expected) = (rig.busy(boards), rig.busy(boards), Vec::new());
    for moment in 0..moments {
        run_for(&mut saver, TStates(random.next_u64() % (8 * TStates::PER_SECOND / moments)));
        if in_a_sector && moment == 0 {
            assert!(run_into_a_sector(&mut saver), "no sector was read with {names:?}");
        }
        let mut loaded = Rig::loaded(boards, &saver.state().to_bytes());
        for _ in 0..FRAMES_COMPARED {
            let trace = trace_frame(&mut loaded);
            while expected.last().is_none_or(|&(end, _)| end < trace.0) {
                expected.push(trace_frame(&mut unsaved));
            }
            assert!(expected.contains(&trace), "saved at {:?} with {names:?}", saver.now());
        }
        let behind = loaded.now() - saver.now();
        run_for(&mut saver, behind);
        assert!(saver.state().to_bytes() == loaded.state().to_bytes(), "with {names:?}");
    }
}

#[test]
fn a_bare_machine_runs_on_the_same() {
    check(&Rig::new(), &[], 24, true);
}

#[test]
fn each_stock_board_runs_on_the_same() {
    let rig = Rig::new();
    for board in stock::all() {
        check(&rig, &[board], 3, false);
    }
}

#[test]
fn all_the_stock_boards_together_run_on_the_same() {
    check(&Rig::new(), &stock::all(), 6, true);
}

#[test]
fn a_rewound_machine_repeats_itself() {
    let (rig, mut history) = (Rig::new(), History::default());
    let mut machine = rig.busy(&stock::all());
    let record = |_| {
        let trace = trace_frame(&mut machine);
        history.record(&mut machine);
        trace
    };
    let traces: Vec<Trace> = (0..150).map(record).collect();
    let mut steps = 0;
    while let Some(state) = history.take_before(machine.now()) {
        machine.restore(&state, FIRMWARE).unwrap();
        assert!(traces.contains(&trace_frame(&mut machine)), "{steps} steps back");
        steps += 1;
    }
    assert_eq!((steps, machine.now()), (15, traces[1].0));
}

#[test]
fn the_history_holds_a_minute_and_no_more() {
    let (mut machine, mut history) = (Rig::fresh(&[]), History::default());
    for _ in 0..310 {
        run_for(&mut machine, TStates::from_millis(200));
        history.record(&mut machine);
    }
    assert!((60.0..60.5).contains(&history.reach(machine.now()).seconds()));
}
