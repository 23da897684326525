//! Changing the rack while the machine runs.

use fiftyway_core::FittedBoard;

use crate::bench::Bench;

const POLL: &str = "ld bc,$F8E0 \n loop: in a,(c) \n jr loop";

fn polled(bench: &mut Bench) -> u8 {
    bench.run_to(bench.machine.now().0 + 100).machine.cpu().a
}

#[test]
fn boards_are_fitted_set_and_removed_under_a_running_program() {
    let mut bench = Bench::new(POLL);
    assert_eq!(polled(&mut bench), 0xFF);
    let board = bench.try_fit("constant byte=1").unwrap();
    assert_eq!(polled(&mut bench), 1);
    bench.machine.set_board(board, "byte", "2").unwrap();
    assert_eq!(polled(&mut bench), 2);
    bench.machine.set_board(board, "port", "&F8E1").unwrap();
    assert_eq!(polled(&mut bench), 0xFF);
    bench.machine.set_board(board, "port", "").unwrap();
    assert_eq!(polled(&mut bench), 2);
    bench.machine.remove_board(board);
    assert_eq!(polled(&mut bench), 0xFF);
}

#[test]
fn a_refused_change_leaves_the_board_as_it_was() {
    let mut bench = Bench::new(POLL);
    bench.give_file("image", &[]);
    let (live, fixed) =
        (bench.try_fit("constant byte=7").unwrap(), bench.try_fit("shadow image=image").unwrap());
    assert!(bench.machine.set_board(live, "byte", "").is_err());
    assert!(bench.machine.set_board(fixed, "image", "absent").is_err());
    let settings: Vec<_> = bench.machine.boards().flat_map(FittedBoard::settings).collect();
    assert_eq!(settings, [("byte", "7"), ("image", "image")]);
    assert_eq!(polled(&mut bench), 7);
}

#[test]
fn moving_a_board_changes_its_priority() {
    let source = "ld a,1 \n ld i,a \n im 2 \n ei \n jr $ \n first: halt \n second: halt \n org $110 \n dw first, second";
    let mut bench = Bench::new(source).with("line pin=int from=99 vector=0x10");
    let second = bench.try_fit("line pin=int from=99 vector=0x12").unwrap();
    bench.run_to(50).machine.move_board(second, 0);
    bench.run_to_halt();
    assert_eq!(bench.machine.cpu().pc, 11, "just past the second HALT");
}

#[test]
fn claims_and_clashes_are_listed() {
    let bench = Bench::with_rom(&[])
        .with("constant byte=0 port=0x00E0 mask=0x07F0")
        .with("constant byte=0 port=0xF9E0")
        .with("slow address=0xF8E5")
        .with("recorder cycles=begun");
    let claims: Vec<_> =
        bench.machine.boards().flat_map(FittedBoard::ports).map(|port| port.to_string()).collect();
    assert_eq!(claims, ["in &F8E0, mask &07F0", "in &F9E0", "in &F8E5", "in/out at every port"]);
    let clashes: Vec<_> = bench.machine.clashes().iter().map(ToString::to_string).collect();
    assert_eq!(clashes, ["constant (board 1) and slow both claim port &F8E5"]);
}
