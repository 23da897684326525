//! CDT files: TZX 1.20, as the CPC's supplement to it says that they are to be played.

mod flow;
mod generalised;
mod write;

pub(super) use write::{append, blank};

use std::ops::{Range, RangeInclusive};

use super::fields::Fields;
use super::reel::{MOST_CUES, Reel, TOO_MANY_CUES, clamp_pulse};
use super::wave::bit;
use super::{Fault, TICKS_PER_SECOND, Tape, csw, printable, record};
use flow::Flow;

pub(super) const SIGNATURE: &[u8] = b"ZXTape!\x1A";
const MAJOR_VERSION: u8 = 1;
/// Lengths are in the T-states of a 3.5 MHz Spectrum.
const TICKS_PER_UNIT: u32 = (TICKS_PER_SECOND / 3_500_000) as u32;

const STANDARD_DATA: u8 = 0x10;
const TURBO_DATA: u8 = 0x11;
const PURE_TONE: u8 = 0x12;
const PULSE_SEQUENCE: u8 = 0x13;
const PURE_DATA: u8 = 0x14;
const DIRECT_RECORDING: u8 = 0x15;
const CSW_RECORDING: u8 = 0x18;
const GENERALISED_DATA: u8 = 0x19;
const PAUSE: u8 = 0x20;
const GROUP_START: u8 = 0x21;
const GROUP_END: u8 = 0x22;
const JUMP: u8 = 0x23;
const LOOP_START: u8 = 0x24;
const LOOP_END: u8 = 0x25;
const CALL_SEQUENCE: u8 = 0x26;
const RETURN: u8 = 0x27;
const SELECT: u8 = 0x28;
const SET_LEVEL: u8 = 0x2B;
const TEXT: u8 = 0x30;
const MESSAGE: u8 = 0x31;
const ARCHIVE_INFO: u8 = 0x32;
const HARDWARE_TYPE: u8 = 0x33;
const EMULATION_INFO: u8 = 0x34;
const CUSTOM_INFO: u8 = 0x35;
const SNAPSHOT: u8 = 0x40;
/// The header of a second file that was joined to the first.
const GLUE: u8 = b'Z';

const SIGNALS: RangeInclusive<u8> = STANDARD_DATA..=GENERALISED_DATA;
const NO_SUCH_BLOCK: Fault = Fault::Invalid("there is no such type of block");

pub(super) fn parse(file: &[u8]) -> Result<Tape, Fault> {
    let Parser { reel, blocks, damage, leftover, .. } = Parser::read(file)?;
    let order = flow::playing_order(&blocks)?;
    let tape = reel.wind(order.into_iter().flat_map(|block| blocks[block].cues.clone()))?;
    let flaw = match damage {
        Some(fault) => Some(format!("the tape ends early, in {fault}")),
        None if leftover.is_empty() => None,
        None => Some(format!("{} bytes after the last whole block are ignored", leftover.len())),
    };
    Ok(Tape { flaw, ..tape })
}

/// What one block plays, and where the tape goes next.
struct Block {
    cues: Range<usize>,
    flow: Flow,
}

#[derive(Default)]
struct Parser<'a> {
    fields: Fields<'a>,
    reel: Reel,
    blocks: Vec<Block>,
    /// A group is listed under its name, and its many small blocks are not.
    in_group: bool,
    /// Whether the file ended within the data of a block.
    ran_out: bool,
    /// The block of signal in which the file ends too soon.
    damage: Option<Fault>,
    /// What follows the blocks and is neither one nor padding, such as an archive's signature.
    leftover: &'a [u8],
}

