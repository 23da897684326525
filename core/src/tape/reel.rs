//! Putting a [`Tape`] together from what a file describes, within limits on memory and time.

use std::mem;

use super::burst::LONGEST_PULSE;
use super::record::Record;
use super::wave::Wave;
use super::{Block, Fault, Span, TICKS_PER_MILLISECOND, TICKS_PER_SECOND, TICKS_PER_T_STATE, Tape};
use crate::TStates;

/// A whole C90 at 2,000 baud holds 22 million pulses.
pub(super) const MOST_PULSES: usize = 32_000_000;
pub(super) const TOO_MANY_PULSES: Fault = Fault::TooLong("32 million pulses");
/// The most intricate loaders need a few thousand cues.
pub(super) const MOST_CUES: usize = 1_000_000;
pub(super) const TOO_MANY_CUES: Fault = Fault::TooLong("a million parts");
const LONGEST_TAPE: u64 = 24 * 3600 * TICKS_PER_SECOND;
/// Fewer pulses between two silences are noise, and are not listed as a block.
const SHORTEST_BLOCK: usize = 256;

/// One step in playing a tape.
enum Cue {
    Play { wave: u32, duration: u64 },
    Level(bool),
    PauseBegins,
    PauseEnds,
    Label(String),
}

/// The parts of a tape, in the order of its file.
#[derive(Default)]
pub(super) struct Reel {
    waves: Vec<Wave>,
    cues: Vec<Cue>,
    /// Pulses that have yet to be made into a wave.
    loose: Vec<u32>,
    pulses_stored: usize,
}

impl Reel {
    /// A reel of sampled sound, labelled wherever a signal follows a silence.
    pub(super) fn sampled(first_level: bool, pulses: &[u32]) -> Result<Tape, Fault> {
        let mut reel = Self::default();
        reel.level(first_level)?;
        let is_silence = |length: &u32| u64::from(*length) > LONGEST_PULSE;
        for signal in pulses.split_inclusive(is_silence) {
            if signal.len() >= SHORTEST_BLOCK {
                let record = Record::recognise(&signal[..signal.len() - 1]);
                reel.label(record.map_or_else(|| "Signal".to_owned(), |record| record.label()))?;
            }
            signal.iter().try_for_each(|&length| reel.pulse(length))?;
        }
        let cues = reel.mark()?;
        reel.wind(0..cues)
    }

    /// Fails unless the tape can take this many more pulses.
    pub(super) fn check_room(&self, pulses: usize) -> Result<(), Fault> {
        if pulses > MOST_PULSES - self.pulses_stored { Err(TOO_MANY_PULSES) } else { Ok(()) }
    }

    /// One pulse, after which the level changes.
    pub(super) fn pulse(&mut self, length: u32) -> Result<(), Fault> {
        self.check_room(1)?;
        self.pulses_stored += 1;
        self.loose.push(length);
        if self.loose.len() == Wave::MOST_PULSES {
            self.mark()?;
        }
        Ok(())
    }

    pub(super) fn tone(&mut self, length: u32, count: u32) -> Result<(), Fault> {
        self.mark()?;
        self.play(Wave::Tone { length, count })
    }

    /// The first `bits` bits of `data`.
    pub(super) fn bits(
        &mut self,
        zero: u32,
        one: u32,
        data: &[u8],
        bits: usize,
    ) -> Result<(), Fault> {
        const BYTES: usize = Wave::MOST_PULSES / 16;
        self.mark()?;
        data.chunks(BYTES).enumerate().try_for_each(|(chunk, bytes)| {
            let bits = (bits - chunk * BYTES * 8).min(bytes.len() * 8) as u32;
            self.play(Wave::Bits { zero, one, bytes: bytes.into(), bits })
        })
    }

    /// Silence, which is low. Its first millisecond gives the last pulse its closing edge, and the
    /// next pulse opens with an edge too, so it is high.
    pub(super) fn pause(&mut self, milliseconds: u16) -> Result<(), Fault> {
        const MILLISECOND: u32 = TICKS_PER_MILLISECOND as u32;
        if milliseconds == 0 {
            return Ok(());
        }
        self.mark()?;
        self.cue(Cue::PauseBegins)?;
        self.tone(MILLISECOND, 1)?;
        if milliseconds == 1 {
            return Ok(());
        }
        self.level(false)?;
        self.tone(u32::from(milliseconds - 1) * MILLISECOND, 1)?;
        self.cue(Cue::PauseEnds)
    }

    /// Sets the level of the next pulse.
    pub(super) fn level(&mut self, high: bool) -> Result<(), Fault> {
        self.mark()?;
        self.cue(Cue::Level(high))
    }

    /// Makes an entry in the table of contents.
    pub(super) fn label(&mut self, label: String) -> Result<(), Fault> {
        self.mark()?;
        self.cue(Cue::Label(label))
    }

    /// The number of the next cue, once all that came before has a cue of its own.
    pub(super) fn mark(&mut self) -> Result<usize, Fault> {
        if !self.loose.is_empty() {
            let pulses = mem::take(&mut self.loose);
            self.play(Wave::Pulses(pulses.into()))?;
        }
        Ok(self.cues.len())
    }

    fn play(&mut self, wave: Wave) -> Result<(), Fault> {
        self.cue(Cue::Play { wave: self.waves.len() as u32, duration: wave.duration() })?;
        self.waves.push(wave);
        Ok(())
    }

    fn cue(&mut self, cue: Cue) -> Result<(), Fault> {
        if self.cues.len() == MOST_CUES {
            return Err(TOO_MANY_CUES);
        }
        self.cues.push(cue);
        Ok(())
    }

    /// The tape that plays these cues in this order.
    pub(super) fn wind(mut self, order: impl Iterator<Item = usize>) -> Result<Tape, Fault> {
        let mut tape = Tape { waves: self.waves, ..Tape::default() };
        // The level of the next pulse, and whether silence leads up to it.
        let (mut level, mut silent) = (true, true);
        for (played, cue) in order.enumerate() {
            if played == MOST_CUES {
                return Err(TOO_MANY_CUES);
            }
            match &mut self.cues[cue] {
                &mut Cue::Play { wave, duration } => {
                    if duration > 0 {
                        tape.spans.push(Span { start: tape.length, wave, first_level: level });
                        silent = false;
                    }
                    tape.length += duration;
                    level ^= tape.waves[wave as usize].count() % 2 == 1;
                }
                Cue::Level(high) => (level, silent) = (*high, false),
                Cue::PauseBegins => level &= !silent,
                Cue::PauseEnds => (level, silent) = (true, true),
                // A block that is played twice is listed once.
                Cue::Label(label) if label.is_empty() => {}
                Cue::Label(label) => {
                    let start = TStates(tape.length / TICKS_PER_T_STATE);
                    tape.blocks.push(Block { start, label: mem::take(label) });
                }
            }
            if tape.length > LONGEST_TAPE {
                return Err(Fault::TooLong("24 hours"));
            }
        }
        tape.final_level = level && !silent;
        Ok(tape)
    }
}

/// A pulse of `ticks`. Silence of over two and a half minutes is shortened to that.
pub(super) fn clamp_pulse(ticks: u64) -> u32 {
    ticks.try_into().unwrap_or(u32::MAX)
}
