//! Cassettes: CDT, CSW and WAV images, the deck that plays them, and what it records.
//!
//! Whatever its format, an image becomes a [`Tape`]: a level for every moment from its start. The
//! whole state of a deck is therefore a few times, and the tape itself is shared and never changes.

mod burst;
mod cdt;
mod csw;
mod deck;
mod fields;
mod record;
mod reel;
#[cfg(test)]
mod tests;
mod wav;
mod wave;

pub use burst::Burst;
pub(crate) use deck::Deck;
pub use deck::{Button, DeckView};

use crate::TStates;
use wave::Wave;

/// Tape time is counted at 28 MHz, where both the CPC's clock and that of CDT files are exact.
const TICKS_PER_SECOND: u64 = 28_000_000;
const TICKS_PER_MILLISECOND: u64 = TICKS_PER_SECOND / 1000;
const TICKS_PER_T_STATE: u64 = TICKS_PER_SECOND / TStates::PER_SECOND;

/// The formats in which a tape is kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Blocks of bytes with their timings. The Spectrum's name for it is TZX.
    Cdt,
    /// Compressed Square Wave: the length of every pulse.
    Csw,
    /// Sampled sound.
    Wav,
}

impl Format {
    /// The format that `file` claims to be in. The first 32 bytes are enough.
    pub fn of(file: &[u8]) -> Option<Self> {
        if file.starts_with(cdt::SIGNATURE) {
            Some(Self::Cdt)
        } else if file.starts_with(csw::SIGNATURE) {
            Some(Self::Csw)
        } else {
            wav::is_wav(file).then_some(Self::Wav)
        }
    }

    /// An image with nothing on it, if this format can be recorded on.
    pub fn blank(self) -> Result<Vec<u8>, Error> {
        match self {
            Self::Cdt => Ok(cdt::blank()),
            Self::Csw => Err(Fault::CannotRecord),
            Self::Wav => Ok(wav::blank()),
        }
        .map_err(Error)
    }
}

/// The image `file` with `bursts` recorded after all that it holds.
pub fn append(file: Vec<u8>, bursts: &[Burst]) -> Result<Vec<u8>, Error> {
    match Format::of(&file) {
        Some(Format::Cdt) => cdt::append(file, bursts),
        Some(Format::Csw) => Err(Fault::CannotRecord),
        Some(Format::Wav) => wav::append(&file, bursts),
        None => Err(Fault::NotATape),
    }
    .map_err(Error)
}

/// What is wrong with a tape image.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Error(Fault);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
enum Fault {
    #[error("it is not a CDT, CSW or WAV tape")]
    NotATape,
    #[error("the data is cut short")]
    CutShort,
    #[error("version {0} of the format is not supported")]
    Version(u8),
    #[error("{0}")]
    Invalid(&'static str),
    #[error("the tape is longer than the limit of {0}")]
    TooLong(&'static str),
    #[error("it is not a usable WAV file: {0}")]
    Wav(&'static str),
    #[error("only CDT and WAV tapes can be recorded on")]
    CannotRecord,
    #[error("block {number} (type &{id:02X}, at byte {offset}): {fault}")]
    InBlock { number: usize, id: u8, offset: usize, fault: Box<Self> },
}

/// An entry in a tape's table of contents.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// How far into the tape it begins.
    pub start: TStates,
    /// What it holds, in printable ASCII.
    pub label: String,
}

/// One side of a cassette.
#[derive(Debug, Default)]
pub struct Tape {
    waves: Vec<Wave>,
    /// The waves in playing order, with loops and jumps unrolled. None is empty.
    spans: Vec<Span>,
    blocks: Vec<Block>,
    length: u64,
    /// The level after the last pulse, which gives that pulse its closing edge.
    final_level: bool,
    flaw: Option<String>,
}

/// A stretch of tape that holds one wave.
#[derive(Debug)]
struct Span {
    start: u64,
    wave: u32,
    first_level: bool,
}

/// One pulse of a tape, from which the next is quickly found.
#[derive(Debug, Clone, Copy, Default)]
struct Pulse {
    span: usize,
    index: u32,
    length: u64,
    end: u64,
    level: bool,
}

impl Tape {
    /// Reads an image in any [`Format`].
    pub fn parse(file: &[u8]) -> Result<Self, Error> {
        match Format::of(file) {
            Some(Format::Cdt) => cdt::parse(file),
            Some(Format::Csw) => csw::parse(file),
            Some(Format::Wav) => wav::parse(file),
            None => Err(Fault::NotATape),
        }
        .map_err(Error)
    }

    /// How long it plays.
    pub fn length(&self) -> TStates {
        TStates(self.length.div_ceil(TICKS_PER_T_STATE))
    }

    /// Its table of contents, in order of time.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// What was wrong with its file, though not so wrong that it cannot be played.
    pub fn flaw(&self) -> Option<&str> {
        self.flaw.as_deref()
    }

    /// The pulse under the head at `position`. `earlier` is any pulse that began by then.
    fn pulse_at(&self, position: u64, earlier: Option<Pulse>) -> Pulse {
        if position >= self.length {
            let span = self.spans.len();
            return Pulse { span, index: 0, length: 0, end: u64::MAX, level: self.final_level };
        }
        let span_end =
            |span: usize| self.spans.get(span + 1).map_or(self.length, |next| next.start);
        let mut pulse = earlier
            .filter(|earlier| position < span_end(earlier.span))
            .unwrap_or_else(|| self.first_pulse_of_span_at(position));
        let wave = &self.waves[self.spans[pulse.span].wave as usize];
        while pulse.end <= position {
            pulse.index += 1;
            pulse.length = wave.pulse(pulse.index);
            pulse.end += pulse.length;
            pulse.level = !pulse.level;
        }
        pulse
    }

    fn first_pulse_of_span_at(&self, position: u64) -> Pulse {
        let span = self.spans.partition_point(|span| span.start <= position) - 1;
        let Span { start, wave, first_level } = self.spans[span];
        let length = self.waves[wave as usize].pulse(0);
        Pulse { span, index: 0, length, end: start + length, level: first_level }
    }

    /// Whether the file gave only the lengths of the pulses at `position`, and not their levels.
    fn has_implied_levels_at(&self, position: u64) -> bool {
        let span = self.spans.get(self.pulse_at(position, None).span);
        span.is_some_and(|span| !matches!(self.waves[span.wave as usize], Wave::Pulses(_)))
    }
}

/// `text` from a file, made safe to show anywhere.
fn printable(text: &[u8]) -> String {
    let shown = |&byte: &u8| match byte {
        b' '..=b'~' => char::from(byte),
        0 | b'\t' | b'\n' | b'\r' => ' ',
        _ => '?',
    };
    text.iter().map(shown).collect::<String>().trim().to_owned()
}