impl<'a> Parser<'a> {
    /// Reads every block, and leaves unread whatever follows them.
    fn read(file: &'a [u8]) -> Result<Self, Fault> {
        let mut fields = Fields(&file[SIGNATURE.len()..]);
        let (major, _minor) = (fields.byte()?, fields.byte()?);
        if major > MAJOR_VERSION {
            return Err(Fault::Version(major));
        }
        // File transfers round a file up with zeros or with CP/M's end-of-file mark.
        let padding = file.iter().rev().take_while(|byte| matches!(byte, 0 | 0x1A)).count();
        let mut parser = Self { fields, ..Self::default() };
        let mut has_signal = false;
        while parser.fields.0.len() > padding {
            if parser.blocks.len() == MOST_CUES {
                return Err(TOO_MANY_CUES);
            }
            let (number, rest) = (parser.blocks.len() + 1, parser.fields.0);
            let id = parser.fields.byte()?;
            let fault = match parser.block(id) {
                Ok(()) if parser.ran_out => Fault::CutShort,
                Ok(()) => {
                    has_signal |= SIGNALS.contains(&id);
                    continue;
                }
                Err(fault) => fault,
            };
            let is_the_end = has_signal && (fault == Fault::CutShort || fault == NO_SUCH_BLOCK);
            let offset = file.len() - rest.len();
            let fault = Fault::InBlock { number, id, offset, fault: Box::new(fault) };
            if !is_the_end {
                return Err(fault);
            }
            parser.damage = SIGNALS.contains(&id).then_some(fault);
            (parser.fields.0, parser.leftover) = (rest, rest);
            break;
        }
        Ok(parser)
    }

    fn block(&mut self, id: u8) -> Result<(), Fault> {
        let first_cue = self.reel.mark()?;
        let mut flow = Flow::Onward;
        match id {
            STANDARD_DATA => self.standard_data()?,
            TURBO_DATA => self.turbo_data()?,
            PURE_TONE => self.pure_tone()?,
            PULSE_SEQUENCE => self.pulse_sequence()?,
            PURE_DATA => self.pure_data()?,
            DIRECT_RECORDING => self.direct_recording()?,
            CSW_RECORDING => self.csw_recording()?,
            GENERALISED_DATA => {
                self.label("Generalised data")?;
                generalised::read(Fields(self.fields.counted(4)?), &mut self.reel)?;
            }
            // A pause of zero stops a Spectrum's tape. The CPC has a relay for that.
            PAUSE => self.reel.pause(self.fields.word()?)?,
            SET_LEVEL => self.reel.level(Fields(self.fields.counted(4)?).byte()? != 0)?,
            JUMP => flow = Flow::Jump(self.fields.word()? as i16),
            LOOP_START => flow = Flow::Loop(self.fields.word()?),
            LOOP_END => flow = Flow::Repeat,
            CALL_SEQUENCE => {
                let calls = (0..self.fields.word()?).map(|_| Ok(self.fields.word()? as i16));
                flow = Flow::Call(calls.collect::<Result<_, Fault>>()?);
            }
            RETURN => flow = Flow::Return,
            _ => self.annotation(id)?,
        }
        self.blocks.push(Block { cues: first_cue..self.reel.mark()?, flow });
        Ok(())
    }

    /// A block that makes no sound on a CPC.
    fn annotation(&mut self, id: u8) -> Result<(), Fault> {
        // Fixed fields, then the width of the count of the bytes that follow.
        let (fixed, width) = match id {
            GROUP_END => (0, 0),
            GROUP_START | TEXT => (0, 1),
            MESSAGE => (1, 1),
            SELECT | ARCHIVE_INFO => (0, 2),
            HARDWARE_TYPE => (usize::from(self.fields.byte()?) * 3, 0),
            EMULATION_INFO => (8, 0),
            CUSTOM_INFO => (16, 4),
            SNAPSHOT => (1, 3),
            GLUE => (9, 0),
            ..STANDARD_DATA => return Err(NO_SUCH_BLOCK),
            // Every block that is newer than version 1.10 begins with its length.
            _ => (0, 4),
        };
        self.fields.bytes(fixed)?;
        let body = self.fields.counted(width)?;
        if matches!(id, GROUP_START | TEXT | MESSAGE) {
            self.reel.label(printable(body))?;
        }
        if matches!(id, GROUP_START | GROUP_END) {
            self.in_group = id == GROUP_START;
        }
        Ok(())
    }

