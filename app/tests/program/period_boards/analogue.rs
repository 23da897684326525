//! `dac` and `adc`.

use std::f64::consts::TAU;

use hound::{SampleFormat, WavReader, WavSpec, WavWriter};

use super::{example, results, with};
use crate::support::Home;

const RATE: usize = 48_000;

/// The left channel of a recording.
fn sound(home: &Home) -> Vec<f64> {
    let reader = WavReader::open(home.path("out.wav")).unwrap();
    reader.into_samples::<i16>().step_by(2).map(|sample| sample.unwrap().into()).collect()
}

/// The amplitude of one frequency, through a Hann window.
fn amplitude(samples: &[f64], hertz: f64) -> f64 {
    let (mut real, mut imaginary) = (0.0, 0.0);
    for (n, sample) in samples.iter().enumerate() {
        let windowed = sample * (1.0 - (TAU * n as f64 / samples.len() as f64).cos());
        let (sin, cos) = (TAU * hertz * n as f64 / RATE as f64).sin_cos();
        (real, imaginary) = (real + windowed * cos, imaginary + windowed * sin);
    }
    real.hypot(imaginary)
}

/// The middle half second of each of the example's notes.
fn notes(board: &str) -> [Vec<f64>; 3] {
    let home = Home::new();
    example(&home, board).args(["--wav", "out.wav"]).until("Played").succeeds();
    let sound = sound(&home);
    let start = sound.iter().position(|sample| sample.abs() > 1000.0).unwrap() + RATE / 4;
    [0, 1, 2].map(|note| sound[start + note * RATE..][..RATE / 2].to_vec())
}

#[test]
fn the_wavetable_has_its_intended_pitches() {
    for (note, intended) in notes("dac").iter().zip([440, 550, 660]) {
        let strength = |hertz: &i32| amplitude(note, f64::from(*hertz)) as u64;
        assert_eq!((intended - 20..intended + 20).max_by_key(strength), Some(intended));
    }
}

#[test]
fn only_imperfect_resistors_add_harmonics() {
    for network in ["r-2r", "weighted"] {
        // The table holds the first two harmonics alone.
        let [perfect, poor] = [0, 20].map(|tolerance| {
            let [note, ..] = notes(&format!("dac,network={network},tolerance={tolerance}"));
            let added: f64 = (3..8).map(|n| amplitude(&note, 440.16 * f64::from(n))).sum();
            added / amplitude(&note, 440.16)
        });
        assert!(perfect < 0.005 && poor > 0.02, "{network}: {perfect} and {poor}");
    }
}

#[test]
fn successive_approximation_finds_the_level() {
    let home = Home::new();
    for level in [0, 1, 127, 128, 173, 255] {
        example(&home, &format!("adc,level={level}"))
            .until(&format!("Level {level:3} is"))
            .succeeds();
    }
}

#[test]
fn a_wav_file_plays_in_emulated_time() {
    let home = Home::new();
    let spec = WavSpec {
        channels: 2,
        sample_rate: 1000,
        bits_per_sample: 16,
        sample_format: SampleFormat::Int,
    };
    let mut wav = WavWriter::create(home.path("in.wav"), spec).unwrap();
    // A quarter of a second at half of full scale, and three quarters of silence.
    for n in 0..2000 {
        wav.write_sample(if n < 500 { 0x4000_i16 } else { 0 }).unwrap();
    }
    wav.finalize().unwrap();

    let program = "10 p=&F9E2:OUT p,192:WHILE INP(p):WEND:WAIT p,1:t=TIME:WHILE INP(p):WEND:u=TIME\n\
                   20 WAIT p,1:v=TIME:OUT p,193:PRINT CINT((u-t)/15);CINT((v-t)/15);INP(p)";
    let twentieths = results(&home, with(&home, "adc,input=in.wav"), program);
    assert_eq!(twentieths, [5, 20, 0]);
}
