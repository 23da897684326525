//! WAV files, as the RIFF specification has them and as programs write them.

use std::f64::consts::TAU;

use super::*;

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

fn chunk(name: &str, body: &[u8]) -> Vec<u8> {
    [name.as_bytes(), &(body.len() as u32).to_le_bytes(), body].concat()
}

/// A format chunk for one channel at 28,000 samples a second.
fn format(tag: u8, width: u8, bits: u8) -> Vec<u8> {
    let mut body = vec![tag, 0, 1, 0, 0x60, 0x6D, 0, 0];
    body.extend((28_000 * u32::from(width)).to_le_bytes());
    body.extend([width, 0, bits, 0]);
    chunk("fmt ", &body)
}

fn riff(chunks: &[&[u8]]) -> Vec<u8> {
    chunk("RIFF", &[b"WAVE", &chunks.concat()[..]].concat())
}

/// Twenty cycles of a square wave, each of twenty samples.
fn tone(high: &[u8], low: &[u8]) -> Vec<u8> {
    [high.repeat(10), low.repeat(10)].concat().repeat(20)
}

#[track_caller]
fn assert_holds_the_tone(file: &[u8]) {
    let levels = levels(&Tape::parse(file).unwrap());
    let is_of_the_tone = |&&(_, ticks): &&(bool, u64)| ticks.abs_diff(10_000) <= 1000;
    assert!((39..=40).contains(&levels.iter().filter(is_of_the_tone).count()), "{levels:?}");
    assert!(levels.len() <= 41, "{levels:?}");
}

#[test]
fn every_plain_encoding_is_played() {
    let extensible = {
        let extension = [22, 0, 24, 0, 4, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xAA];
        let common = &format(0, 4, 32)[10..];
        chunk("fmt ", &[&[0xFE, 0xFF], common, &extension, &[0, 0x38, 0x9B, 0x71]].concat())
    };
    let encodings = [
        (format(1, 1, 8), tone(&[0xC0], &[0x40])),
        (format(1, 2, 12), tone(&[0xF0, 0x40], &[0x10, 0xBF])),
        (format(1, 3, 24), tone(&[0, 0, 0x40], &[0, 0, 0xC0])),
        (extensible, tone(&[0, 0, 0, 0x40], &[0, 0, 0, 0xC0])),
        (format(3, 4, 32), tone(&0.5_f32.to_le_bytes(), &(-0.5_f32).to_le_bytes())),
        (format(3, 8, 64), tone(&0.5_f64.to_le_bytes(), &(-0.5_f64).to_le_bytes())),
        (format(6, 1, 8), tone(&[0xAA], &[0x2A])),
        (format(7, 1, 8), tone(&[0x80], &[0x00])),
    ];
    for (format, samples) in encodings {
        let file = riff(&[&format, &chunk("data", &samples)]);
        assert_holds_the_tone(&file);
        let tape = Tape::parse(&file).unwrap();
        assert!(tape.pulse_at(5000, None).level, "{format:?} is upside down");
    }
    let adpcm = riff(&[&format(2, 1, 4), &chunk("data", &[0; 9])]);
    assert!(Tape::parse(&adpcm).unwrap_err().to_string().contains("compressed"));
}

#[test]
fn chunks_are_found_whatever_their_order_padding_and_lengths() {
    let (format, samples) = (format(1, 2, 16), tone(&[0, 0x40], &[0, 0xC0]));
    let (data, odd) = (chunk("data", &samples), chunk("LIST", b"odd"));
    for pad in [&b"\0"[..], b"x", b""] {
        assert_holds_the_tone(&riff(&[&odd, pad, &format, &odd, pad, &data, &odd]));
    }
    assert_holds_the_tone(&riff(&[&data, &format]));
    for length in [0, 0x7FFF_FFFF, 0x8000_0000, u32::MAX].map(u32::to_le_bytes) {
        for kind in [b"RIFF", b"RF64"] {
            let parts: [&[u8]; 7] = [kind, &length, b"WAVE", &format, b"data", &length, &samples];
            assert_holds_the_tone(&parts.concat());
        }
    }
    let whole = riff(&[&format, &data]);
    for missing in [1, 2] {
        assert_holds_the_tone(&whole[..whole.len() - missing]);
    }
}

#[test]
fn recording_keeps_the_other_chunks_and_pads_the_data() {
    let (tags, bursts) = (chunk("LIST", b"INFOINAM\x02\0\0\0A\0"), recorded([500; 40]));
    let mut parities = Vec::new();
    for samples in [&[][..], &[0x80], &[0x80; 2]] {
        let pad = &[0][..samples.len() % 2];
        let file = riff(&[&format(1, 1, 8), &chunk("data", samples), pad, &tags]);
        let file = append(file, &bursts).unwrap();
        let length = hound::WavReader::new(&file[..]).unwrap().len() as usize;
        assert_eq!(file[44 + length.next_multiple_of(2)..], tags);
        assert_eq!(file[4..8], (file.len() as u32 - 8).to_le_bytes());
        assert!(levels(&Tape::parse(&file).unwrap()).len() > 40);
        parities.push(length % 2);
    }
    assert!(parities.contains(&0) && parities.contains(&1));
}
