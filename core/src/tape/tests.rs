//! Expected pulses are worked out from the TZX 1.20 and CSW specifications.

use std::f64::consts::TAU;
use std::io::Write;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::record::Record;
use super::*;

const MILLISECOND: u64 = 3500;

fn cdt(blocks: &[&[u8]]) -> Vec<u8> {
    [b"ZXTape!\x1A\x01\x14", &blocks.concat()[..]].concat()
}

/// The tape's levels with their lengths in ticks.
fn levels(tape: &Tape) -> Vec<(bool, u64)> {
    let (mut runs, mut position, mut earlier) = (Vec::<(bool, u64)>::new(), 0, None);
    while position < tape.length {
        let pulse = tape.pulse_at(position, earlier);
        match runs.last_mut() {
            Some((level, length)) if *level == pulse.level => *length += pulse.end - position,
            _ => runs.push((pulse.level, pulse.end - position)),
        }
        (position, earlier) = (pulse.end, Some(pulse));
    }
    runs
}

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
    let pause = MILLISECOND as i64;
    assert_eq!(played(&[&block]), [-50, 50, -50, 11, -12, 40, -40, 20, -20, pause, -2 * pause]);
}

#[test]
fn standard_data_has_the_timings_of_the_spectrum() {
    let data = played(&[&[0x10, 0, 0, 1, 0, 0x80]]);
    assert_eq!(data[3222..3229], [-2168, 667, -735, 1710, -1710, 855, -855]);
    assert_eq!(data.len(), 3223 + 2 + 16);
    assert_eq!(played(&[&[0x10, 0, 0, 1, 0, 0x00]]).len(), 8063 + 2 + 16);
}

#[test]
fn tones_pulses_and_pure_data_follow_one_another_with_an_edge() {
    let pure_data = [0x14, 5, 0, 6, 0, 2, 0, 0, 1, 0, 0, 0x40];
    let blocks: [&[u8]; 3] = [&[0x12, 9, 0, 3, 0], &[0x13, 2, 7, 0, 8, 0], &pure_data];
    assert_eq!(played(&blocks), [-9, 9, -9, 7, -8, 5, -5, 6, -6]);
}

#[test]
fn recordings_leave_the_level_of_their_last_sample() {
    let direct = [0x15, 10, 0, 0, 0, 3, 2, 0, 0, 0b1100_0111, 0b1010_0000];
    assert_eq!(played(&[&direct, &pulse(1)]), [20, -30, 40, -10, 11]);
    // 35,000 samples a second make each sample 100 T-states.
    let csw = [0x18, 12, 0, 0, 0, 0, 0, 0xB8, 0x88, 0, 1, 2, 0, 0, 0, 3, 4];
    assert_eq!(played(&[&csw, &pulse(1)]), [-300, 401]);
}

#[test]
fn generalised_symbols_obey_their_polarity() {
    let header = [0, 0, 1, 0, 0, 0, 2, 1, 4, 0, 0, 0, 1, 4];
    let pilot = [0, 9, 0, 0, 0, /* twice: */ 0, 2, 0];
    let alphabet = [0, 10, 0, 1, 20, 0, 2, 30, 0, 3, 40, 0];
    let block = [&[0x19, 35, 0, 0, 0][..], &header, &pilot, &alphabet, &[0b01_11_00_10]].concat();
    assert_eq!(played(&[&block]), [-9, 9 + 20 + 40, -10 - 30]);
}

#[test]
fn loops_jumps_and_calls_are_followed() {
    assert_eq!(played(&[&[0x24, 3, 0], &pulse(1), &[0x25], &pulse(2)]), [-1, 1, -1, 2]);
    assert_eq!(played(&[&[0x23, 2, 0], &pulse(1), &pulse(2)]), [-2]);
    let (call, skip, back) = ([0x26, 2, 0, 5, 0, 3, 0], [0x23, 5, 0], [0x27]);
    let blocks: [&[u8]; 7] = [&call, &pulse(3), &skip, &pulse(2), &back, &pulse(1), &back];
    assert_eq!(played(&blocks), [-1, 2, -3]);
}

