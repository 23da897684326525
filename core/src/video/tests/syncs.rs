//! HSYNC and VSYNC (§14 to §16).

use super::chip::{Chip, on_each};
use crate::CrtcType::{Type0, Type2};
use crate::video::crtc::Crtc;

/// §15.1
#[test]
fn an_asic_starts_hsync_a_character_late() {
    assert_eq!(on_each(|chip| chip.until(|crtc| crtc.hsync).unwrap()), [46, 46, 46, 47, 47]);
    assert_eq!(on_each(Chip::hsync_length), [Some(14); 5]);
}

/// §14.5
#[test]
fn a_width_of_zero_is_no_hsync_or_sixteen_characters() {
    let lengths = on_each(|chip| chip.out(3, 0).hsync_length());
    assert_eq!(lengths, [None, None, Some(16), Some(16), Some(16)]);
}

/// §14.4
#[test]
fn r3_changed_during_hsync_ends_it_or_overflows_it() {
    let rest = |width| {
        on_each(|chip| {
            chip.until(|crtc| crtc.hsync && crtc.c3l == 5);
            chip.out(3, width).until(|crtc| !crtc.hsync).unwrap()
        })
    };
    assert_eq!(rest(4), [15; 5]);
    assert_eq!(rest(5)[..3], [0; 3]);
    assert_eq!(rest(0), [11, 0, 11, 11, 11]);
}

/// §14.6.1
#[test]
fn r2_written_just_in_time_starts_hsync() {
    let start = on_each(|chip| chip.wait(10).out(2, 10).until(|crtc| crtc.hsync).unwrap());
    assert_eq!(start, [0, 0, 0, 1, 1]);
}

/// §15.3.3 to §15.3.5
#[test]
fn hsync_that_ends_at_r2_goes_round_again_except_on_type_0() {
    let rest = |r2| {
        on_each(|chip| {
            chip.out(2, 11).out(3, 10).until(|crtc| crtc.hsync);
            chip.wait(4).out(2, r2).hsync_length().unwrap() + 4
        })
    };
    assert_eq!([rest(20), rest(21), rest(22)], [[10; 5], [10, 26, 26, 26, 26], [10; 5]]);
}

/// §15.3.2
#[test]
fn hsync_can_be_endless_except_on_type_0() {
    let length = on_each(|chip| chip.out(3, 1).out(0, 0).out(2, 0).hsync_length());
    assert_eq!(length, [Some(1), None, None, None, None]);
}

/// §14.2
#[test]
fn types_1_and_2_ignore_the_length_of_vsync() {
    assert_eq!(on_each(|chip| chip.vsync_length().unwrap() / 64), [8, 16, 16, 8, 8]);
    assert_eq!(on_each(|chip| chip.out(3, 0x0E).vsync_length()), [Some(16 * 64); 5]);
}

/// §14.2
#[test]
fn vsync_overflows_past_a_lower_length() {
    let rest = |line: u32| {
        Chip::new(Type0).out(3, 0x9E).go(30, 0, 0).wait(line * 64).out(3, 0x8E).vsync_length()
    };
    assert_eq!([rest(7), rest(8)], [Some(64), Some(16 * 64)]);
}

/// §15.4.4
#[test]
fn type_2_loses_a_vsync_that_begins_in_hsync() {
    let seen = |width| on_each(|chip| chip.out(2, 50).out(3, width).until(Crtc::vsync).is_some());
    assert_eq!([seen(13), seen(14)], [[true; 5], [true, true, false, true, true]]);
    let written_at = |c0| Chip::new(Type2).go(5, 0, c0).out(7, 5).0.vsync();
    assert_eq!([45, 46, 60, 61].map(written_at), [true, false, false, true]);
}

/// §16.3
#[test]
fn only_an_asic_repeats_vsync_while_c4_stays_at_r7() {
    let lengths = on_each(|chip| {
        chip.go(1, 0, 0).out(7, 0).go(0, 0, 0).out(4, 0);
        [chip.vsync_length().is_some(), chip.until(Crtc::vsync).is_some()]
    });
    assert_eq!(lengths[..3], [[true, false]; 3]);
    assert_eq!(lengths[3..], [[false, true]; 2]);
}

/// §16.4
#[test]
fn r7_written_in_a_line_starts_vsync_except_on_an_asic() {
    let lengths = on_each(|chip| {
        let started = chip.out(3, 0x0E).go(5, 1, 20).out(7, 5).wait(1).0.vsync();
        started.then(|| chip.vsync_length().unwrap())
    });
    let [whole, short] = [16, 15].map(|lines: u32| Some(43 + lines * 64));
    assert_eq!(lengths, [whole, short, short, None, None]);
}

/// §16.4.1.1
#[test]
fn type_0_loses_a_vsync_asked_for_in_the_first_two_characters() {
    let seen =
        |c0| Chip::new(Type0).go(5, 1, c0).out(7, 5).wait(8).out(7, 16).out(7, 5).wait(8).0.vsync();
    assert_eq!([0, 1, 2].map(seen), [false, false, true]);
}

/// §16.4.1.2
#[test]
fn type_0_needs_a_line_of_three_characters_before_vsync() {
    let seen = |r0| {
        let mut chip = Chip::new(Type0);
        chip.go(29, 7, 0).out(0, r0).next_line();
        chip.out(0, 63).wait(100).0.vsync()
    };
    assert_eq!([0, 1, 2].map(seen), [false, false, true]);
}

/// §16.4.1.2. Type 1 is from SHAKER's screen 008D, as a real machine shows it.
#[test]
fn types_0_and_1_do_not_count_vsync_in_lines_of_one_character() {
    let lasts = on_each(|chip| chip.go(30, 1, 0).out(0, 0).wait(20).0.vsync());
    assert_eq!(lasts, [true, true, false, false, false]);
}

/// §11.5, §28.1.1
#[test]
fn vsync_can_fall_in_the_adjustment() {
    let seen =
        |r7| on_each(|chip| chip.out(4, 36).out(5, 16).out(7, r7).until(Crtc::vsync).is_some());
    assert_eq!(seen(37), [true, true, true, false, false]);
    assert_eq!(seen(38), [false, true, true, false, false]);
}
