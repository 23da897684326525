//! C0, C4, C5 and C9 (§10 to §13).

use super::FRAME;
use super::chip::{Chip, on_each};
use crate::CrtcType::{Type0, Type1, Type2};
use crate::video::crtc::Crtc;

/// §4.1
#[test]
fn the_firmware_frame_lasts_19968_microseconds() {
    let period = |chip: &mut Chip| {
        chip.until(Crtc::vsync);
        chip.vsync_length().unwrap() + chip.until(Crtc::vsync).unwrap()
    };
    assert_eq!(on_each(period), [FRAME; 5]);
}

/// §10.2
#[test]
fn r9_counts_up_to_the_last_character_of_a_line() {
    assert_eq!(on_each(|chip| chip.go(1, 0, 63).out(9, 0).next_line()), [(2, 0); 5]);
}

/// §10.3
#[test]
fn c9_overflows_past_a_lower_r9_except_on_an_asic() {
    let next = on_each(|chip| chip.go(1, 3, 10).out(9, 1).next_line());
    assert_eq!(next, [(1, 4), (1, 4), (1, 4), (2, 0), (2, 0)]);
    let mut chip = Chip::new(Type1);
    assert_eq!(chip.go(1, 3, 10).out(9, 1).go(1, 31, 0).lines(), [(1, 0), (1, 1), (2, 0)]);
}

/// §10.3.1.2
#[test]
fn type_0_counts_both_c4_and_c9_if_r9_changes_in_the_last_character() {
    assert_eq!(Chip::new(Type0).go(3, 7, 63).out(9, 12).next_line(), (4, 8));
}

/// §11.2.1
#[test]
fn each_type_counts_the_adjustment_its_own_way() {
    let lines = on_each(|chip| {
        let lines = chip.out(4, 10).out(5, 16).out(9, 3).go(10, 3, 0).lines::<17>();
        [lines[0], lines[5], lines[15], lines[16]]
    });
    assert_eq!(lines[0], [(11, 0), (11, 5), (11, 15), (0, 0)]);
    assert_eq!(lines[1..3], [[(11, 0), (12, 1), (14, 3), (0, 0)]; 2]);
    assert_eq!(lines[3..], [[(10, 0), (10, 5), (10, 15), (0, 0)]; 2]);
}

/// §11.2.2
#[test]
fn type_0_adjusts_from_c9_if_r4_changes_on_the_last_line() {
    assert_eq!(Chip::new(Type0).out(5, 9).go(38, 7, 10).out(4, 50).lines(), [(38, 8), (0, 0)]);
}

/// §11.2.4
#[test]
fn type_1_is_committed_to_its_adjustment_only_in_the_last_character() {
    let after = |c0| Chip::new(Type1).out(5, 1).go(38, 7, c0).out(4, 50).lines();
    assert_eq!([after(62), after(63)], [[(39, 0), (39, 1)], [(39, 0), (0, 0)]]);
}

/// §11.3
#[test]
fn an_adjustment_overflows_past_a_lower_r5_except_on_an_asic() {
    let rest = on_each(|chip| {
        chip.out(5, 3).go(38, 7, 0).wait(128).out(5, 1);
        chip.until(|crtc| crtc.c4 == 0).unwrap() / 64
    });
    assert_eq!(rest, [32, 32, 32, 1, 1]);
}

/// §11.3.2
#[test]
fn type_1_cannot_end_an_adjustment_at_r5_of_zero() {
    let mut chip = Chip::new(Type1);
    chip.out(5, 1).go(39, 0, 10).out(5, 0).go(50, 2, 10);
    let next_c5 = chip.0.c5 + 1;
    assert_eq!(chip.out(5, next_c5).next_line(), (0, 0));
}

/// §11.4
#[test]
fn type_0_takes_up_r5_only_until_the_third_character() {
    let row = |c0| on_each(|chip| chip.go(38, 7, c0).out(5, 1).next_line().0);
    assert_eq!([row(2), row(3)], [[39, 39, 39, 38, 38], [0, 39, 39, 38, 38]]);
}