    /// Data at the speed of the Spectrum's ROM, which many conversions from it kept.
    fn standard_data(&mut self) -> Result<(), Fault> {
        let [pilot, sync_1, sync_2, zero, one] =
            [2168, 667, 735, 855, 1710].map(|length| length * TICKS_PER_UNIT);
        let pause = self.fields.word()?;
        let data = self.data(2)?;
        let is_header = data.first().is_some_and(|&flag| flag < 0x80);
        self.label(&record::label(data))?;
        self.reel.tone(pilot, if is_header { 8063 } else { 3223 })?;
        self.reel.pulse(sync_1)?;
        self.reel.pulse(sync_2)?;
        self.reel.bits(zero, one, data, data.len() * 8)?;
        self.reel.pause(pause)
    }

    fn turbo_data(&mut self) -> Result<(), Fault> {
        let [pilot, sync_1, sync_2, zero, one] = self.lengths()?;
        let pilot_pulses = self.fields.word()?;
        let (used_bits, pause) = (self.fields.byte()?, self.fields.word()?);
        let data = self.data(3)?;
        self.label(&record::label(data))?;
        self.reel.tone(pilot, pilot_pulses.into())?;
        self.reel.pulse(sync_1)?;
        self.reel.pulse(sync_2)?;
        self.reel.bits(zero, one, data, bit_count(data, used_bits))?;
        self.reel.pause(pause)
    }

    fn pure_tone(&mut self) -> Result<(), Fault> {
        let [length] = self.lengths()?;
        self.label("Tone")?;
        self.reel.tone(length, self.fields.word()?.into())
    }

    fn pulse_sequence(&mut self) -> Result<(), Fault> {
        (0..self.fields.byte()?).try_for_each(|_| {
            let [length] = self.lengths()?;
            self.reel.pulse(length)
        })
    }

    fn pure_data(&mut self) -> Result<(), Fault> {
        let [zero, one] = self.lengths()?;
        let (used_bits, pause) = (self.fields.byte()?, self.fields.word()?);
        let data = self.data(3)?;
        self.label(&record::label(data))?;
        self.reel.bits(zero, one, data, bit_count(data, used_bits))?;
        self.reel.pause(pause)
    }

    fn direct_recording(&mut self) -> Result<(), Fault> {
        let [sample_length] = self.lengths()?;
        let (pause, used_bits) = (self.fields.word()?, self.fields.byte()?);
        let data = self.data(3)?;
        self.label("Direct recording")?;
        let mut samples = (0..bit_count(data, used_bits)).map(|index| bit(data, index)).peekable();
        if let Some(&first) = samples.peek() {
            self.reel.level(first)?;
        }
        while let Some(level) = samples.next() {
            let run = 1 + std::iter::from_fn(|| samples.next_if_eq(&level)).count() as u64;
            self.reel.pulse(clamp_pulse(run * u64::from(sample_length)))?;
        }
        self.reel.pause(pause)
    }

    fn csw_recording(&mut self) -> Result<(), Fault> {
        let mut body = Fields(self.fields.counted(4)?);
        let (pause, rate, compression) = (body.word()?, body.number(3)?, body.byte()?);
        let _pulse_count = body.number(4)?;
        self.label("CSW recording")?;
        let pulses = csw::pulses(body.0, compression, rate)?;
        pulses.iter().try_for_each(|&length| self.reel.pulse(length))?;
        self.reel.pause(pause)
    }

    /// Reads a block's data, or as much of it as the file has: dumps often lack their last bytes.
    fn data(&mut self, width: usize) -> Result<&'a [u8], Fault> {
        let count = self.fields.number(width)? as usize;
        self.ran_out = count > self.fields.0.len();
        self.fields.bytes(count.min(self.fields.0.len()))
    }

    /// Reads the lengths of some pulses, in ticks.
    fn lengths<const N: usize>(&mut self) -> Result<[u32; N], Fault> {
        let mut lengths = [0; N];
        for length in &mut lengths {
            *length = self.fields.number(2)? * TICKS_PER_UNIT;
        }
        Ok(lengths)
    }

    fn label(&mut self, label: &str) -> Result<(), Fault> {
        if self.in_group { Ok(()) } else { self.reel.label(label.to_owned()) }
    }
}

/// The number of bits in `data`, given how many of its last byte are used. Some tools write 0 for 8.
fn bit_count(data: &[u8], used_bits: u8) -> usize {
    let unused = if (1..8).contains(&used_bits) { 8 - usize::from(used_bits) } else { 0 };
    (data.len() * 8).saturating_sub(unused)
}
