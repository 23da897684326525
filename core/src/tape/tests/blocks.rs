//! The blocks of a CDT file. Every pulse begins with an edge, so the first after a silence is high.

use super::*;

const MILLISECOND: i64 = 3500;

/// The lengths of these blocks' levels in Spectrum T-states, negative where the level is low.
fn played(blocks: &[&[u8]]) -> Vec<i64> {
    let signed = |(high, ticks): (bool, u64)| ticks as i64 / if high { 8 } else { -8 };
    levels(&Tape::parse(&cdt(blocks)).unwrap()).into_iter().map(signed).collect()
}

fn pulse(length: u8) -> [u8; 4] {
    [0x13, 1, length, 0]
}

#[test]
fn turbo_data_is_pilot_sync_bits_and_pause() {
    let block = [0x11, 50, 0, 11, 0, 12, 0, 20, 0, 40, 0, 3, 0, 2, 3, 0, 1, 0, 0, 0b1011_1111];
    assert_eq!(played(&[&block]), [50, -50, 50, -11, 12, -40, 40, -20, 20, -3 * MILLISECOND]);
}

#[test]
fn a_pause_closes_the_last_pulse_and_is_then_silent() {
    let pause = |length| [0x20, length, 0];
    let two = [0x13, 2, 7, 0, 8, 0];
    let expected = [-2 * MILLISECOND, 7, -8, MILLISECOND, -5 * MILLISECOND, 9];
    assert_eq!(played(&[&pause(2), &two, &pause(2), &pause(4), &pulse(9)]), expected);
    // The shortest has no time to fall silent, and must not swallow the next edge.
    assert_eq!(played(&[&two, &pause(1), &pulse(9)]), [7, -8, MILLISECOND, -9]);
    assert!(!Tape::parse(&cdt(&[&two, &pause(2)])).unwrap().final_level);
}

#[test]
fn a_level_that_is_set_is_that_of_the_next_pulse() {
    let set = |level| [0x2B, 1, 0, 0, 0, level];
    assert_eq!(played(&[&set(0), &pulse(1), &pulse(2), &set(1), &pulse(3)]), [-1, 2 + 3]);
}

#[test]
fn standard_data_has_the_timings_of_the_spectrum() {
    let data = played(&[&[0x10, 0, 0, 1, 0, 0x80]]);
    assert_eq!(data[3222..3229], [2168, -667, 735, -1710, 1710, -855, 855]);
    assert_eq!(data.len(), 3223 + 2 + 16);
    assert_eq!(played(&[&[0x10, 0, 0, 1, 0, 0x00]]).len(), 8063 + 2 + 16);
}

#[test]
fn tones_pulses_and_pure_data_follow_one_another_with_an_edge() {
    let pure_data = [0x14, 5, 0, 6, 0, 2, 0, 0, 1, 0, 0, 0x40];
    let blocks: [&[u8]; 3] = [&[0x12, 9, 0, 3, 0], &[0x13, 2, 7, 0, 8, 0], &pure_data];
    assert_eq!(played(&blocks), [9, -9, 9, -7, 8, -5, 5, -6, 6]);
}

#[test]
fn an_edge_follows_the_last_sample_of_a_recording() {
    let direct = [0x15, 10, 0, 0, 0, 3, 2, 0, 0, 0b1100_0111, 0b1010_0000];
    assert_eq!(played(&[&direct, &pulse(1)]), [20, -30, 40, -10, 10, -1]);
    // 35,000 samples a second make each sample 100 T-states.
    let csw = [0x18, 12, 0, 0, 0, 0, 0, 0xB8, 0x88, 0, 1, 2, 0, 0, 0, 3, 4];
    assert_eq!(played(&[&csw, &pulse(1)]), [300, -400, 1]);
}

#[test]
fn generalised_symbols_obey_their_polarity() {
    let header = [0, 0, 1, 0, 0, 0, 2, 1, 4, 0, 0, 0, 1, 4];
    let pilot = [0, 9, 0, 0, 0, /* twice: */ 0, 2, 0];
    let alphabet = [0, 10, 0, 1, 20, 0, 2, 30, 0, 3, 40, 0];
    let block = [&[0x19, 35, 0, 0, 0][..], &header, &pilot, &alphabet, &[0b01_11_00_10]].concat();
    assert_eq!(played(&[&block]), [9, -9 - 20, 40, -10 - 30]);
}

