//! Pixels, and the moments at which writes reach them (§4.4, §8, §9, §14.6, §16.2).

use super::bench::{Bench, extent, left_of, moment};
use crate::Colour;
use crate::CrtcType::{self, Type0, Type1, Type2, Type3, Type4};

const BLACK: u8 = Colour::BLACK;

/// §9.1
#[test]
fn each_mode_unpacks_a_byte_its_own_way() {
    let pixels = |mode| Bench::new(Type3, mode, 0b1011_0100).row(0)[left_of(0)..][..8].to_vec();
    assert_eq!(pixels(0), [5, 5, 5, 5, 6, 6, 6, 6]);
    assert_eq!(pixels(1), [1, 1, 2, 2, 1, 1, 1, 1]);
    assert_eq!(pixels(2), [1, 0, 1, 1, 0, 1, 0, 0]);
    assert_eq!(pixels(3), [1, 1, 1, 1, 2, 2, 2, 2]);
}

/// §9.1
#[test]
fn mode_2_is_a_pixel_early_except_on_type_3() {
    let spans = CrtcType::ALL.map(|kind| extent(Bench::new(kind, 2, 0).row(0), 0).unwrap());
    assert_eq!(spans, [(63, 702), (63, 702), (63, 702), (64, 703), (63, 702)]);
}

/// From the firmware guide's table of inks.
#[test]
fn hardware_colours_have_the_firmware_numbers() {
    let numbers = [20, 4, 28, 12, 18, 10, 11].map(|colour| Colour::ALL[colour].firmware_number());
    assert_eq!(numbers, [0, 1, 3, 6, 18, 24, 26]);
    assert_eq!(Colour::ALL[14].levels(), [2, 1, 0]);
}

/// §8.1
#[test]
fn a_write_to_memory_shows_from_the_character_of_its_own_microsecond() {
    let shows = |address: u16| {
        let mut bench = Bench::new(Type0, 0, 0);
        bench.run_to(moment(0, 0));
        assert!(bench.video.watches(address));
        bench.video.before_write(moment(0, 1), &bench.ram, address);
        bench.ram[usize::from(address)] = 0xFF;
        bench.row(0).contains(&15)
    };
    assert_eq!([0xC000, 0xC001, 0xC002, 0xC003].map(shows), [false, false, true, true]);
}

/// §9.2.2. The pixel follows from the 40010's circuit, whose write strobe falls mid-character.
#[test]
fn an_ink_changes_within_the_character_before_the_write() {
    let mut bench = Bench::new(Type0, 1, 0);
    let row = bench.gate_array(9, 6, 0).gate_array(9, 10, 0x40 + 30).row(9);
    assert_eq!(extent(row, 30), Some((left_of(9) + 8, left_of(40) - 1)));
}

/// §9.3.2, §9.3.3
#[test]
fn the_mode_can_be_written_until_the_line_sync_ends() {
    let in_time =
        |kind, c0| Bench::new(kind, 2, 0xFF).gate_array(9, c0, 0x80).row(10).contains(&15);
    assert_eq!([51, 52].map(|c0| in_time(Type1, c0)), [true, false]);
    assert_eq!([52, 53].map(|c0| in_time(Type4, c0)), [true, false]);
}

/// Line 9, given a short HSYNC of its own by `start`, which the monitor ignores.
fn split_line(bench: &mut Bench, width: u8, start: impl Fn(&mut Bench) -> &mut Bench) -> Vec<u8> {
    start(bench.out(9, 2, 3, width)).out(9, 30, 2, 46).out(9, 34, 3, 0x8E).row(9).to_vec()
}

/// §9.3.1
#[test]
fn the_mode_needs_an_hsync_of_two_characters() {
    let changes = |width| {
        let mut bench = Bench::new(Type0, 2, 0xFF);
        split_line(&mut bench, width, |bench| bench.out(9, 6, 2, 20).gate_array(9, 10, 0x80))
            .contains(&15)
    };
    assert_eq!([changes(1), changes(2)], [false, true]);
}

