//! The raster interrupt (§27).

use super::bench::{Bench, moment};
use crate::CrtcType::{self, Type0, Type4};
use crate::TStates;
use crate::video::Video;

/// A video whose count has been put in step by a VSYNC, at the top of the second frame. Its next
/// interrupt is on line 33.
fn settled(kind: CrtcType) -> Bench {
    let mut bench = Bench::new(kind, 1, 0);
    bench.video.acknowledge(moment(0, 0), &bench.ram);
    bench
}

/// Takes the next interrupt, and returns the line and the character in which the Z80 first saw it.
fn take(bench: &mut Bench) -> (u64, u64) {
    let seen = bench.until(Video::interrupt);
    bench.video.acknowledge(seen, &bench.ram);
    let since = (seen - moment(0, 0)).micros();
    (since / 64, since % 64)
}

/// §27.1, §27.3.2
#[test]
fn there_are_six_in_a_frame_and_one_is_two_hsyncs_into_vsync() {
    let mut bench = settled(Type0);
    assert_eq!([(); 7].map(|()| take(&mut bench).0), [33, 85, 137, 189, 241, 293, 312 + 33]);
}

/// §27.6, §27.7.2
#[test]
fn it_interrupts_an_instruction_that_ends_in_the_microsecond_after_hsync() {
    assert_eq!(CrtcType::ALL.map(|kind| take(&mut settled(kind)).1), [60, 60, 60, 61, 61]);
    assert_eq!(settled(Type0).until(Video::interrupt), moment(33, 60) + TStates(3));
    assert_eq!(settled(Type4).until(Video::interrupt), moment(33, 61) + TStates(2));
}

/// §27.2
#[test]
fn a_reset_in_the_last_character_of_hsync_beats_the_count() {
    let next = |c0| take(settled(Type0).gate_array(9, c0, 0x91)).0;
    assert_eq!([next(58), next(59)], [9 + 51, 9 + 52]);
}

/// §27.3.1, §27.7.1
#[test]
fn a_late_acknowledge_clears_the_top_bit_of_the_count() {
    let next = |c0| {
        let mut bench = settled(Type0);
        bench.video.acknowledge(moment(33 + 32, c0) + TStates(1), &bench.ram);
        take(&mut bench).0
    };
    assert_eq!([next(58), next(59)], [33 + 52, 33 + 32 + 52]);
}

/// §27.3.2
#[test]
fn vsync_interrupts_only_a_count_that_has_reached_32() {
    let next = |line| take(settled(Type0).gate_array(line, 10, 0x91)).0;
    assert_eq!([next(210), next(211)], [241, 293]);
}