#[test]
fn loops_jumps_and_calls_are_followed() {
    assert_eq!(played(&[&[0x24, 3, 0], &pulse(1), &[0x25], &pulse(2)]), [1, -1, 1, -2]);
    assert_eq!(played(&[&[0x23, 2, 0], &pulse(1), &pulse(2)]), [2]);
    let (call, skip, back) = ([0x26, 2, 0, 5, 0, 3, 0], [0x23, 5, 0], [0x27]);
    let blocks: [&[u8]; 7] = [&call, &pulse(3), &skip, &pulse(2), &back, &pulse(1), &back];
    assert_eq!(played(&blocks), [1, -2, 3]);
}

#[test]
fn endless_tapes_end_or_are_refused() {
    assert_eq!(played(&[&pulse(1), &[0x23, 0xFF, 0xFF]]), [1]);
    assert_eq!(played(&[&pulse(1), &[0x23, 9, 0], &pulse(2)]), [1]);
    let inside_a_loop = cdt(&[&[0x24, 2, 0], &[0x23, 0, 0], &[0x25]]);
    assert!(matches!(Tape::parse(&inside_a_loop), Err(Error(Fault::TooLong(_)))));
    let for_days = cdt(&[&[0x24, 0xFF, 0xFF], &[0x20, 0xFF, 0xFF], &[0x25]]);
    assert_eq!(Tape::parse(&for_days).unwrap_err().0, Fault::TooLong("24 hours"));
}

#[test]
fn silent_blocks_and_padding_are_passed_over() {
    let custom = [&[0x35][..], &[b' '; 16], &[1, 0, 0, 0, 9]].concat();
    let blocks: [&[u8]; 15] = [
        &[0x2B, 1, 0, 0, 0, 1],
        &[0x20, 0, 0],
        &[0x28, 1, 0, 0],
        &[0x2A, 0, 0, 0, 0],
        &[0x30, 2, b'A', 0x1B],
        &[0x31, 5, 1, b'B'],
        &[0x32, 1, 0, 0],
        &[0x33, 1, 0, 0x15, 0],
        &[0x34, 0, 0, 0, 0, 0, 0, 0, 0],
        &custom,
        &[0x40, 0, 1, 0, 0, 9],
        &[0x4B, 1, 0, 0, 0, 9],
        &cdt(&[]),
        &pulse(7),
        &[0x1A; 20],
    ];
    assert_eq!(played(&blocks), [7]);
    let tape = Tape::parse(&cdt(&blocks)).unwrap();
    assert_eq!(tape.blocks().iter().map(|block| &block.label).collect::<Vec<_>>(), ["A?", "B"]);
}

#[test]
fn whatever_follows_the_last_whole_block_is_a_flaw_and_is_kept() {
    let tails: [&[u8]; 4] =
        [b"File downloaded from an archive", b"\r\nripped by", b"0~ too short", b"\0\0\x01"];
    for tail in tails {
        let file = cdt(&[&pulse(1), tail]);
        assert_eq!(played(&[&pulse(1), tail]), [1]);
        let flaw = format!("{} bytes after the last whole block are ignored", tail.len());
        assert_eq!(Tape::parse(&file).unwrap().flaw(), Some(&*flaw));

        let extended = append(file, &recorded([500; 40])).unwrap();
        assert!(extended.ends_with(tail) && levels(&Tape::parse(&extended).unwrap()).len() > 40);
    }
    assert_eq!(Tape::parse(&cdt(&[&pulse(1), &[0; 9]])).unwrap().flaw(), None);
}

#[test]
fn a_last_block_that_is_cut_short_plays_as_far_as_it_goes() {
    let cut = [0x14, 5, 0, 6, 0, 8, 0, 0, 9, 0, 0, 0xFF];
    let file = cdt(&[&pulse(1), &cut]);
    assert_eq!(played(&[&pulse(1), &cut]).len(), 1 + 16);
    let place = "block 2 (type &14, at byte 14): the data is cut short";
    assert!(Tape::parse(&file).unwrap().flaw().unwrap().ends_with(place));
    assert_eq!(append(file, &[]).unwrap_err().to_string(), place);
}

#[test]
fn a_tape_with_no_whole_signal_is_refused() {
    let error = Tape::parse(&cdt(&[&[0x20, 9, 0], &[0x10, 0, 0, 9, 0, 1]])).unwrap_err();
    assert_eq!(error.to_string(), "block 2 (type &10, at byte 13): the data is cut short");
}
