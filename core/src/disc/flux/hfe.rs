//! HFE images, versions 1 and 3.
//!
//! After a header and a list of cylinders come blocks of 512 bytes, in which each side has a half.
//! A bit is a window, and each byte is played from its bottom. Version 3 mixes in opcodes.

mod write;

pub(super) use self::write::{create, update};
use super::decode::Revolution;
use super::surface::{Window, bits};
use super::{Capture, Fault, TRUNCATED};
use crate::disc::Disc;
use crate::disc::medium::MOST_TRACKS;

const VERSION_1: &[u8] = b"HXCPICFE";
const VERSION_3: &[u8] = b"HXCHFEV3";
const BLOCK: usize = 512;
const HALF: usize = BLOCK / 2;

// The header.
const REVISION: usize = 8;
const CYLINDERS: usize = 9;
const SIDES: usize = 10;
/// In kbit/s.
const BIT_RATE: usize = 12;
/// The block that lists, for each cylinder, its first block and its length in bytes.
const LIST: usize = 18;
const WRITE_ALLOWED: usize = 20;
const LIST_ENTRY: usize = 4;

// Version 3's opcodes, in playing order. MFM never has four reversals in a row.
const NOP: u8 = 0xF0;
const SET_INDEX: u8 = 0xF1;
/// Followed by the new rate.
const SET_BIT_RATE: u8 = 0xF2;
/// Followed by a count, and a byte that loses so many of its first windows.
const SKIP_BITS: u8 = 0xF3;
/// Eight weak windows.
const RANDOM: u8 = 0xF4;

pub(super) fn has_signature(bytes: &[u8]) -> bool {
    bytes.starts_with(VERSION_1) || bytes.starts_with(VERSION_3)
}

pub(super) fn read(image: &[u8]) -> Result<Disc, Fault> {
    let file = File::parse(image)?;
    Ok(file.capture()?.disc(&[0, 1][..file.sides()]))
}

#[derive(Clone)]
struct File {
    header: [u8; BLOCK],
    cylinders: Vec<Cylinder>,
}

#[derive(Clone, Default)]
struct Cylinder {
    /// Whole blocks, with whatever pads them.
    blocks: Vec<u8>,
    /// The bytes of both sides together.
    length: usize,
}

impl Cylinder {
    /// Where in the blocks the bytes of `side` are.
    fn places(&self, side: usize) -> impl Iterator<Item = usize> + use<> {
        (0..self.length / 2).map(move |index| index / HALF * BLOCK + side * HALF + index % HALF)
    }

    /// The bytes of `side`, turned so that each plays from its top.
    fn side(&self, side: usize) -> Vec<u8> {
        self.places(side).map(|at| self.blocks[at].reverse_bits()).collect()
    }
}

fn word(bytes: &[u8]) -> usize {
    u16::from_le_bytes([bytes[0], bytes[1]]).into()
}

impl File {
    fn parse(image: &[u8]) -> Result<Self, Fault> {
        let &header = image.first_chunk::<BLOCK>().ok_or(Fault::Truncated("header"))?;
        let (count, sides) = (usize::from(header[CYLINDERS]), usize::from(header[SIDES]));
        // A disc that was captured at 360 rpm has 300 kbit/s, and the same windows.
        let rate = word(&header[BIT_RATE..]);
        if !has_signature(&header) {
            return Err(Fault::Corrupt("its signature is missing".into()));
        } else if header[REVISION] != 0 {
            return Err(Fault::Unsupported(format!("is of revision {}", header[REVISION])));
        } else if !(1..=2).contains(&sides) || !(1..=MOST_TRACKS / 2).contains(&count) {
            return Err(Fault::Geometry { cylinders: count, sides });
        } else if !(200..=330).contains(&rate) {
            return Err(Fault::Unsupported(format!("has {rate} kbit/s and not the CPC's 250")));
        }
        let list = image.get(word(&header[LIST..]) * BLOCK..);
        let list = list.and_then(|list| list.get(..count * LIST_ENTRY));
        let entries = list.ok_or(Fault::Truncated("list of tracks"))?.chunks(LIST_ENTRY);
        let cylinders = entries.enumerate().map(|(cylinder, entry)| {
            let (start, length) = (word(entry) * BLOCK, word(&entry[2..]));
            let size = (length / 2).div_ceil(HALF) * BLOCK;
            let rest = image.get(start..).unwrap_or_default();
            let mut it = Cylinder { blocks: rest[..size.min(rest.len())].to_vec(), length };
            // The file may lack its last padding.
            if it.places(sides - 1).last().is_some_and(|last| last >= rest.len()) {
                return Err(Fault::Track { cylinder, side: 0, fault: TRUNCATED });
            }
            it.blocks.resize(size, 0);
            Ok(it)
        });
        Ok(Self { header, cylinders: cylinders.collect::<Result<_, _>>()? })
    }

    fn sides(&self) -> usize {
        self.header[SIDES].into()
    }

    fn has_opcodes(&self) -> bool {
        self.header.starts_with(VERSION_3)
    }

    fn capture(&self) -> Result<Capture, Fault> {
        let mut capture = Capture::default();
        for (cylinder, stored) in self.cylinders.iter().enumerate() {
            for side in 0..self.sides() {
                let bytes = stored.side(side);
                let track = if self.has_opcodes() {
                    let windows =
                        play(&bytes).map_err(|fault| Fault::Track { cylinder, side, fault })?;
                    Revolution::new(windows).into_track(&[])
                } else {
                    Revolution::new(bits(&bytes).map(Window::from).collect()).into_track_guessing()
                };
                capture.put(cylinder, side, track)?;
            }
        }
        Ok(capture)
    }
}

/// The windows that the bytes of a version 3 track stand for, from the index hole.
fn play(bytes: &[u8]) -> Result<Vec<Window>, &'static str> {
    let (mut windows, mut index, mut skip) = (Vec::new(), None, 0);
    let mut bytes = bytes.iter().copied();
    while let Some(byte) = bytes.next() {
        match byte {
            RANDOM => windows.extend(&[Window::Weak; 8][std::mem::take(&mut skip)..]),
            // The windows that are skipped may hold anything.
            _ if byte < NOP || skip > 0 => {
                windows.extend(bits(&[byte]).skip(std::mem::take(&mut skip)).map(Window::from));
            }
            NOP => {}
            SET_INDEX => index = index.or(Some(windows.len())),
            SET_BIT_RATE => _ = bytes.next(),
            SKIP_BITS => {
                skip = bytes.next().unwrap_or(0).into();
                if skip >= 8 {
                    return Err("corrupt (it skips more than a byte)");
                }
            }
            _ => return Err("corrupt (an unknown opcode)"),
        }
    }
    windows.rotate_left(index.unwrap_or(0));
    Ok(windows)
}
