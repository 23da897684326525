//! Expected pulses are worked out from the TZX 1.20 and CSW specifications.

mod blocks;
mod loaders;
mod motion;
mod sampled;

use std::io::Write;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::record::Record;
use super::*;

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
