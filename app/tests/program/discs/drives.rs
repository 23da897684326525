//! 3½-inch drives, and the side switch.

use super::{SAVE, SAVED, home_with_disc};

/// AMSDOS, which has just used the drive, believes that the motor is still running.
#[test]
fn a_drive_with_ready_forced_can_be_read_while_it_spins_up() {
    let home = home_with_disc();
    let restart = "CAT:OUT &FA7E,0:FOR n=1 TO 900:NEXT:CLS:OUT &FA7E,1:CAT:PRINT 111*3\n";
    home.headless(["a.dsk"]).types(restart).until("disc missing").succeeds();
    let run = home.headless(["a.dsk", "--drive", "a=3.5"]).types(restart).until(SAVED);
    assert!(run.screen().contains("178K free"));
}

#[test]
fn the_side_switch_gives_amsdos_the_second_side() {
    const HEADER: usize = 256;
    let home = home_with_disc();
    let single = home.read("a.dsk");
    let mut double = single[..HEADER].to_vec();
    double[0x31] = 2;
    double.copy_within(0x34..0x34 + 40, 0x34 + 40);
    double.extend(single[HEADER..].chunks(0x1300).flat_map(|track| track.repeat(2)));
    home.write("a.dsk", &double);

    let second_side = ["a.dsk", "--drive", "A=3.5", "--side-switch", "A"];
    home.headless(second_side).types(SAVE).until(SAVED).succeeds();
    home.headless(second_side).types("CAT\n").until("177K free").succeeds();
    home.headless(["a.dsk", "--drive", "A=3.5"]).types("CAT\n").until("178K free").succeeds();
}
