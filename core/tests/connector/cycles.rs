//! A0-A15, D0-D7, MREQ, IORQ, RD, WR, M1 and RFSH; and READY.

use crate::bench::Bench;

#[test]
fn a_board_sees_each_cycle_with_its_pins_and_its_time() {
    let mut bench = Bench::new("ld a,$F8 \n ld ($8000),a \n out ($E1),a \n in a,($E0)")
        .with("recorder cycles=settled");
    // Each line: the board's clock, the cycle's first and last T-state, address, data, pins.
    let expected = [
        "1 0-4 0000 3E M1 MREQ RD ROMEN",
        "3 2-4 0000 FF MREQ RFSH",
        "5 4-7 0001 F8 MREQ RD ROMEN",
        "9 7-12 0002 32 M1 MREQ RD ROMEN",
        "11 10-12 0001 FF MREQ RFSH",
        "13 12-15 0003 00 MREQ RD ROMEN",
        "17 15-19 0004 80 MREQ RD ROMEN",
        "21 19-23 8000 F8 MREQ WR",
        "25 23-28 0005 D3 M1 MREQ RD ROMEN",
        "27 26-28 0002 FF MREQ RFSH",
        "29 28-31 0006 E1 MREQ RD ROMEN",
        "33 31-35 F8E1 F8 IORQ WR",
        "37 35-40 0007 DB M1 MREQ RD ROMEN",
        "39 38-40 0003 FF MREQ RFSH",
        "41 40-43 0008 E0 MREQ RD ROMEN",
        "45 43-47 F8E0 FF IORQ RD",
    ];
    assert_eq!(bench.run_to(47).log(), expected);
}

#[test]
fn a_board_is_called_in_the_second_t_state_and_knows_of_the_gate_array_s_waits() {
    let mut bench = Bench::new("ld bc,$F8E1 \n out (c),c \n halt").with("recorder cycles=begun");
    bench.run_to_halt();
    assert!(bench.log().contains(&"21 20-27 F8E1 E1 IORQ WR".to_owned()));
}

const READ_F8E0: &str = "ld bc,$F8E0 \n in a,(c) \n halt";

#[test]
fn a_board_answers_only_what_it_decodes() {
    for (board, byte) in [
        ("constant byte=0x42", 0x42),
        ("constant byte=0x42 port=0xF8E1", 0xFF),
        ("constant byte=0x42 port=0x00EF mask=0x07F0", 0x42),
    ] {
        let mut bench = Bench::new(READ_F8E0).with(board);
        assert_eq!((bench.run_to_halt(), bench.machine.cpu().a), (32, byte), "{board}");
        assert_eq!(bench.notices(), [""; 0]);
    }
}

#[test]
fn two_answers_make_their_and_and_one_warning() {
    let mut bench = Bench::new("ld bc,$F8E0 \n in a,(c) \n in a,(c) \n halt")
        .with("constant byte=0x3C")
        .with("constant byte=0x0F");
    bench.run_to_halt();
    assert_eq!(bench.machine.cpu().a, 0x0C);
    let warning =
        "bus contention: constant (board 1) and constant (board 2) both answer port &F8E0";
    assert_eq!(bench.notices(), [warning]);
}

#[test]
fn a_board_contends_with_the_cpc_s_own_chips() {
    let mut bench =
        Bench::new("ld bc,$F500 \n in a,(c) \n halt").with("constant byte=0x06 port=0xF500");
    bench.run_to_halt();
    assert_eq!(bench.machine.cpu().a, 0x06);
    assert_eq!(bench.notices(), ["bus contention: the PPI and constant both answer port &F500"]);
}

#[test]
fn ready_stretches_an_input_by_whole_microseconds() {
    // IORQ falls at 21, and the Gate Array lets the Z80 go on at 25, 29, 33 and so on.
    for (hold, end) in [(1, 32), (4, 32), (5, 36), (8, 36), (9, 40), (400_000, 400_028)] {
        let mut bench = Bench::new(READ_F8E0).with(&format!("slow hold={hold}"));
        assert_eq!((bench.run_to_halt(), bench.machine.cpu().a), (end, 0x5A), "held for {hold}");
    }
}

#[test]
fn an_instruction_held_across_runs_happens_once() {
    let source = "ld hl,$1234 \n ld sp,$F8E2 \n push hl \n halt";
    let mut whole = Bench::new(source).with("slow hold=1000").with("recorder cycles=settled");
    let mut sliced = Bench::new(source).with("slow hold=1000").with("recorder cycles=settled");
    whole.run_to(1100);
    for time in 1..=1100 {
        sliced.run_to(time);
    }
    assert_eq!(sliced.log(), whole.log());
    assert_eq!(sliced.machine.cpu(), whole.machine.cpu());
    assert_eq!(
        (whole.machine.cpu().sp, &whole.machine.ram()[0xF8E0..0xF8E2]),
        (0xF8E0, &[0x34, 0x12][..])
    );
}