#[test]
fn endless_tapes_end_or_are_refused() {
    assert_eq!(played(&[&pulse(1), &[0x23, 0xFF, 0xFF]]), [-1]);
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
fn a_truncated_block_is_named() {
    let error = Tape::parse(&cdt(&[&pulse(1), &[0x10, 0, 0, 9, 0, 1]])).unwrap_err();
    assert_eq!(error.to_string(), "block 2 (type &10, at byte 14): the data is cut short");
}

/// A deck whose tape is a millisecond low, one high and one low, with the moment of its first edge.
fn running_deck() -> (Deck, TStates) {
    let mut deck = Deck::default();
    let tape = Tape::parse(&cdt(&[&[0x12, 0xAC, 0x0D, 3, 0]])).unwrap();
    deck.insert(TStates(0), Some(Arc::new(tape)));
    deck.drive(TStates::from_millis(1000), true, false);
    (deck, TStates::from_millis(1000 + 2500 + 1))
}

#[test]
fn edges_come_on_the_exact_t_state() {
    let (mut deck, edge) = running_deck();
    let levels = [edge.0 - 1, edge.0, edge.0 + 3999, edge.0 + 4000].map(|t| deck.read(TStates(t)));
    assert_eq!(levels, [false, true, true, false]);
}

#[test]
fn the_tape_stops_with_the_motor_but_not_for_a_keyboard_scan() {
    let (mut deck, edge) = running_deck();
    deck.drive(TStates::from_millis(1100), false, false);
    deck.drive(TStates::from_millis(1101), true, false);
    assert!(deck.clone().read(edge));

    deck.drive(TStates::from_millis(1200), false, false);
    deck.drive(TStates::from_millis(1720), true, false);
    let edge = edge + TStates::from_millis(500);
    assert_eq!([deck.read(edge - TStates(1)), deck.read(edge)], [false, true]);
}

#[test]
fn a_restored_deck_plays_on_from_the_same_place() {
    let (mut deck, edge) = running_deck();
    assert!(deck.read(edge + TStates(100)));
    let mut saved = Vec::new();
    ciborium::into_writer(&deck, &mut saved).unwrap();
    let mut restored: Deck = ciborium::from_reader(&saved[..]).unwrap();
    restored.keep_tape_of(&mut deck);
    assert_eq!([3999, 4000].map(|later| restored.read(edge + TStates(later))), [true, false]);
}

/// What the deck records of a write line that holds each level for these microseconds.
fn recorded(pulses: impl IntoIterator<Item = u64>) -> Vec<Burst> {
    let (mut deck, mut now, mut level) = (Deck::default(), TStates::from_millis(100), true);
    deck.drive(TStates(0), true, false);
    for length in pulses.into_iter().chain([1_000_000]) {
        deck.drive(now, true, level);
        (now, level) = (now + TStates::from_micros(length), !level);
    }
    deck.take_recorded(now)
}

#[test]
fn clicks_are_not_recorded() {
    assert_eq!(recorded([20, 19_948].repeat(50)), []);
}

#[test]
fn a_worn_recording_gives_back_its_bytes() {
    let bytes = b"\x16\x00\x55\xAA\xCC\x0F\xFF";
    let bits = (0..bytes.len() * 8).map(|index| wave::bit(bytes, index));
    let mut samples = vec![0.0; 500];
    // Sine waves at 1,000 baud, sampled at 12 kHz.
    for one in [true; 256].into_iter().chain([false]).chain(bits) {
        let period = 8 << u8::from(one);
        samples.extend((0..period).map(|i| (TAU * f64::from(i) / f64::from(period)).sin()));
    }
    let spec = hound::WavSpec {
        channels: 2,
        sample_rate: 12_000,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut file = std::io::Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut file, spec).unwrap();
    for (sample, time) in samples.iter().zip((0..).map(|i| f64::from(i) / 12_000.0)) {
        let (fading, hum) = (1.0 - 1.5 * time, 0.2 * (TAU * 50.0 * time).sin());
        writer.write_sample(0).unwrap();
        writer.write_sample((4000.0 * (sample * fading + hum + 2.0)) as i16).unwrap();
    }
    writer.finalize().unwrap();

    let levels = levels(&Tape::parse(file.get_ref()).unwrap());
    let end = &levels[levels.len() - 200 - 2 - bytes.len() * 16..];
    let signal: Vec<u32> = end.iter().map(|run| run.1 as u32).collect();
    assert_eq!(Record::recognise(&signal).unwrap().bytes, bytes);
}

fn csw(version: u8, compress: bool, samples: &[u32]) -> Vec<u8> {
    let run = |&count: &u32| match u8::try_from(count) {
        Ok(short) => vec![short],
        Err(_) => [&[0][..], &count.to_le_bytes()].concat(),
    };
    let mut data: Vec<u8> = samples.iter().flat_map(run).collect();
    if compress {
        let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(&data).unwrap();
        data = encoder.finish().unwrap();
    }
    // Both start high, at 28,000 samples a second.
    let header = if version == 1 {
        vec![1, 1, 0x60, 0x6D, 1, 1, 0, 0, 0]
    } else {
        let count = (samples.len() as u32).to_le_bytes();
        [&[2, 0, 0x60, 0x6D, 0, 0][..], &count, &[1 + u8::from(compress), 1, 2], &[0; 18]].concat()
    };
    [b"Compressed Square Wave\x1A", &header[..], &data].concat()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(464),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn csw_gives_back_its_pulses(samples in prop::collection::vec(1..600_u32, 8..6000)) {
        let expected: Vec<_> =
            samples.iter().enumerate().map(|(i, &n)| (i % 2 == 0, u64::from(n) * 1000)).collect();
        for file in [csw(1, false, &samples), csw(2, false, &samples), csw(2, true, &samples)] {
            prop_assert_eq!(&levels(&Tape::parse(&file).unwrap()), &expected);
        }
        for file in [csw(2, false, &samples), csw(2, true, &samples)] {
            prop_assert_eq!(Tape::parse(&file[..file.len() - 11]).unwrap_err().0, Fault::CutShort);
        }
    }

    #[test]
    fn saved_bytes_play_back_from_cdt_and_wav(
        data in prop::collection::vec(any::<u8>(), 1..300),
        zero in 130..480_u64,
    ) {
        let bytes = [&[0x16], &data[..], &[0xFF; 4]].concat();
        let bits = (0..bytes.len() * 8).map(|index| wave::bit(&bytes, index));
        let cells = [true; 256].into_iter().chain([false]).chain(bits);
        let bursts = recorded(cells.flat_map(|one| [zero << u8::from(one); 2]));
        for format in [Format::Cdt, Format::Wav] {
            let file = append(format.blank().unwrap(), &bursts).unwrap();
            let levels = levels(&Tape::parse(&file).unwrap());
            // The levels of the silences before and after are no part of the record.
            let signal: Vec<u32> =
                levels[1..=512 + 2 + bytes.len() * 16].iter().map(|run| run.1 as u32).collect();
            prop_assert!(levels[1].0);
            prop_assert_eq!(&Record::recognise(&signal).unwrap().bytes, &bytes);
        }
    }

    #[test]
    fn any_signal_plays_back_to_within_a_sample(
        pulses in prop::collection::vec(100..1000_u64, 100..400),
    ) {
        for format in [Format::Cdt, Format::Wav] {
            let file = append(format.blank().unwrap(), &recorded(pulses.clone())).unwrap();
            let levels = levels(&Tape::parse(&file).unwrap());
            prop_assert!(levels.len() > pulses.len());
            for (&(_, ticks), &micros) in levels[1..].iter().zip(&pulses) {
                prop_assert!(ticks.abs_diff(micros * 28) < 28 * 40, "{ticks} for {micros} µs");
            }
        }
    }
}
