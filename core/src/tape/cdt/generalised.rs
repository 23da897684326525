//! The generalised data block, whose symbols are each any run of pulses.

use super::{Fault, Fields, Reel, TICKS_PER_UNIT, bit};
use crate::tape::reel::{MOST_PULSES, TOO_MANY_PULSES};

/// How a symbol's first pulse follows the one before it, from the low bits of its flags.
const NO_EDGE: u8 = 1;
const FORCE_LOW: u8 = 2;
const FORCE_HIGH: u8 = 3;

struct Symbol {
    polarity: u8,
    pulses: Vec<u32>,
}

/// The shape of the pilot's stream of symbols, or of the data's.
struct Stream {
    length: usize,
    most_pulses: usize,
    alphabet_size: usize,
}

impl Stream {
    fn read(fields: &mut Fields) -> Result<Self, Fault> {
        let (length, most_pulses) = (fields.number(4)? as usize, fields.byte()?.into());
        let alphabet_size = usize::from(fields.byte()?.wrapping_sub(1)) + 1;
        // With an alphabet of one, no bytes need stand behind the length.
        if length > MOST_PULSES {
            return Err(TOO_MANY_PULSES);
        }
        Ok(Self { length, most_pulses, alphabet_size })
    }

    /// Reads its symbols, which an empty stream does not have.
    fn alphabet(&self, fields: &mut Fields) -> Result<Vec<Symbol>, Fault> {
        let symbol = |_| {
            let polarity = fields.byte()? & 3;
            let mut words = Fields(fields.bytes(self.most_pulses * 2)?);
            let lengths = std::iter::from_fn(|| words.number(2).ok().filter(|&length| length != 0));
            Ok(Symbol { polarity, pulses: lengths.map(|length| length * TICKS_PER_UNIT).collect() })
        };
        (0..if self.length == 0 { 0 } else { self.alphabet_size }).map(symbol).collect()
    }
}

/// Plays the block whose fields, after its length, are `fields`.
pub(super) fn read(mut fields: Fields, reel: &mut Reel) -> Result<(), Fault> {
    let pause = fields.word()?;
    let (pilot, data) = (Stream::read(&mut fields)?, Stream::read(&mut fields)?);
    let mut player = Player { reel, level: None };

    let alphabet = pilot.alphabet(&mut fields)?;
    for _ in 0..pilot.length {
        let (symbol, repeats) = (fields.byte()?, fields.word()?);
        (0..repeats).try_for_each(|_| player.play(&alphabet, symbol.into()))?;
    }

    let alphabet = data.alphabet(&mut fields)?;
    let width = data.alphabet_size.next_power_of_two().ilog2() as usize;
    let bytes = fields.bytes(data.length.saturating_mul(width).div_ceil(8))?;
    for index in 0..data.length {
        let bits = (index * width..).take(width).map(|index| bit(bytes, index));
        player.play(&alphabet, bits.fold(0, |symbol, bit| symbol << 1 | usize::from(bit)))?;
    }
    player.reel.pause(pause)
}

struct Player<'a> {
    reel: &'a mut Reel,
    /// The level of the next pulse, which is known once a symbol has forced it.
    level: Option<bool>,
}

impl Player<'_> {
    fn play(&mut self, alphabet: &[Symbol], symbol: usize) -> Result<(), Fault> {
        let symbol = alphabet.get(symbol).ok_or(Fault::Invalid("a symbol is not in its table"))?;
        let high = symbol.polarity == FORCE_HIGH;
        match (symbol.polarity, self.level) {
            (NO_EDGE, _) => self.pulse(0)?,
            (FORCE_LOW | FORCE_HIGH, Some(level)) if level != high => self.pulse(0)?,
            (FORCE_LOW | FORCE_HIGH, None) => {
                self.reel.level(high)?;
                self.level = Some(high);
            }
            _ => {}
        }
        // Two pulses of no length change nothing, but count towards the limit on a tape's size.
        let pulses = if symbol.pulses.is_empty() { &[0, 0] } else { &symbol.pulses[..] };
        pulses.iter().try_for_each(|&length| self.pulse(length))
    }

    fn pulse(&mut self, length: u32) -> Result<(), Fault> {
        self.level = self.level.map(|level| !level);
        self.reel.pulse(length)
    }
}
