use std::f64::consts::TAU;

use ciborium::Value;
use proptest::prelude::*;

use super::*;

const SECOND: TStates = TStates(TStates::PER_SECOND);

fn programmed(writes: &[(u8, u8)]) -> Sound {
    let mut sound = Sound::new();
    for &(register, value) in writes {
        sound.select(register);
        sound.write(TStates(0), value);
    }
    sound
}

fn until(sound: &mut Sound, now: TStates) -> Vec<[i16; 2]> {
    let mut samples = Vec::new();
    sound.finish(now, &mut samples);
    samples
}

/// The amplitude of one frequency in one side, through a Hann window.
fn amplitude(samples: &[[i16; 2]], side: usize, hertz: f64) -> f64 {
    let length = samples.len() as f64;
    let (mut real, mut imaginary) = (0.0, 0.0);
    for (index, sample) in samples.iter().enumerate() {
        let level = f64::from(sample[side]) * (1.0 - (TAU * index as f64 / length).cos());
        let (sin, cos) = (TAU * hertz * index as f64 / f64::from(SAMPLE_RATE)).sin_cos();
        real += level * cos;
        imaginary += level * sin;
    }
    2.0 * real.hypot(imaginary) / length
}

#[test]
fn a_is_left_c_is_right_and_b_is_both_as_the_resistors_weigh_them() {
    let [a, b, c] = [8, 9, 10].map(|register| {
        let mut sound = programmed(&[(0, 125), (2, 125), (4, 125), (7, 0x38), (register, 15)]);
        let samples = until(&mut sound, SECOND);
        [0, 1].map(|side| amplitude(&samples, side, 500.0))
    });
    assert!(a[0] > 8000.0 && a[1] < 0.01, "{a:?}");
    assert!((c[1] - a[0]).abs() < 0.01 && c[0] < 0.01, "{c:?}");
    assert!(b.iter().all(|side| (side / a[0] - 10.0 / 22.0).abs() < 0.001), "{b:?}");
}

#[test]
fn a_high_tone_keeps_its_harmonics_and_gains_no_aliases() {
    let samples = until(&mut programmed(&[(0, 13), (7, 0x3E), (8, 15)]), SECOND);
    let pitch = 62_500.0 / 13.0;
    let fundamental = amplitude(&samples, 0, pitch);
    assert!((amplitude(&samples, 0, 3.0 * pitch) / fundamental - 1.0 / 3.0).abs() < 0.01);
    for harmonic in (7..60).step_by(2) {
        // Measuring above half the sample rate finds whatever has folded down from there.
        let alias = amplitude(&samples, 0, f64::from(harmonic) * pitch) / fundamental;
        assert!(20.0 * alias.log10() < -80.0, "harmonic {harmonic}: {alias}");
    }
}

#[test]
fn a_steady_level_dies_away_to_exact_silence() {
    for height in [30_000, -30_000] {
        let mut sound = Sound::new();
        sound.add_step(TStates(1000), height, 0);
        let samples = until(&mut sound, SECOND);
        assert_eq!(samples.len(), SAMPLE_RATE as usize);
        assert!((i32::from(samples[28][0]) - height).abs() < 400, "{:?}", samples[28]);
        assert!(samples[24_000..].iter().all(|&sample| sample == [0; 2]));
    }
}

#[test]
fn too_loud_a_step_clips_and_does_not_wrap() {
    let mut sound = Sound::new();
    sound.add_step(TStates(0), 65_535, -65_535);
    assert_eq!(until(&mut sound, SECOND)[20], [i16::MAX, i16::MIN]);
}

#[test]
fn the_sound_pin_follows_the_tone() {
    let mut sound = programmed(&[(0, 100), (7, 0x3E), (8, 15)]);
    let levels = [799, 800, 1600].map(|micros| sound.level(TStates::from_micros(micros)));
    assert_eq!(levels.map(|level| (level * 300.0).round() as u32), [0, 100, 0]);
}

fn restored(state: &Value) -> Option<Sound> {
    let mut sound: Sound = state.deserialized().ok()?;
    sound.mend();
    Some(sound)
}

/// Replaces some of the numbers in a state.
fn damage(value: &mut Value, numbers: &mut impl Iterator<Item = Option<u64>>) {
    match value {
        Value::Integer(integer) => *integer = numbers.next().flatten().map_or(*integer, Into::into),
        Value::Array(items) => items.iter_mut().for_each(|item| damage(item, numbers)),
        Value::Map(fields) => fields.iter_mut().for_each(|(_, field)| damage(field, numbers)),
        _ => {}
    }
}

proptest! {
    #[test]
    fn slicing_and_restoring_change_no_sample(
        events in prop::collection::vec((0..14_u8, any::<u8>(), 0..9000_u64, any::<i16>()), 1..60),
    ) {
        let (mut whole, mut sliced) = (Sound::new(), Sound::new());
        let (mut now, mut samples) = (TStates(0), Vec::new());
        for (register, value, wait, step) in events {
            sliced.finish(now + TStates(wait / 3), &mut samples);
            now += TStates(wait);
            for sound in [&mut whole, &mut sliced] {
                sound.select(register);
                sound.write(now, value);
                sound.add_step(now + TStates(value.into()), step.into(), 0);
            }
            sliced = restored(&Value::serialized(&sliced).unwrap()).unwrap();
        }
        sliced.finish(now, &mut samples);
        prop_assert_eq!(samples, until(&mut whole, now));
    }

    #[test]
    fn a_damaged_state_plays_on(
        numbers in prop::collection::vec(
            prop::option::weighted(0.05, prop_oneof![0..3_u64, 0..256_u64, Just(u64::MAX)]),
            60,
        ),
    ) {
        let mut state = Value::serialized(&programmed(&[(0, 99), (8, 16), (13, 10)])).unwrap();
        damage(&mut state, &mut numbers.into_iter());
        if let Some(mut sound) = restored(&state) {
            sound.write(TStates(100), 1);
            until(&mut sound, TStates(250));
            prop_assert_eq!(until(&mut sound, TStates(500)).len(), 3);
        }
    }
}
