//! The `second-processor` board.

use crate::support::Home;

#[test]
fn it_answers_by_stealing_cycles_and_by_interrupt() {
    let home = Home::new();
    home.write("example.bas", include_str!("../../../assets/examples/second-processor.bas"));
    let checksum = b"stressed".iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte));
    for model in ["464", "6128"] {
        let run = home.headless(["--model", model, "--board", "second-processor", "example.bas"]);
        run.until(&format!("desserts {checksum}")).succeeds();
    }
}

#[test]
fn it_runs_at_4_mhz_with_no_wait_states_and_wakes_for_a_message() {
    let home = Home::new();
    // Each turn of the inner loop takes 26 T-states, so five of the outer take 2.13 s: 639 ticks.
    let program = home.assemble(
        "       im 1
                ei
                halt
                org $38
                in a,(0)
                ld b,a
         delay: dec hl
                ld a,h
                or l
                jr nz,delay
                djnz delay
                out (0),a
                halt",
    );
    home.write("delay.bin", program);
    let run = home.headless(["--board", "second-processor,program=delay.bin"]);
    let screen = run.types("t=TIME:OUT &FBE8,5:WAIT &FBE9,1:?TIME-t;7*6\n").until(" 42").screen();
    assert!([" 639 ", " 640 ", " 641 "].iter().any(|ticks| screen.contains(ticks)), "{screen}");
}
