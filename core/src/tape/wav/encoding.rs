//! The ways in which a WAV file writes one sample.

use crate::tape::Fault;

// The format tags.
const PCM: u16 = 1;
const FLOAT: u16 = 3;
const A_LAW: u16 = 6;
const MU_LAW: u16 = 7;

/// Full scale for the top four bytes of a whole number.
const FULL_SCALE: f32 = 2_147_483_648.0;

#[derive(Debug, Clone, Copy)]
pub(super) enum Encoding {
    Unsigned,
    /// A whole number of this many bytes.
    Signed(usize),
    Single,
    Double,
    ALaw,
    MuLaw,
}

impl Encoding {
    /// The encoding with this format tag, whose samples take `width` bytes.
    pub(super) fn of(tag: u16, width: usize) -> Result<Self, Fault> {
        match (tag, width) {
            (PCM, 1) => Ok(Self::Unsigned),
            (PCM, 2..=4) => Ok(Self::Signed(width)),
            (FLOAT, 4) => Ok(Self::Single),
            (FLOAT, 8) => Ok(Self::Double),
            (A_LAW, 1) => Ok(Self::ALaw),
            (MU_LAW, 1) => Ok(Self::MuLaw),
            (PCM | FLOAT, _) => Err(Fault::Wav("its samples are of no usual size")),
            _ => Err(Fault::Wav("it is compressed; convert it to plain PCM")),
        }
    }

    pub(super) fn width(self) -> usize {
        match self {
            Self::Unsigned | Self::ALaw | Self::MuLaw => 1,
            Self::Signed(width) => width,
            Self::Single => 4,
            Self::Double => 8,
        }
    }

    /// The value, from -1 to 1, of a sample of [`Self::width`] bytes.
    pub(super) fn decode(self, sample: &[u8]) -> f32 {
        let bits = sample.iter().fold(0, |low, &high| low >> 8 | u64::from(high) << 56);
        let top = (bits >> 32) as u32;
        let value = match self {
            Self::Unsigned => f32::from(sample[0]) / 128.0 - 1.0,
            Self::Signed(_) => top as i32 as f32 / FULL_SCALE,
            Self::Single => f32::from_bits(top),
            Self::Double => f64::from_bits(bits) as f32,
            Self::ALaw => expand(sample[0] ^ 0xD5, false),
            Self::MuLaw => expand(!sample[0], true),
        };
        if value.is_finite() { value } else { 0.0 }
    }

    pub(super) fn encode(self, value: f32) -> Result<Vec<u8>, Fault> {
        match self {
            Self::Unsigned => Ok(vec![((value + 1.0) * 128.0) as u8]),
            Self::Signed(width) => {
                Ok(((value * FULL_SCALE) as i32).to_le_bytes()[4 - width..].to_vec())
            }
            Self::Single => Ok(value.to_le_bytes().to_vec()),
            Self::Double => Ok(f64::from(value).to_le_bytes().to_vec()),
            Self::ALaw | Self::MuLaw => Err(Fault::Wav("only plain PCM can be recorded on")),
        }
    }
}

/// A code of G.711: a sign, one of eight segments that double in size, and one of its 16 steps.
fn expand(code: u8, is_mu_law: bool) -> f32 {
    let (segment, step) = (code >> 4 & 7, u16::from(code & 15) * 2 + 1);
    let magnitude = match (is_mu_law, segment) {
        (true, _) => ((step + 32) << segment) - 33,
        (false, 0) => step * 2,
        (false, _) => (step + 32) << segment,
    };
    f32::from(magnitude) / if code & 0x80 == 0 { 8192.0 } else { -8192.0 }
}
