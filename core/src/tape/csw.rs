//! Compressed Square Wave files, versions 1 and 2.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use flate2::bufread::ZlibDecoder;

use super::fields::Fields;
use super::reel::{MOST_PULSES, Reel, TOO_MANY_PULSES, clamp_pulse};
use super::{Fault, TICKS_PER_SECOND, Tape};

pub(super) const SIGNATURE: &[u8] = b"Compressed Square Wave\x1A";

const RLE: u8 = 1;
const Z_RLE: u8 = 2;
const STARTS_HIGH: u8 = 1;

pub(super) fn parse(file: &[u8]) -> Result<Tape, Fault> {
    let mut fields = Fields(&file[SIGNATURE.len()..]);
    let (major, _minor) = (fields.byte()?, fields.byte()?);
    let rate = match major {
        1 => fields.number(2)?,
        2 => fields.number(4)?,
        _ => return Err(Fault::Version(major)),
    };
    let promised = if major == 2 { fields.number(4)? } else { 0 };
    let (compression, flags) = (fields.byte()?, fields.byte()?);
    // Version 1 has three reserved bytes; version 2 has the encoder's name and an extension.
    let unused = if major == 2 { 16 + usize::from(fields.byte()?) } else { 3 };
    fields.bytes(unused)?;

    let pulses = pulses(fields.0, compression, rate)?;
    // Encoders differ over the count, so it is only believed where no checksum guards the data.
    if compression == RLE && pulses.len() + 1 < promised as usize {
        return Err(Fault::CutShort);
    }
    Reel::sampled(flags & STARTS_HIGH != 0, &pulses)
}

/// The pulses in CSW `data` that was sampled `rate` times a second.
pub(super) fn pulses(data: &[u8], compression: u8, rate: u32) -> Result<Vec<u32>, Fault> {
    if rate == 0 {
        return Err(Fault::Invalid("the sample rate is zero"));
    }
    let runs = match compression {
        RLE => Cow::Borrowed(data),
        Z_RLE => Cow::Owned(inflate(data)?),
        _ => return Err(Fault::Invalid("the compression is neither RLE nor Z-RLE")),
    };
    if runs.len() > MOST_PULSES {
        return Err(TOO_MANY_PULSES);
    }
    let (mut runs, mut pulses) = (Fields(&runs), Vec::new());
    // The part of a tick that is left over goes to the next pulse, so that the tape does not drift.
    let mut owed = 0;
    while let Ok(short) = runs.byte() {
        let samples = if short == 0 { runs.number(4)? } else { short.into() };
        owed += u64::from(samples) * TICKS_PER_SECOND;
        pulses.push(clamp_pulse(owed / u64::from(rate)));
        owed %= u64::from(rate);
    }
    Ok(pulses)
}

fn inflate(data: &[u8]) -> Result<Vec<u8>, Fault> {
    let mut runs = Vec::new();
    match ZlibDecoder::new(data).take(MOST_PULSES as u64 + 1).read_to_end(&mut runs) {
        Ok(_) => Ok(runs),
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => Err(Fault::CutShort),
        Err(_) => Err(Fault::Invalid("the compressed data is corrupt")),
    }
}
