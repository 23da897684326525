//! The generalised data block, whose symbols are each any run of pulses.

use super::{Fault, Fields, Reel, TICKS_PER_UNIT, bit};

/// How a symbol's first pulse follows the one before it, from the low bits of its flags.
const EDGE: u8 = 0;
const NO_EDGE: u8 = 1;
const FORCE_LOW: u8 = 2;
const FORCE_HIGH: u8 = 3;

struct Symbol {
    polarity: u8,
    pulses: Vec<u32>,
}

impl Symbol {
    /// Two pulses of no length change nothing, but count towards the limit on a tape's size.
    fn pulses(&self) -> &[u32] {
        if self.pulses.is_empty() { &[0, 0] } else { &self.pulses }
    }

    /// The most pulses that it takes: setting its polarity may need one.
    fn size(&self) -> usize {
        self.pulses().len() + usize::from(self.polarity != EDGE)
    }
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
    let (runs, _) = fields.bytes(pilot.length.saturating_mul(3))?.as_chunks();
    let run = |&[symbol, low, high]: &[u8; 3]| {
        (usize::from(symbol), usize::from(u16::from_le_bytes([low, high])))
    };
    player.play_runs(&alphabet, runs.iter().map(run))?;

    let alphabet = data.alphabet(&mut fields)?;
    let width = data.alphabet_size.next_power_of_two().ilog2() as usize;
    let bytes = fields.bytes(data.length.saturating_mul(width).div_ceil(8))?;
    let symbol = |index: usize| {
        let bits = (index * width..).take(width).map(|index| bit(bytes, index));
        bits.fold(0, |symbol, bit| symbol << 1 | usize::from(bit))
    };
    // An alphabet of one needs no bits, so its whole stream is one run.
    let (runs, repeats) = if width == 0 { (1, data.length) } else { (data.length, 1) };
    player.play_runs(&alphabet, (0..runs).map(|index| (symbol(index), repeats)))?;
    player.reel.pause(pause)
}

struct Player<'a> {
    reel: &'a mut Reel,
    /// The level of the next pulse, which is known once a symbol has forced it.
    level: Option<bool>,
}

impl Player<'_> {
    /// Plays each symbol as often as its run says. A few bytes can ask for more than a tape may
    /// hold, so the pulses are counted before any is made.
    fn play_runs(
        &mut self,
        alphabet: &[Symbol],
        runs: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Result<(), Fault> {
        let mut runs = runs.filter(|&(_, repeats)| repeats > 0);
        let mut pulses = 0_usize;
        for (symbol, repeats) in runs.clone() {
            let symbol =
                alphabet.get(symbol).ok_or(Fault::Invalid("a symbol is not in its table"))?;
            pulses = pulses.saturating_add(symbol.size().saturating_mul(repeats));
            self.reel.check_room(pulses)?;
        }
        runs.try_for_each(|(symbol, repeats)| {
            (0..repeats).try_for_each(|_| self.play(&alphabet[symbol]))
        })
    }

    fn play(&mut self, symbol: &Symbol) -> Result<(), Fault> {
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
        symbol.pulses().iter().try_for_each(|&length| self.pulse(length))
    }

    fn pulse(&mut self, length: u32) -> Result<(), Fault> {
        self.level = self.level.map(|level| !level);
        self.reel.pulse(length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tape::reel::TOO_MANY_PULSES;

    #[test]
    fn too_many_pulses_are_refused_before_any_is_made() {
        let two_pulses = [0, 9, 0, 9, 0];
        let data = [&[0; 8][..], &20_000_000_u32.to_le_bytes(), &[2, 1], &two_pulses].concat();
        let header = [0, 0, 0, 1, 0, 0, 2, 1, 0, 0, 0, 0, 0, 0];
        let pilot = [&header[..], &two_pulses, &[0, 0xFF, 0xFF].repeat(256)].concat();
        for block in [data, pilot] {
            let mut reel = Reel::default();
            assert_eq!(read(Fields(&block), &mut reel), Err(TOO_MANY_PULSES));
            assert_eq!(reel.mark(), Ok(0));
        }
    }
}
