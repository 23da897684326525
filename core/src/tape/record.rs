//! Finding the bytes in a signal that is laid out as the firmware's records are.

use super::printable;

/// The first byte of a record says what the rest is.
const HEADER_SYNC: u8 = 0x2C;
const DATA_SYNC: u8 = 0x16;
const SHORTEST_PILOT: usize = 64;

/// A pilot tone, two sync pulses, and bits of two equal pulses each. Lengths are in ticks.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Record {
    pub(super) pilot: u32,
    pub(super) pilot_pulses: usize,
    pub(super) sync: [u32; 2],
    pub(super) zero: u32,
    pub(super) one: u32,
    pub(super) bytes: Vec<u8>,
    pub(super) bits: usize,
}

impl Record {
    /// The record that `pulses` spell, unless any of them has no place in one.
    pub(super) fn recognise(pulses: &[u32]) -> Option<Self> {
        let typical = *pulses.get(SHORTEST_PILOT / 2)?;
        // The first pulse is as long as the code before it made it.
        let is_pilot = |pulse: &&u32| pulse.abs_diff(typical) <= typical / 4;
        let pilot_pulses = 1 + pulses[1..].iter().take_while(is_pilot).count();
        let (&sync, data) = pulses[pilot_pulses..].split_first_chunk()?;
        if pilot_pulses < SHORTEST_PILOT {
            return None;
        }

        // Whatever resets the write line afterwards leaves a sliver.
        let data =
            data.split_last().filter(|(last, _)| **last < sync[0] / 2).map_or(data, |cut| cut.1);
        // A last pulse whose partner merged with the silence stands for both.
        let cells = || data.chunks(2).map(|pair| pair[0].midpoint(pair[pair.len() - 1]));
        let threshold = cells().min()?.midpoint(cells().max()?);
        let zero = mean(cells().filter(|&cell| cell <= threshold))?;
        let one = mean(cells().filter(|&cell| cell > threshold))?;
        let bits = data.len().div_ceil(2);
        let mut bytes = vec![0; bits.div_ceil(8)];
        for (index, cell) in cells().enumerate() {
            bytes[index / 8] |= u8::from(cell > threshold) << (7 - index % 8);
        }

        // The firmware's precompensation moves the edges between unlike bits. Unevenness in any
        // other record may have a meaning.
        let is_firmware = matches!(bytes[0], HEADER_SYNC | DATA_SYNC);
        let tolerance = (one - zero) / if is_firmware { 3 } else { 10 };
        let is_bit = |cell: u32| cell.abs_diff(zero).min(cell.abs_diff(one)) <= tolerance;
        let is_square = |pair: &[u32]| pair[0].abs_diff(pair[pair.len() - 1]) <= 3 * tolerance;
        if !cells().all(is_bit) || !data.chunks(2).all(is_square) {
            return None;
        }
        let pilot = mean(pulses[1..pilot_pulses].iter().copied())?;
        Some(Self { pilot, pilot_pulses, sync, zero, one, bytes, bits })
    }

    pub(super) fn label(&self) -> String {
        label(&self.bytes)
    }
}

fn mean(lengths: impl Iterator<Item = u32>) -> Option<u32> {
    let (sum, count) = lengths.fold((0, 0), |(sum, count), n| (sum + u64::from(n), count + 1));
    u64::checked_div(sum, count).map(|mean| mean as u32)
}

/// How a table of contents describes a record with these bytes.
pub(super) fn label(bytes: &[u8]) -> String {
    /// 256 bytes and their CRC.
    const SEGMENT: usize = 258;
    match bytes {
        [HEADER_SYNC, header @ ..] if header.len() / SEGMENT == 1 => {
            let (name, block) = (printable(&header[..16]), header[16]);
            format!("{} block {block}", if name.is_empty() { "Unnamed file" } else { &name })
        }
        [DATA_SYNC, data @ ..] if data.len() >= SEGMENT => {
            format!("Data, {} bytes", data.len() / SEGMENT * 256)
        }
        _ => format!("Data, {} bytes", bytes.len()),
    }
}
