//! R8's interlace modes (§19.3 to §19.8).

use super::FRAME;
use super::chip::{Chip, on_each};
use crate::CrtcType::{Type0, Type1, Type2, Type4};
use crate::video::crtc::Crtc;

/// The characters from this one to the start of the next frame.
fn rest_of_frame(chip: &mut Chip) -> u32 {
    chip.until(|crtc| crtc.c4 == 1).unwrap() + chip.until(|crtc| crtc.c4 == 0).unwrap()
}

/// §19.6
#[test]
fn an_even_frame_gains_a_line() {
    let lengths = on_each(|chip| [rest_of_frame(chip.out(8, 1)), rest_of_frame(chip)]);
    assert_eq!(lengths, [[FRAME + 64, FRAME]; 5]);
}

/// §19.7
#[test]
fn an_even_frame_starts_vsync_in_the_middle_of_the_line() {
    let starts = on_each(|chip| {
        chip.out(8, 1);
        [(); 2].map(|()| {
            chip.until(Crtc::vsync);
            let c0 = chip.0.c0;
            chip.vsync_length();
            c0
        })
    });
    assert_eq!(starts, [[31, 0]; 5]);
}

/// §19.5.2, §19.6.1
#[test]
fn types_0_and_2_keep_their_parity_if_c4_never_reaches_r6() {
    let length = on_each(|chip| rest_of_frame(chip.out(6, 127).out(8, 1)) - FRAME);
    assert_eq!(length, [0, 64, 0, 64, 64]);
}

/// §19.8.1
#[test]
fn type_0_doubles_c9_from_the_line_after_the_switch() {
    let after =
        |frames| Chip::new(Type0).wait(frames * FRAME).go(1, 1, 9).out(9, 6).out(8, 3).rasters();
    assert_eq!([after(0), after(1)], [[4, 6, 0, 2], [5, 7, 1, 3]]);
    assert_eq!(
        Chip::new(Type0).go(1, 3, 9).out(9, 6).out(8, 3).lines::<17>()[15..],
        [(1, 19), (2, 0)]
    );
}

/// §19.5.2, §19.5.3, §19.5.5
#[test]
fn rows_of_an_odd_height_take_turns_at_the_odd_lines() {
    for (kind, r9) in [(Type0, 7), (Type1, 8), (Type4, 7)] {
        let rasters = Chip::new(kind).out(9, r9).out(8, 3).rasters();
        assert_eq!(rasters, [2, 4, 6, 0, 1, 3, 5, 7, 0], "{kind:?}");
    }
}

/// §19.5.2
#[test]
fn type_0_delays_vsync_by_a_line_after_a_short_row() {
    let start = |r7| Chip::new(Type0).wait(FRAME).out(8, 3).out(7, r7).until(Crtc::vsync);
    assert_eq!([start(1), start(2)], [Some(5 * 64), Some(9 * 64)]);
}

/// §19.5.3
#[test]
fn type_1_is_made_even_by_switching_the_video_mode_on_and_off() {
    let mut chip = Chip::new(Type1);
    chip.wait(FRAME).go(1, 2, 9).out(8, 3).wait(4).out(8, 0).wait(4).out(8, 1).until(Crtc::vsync);
    assert_eq!(chip.0.c0, 31);
    assert_eq!(Chip::new(Type1).go(2, 3, 9).out(8, 3).0.c9, 2);
}

/// §19.8.3
#[test]
fn type_2_shows_two_half_rows_in_each_row() {
    let mut chip = Chip::new(Type2);
    assert_eq!(chip.go(1, 0, 0).out(8, 3).rasters(), [2, 4, 6, 0, 2, 4, 6, 0]);
    assert_eq!((chip.0.c4, chip.0.vma), (2, 0x3000 + 3 * 40));
}

/// §19.6.3
#[test]
fn type_2_asks_r8_again_as_the_extra_line_ends() {
    assert_eq!(Chip::new(Type2).wait(FRAME + 9).out(8, 3).lines(), [(0, 0), (0, 1)]);
    assert_eq!(Chip::new(Type2).out(8, 3).go(39, 0, 9).out(8, 0).next_line(), (39, 1));
}

/// §19.8.4
#[test]
fn an_asic_takes_its_parity_from_c9() {
    let lines = Chip::new(Type4).go(0, 1, 9).out(8, 3).lines();
    assert_eq!(lines, [(0, 3), (0, 5), (0, 7), (1, 0), (1, 2)]);
}
