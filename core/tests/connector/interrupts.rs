//! INT, NMI and HALT.

use crate::bench::Bench;

/// NOPs from T-state 32 on, in mode 2 with a table at &0100.
const MODE_2: &str = "
        ld a,1
        ld i,a
        im 2
        ei
        ds 64
        org $80
first:  ld b,c
        inc c
        ei
        reti
second: ld d,c
        inc c
        halt
        org $110
        dw first, second";

#[test]
fn int_is_sampled_in_the_last_t_state_of_an_instruction() {
    for (from, acknowledge) in [
        (60, "65 acknowledged 64-72"),
        (63, "65 acknowledged 64-72"),
        (64, "69 acknowledged 68-76"),
    ] {
        let mut bench = Bench::new(MODE_2).with(&format!("line pin=int from={from} vector=0x12"));
        bench.run_to_halt();
        assert_eq!(bench.log(), [acknowledge], "INT from {from}");
    }
}

#[test]
fn an_int_that_has_gone_by_the_end_of_the_instruction_is_missed() {
    let mut bench = Bench::new(MODE_2).with("line pin=int from=60 until=62 vector=0x12");
    assert_eq!(bench.run_to(200).log(), [""; 0]);
}

#[test]
fn int_is_wired_or_and_the_rack_s_order_is_the_daisy_chain() {
    let mut bench = Bench::new(MODE_2)
        .with("line pin=int from=62 vector=0x10")
        .with("line pin=int from=61 vector=0x12")
        .with("recorder");
    bench.run_to_halt();
    assert_eq!((bench.machine.cpu().b, bench.machine.cpu().d), (0, 1));
    // Mode 2 takes 7 microseconds, the three short instructions one each, and RETI's last read
    // ends a T-state short of its 4.
    let log = ["65 acknowledged 64-72", "119 Reti", "120 acknowledged 119-128", "160 Halt(true)"];
    assert_eq!(bench.log(), log);
    assert_eq!(bench.notices(), [""; 0]);
}

#[test]
fn nmi_is_an_edge_and_ignores_di() {
    let source = "di \n ds 64 \n org $66 \n inc b \n jr $";
    let mut bench = Bench::new(source).with("line pin=nmi from=21").with("line pin=nmi from=100");
    // The NOP ends at 24. A fetch of 5 T-states and two writes end at 39, and INC B at 44.
    assert_eq!(bench.run_to(39).machine.cpu().pc, 0x66);
    assert_eq!(bench.machine.now().0, 39);
    assert_eq!(bench.run_to(1000).machine.cpu().b, 1);
}

#[test]
fn halt_is_active_until_the_interrupt() {
    let source = "im 1 \n ei \n halt \n org $38 \n jr $";
    for recorder in ["recorder", "recorder cycles=begun"] {
        let mut bench = Bench::new(source).with(recorder).with("line pin=int from=101");
        let log = bench.run_to(200).log();
        let events: Vec<_> = log.iter().filter(|line| line.contains("Halt")).collect();
        assert_eq!(events, ["16 Halt(true)", "104 Halt(false)"]);
        assert_eq!(
            log.iter().any(|line| line.ends_with("M1 MREQ RD HALT ROMEN")),
            recorder != "recorder"
        );
    }
}
