//! The PSG, played by the firmware and heard through `--wav`.

use crate::support::{Home, pitch};

/// Runs a line of BASIC, and returns the peak of the left and of the right.
fn record(home: &Home, line: &str) -> [u16; 2] {
    home.headless(["--wav", "sound.wav"]).types(&format!("{line}\\n")).seconds(6).succeeds();
    let mut reader = hound::WavReader::open(home.path("sound.wav")).unwrap();
    let levels: Vec<u16> =
        reader.samples::<i16>().map(|level| level.unwrap().unsigned_abs()).collect();
    [0, 1].map(|side| levels.iter().skip(side).step_by(2).copied().max().unwrap())
}

#[test]
fn period_142_is_concert_a_on_the_left() {
    let home = Home::new();
    let [left, right] = record(&home, "SOUND 1,142,200");
    let hertz = pitch(&home.path("sound.wav"));
    assert!((hertz - 62_500.0 / 142.0).abs() < 0.1, "{hertz}");
    assert!(left > 1000 && right == 0, "{left} {right}");
}

#[test]
fn channel_b_is_in_the_middle_and_c_on_the_right() {
    let home = Home::new();
    let [left, right] = record(&home, "SOUND 2,142,20");
    assert!(left > 1000 && left == right, "{left} {right}");
    let [left, right] = record(&home, "SOUND 4,142,20");
    assert!(left == 0 && right > 1000, "{left} {right}");
}
