//! Each short cut that the bus takes, against a bus that takes none.

use fiftyway_core::debug::{Breakpoint, Symbols};
use fiftyway_core::{Config, Firmware, Model};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::bench::Bench;

const OTHERS: &[&str] =
    &["watcher", "shadow route=mapped image=image", "shadow route=cycles image=image"];

/// Random code, thick with I/O of every form under any prefixes, and with interrupts.
fn code() -> impl Strategy<Value = Vec<u8>> {
    let prefixes = prop::collection::vec(prop::sample::select(&[0xDD, 0xFD]), 0..4);
    let io = prop_oneof![
        (prop::sample::select(&[0xD3, 0xDB]), any::<u8>()),
        (Just(0xED), any::<u8>().prop_map(|bits| 0x40 | bits & 0x39)),
        (Just(0xED), any::<u8>().prop_map(|bits| 0xA2 | bits & 0x19)),
    ];
    let io = (any::<[u8; 2]>(), prefixes, io).prop_map(|([a, b], prefixes, (first, second))| {
        [vec![0x3E, a, 0x06, b], prefixes, vec![first, second]].concat()
    });
    // EI; IM 1; CALL &0038; and RETI.
    let interrupts =
        prop::sample::select(vec![vec![0xFB], vec![0xED, 0x56], vec![0xFF], vec![0xED, 0x4D]]);
    let piece = prop_oneof![6 => prop::collection::vec(any::<u8>(), 12), 3 => io, 1 => interrupts];
    prop::collection::vec(piece, 200)
        .prop_map(|pieces| pieces.concat().into_iter().cycle().take(0x4000).collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 160,
        rng_seed: RngSeed::Fixed(50),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// With none, one or several boards that watch memory, a calm is spent on the fast, the watched or the
    /// careful bus. A breakpoint, even one that is never met, allows no calm at all.
    #[test]
    fn a_board_that_stops_the_cpu_finds_the_same_machine_on_every_bus(
        rom in code(),
        model in prop::sample::select(&[Model::Cpc464, Model::Cpc6128, Model::Plus6128]),
        others in prop::sample::subsequence(OTHERS, 0..=2),
        memory in prop::sample::select(&["off", "on"]),
        events in prop::sample::select(&["off", "on"]),
    ) {
        let [quick, mut plain] = [(); 2].map(|()| {
            let mut bench =
                Bench::with_rom(&rom).with(&format!("meddler memory={memory} events={events}"));
            bench.machine.power_on(Config::new(model), Firmware::new(&rom, &rom, &[]));
            bench.machine.ram_mut().chunks_mut(0x4000).for_each(|bank| bank.copy_from_slice(&rom));
            bench.give_file("image", &rom);
            others.iter().fold(bench, |bench, board| bench.with(board))
        });
        let never = Breakpoint::parse("0 if 0", &Symbols::default()).unwrap();
        plain.machine.set_breakpoints(vec![never]);
        let (mut benches, mut lines) = ([quick, plain], 0);
        for step in 1..=150 {
            let [quick, plain] = benches.each_mut().map(|bench| {
                let log = bench.run_to(step * 401).log();
                (bench.machine.now(), *bench.machine.cpu(), log)
            });
            prop_assert_eq!(&quick, &plain, "step {}", step);
            prop_assert!(benches[0].machine.ram() == benches[1].machine.ram(), "step {}", step);
            lines += plain.2.len();
            // Random code soon finds a tight loop, so it is sent elsewhere.
            for Bench { machine, .. } in benches.iter_mut().filter(|_| step % 3 == 0) {
                (machine.cpu_mut().pc, machine.cpu_mut().halted) = ((step * 1093) as u16, false);
            }
        }
        prop_assert!(lines > 20, "the meddler was hardly called");
    }
}
