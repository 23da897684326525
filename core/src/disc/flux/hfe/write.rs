//! Writing HFE images.

use super::{
    BIT_RATE, BLOCK, CYLINDERS, Cylinder, File, HALF, LIST, LIST_ENTRY, NOP, RANDOM, REVISION,
    SET_BIT_RATE, SET_INDEX, SKIP_BITS, VERSION_1, VERSION_3, WRITE_ALLOWED,
};
use crate::disc::Disc;
use crate::disc::flux::surface::Window;
use crate::disc::flux::{Fault, encode, is_formatted, unformatted};
use crate::disc::medium::MOST_TRACKS;
use crate::disc::track::Track;

const IBM_MFM: u8 = 0;
const CPC_INTERFACE: u8 = 6;
/// 250 kbit/s, as the opcode has it: the ticks of a 36 MHz clock in a window.
const USUAL_RATE: u8 = 72;
/// The list gives a cylinder's length, for both sides, in sixteen bits.
const LONGEST_SIDE: usize = u16::MAX as usize / 2;

pub(in super::super) fn create(disc: &Disc) -> Result<Vec<u8>, Fault> {
    let (cylinders, sides) = (disc.cylinders().max(1), disc.sides());
    let is_weak = |index: usize| {
        let readings = &disc.track(index / sides, index % sides).readings;
        readings.iter().any(|reading| reading.copies.iter().any(|it| *it != reading.copies[0]))
    };
    let signature = if (0..cylinders * sides).any(is_weak) { VERSION_3 } else { VERSION_1 };
    let mut header = [0xFF; BLOCK];
    header[..REVISION].copy_from_slice(signature);
    header[REVISION..BIT_RATE].copy_from_slice(&[0, 0, sides as u8, IBM_MFM]);
    // The bit rate, the revolutions in a minute, the interface and a byte that is not used.
    let ([rate, rpm], rest) = ([250u16, 300].map(u16::to_le_bytes), [CPC_INTERFACE, 1]);
    header[BIT_RATE..LIST].copy_from_slice([rate, rpm, rest].as_flattened());
    let mut file = File { header, cylinders: Vec::new() };
    for cylinder in 0..cylinders {
        file.record(
            cylinder,
            [0, 1].map(|side| (side < sides).then(|| disc.track(cylinder, side))),
        )?;
    }
    Ok(file.into_bytes())
}

pub(in super::super) fn update(disc: &Disc, original: &[u8]) -> Result<Vec<u8>, Fault> {
    let mut file = File::parse(original)?;
    if file.header[WRITE_ALLOWED] == 0 {
        return Err(Fault::Protected);
    } else if disc.sides() > file.sides() {
        return Err(Fault::Overfull { cylinder: 0, side: 1 });
    }
    let before = file.capture()?;
    let (step, blank) = (before.step(), unformatted());
    for cylinder in 0..disc.cylinders().max(before.0.len().div_ceil(step)) {
        let changed = [0, 1].map(|side| {
            let old = before.0.get(cylinder * step).map_or(&blank, |tracks| &tracks[side]);
            Some(disc.track(cylinder, side)).filter(|&new| side < disc.sides() && new != old)
        });
        if changed.iter().any(Option::is_some) {
            file.record(cylinder * step, changed)?;
        }
    }
    Ok(file.into_bytes())
}

