//! The address, DISPEN, and the registers that can be read (§11.6, §17, §18, §19.2, §20, §21).

use super::FRAME;
use super::chip::{Chip, on_each};
use crate::CrtcType::{Type0, Type1, Type2, Type4};
use crate::video::crtc::Crtc;
use crate::video::crtc::Enable::{BothBytes, FirstByte, Neither};

/// §6.1.5, §20.2
#[test]
fn the_address_is_made_of_ma_and_ra() {
    assert_eq!(on_each(|chip| 2 * chip.go(1, 3, 2).0.word()), [0xD854; 5]);
}

/// §20.5
#[test]
fn the_address_changes_page_only_through_the_overscan_bits() {
    let after = |r12| 2 * Chip::new(Type0).out(12, r12).out(13, 0xFF).wait(FRAME + 1).0.word();
    assert_eq!([after(0x23), after(0x2F)], [0x8000, 0xC000]);
}

/// §17.2.2, §17.4
#[test]
fn rows_repeat_if_c0_never_reaches_r1() {
    assert_eq!(on_each(|chip| chip.go(2, 0, 0).out(1, 64).go(5, 7, 0).next_address()), [0x3050; 5]);
}

/// §17.4.2, §17.4.3
#[test]
fn type_2_compares_r1_before_a_write_in_the_same_character() {
    let next = |kind| Chip::new(kind).go(2, 7, 40).out(1, 255).next_address();
    assert_eq!([next(Type1), next(Type2)], [0x3050, 0x3078]);
}

/// §20.3
#[test]
fn each_type_takes_the_start_address_at_its_own_moment() {
    let page = |c4, c9, c0| on_each(|chip| chip.go(c4, c9, c0).out(12, 0x10).next_address() >> 12);
    assert_eq!(page(38, 7, 40), [1; 5]);
    assert_eq!(page(38, 7, 41), [1, 1, 3, 1, 1]);
    assert_eq!(page(0, 3, 10), [3, 1, 3, 3, 3]);
}

/// §11.2.4
#[test]
fn type_1_reloads_the_address_in_the_adjustment_of_a_frame_of_one_row() {
    assert_eq!(Chip::new(Type1).out(4, 0).out(5, 8).go(1, 2, 0).out(13, 9).next_address(), 0x3009);
}

/// §17.4.3
#[test]
fn type_2_with_r1_of_zero_can_only_clear_address_bits() {
    let mut chip = Chip::new(Type2);
    chip.go(38, 6, 50).out(1, 0).out(12, 0x1F).out(13, 0x0F).next_line();
    assert_eq!(chip.next_address(), (0x3000 + 38 * 40) & 0x1F0F);
}

/// §11.6, §11.6.1
#[test]
fn a_rupture_for_dummies_reloads_the_address_and_sticks_in_even_frames() {
    let addresses = |frames| {
        let mut chip = Chip::new(Type1);
        chip.wait(frames * FRAME).go(5, 2, 63).out(5, 1).wait(4).out(5, 0);
        [chip.next_address(), chip.go(5, 7, 0).next_address()]
    };
    assert_eq!([addresses(0), addresses(1)], [[0x3000, 0x3000], [0x3000, 0x3028]]);
}

/// §13.7.1.2
#[test]
fn type_1_ruptures_if_its_last_line_is_stretched_and_then_cancelled() {
    assert_eq!(
        Chip::new(Type1).go(38, 7, 63).out(0, 127).wait(9).out(9, 14).next_address(),
        0x3000
    );
}

/// §17.5
#[test]
fn r1_of_zero_counts_in_the_first_character() {
    let shown = |c0| on_each(|chip| chip.go(1, 0, c0).out(1, 0).wait(3).0.enable());
    assert_eq!([shown(0), shown(1)], [[Neither; 5], [BothBytes; 5]]);
}

/// §17.6.2
#[test]
fn types_0_and_2_put_a_byte_of_border_between_lines() {
    let last = on_each(|chip| chip.out(1, 64).go(1, 0, 63).0.enable());
    assert_eq!(last, [FirstByte, BothBytes, FirstByte, BothBytes, BothBytes]);
}

/// §15.5.2
#[test]
fn type_2_keeps_the_border_on_a_line_that_begins_in_hsync() {
    let shown = on_each(|chip| chip.out(2, 50).out(3, 15).go(1, 0, 10).0.enable());
    assert_eq!(shown, [BothBytes, BothBytes, Neither, BothBytes, BothBytes]);
}

