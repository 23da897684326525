//! The graphics VDU's documented results. The lines' pixels are as a 6128 draws them.

use super::ours;
use super::script::{check, run};

/// Runs a script in mode 2, and compares the screen's bottom left corner with rows of pixels.
fn draws(script: &str, picture: &[&str]) {
    let mut cpc = ours();
    run(&mut cpc, &format!("SCR_SET_MODE A=2; {script}"));
    let pixel = |x: usize, line: usize| {
        let byte = cpc.screen_memory()[line % 8 * 0x800 + line / 8 * 80 + x / 8];
        if byte << (x % 8) & 0x80 == 0 { '.' } else { '@' }
    };
    let row = |line| (0..picture[0].len()).map(|x| pixel(x, line)).collect();
    let rows: Vec<String> = (200 - picture.len()..200).map(row).collect();
    assert_eq!(rows, picture, "{script}");
}

#[test]
fn the_cursor_origin_and_window() {
    check(&[
        "GRA_MOVE_ABSOLUTE DE=10 HL=20; GRA_MOVE_RELATIVE DE=FFFF HL=2
         GRA_ASK_CURSOR -> DE=F HL=22",
        "GRA_MOVE_ABSOLUTE DE=9; GRA_SET_ORIGIN DE=64 HL=32; GRA_GET_ORIGIN -> DE=64 HL=32
         GRA_ASK_CURSOR -> DE=0 HL=0; GRA_FROM_USER DE=5 HL=FFFD -> DE=34 HL=18",
        "GRA_WIN_WIDTH DE=21 HL=B; GRA_GET_W_WIDTH -> DE=8 HL=27",
        "GRA_WIN_WIDTH DE=FF00 HL=1000; GRA_GET_W_WIDTH -> DE=0 HL=27F",
        "GRA_WIN_HEIGHT DE=5 HL=1000; GRA_GET_W_HEIGHT -> DE=18E HL=5",
        "GRA_WIN_WIDTH DE=8 HL=F; GRA_WIN_HEIGHT DE=18C HL=18D; GRA_SET_PAPER A=2
         GRA_MOVE_ABSOLUTE DE=9; GRA_CLEAR_WINDOW -> &C800=000F00 &C001=00 &D001=00
         GRA_ASK_CURSOR -> DE=0",
        "GRA_SET_PEN A=7; GRA_SET_PAPER A=2; GRA_GET_PEN -> A=3; GRA_GET_PAPER -> A=2
         GRA_SET_ORIGIN DE=9; GRA_INITIALISE; GRA_GET_PEN -> A=1; GRA_GET_ORIGIN -> DE=0",
        "&BDDC=C9; GRA_PLOT_ABSOLUTE -> &FF80=00; GRA_RESET; GRA_PLOT_ABSOLUTE -> &FF80=80",
    ]);
}

#[test]
fn points() {
    check(&[
        "GRA_PLOT_ABSOLUTE DE=2 -> &FF80=40; GRA_PLOT_RELATIVE DE=4 -> &FF80=50",
        "GRA_SET_PEN A=2; GRA_PLOT DE=2 HL=2 -> &F780=04; GRA_TEST DE=3 HL=3 -> A=2",
        "&FF80=11; GRA_TEST_ABSOLUTE DE=4 -> A=0; GRA_TEST_RELATIVE DE=2 -> A=3",
        "GRA_WIN_WIDTH DE=8 HL=F; GRA_SET_PAPER A=2; GRA_PLOT_ABSOLUTE -> &FF80=00
         GRA_TEST_ABSOLUTE -> A=2",
    ]);
}

#[test]
fn lines() {
    let shallow = [".......@@@.", "...@@@@....", "@@@........"];
    draws("GRA_LINE_ABSOLUTE DE=9 HL=4", &shallow);
    draws("GRA_MOVE_ABSOLUTE DE=9 HL=4; GRA_LINE_RELATIVE DE=FFF7 HL=FFFC", &shallow);
    draws("GRA_MOVE_ABSOLUTE HL=8; GRA_LINE DE=2", &["@..", "@..", ".@.", ".@.", "..@"]);
    draws(
        "GRA_MOVE_ABSOLUTE DE=FFFB; GRA_LINE_ABSOLUTE DE=9 HL=4",
        &["......@@@@.", "@@@@@@.....", "..........."],
    );
    draws("GRA_SET_FIRST A=0; GRA_LINE_ABSOLUTE DE=3", &[".@@@."]);
    draws("GRA_SET_FIRST A=0; GRA_MOVE_ABSOLUTE DE=3; GRA_LINE_ABSOLUTE", &["@@@.."]);
}

#[test]
fn dashes() {
    let dashes = "&FF80=0F0F; GRA_SET_LINE_MASK A=E4";
    draws(&format!("{dashes}; GRA_LINE_ABSOLUTE DE=B"), &["@@@..@..@@@.@@@@"]);
    draws(&format!("{dashes}; GRA_SET_BACK A=FF; GRA_LINE_ABSOLUTE DE=B"), &["@@@.@@@@@@@."]);
    draws(&format!("{dashes}; GRA_LINE_ABSOLUTE DE=1; GRA_LINE_ABSOLUTE DE=5"), &["@@..@.@@"]);
    let odd = "SCR_ACCESS A=1; GRA_SET_FIRST A=0";
    draws(&format!("{dashes}; {odd}; GRA_DEFAULT; GRA_LINE_ABSOLUTE DE=8"), &["@@@@@@@@@."]);
}

#[test]
fn characters() {
    let place = "&FF80=FFFF; GRA_MOVE_ABSOLUTE DE=2 HL=8";
    let top = "..@@@@......";
    let opaque = "GRA_WR_CHAR A=89; GRA_ASK_CURSOR -> DE=A HL=8";
    draws(&format!("{place}; {opaque}"), &[top, top, top, top, "@@....@@@@@@"]);
    draws(&format!("{place}; GRA_SET_BACK A=FF; GRA_WR_CHAR A=89"), &[top, "@@@@@@@@@@@@"]);
    draws("GRA_MOVE_ABSOLUTE DE=FFFE; GRA_WR_CHAR A=8F", &[".......", "@@@@@@."]);
}

#[test]
fn a_fill_goes_round_corners_but_not_through_diagonal_gaps() {
    let walls = "&DF80=7E &E780=81 &EF80=B9 &F780=A9 &FF80=92; GRA_MOVE_ABSOLUTE DE=1";
    draws(
        &format!("{walls}; GRA_FILL A=1 HL=1000 DE=100 -> carry=1"),
        &[".@@@@@@..", "@@@@@@@@.", "@@@@@@@@.", "@@@.@@@@.", "@@@@@@@.."],
    );
}

#[test]
fn a_fill_stops_at_the_pen_and_says_when_its_buffer_was_too_small() {
    let text = format!("print 0D0A {}", "'oxo' ".repeat(60));
    check(&[
        "GRA_WIN_HEIGHT; GRA_FILL &FF80=0F0020 A=3 HL=1000 DE=100 -> carry=1 &FF80=FFFFEC00",
        "GRA_MOVE_ABSOLUTE DE=FFF0; GRA_FILL A=3 HL=1000 DE=100 -> carry=0 &FF80=00",
        &format!("{text}; GRA_FILL &1008=5A A=3 HL=1000 DE=8 -> carry=0 &1008=5A"),
        &format!("{text}; GRA_FILL &1022=5A A=3 HL=1000 DE=22 -> carry=0 &1022=5A"),
        &format!("{text}; GRA_FILL A=3 HL=1000 DE=400 -> carry=1 &C000=FF &FFCF=FF"),
    ]);
}