impl File {
    /// Puts `tracks` on the sides of `cylinder`, which keeps its length if they can be made to fit.
    fn record(&mut self, cylinder: usize, tracks: [Option<&Track>; 2]) -> Result<(), Fault> {
        if cylinder >= MOST_TRACKS / 2 {
            return Err(Fault::Overfull { cylinder, side: 0 });
        }
        while self.cylinders.len() < cylinder {
            self.record(self.cylinders.len(), [None, None])?;
        }
        self.cylinders.resize_with(self.cylinders.len().max(cylinder + 1), Cylinder::default);
        let (old, blank) = (&self.cylinders[cylinder], unformatted());
        let tracks = tracks.map(|track| track.or((old.length == 0).then_some(&blank)));
        let side = |side: usize, length: usize| match tracks[side] {
            Some(track) => self.encode(track, length),
            None => self.lengthen(old.side(side), length),
        };
        let needed = |index: usize| side(index, old.length / 2).len();
        // An empty side can be as long as the other needs.
        let is_used = |&side: &usize| side == 0 || tracks[side].is_none_or(is_formatted);
        let length = (0..2).filter(is_used).map(needed).max().unwrap_or(0);
        if length > LONGEST_SIDE {
            return Err(Fault::Overfull { cylinder, side: usize::from(needed(0) <= LONGEST_SIDE) });
        }
        let mut new = Cylinder { blocks: old.blocks.clone(), length: old.length.max(2 * length) };
        new.blocks.resize((new.length / 2).div_ceil(HALF) * BLOCK, self.padding());
        for index in 0..2 {
            for (at, byte) in new.places(index).zip(side(index, new.length / 2)) {
                new.blocks[at] = byte.reverse_bits();
            }
        }
        self.cylinders[cylinder] = new;
        Ok(())
    }

    /// A byte, as it is stored, that means nothing.
    fn padding(&self) -> u8 {
        if self.has_opcodes() { NOP.reverse_bits() } else { 0x88 }
    }

    /// `track` as `length` bytes, or as few as it needs if that is more or `length` is zero.
    fn encode(&self, track: &Track, length: usize) -> Vec<u8> {
        let mut windows = encode::windows(track);
        if !self.has_opcodes() {
            if length > 0 {
                encode::fit(&mut windows, 8 * length);
            }
            let whole = windows.len().next_multiple_of(8);
            encode::fit(&mut windows, whole);
            return windows.chunks(8).map(pack).collect();
        }
        let mut bytes = vec![SET_INDEX, SET_BIT_RATE, USUAL_RATE];
        let room = 8 * length.saturating_sub(bytes.len());
        if room > 0 && room < windows.len() {
            encode::fit(&mut windows, room);
        }
        // A byte is weak or not as a whole, so one is cut short where that changes.
        let runs = windows.chunk_by(|a, b| (*a == Window::Weak) == (*b == Window::Weak));
        for piece in runs.flat_map(|run| run.chunks(8)) {
            if piece.len() < 8 {
                bytes.extend([SKIP_BITS, 8 - piece.len() as u8]);
            }
            bytes.push(match pack(piece) {
                _ if piece[0] == Window::Weak => RANDOM,
                // Noise from another image must not pass for an opcode.
                byte @ NOP.. => byte & 0xAF,
                byte => byte,
            });
        }
        self.lengthen(bytes, length)
    }

    /// The `bytes` of a side, made up to `length` without harm to any sector.
    fn lengthen(&self, mut bytes: Vec<u8>, length: usize) -> Vec<u8> {
        if self.has_opcodes() {
            bytes.resize(length.max(bytes.len()), NOP);
        } else if bytes.len() < length {
            let mut windows = super::bits(&bytes).map(Window::from).collect();
            encode::fit(&mut windows, 8 * length);
            bytes = windows.chunks(8).map(pack).collect();
        }
        bytes
    }

    fn into_bytes(mut self) -> Vec<u8> {
        self.header[CYLINDERS] = self.cylinders.len() as u8;
        self.header[LIST..][..2].copy_from_slice(&1u16.to_le_bytes());
        let mut image = [self.header, [0xFF; BLOCK]].concat();
        for (index, cylinder) in self.cylinders.iter().enumerate() {
            let entry = [image.len() / BLOCK, cylinder.length].map(|it| (it as u16).to_le_bytes());
            image[BLOCK + index * LIST_ENTRY..][..LIST_ENTRY].copy_from_slice(entry.as_flattened());
            image.extend(&cylinder.blocks);
        }
        image
    }
}

/// Up to eight windows, with the last at the bottom. Weak ones have no flux, which is how version 1
/// can keep them.
fn pack(windows: &[Window]) -> u8 {
    windows.iter().fold(0, |byte, &window| byte << 1 | u8::from(window == Window::Reversal))
}
