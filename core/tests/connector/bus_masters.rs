//! BUSRQ and BUSAK.

use crate::bench::Bench;

/// Machine cycles end at 4, 7, 11, 15 and 19, and then HALT's at 24.
const PROGRAM: &str = "ld hl,($0100) \n halt \n org $100 \n db 1, 2, 3";

#[test]
fn the_bus_is_granted_at_the_end_of_a_machine_cycle() {
    for (at, granted) in [(3, 4), (4, 7), (6, 7), (7, 11), (12, 15)] {
        let mut bench = Bench::new(PROGRAM).with(&format!("dma at={at} length=0"));
        bench.run_to_halt();
        assert_eq!(bench.log(), [format!("{at} Timer(0)"), format!("{granted} Granted")]);
        assert_eq!(bench.machine.cpu().hl(), 0x0201);
    }
}

#[test]
fn each_transfer_costs_the_cpu_a_microsecond() {
    let mut bench = Bench::new(PROGRAM).with("dma at=5 length=3");
    assert_eq!(bench.run_to_halt(), 24 + 6 * 4);
    assert_eq!(bench.machine.ram()[0x8000..0x8004], [1, 2, 3, 0]);
    assert_eq!(bench.log()[1..4], ["7 Granted", "11 Transferred(1)", "15 Transferred(1)"]);
}

#[test]
fn other_boards_see_and_stretch_a_master_s_cycles() {
    let mut bench = Bench::new(PROGRAM)
        .with("dma at=5 length=1 from-port=on")
        .with("slow hold=8")
        .with("recorder cycles=settled");
    bench.run_to_halt();
    let log = bench.log();
    let mastered: Vec<_> = log.iter().filter(|line| line.contains("BUSAK")).collect();
    assert_eq!(
        mastered,
        ["17 7-19 F8E0 5A IORQ RD BUSAK BUSRQ", "21 19-23 8000 5A MREQ WR BUSAK BUSRQ"]
    );
}

#[test]
fn a_long_burst_is_the_same_however_the_run_is_sliced() {
    let [mut whole, mut sliced] =
        [(); 2].map(|()| Bench::new(PROGRAM).with("dma at=5 length=12000"));
    whole.run_to(100_000);
    for time in (1..=100_000).step_by(3) {
        sliced.run_to(time);
    }
    assert_eq!(sliced.log(), whole.log());
    assert_eq!(
        (sliced.machine.cpu(), sliced.machine.now()),
        (whole.machine.cpu(), whole.machine.now())
    );
}
