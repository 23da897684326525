//! The Gate Array's ink registers, which turn pens into colours (§9.2).
//!
//! A change of ink is only noted, with its time. The changes are played back over each scan line
//! as it is finished, so a program can make them as fast as it likes without waking the CRTC.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::lookup::{BLOCK, Palette, look_up};
use super::shifter::{BLANK, BORDER, CHARACTER};
use super::{Colour, Frame};

const COLOUR_MASK: u8 = 0x1F;
/// A write shows from the middle of the character fetched in the microsecond before it.
const LAG: i64 = CHARACTER as i64 / 2;

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Change {
    /// The microsecond of the write.
    at: u64,
    pen: u8,
    colour: u8,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Inks {
    /// Each pen's colour and then the border's, as last written.
    written: [u8; 17],
    /// The same when the scan line began.
    shown: Palette,
    changes: VecDeque<Change>,
}

impl Inks {
    pub(super) fn new(written: [u8; 17]) -> Self {
        let written = written.map(|colour| colour & COLOUR_MASK);
        let mut shown = [Colour::BLACK; _];
        shown[..written.len()].copy_from_slice(&written);
        Self { written, shown, changes: VecDeque::new() }
    }

    /// `clock` is the microsecond that the video has reached.
    pub(super) fn mend(&mut self, clock: u64) {
        self.written.iter_mut().chain(&mut self.shown).for_each(|colour| *colour &= COLOUR_MASK);
        self.shown[usize::from(BLANK)] = Colour::BLACK;
        self.changes.retain(|change| change.pen <= BORDER && change.colour <= COLOUR_MASK);
        self.changes.retain(|change| change.at.abs_diff(clock) <= u32::MAX.into());
    }

    pub(super) fn written(&self) -> [u8; 17] {
        self.written
    }

    #[inline]
    pub(super) fn write(&mut self, at: u64, pen: u8, value: u8) {
        let colour = value & COLOUR_MASK;
        if std::mem::replace(&mut self.written[usize::from(pen)], colour) != colour {
            self.changes.push_back(Change { at, pen, colour });
        }
    }

    /// Colours a row of the frame, and takes in every change made before microsecond `clock`, whose
    /// character would begin at pixel `beam`. Both slices have a block to spare.
    #[inline]
    pub(super) fn colour(
        &mut self,
        mut row: Option<&mut [u8]>,
        pens: &[u8],
        clock: u64,
        beam: i32,
    ) {
        let mut start = 0;
        let mut colour_to = |end: usize, palette: &Palette| {
            if let Some(row) = &mut row
                && end > start
            {
                let blocks = (end - start).div_ceil(BLOCK);
                let out = &mut row[start..].as_chunks_mut().0[..blocks];
                look_up(out, &pens[start..].as_chunks().0[..blocks], palette);
                start = end;
            }
        };
        while let Some(change) = self.changes.pop_front_if(|change| change.at < clock) {
            let x = i64::from(beam) - (clock - change.at) as i64 * CHARACTER as i64 - LAG;
            colour_to(x.clamp(0, Frame::WIDTH as i64) as usize, &self.shown);
            self.shown[usize::from(change.pen)] = change.colour;
        }
        colour_to(beam.clamp(0, Frame::WIDTH as i32) as usize, &self.shown);
    }
}