/// §18.2
#[test]
fn r6_ends_the_display_at_once_and_for_good_except_on_an_asic() {
    let shown =
        on_each(|chip| chip.go(5, 2, 9).out(6, 5).wait(4).out(6, 25).go(6, 0, 0).0.enable());
    assert_eq!(shown, [Neither, Neither, Neither, BothBytes, BothBytes]);
    assert_eq!(on_each(|chip| chip.go(5, 2, 9).out(6, 5).go(5, 3, 0).0.enable()), [Neither; 5]);
}

/// §18.2.3
#[test]
fn type_1_shows_the_border_for_as_long_as_r6_is_zero() {
    let mut chip = Chip::new(Type1);
    assert_eq!(chip.go(5, 2, 9).out(6, 0).0.enable(), Neither);
    assert_eq!(chip.wait(4).out(6, 25).0.enable(), BothBytes);
}

/// §18.3.2
#[test]
fn types_0_and_2_alternate_bytes_on_a_first_line_with_r6_of_zero() {
    for kind in [Type0, Type2] {
        let mut chip = Chip::new(kind);
        assert_eq!(chip.wait(5).out(6, 0).wait(5).0.enable(), FirstByte);
        assert_eq!(chip.out(6, 25).0.enable(), BothBytes);
        assert_eq!(chip.out(6, 0).wait(40).out(6, 25).go(0, 1, 0).0.enable(), Neither);
    }
}

/// §19.2.1, §19.2.3
#[test]
fn r8_delays_the_display_or_turns_it_off_except_on_types_1_and_2() {
    let span = |r8| {
        on_each(|chip| {
            let start = chip.out(8, r8).go(1, 0, 0).until(|crtc| crtc.enable() != Neither)?;
            Some((start, chip.until(|crtc| crtc.enable() == Neither)?))
        })
    };
    for (r8, skewed) in [(0x10, Some((1, 40))), (0x20, Some((2, 40))), (0x30, None)] {
        assert_eq!(span(r8), [skewed, Some((0, 40)), Some((0, 40)), skewed, skewed]);
    }
}

/// §19.2.5.2
#[test]
fn a_skew_switched_off_in_time_removes_the_border_between_lines() {
    let mut chip = Chip::new(Type0);
    assert_eq!(chip.out(1, 63).go(1, 0, 60).out(8, 0x10).wait(3).0.enable(), BothBytes);
    assert_eq!(chip.wait(1).0.enable(), Neither);
    assert_eq!(chip.out(8, 0).0.enable(), BothBytes);
}

/// §21.2
#[test]
fn each_type_lets_its_own_registers_be_read() {
    let read = |register| on_each(|chip| chip.out(15, 0x55).read(register));
    assert_eq!(read(12), [0x30, 0, 0, 0x30, 0x30]);
    assert_eq!(read(4), [0, 0, 0, 0x30, 0x30]);
    assert_eq!(read(0x20 + 15), [0x55; 5]);
    assert_eq!(read(31), [0, 0xFF, 0, 0x55, 0x55]);
}

/// §21.3.3
#[test]
fn type_1_reports_the_border_and_the_light_pen() {
    let mut chip = Chip::new(Type1);
    // Kevin Thacker's TYPE1CTR finds the pen's flag set after power-on, with an address of zero.
    assert_eq!(chip.0.read_status() & 0x40, 0x40);
    assert_eq!([chip.read(16), chip.read(17)], [0, 0]);
    assert_eq!([chip.go(24, 7, 63).0.read_status(), chip.wait(1).0.read_status()], [0, 0x20]);
    chip.go(1, 0, 5).0.strobe_light_pen();
    assert_eq!(chip.0.read_status(), 0x40);
    assert_eq!([chip.read(16), chip.read(17), chip.0.read_status()], [0x30, 45, 0]);
}

/// §21.3.4
#[test]
fn an_asic_reports_its_comparisons() {
    let mut chip = Chip::new(Type4);
    let within_line = [30, 31, 39, 46, 60, 63].map(|c0| chip.go(1, 0, c0).read(10));
    assert_eq!(within_line, [0xFE, 0xFC, 0xFA, 0xF6, 0xEE, 0xFF]);
    let row_ends = [24, 29, 38].map(|c4| chip.go(c4, 7, 63).read(11));
    assert_eq!(row_ends, [0x95, 0x93, 0x96]);
}

/// From the HD6845S data sheet: the Compendium leaves the cursor out.
#[test]
fn the_cursor_marks_its_address_on_its_lines() {
    let mut chip = Chip::new(Type0);
    chip.out(10, 2).out(11, 3).out(14, 0x30).out(15, 45).until(Crtc::cursor);
    assert_eq!((chip.0.c4, chip.0.c9, chip.0.c0), (1, 2, 5));
    assert_eq!(chip.wait(1).until(Crtc::cursor), Some(63));
    assert_eq!(chip.wait(1).until(Crtc::cursor), Some(FRAME - 65));
}
