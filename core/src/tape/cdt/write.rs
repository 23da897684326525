//! Recording on a CDT file, with only the blocks that every emulator plays.

use super::{
    DIRECT_RECORDING, Fault, MAJOR_VERSION, PAUSE, Parser, SIGNATURE, TICKS_PER_UNIT, TURBO_DATA,
};
use crate::tape::record::Record;
use crate::tape::{Burst, TICKS_PER_MILLISECOND};

const MINOR_VERSION: u8 = 13;
/// The pause after each block, which is just enough to end its last pulse.
const CLOSING_PAUSE: u32 = 2;
/// 44.1 kHz, which the format asks direct recordings to keep to.
const SAMPLE_LENGTH: u32 = 79;
/// The length of a block's data has three bytes.
const MOST_BYTES: usize = 0xFF_FFFF;

pub(in super::super) fn blank() -> Vec<u8> {
    [SIGNATURE, &[MAJOR_VERSION, MINOR_VERSION]].concat()
}

pub(in super::super) fn append(mut file: Vec<u8>, bursts: &[Burst]) -> Result<Vec<u8>, Fault> {
    let Parser { fields: unread, damage, leftover, .. } = Parser::read(&file)?;
    damage.map_or(Ok(()), Err)?;
    let leftover = leftover.to_vec();
    file.truncate(file.len() - unread.0.len());
    for burst in bursts {
        if burst.pause() > 0 {
            put(&mut file, PAUSE, &[(burst.pause().into(), 2)]);
        }
        match Record::recognise(&burst.pulses) {
            Some(record) if fits_turbo_block(&record) => turbo_data(&mut file, burst, &record),
            _ => direct_recording(&mut file, burst),
        }
    }
    file.extend(leftover);
    Ok(file)
}

/// A burst's pulses are short enough for any field, but a tone can have too many.
fn fits_turbo_block(record: &Record) -> bool {
    record.pilot_pulses < u16::MAX.into()
}

fn turbo_data(file: &mut Vec<u8>, burst: &Burst, record: &Record) {
    let length = |ticks: u32| ((ticks + TICKS_PER_UNIT / 2) / TICKS_PER_UNIT, 2);
    // A block's first pulse is high.
    let pilot_pulses = record.pilot_pulses as u32 + u32::from(!burst.starts_high);
    let fields = [
        length(record.pilot),
        length(record.sync[0]),
        length(record.sync[1]),
        length(record.zero),
        length(record.one),
        (pilot_pulses, 2),
        (used_bits(record.bits), 1),
        (CLOSING_PAUSE, 2),
        (record.bytes.len() as u32, 3),
    ];
    put(file, TURBO_DATA, &fields);
    file.extend(&record.bytes);
}

fn direct_recording(file: &mut Vec<u8>, burst: &Burst) {
    let (mut samples, mut level, mut end) = (Vec::new(), burst.starts_high, 0);
    let pulses = burst.pulses.iter().copied().map(u64::from);
    for length in pulses.chain([TICKS_PER_MILLISECOND]) {
        end += length;
        samples.resize((end / u64::from(SAMPLE_LENGTH * TICKS_PER_UNIT)) as usize, level);
        level = !level;
    }
    let blocks = samples.chunks(MOST_BYTES * 8);
    let last = blocks.len() - 1;
    for (block, samples) in blocks.enumerate() {
        let pause = if block == last { CLOSING_PAUSE } else { 0 };
        let (used_bits, bytes) = (used_bits(samples.len()), samples.len().div_ceil(8) as u32);
        put(file, DIRECT_RECORDING, &[(SAMPLE_LENGTH, 2), (pause, 2), (used_bits, 1), (bytes, 3)]);
        file.extend(samples.chunks(8).map(|levels| {
            levels.iter().fold(0, |byte, &high| byte << 1 | u8::from(high)) << (8 - levels.len())
        }));
    }
}

fn used_bits(bits: usize) -> u32 {
    (bits as u32 + 7) % 8 + 1
}

/// Writes a block's type, then its fields, each as its value and its width in bytes.
fn put(file: &mut Vec<u8>, id: u8, fields: &[(u32, usize)]) {
    file.push(id);
    for &(value, width) in fields {
        file.extend(&value.to_le_bytes()[..width]);
    }
}