/// §9.3.4.3, §14.6
#[test]
fn hsync_blanks_from_a_pixel_that_depends_on_the_type_and_the_instruction() {
    // In mode 2 pixels, numbered from 1 at the start of character R2 - 1, and then how many.
    let blank = |kind, start: fn(&mut Bench) -> &mut Bench| {
        let row = split_line(&mut Bench::new(kind, 2, 0), 2, start);
        let (first, last) = extent(&row[left_of(19) - 1..], BLACK).unwrap();
        (first + 1, last + 1 - first)
    };
    let in_advance = [Type0, Type1, Type2, Type4].map(|kind| blank(kind, |it| it.out(9, 6, 2, 20)));
    assert_eq!(in_advance, [(5, 32), (6, 32), (4, 33), (19, 32)]);
    let just_in_time = [Type0, Type1, Type2].map(|kind| blank(kind, |it| it.out(9, 20, 2, 20)));
    assert_eq!(just_in_time, [(9, 28), (9, 29), (8, 29)]);
    assert_eq!(blank(Type0, |it| it.outi(9, 20, 2, 20)), (5, 32));
}

/// §14.4.4
#[test]
fn r3_of_zero_in_hsyncs_first_character_leaves_a_sliver_or_nothing() {
    let sliver = |kind, end: fn(&mut Bench) -> &mut Bench| {
        let row = split_line(&mut Bench::new(kind, 2, 0), 9, |bench| end(bench.out(9, 6, 2, 20)));
        extent(&row, BLACK).map(|(first, last)| last + 1 - first)
    };
    assert_eq!(
        [Type0, Type1].map(|kind| sliver(kind, |it| it.out(9, 20, 3, 0))),
        [Some(4), Some(3)]
    );
    assert_eq!(sliver(Type0, |it| it.outi(9, 20, 3, 0)), None);
}

/// §9.3.4.3
#[test]
fn a_new_mode_takes_over_a_byte_half_shifted() {
    let pixels = |from, to: u8| {
        let mut bench = Bench::new(Type0, from, 0b1101_0101);
        let row = split_line(&mut bench, 2, |it| it.out(9, 6, 2, 20).gate_array(9, 10, 0x80 + to));
        row[left_of(21) + 2..][..6].to_vec()
    };
    // From mode 2: b3, then the pen 0 b0 0 b2. From mode 0: its first pen, then b2 b6 and b1 b5.
    assert_eq!(pixels(2, 0), [BLACK, 0, 5, 5, 5, 5]);
    assert_eq!(pixels(0, 1), [BLACK, 1, 3, 3, 0, 0]);
}

/// §4.4.3, §13.6
#[test]
fn a_write_lands_in_a_microsecond_that_depends_on_the_type_and_the_instruction() {
    let stretches = |c0, write: fn(&mut Bench, u64, u64, u8, u8) -> &mut Bench| {
        CrtcType::ALL.map(|kind| {
            let mut bench = Bench::new(kind, 1, 0);
            write(&mut bench, 9, c0, 0, 127).run_to(moment(9, 70)).video.registers().character == 70
        })
    };
    assert_eq!(stretches(62, Bench::out), [true; 5]);
    assert_eq!(stretches(63, Bench::out), [true, true, true, false, false]);
    assert_eq!(stretches(63, Bench::outi), [true; 5]);
    assert_eq!(stretches(64, Bench::outi), [false, true, false, false, false]);
}

/// §16.2.1
#[test]
fn vsync_blanks_for_26_hsyncs_from_a_pixel_that_depends_on_the_type() {
    let mut bench = Bench::new(Type1, 1, 0);
    bench.out(9, 20, 7, 1).out(9, 30, 7, 30);
    assert_eq!(extent(bench.row(9), BLACK), Some((left_of(19) + 7, 767)));
    assert_eq!([34, 35].map(|line| bench.row(line).contains(&0)), [false, true]);

    let mut bench = Bench::new(Type0, 1, 0);
    bench.out(9, 20, 7, 1).out(9, 30, 7, 30);
    assert_eq!(extent(bench.row(9), BLACK), Some((left_of(20) + 3, 767)));
}
