//! The monitor's flywheels (§14.3, §15.7, §16.2), and what boards and snapshots ask of the video.

use super::FRAME;
use super::bench::{BORDER, Bench, TOP, extent, left_of, moment};
use crate::CrtcType::{self, Type0, Type1, Type2, Type4};
use crate::{Frame, TStates};

/// The corners of the display, once the picture has had time to settle.
fn corners(bench: &mut Bench) -> [(usize, usize); 2] {
    let pixels = bench.run_to(TStates::from_millis(400)).video.frame().pixels();
    let (first, last) = extent(pixels, 0).unwrap();
    [first, last].map(|pixel| (pixel % Frame::WIDTH, pixel / Frame::WIDTH))
}

/// The lines in a frame, once the picture has had time to settle.
fn field_lines(bench: &mut Bench) -> u64 {
    let frames = bench.run_to(TStates::from_millis(400)).video.frames();
    let start = bench.until(|video| video.frames() == frames + 1);
    (bench.until(|video| video.frames() == frames + 2) - start).micros() / 64
}

#[test]
fn the_firmware_screen_is_centred() {
    for kind in CrtcType::ALL {
        assert_eq!(corners(&mut Bench::new(kind, 1, 0)), [(64, 36), (703, 235)], "{kind:?}");
    }
}

/// §14.3
#[test]
fn the_picture_follows_the_middle_of_the_line_sync() {
    let left = |register, value| corners(Bench::new(Type1, 1, 0).out(0, 9, register, value))[0].0;
    assert_eq!([left(2, 47), left(2, 45)], [64 - 16, 64 + 16]);
    assert_eq!([6, 5, 4].map(|width| left(3, width)), [64, 64 + 7, 64 + 15]);
}

/// §15.7
#[test]
fn the_picture_takes_some_lines_to_follow() {
    let mut bench = Bench::new(Type1, 1, 0);
    bench.out(9, 9, 2, 44);
    let [before, next, later] = [9, 10, 99].map(|line| extent(bench.row(line), 0).unwrap().0);
    assert_eq!((before, later), (64, 96));
    assert!(before < next && next < later);
}

/// §13.2.7
#[test]
fn the_picture_holds_still_through_lines_with_no_sync() {
    let mut bench = Bench::new(Type1, 1, 0);
    assert_eq!(extent(bench.out(9, 9, 2, 99).row(40), 0), Some((64, 703)));
}

/// §17.1
#[test]
fn lines_of_62_to_66_microseconds_can_be_followed() {
    for (r0, left) in [(61, 32), (62, 48), (64, 80), (65, 96)] {
        let corners = corners(Bench::new(Type1, 1, 0).out(0, 9, 0, r0));
        assert_eq!(corners, [(left, 36), (left + 639, 235)], "R0 = {r0}");
    }
}

/// §16.2.2
#[test]
fn an_hsync_that_runs_into_vsync_lowers_the_picture_by_a_line() {
    let top = |r2| corners(Bench::new(Type1, 1, 0).out(0, 9, 2, r2))[0].1;
    assert_eq!([top(50), top(51)], [36, 37]);
}

/// §16.6
#[test]
fn a_later_field_sync_lifts_the_picture_by_part_of_a_line() {
    // The pulse begins as the second HSYNC of VSYNC ends.
    let sag = |width| {
        let mut bench = Bench::new(Type1, 1, 0);
        corners(bench.out(0, 9, 3, width));
        bench.video.frame().sag() * 64.0
    };
    assert_eq!([13, 14, 15].map(|width| sag(width) as i32), [1, 0, -1]);
}

/// §15.3.4
#[test]
fn type_1_sends_a_second_pulse_when_hsync_goes_round_again() {
    // The Gate Array takes a new mode with each pulse, and this one is asked for after the first.
    let mode = |kind| {
        let mut bench = Bench::new(kind, 1, 0);
        bench.out(8, 60, 3, 10).out(9, 50, 2, 56).gate_array(9, 54, 0x80).run_to(moment(10, 20));
        bench.video.gate_array.shifter.mode()
    };
    assert_eq!([Type1, Type2].map(mode), [0, 1]);
}

#[test]
fn frames_follow_60_hz_and_keep_coming_with_no_vsync() {
    assert_eq!(field_lines(Bench::new(Type1, 1, 0).out(0, 9, 4, 31).out(0, 19, 5, 6)), 262);
    assert!(field_lines(Bench::new(Type1, 1, 0).out(0, 9, 7, 127)) > 312);
}

/// §16.2.2, §16.2.4
#[test]
fn a_short_vsync_holds_the_picture_except_on_an_asic() {
    let holds = |kind, r3| field_lines(Bench::new(kind, 1, 0).out(0, 9, 3, r3)) == 312;
    assert_eq!([holds(Type0, 0x1E), holds(Type4, 0x2E), holds(Type4, 0x3E)], [true, false, true]);
}

/// The line oscillator comes to rest a little off its pace, to the side from which it was pulled in.
#[test]
fn the_beam_is_foretold_alike_whenever_the_machine_was_reset() {
    let address_at_the_beam = |c0| {
        let mut bench = Bench::new(Type1, 1, 0);
        bench.run_to(moment(9, c0)).video.reset();
        let settled = bench.run_to(moment(312 * 9, 0)).video.time_of_beam(136, 150);
        let a_frame_on = bench.run_to(settled).video.time_of_beam(136, 150);
        assert_eq!((a_frame_on - settled).micros(), u64::from(FRAME), "reset at {c0}");
        bench.video.strobe_light_pen(a_frame_on, &bench.ram);
        bench.video.crtc.r[17]
    };
    let addresses: Vec<u8> = (0..64).step_by(3).map(address_at_the_beam).collect();
    assert!(addresses.iter().all(|&address| address == addresses[0]), "{addresses:?}");
}

#[test]
fn the_beam_reaches_a_pixel_when_it_says_it_will() {
    let mut bench = Bench::new(Type1, 1, 0);
    let (x, y) = (left_of(10) + 5, TOP + 50);
    let time = bench.run_to(moment(0, 0)).video.time_of_beam(x as u16, y as u16);
    assert_eq!(time, moment(50, 12));
    bench.gate_array(20, 0, 0).gate_array(20, 4, 0x40 + 30).run_to(time);
    assert_eq!(
        bench.video.drawing().pixels()[y * Frame::WIDTH..][..=x][left_of(0) - 1..][..2],
        [BORDER, 30]
    );
    assert_eq!(bench.video.drawing().pixels()[y * Frame::WIDTH + x], 30);
    assert_eq!(
        bench.video.time_of_beam(x as u16, y as u16),
        time + TStates::from_micros(FRAME.into())
    );
}

#[test]
fn registers_taken_anywhere_in_a_frame_run_on_alike() {
    for (kind, line) in
        CrtcType::ALL.into_iter().flat_map(|kind| [7, 100, 241, 311].map(|line| (kind, line)))
    {
        let (mut original, mut copy) = (Bench::new(kind, 1, 0), Bench::new(kind, 1, 0));
        let registers = original.run_to(moment(line, 45)).video.registers();
        copy.run_to(TStates::from_micros(1000)).video.set_registers(&registers);
        original.run_to(moment(line, 45) + TStates::from_micros(50_000));
        copy.run_to(TStates::from_micros(51_000));
        assert_eq!(copy.video.registers(), original.video.registers(), "{kind:?}, line {line}");
        assert_eq!(copy.video.frame(), original.video.frame(), "{kind:?}, line {line}");
    }
}
