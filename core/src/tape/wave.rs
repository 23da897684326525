//! Runs of pulses, kept as compactly as the file kept them.

/// Pulses of alternating level, with their lengths in ticks. A pulse of no length takes away an edge.
#[derive(Debug)]
pub(super) enum Wave {
    /// Equal pulses.
    Tone { length: u32, count: u32 },
    /// Two equal pulses for each of `bits` bits, from the top of each byte.
    Bits { zero: u32, one: u32, bytes: Box<[u8]>, bits: u32 },
    /// Any pulses.
    Pulses(Box<[u32]>),
}

impl Wave {
    /// Long signals are cut into waves of this many pulses, so that any moment is quick to find.
    pub(super) const MOST_PULSES: usize = 4096;

    pub(super) fn count(&self) -> u32 {
        match self {
            Self::Tone { count, .. } => *count,
            Self::Bits { bits, .. } => bits * 2,
            Self::Pulses(pulses) => pulses.len() as u32,
        }
    }

    /// The length of pulse `index`, which is below [`Self::count`].
    pub(super) fn pulse(&self, index: u32) -> u64 {
        u64::from(match self {
            Self::Tone { length, .. } => *length,
            Self::Bits { zero, one, bytes, .. } => {
                if bit(bytes, index as usize / 2) {
                    *one
                } else {
                    *zero
                }
            }
            Self::Pulses(pulses) => pulses[index as usize],
        })
    }

    pub(super) fn duration(&self) -> u64 {
        match self {
            Self::Tone { length, count } => u64::from(*length) * u64::from(*count),
            _ => (0..self.count()).map(|index| self.pulse(index)).sum(),
        }
    }
}

/// Bit `index` of a stream that sends the top of each byte first.
pub(super) fn bit(bytes: &[u8], index: usize) -> bool {
    bytes[index / 8] << (index % 8) & 0x80 != 0
}