/// §12.1
#[test]
fn c4_overflows_past_a_lower_r4() {
    assert_eq!(on_each(|chip| chip.go(5, 0, 10).out(4, 1).go(127, 7, 0).next_line()), [(0, 0); 5]);
}

/// §12.2, §12.3, §12.4.1, §12.5
#[test]
fn types_0_and_2_latch_the_last_line() {
    assert_eq!(on_each(|chip| chip.go(38, 7, 10).out(4, 0).next_line().0), [0, 39, 0, 39, 39]);
    assert_eq!(on_each(|chip| chip.go(5, 7, 10).out(4, 5).next_line().0), [6, 0, 0, 0, 0]);
    assert_eq!(Chip::new(Type0).go(5, 7, 1).out(4, 5).next_line(), (0, 0));
}

/// §12.2
#[test]
fn type_0_falls_into_an_adjustment_if_r4_changes_in_the_second_character() {
    let after = |c0| Chip::new(Type0).go(38, 7, c0).out(4, 50).next_line();
    assert_eq!([0, 1, 2].map(after), [(39, 0), (38, 8), (0, 0)]);
}

/// §12.4.2
#[test]
fn type_2_repeats_a_last_line_only_if_hsync_finds_no_match() {
    let one_line_frames = || {
        let mut chip = Chip::new(Type2);
        chip.go(38, 7, 10).out(4, 0).out(9, 0).go(0, 0, 0);
        chip
    };
    assert_eq!(one_line_frames().lines(), [(0, 0), (1, 0)]);
    let mut chip = one_line_frames();
    for _ in 0..4 {
        assert_eq!(chip.wait(50).out(9, 1).wait(11).out(9, 0).next_line(), (0, 0));
    }
}

/// §15.6
#[test]
fn type_2_misses_a_last_line_that_begins_in_hsync() {
    let row = on_each(|chip| chip.out(2, 50).out(3, 15).go(38, 7, 0).next_line().0);
    assert_eq!(row, [0, 0, 39, 0, 0]);
}

/// §13.2.4, §13.2.6, §13.3
#[test]
fn type_0_stops_counting_when_r0_is_zero() {
    let lines = on_each(|chip| chip.go(3, 4, 0).out(0, 0).lines::<2>()[1]);
    assert_eq!(lines, [(3, 4), (3, 6), (3, 6), (3, 6), (3, 6)]);
    assert_eq!(Chip::new(Type0).go(3, 7, 0).out(0, 0).lines(), [(4, 7); 3]);
}

/// §13.2.6
#[test]
fn type_0_comes_out_of_a_frozen_last_line_adjusting() {
    assert_eq!(
        Chip::new(Type0).out(4, 0).out(9, 0).out(0, 0).wait(5).out(0, 63).next_line(),
        (1, 1)
    );
}

/// §13.2.5
#[test]
fn type_0_adds_a_line_to_frames_of_two_characters() {
    let rows = |kind| Chip::new(kind).out(4, 0).out(9, 0).out(0, 1).lines::<4>().map(|line| line.0);
    assert_eq!([rows(Type0), rows(Type1)], [[1, 0, 1, 0], [0; 4]]);
}

/// §13.6
#[test]
fn c0_overflows_past_a_lower_r0() {
    let rest = on_each(|chip| chip.go(1, 0, 30).out(0, 20).until(|crtc| crtc.c9 == 1));
    assert_eq!(rest, [Some(256 - 30 + 21); 5]);
}

/// §13.7.2
#[test]
fn type_0_counts_a_row_if_r0_grows_from_1_in_the_second_character() {
    let row = |c0| Chip::new(Type0).go(6, 7, 0).out(0, 1).wait(c0).out(0, 63).wait(5).0.c4;
    assert_eq!([row(0), row(1)], [6, 7]);
}
