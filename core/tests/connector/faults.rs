//! Boards that go wrong.

use fiftyway_core::{Stop, TStates};

use crate::bench::{BASIC_BYTE, Bench};

#[test]
fn a_board_that_panics_or_breaks_the_rules_is_unplugged_and_the_machine_runs_on() {
    let causes = [
        "it panicked: smoke came out",
        "it drove READY, which is not among the lines it declares",
        "it used 2 bytes at offset 16383 of a memory of 16384",
        "it mapped memory other than in whole 8K pages of the 64K",
        "it has no timer 8",
        "the cycles that it decodes include bits that have no meaning, 0xFFFFFF80",
        "the layers that it maps include bits that have no meaning, 0x10",
    ];
    for (fault, cause) in causes.into_iter().enumerate() {
        let source = format!(
            "ld hl,$C000 \n ld d,(hl) \n ld bc,$F8E0 \n ld a,{fault} \n out (c),a
             ld e,(hl) \n ei \n nop \n nop \n halt"
        );
        let mut bench = Bench::new(&source).with("faulty");
        bench.run_to_halt();
        let cpu = bench.machine.cpu();
        assert_eq!((cpu.d, cpu.e, cpu.iff1), (0x99, BASIC_BYTE, true), "its ROM and INT are gone");
        assert_eq!(bench.machine.boards().next().unwrap().fault(), Some(cause));
        let [notice] = &bench.notices()[..] else { panic!("one notice was expected") };
        assert!(
            notice.starts_with("board `faulty` (") && notice.contains("test_boards"),
            "{notice}"
        );
        assert!(notice.ends_with(&format!("was unplugged: {cause}")), "{notice}");
    }
}

#[test]
fn a_board_that_never_lets_go_stalls_the_cpu_but_not_the_run_and_is_named() {
    for (board, line) in
        [("slow", "READY"), ("dma at=22", "BUSRQ"), ("line pin=reset from=9", "BUS RESET")]
    {
        let mut bench = Bench::new("ld bc,$F8E0 \n in a,(c) \n halt").with(board);
        for _ in 0..60 {
            assert_eq!(bench.machine.run_until(TStates::NEVER), Stop::Frame);
        }
        assert!(!bench.machine.cpu().halted);
        let [notice] = &bench.notices()[..] else { panic!("one notice was expected") };
        assert!(notice.ends_with(&format!("is holding {line}, which stops the CPC")), "{notice}");

        let culprit = bench.machine.boards().find(|board| board.is_stalling()).unwrap().id();
        bench.machine.remove_board(culprit);
        assert!(bench.run_to(bench.machine.now().0 + 100).machine.cpu().halted, "{board}");
    }
}

#[test]
fn bad_settings_are_refused_with_their_cause() {
    let mut bench = Bench::with_rom(&[]);
    for (board, message) in [
        ("constant byte=256", "board `constant`: `byte` must be a number from 0 to 255, not `256`"),
        ("constant", "board `constant`: `byte` needs a value"),
        ("constant bite=1", "board `constant`: it has no setting `bite`; it has port, mask, byte"),
        ("shadow route=air", "board `shadow`: `route` must be one of mapped, cycles, not `air`"),
        ("shadow image=absent", "board `shadow`: no file absent"),
    ] {
        assert_eq!(bench.try_fit(board).unwrap_err().to_string(), message);
    }
    assert_eq!(bench.machine.boards().len(), 0);
}
