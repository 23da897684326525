//! The palette: sixteen pens, the border and the sprites' fifteen, of twelve bits each.
//!
//! As with the Gate Array's inks, a change is only noted, and is played back over its scan line.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::super::lookup::{BLOCK, WidePalette, look_up_wide, recolour};
use super::super::monitor::Monitor;
use super::super::shifter::CHARACTER;
use crate::{Colour, Frame, TStates};

pub(super) const ENTRIES: usize = 32;
const GREEN_MASK: u8 = 0x0F;
/// A write shows from the fifth pixel of the character fetched in the microsecond before it.
const LAG: u64 = 12;
/// More pixels than a change can spend in the queue, which is emptied every frame.
const LONGEST_WAIT: u64 = 100_000 * CHARACTER as u64;

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Change {
    /// The first pixel to show it, counting sixteen for each microsecond that has fetched one.
    pixel: u64,
    entry: u8,
    colour: [u8; 2],
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Colours {
    /// As last written: red and blue, then green.
    written: [[u8; 2]; ENTRIES],
    /// The same when the scan line began.
    shown: WidePalette,
    changes: VecDeque<Change>,
}

impl Colours {
    pub(super) fn new(palette: [u16; ENTRIES]) -> Self {
        let written = palette.map(|colour| (colour & Colour::GRB_MASK).to_le_bytes());
        let shown = [0, 1].map(|byte| written.map(|colour| colour[byte]));
        Self { written, shown, changes: VecDeque::new() }
    }

    pub(super) fn of_inks(inks: [u8; 17]) -> Self {
        Self::new(std::array::from_fn(|entry| inks.get(entry).map_or(0, |&ink| Colour::grb(ink))))
    }

    /// `clock` is the microsecond that the video has reached.
    pub(super) fn mend(&mut self, clock: u64) {
        let written = self.written.iter_mut().map(|colour| &mut colour[1]);
        written.chain(&mut self.shown[1]).for_each(|green| *green &= GREEN_MASK);
        self.changes.retain(|change| {
            usize::from(change.entry) < ENTRIES
                && change.colour[1] <= GREEN_MASK
                && change.pixel.abs_diff(clock.saturating_mul(CHARACTER as u64)) <= LONGEST_WAIT
        });
    }

    pub(super) fn written(&self) -> [u16; ENTRIES] {
        self.written.map(u16::from_le_bytes)
    }

    /// One of the palette's 64 bytes.
    pub(super) fn byte(&self, offset: usize) -> u8 {
        self.written.as_flattened()[offset]
    }

    #[inline]
    pub(super) fn set_byte(&mut self, at: TStates, offset: usize, value: u8) {
        let [red_and_blue, green] = self.written[offset / 2];
        let colour = if offset.is_multiple_of(2) {
            [value, green]
        } else {
            [red_and_blue, value & GREEN_MASK]
        };
        self.set(at, offset / 2, colour);
    }

    #[inline]
    pub(super) fn set(&mut self, at: TStates, entry: usize, colour: [u8; 2]) {
        if std::mem::replace(&mut self.written[entry], colour) != colour {
            let pixel = (at.micros() * CHARACTER as u64).saturating_sub(LAG);
            self.changes.push_back(Change { pixel, entry: entry as u8, colour });
        }
    }

    /// Colours a scan line of `pens` as far as `column`, and puts it in the frame. The beam is there
    /// at microsecond `clock`.
    #[inline(always)]
    pub(super) fn show_line(
        &mut self,
        pens: &[u8],
        monitor: &mut Monitor,
        column: usize,
        clock: u64,
    ) {
        let (left, y, now) = (monitor.left_edge(), monitor.y, clock * CHARACTER as u64);
        let (beam, pens) = ((column * CHARACTER) as i64 - left as i64, &pens[left..]);
        let mut row = monitor.drawing.wide_row_mut(y);
        let mut start = 0;
        loop {
            let change = self.changes.pop_front_if(|change| change.pixel < now);
            let back = change.map_or(0, |change| (now - change.pixel) as i64);
            let end = (beam - back).min(Frame::WIDTH as i64);
            if let Some(row) = &mut row
                && end > start as i64
            {
                let blocks = (end as usize - start).div_ceil(BLOCK);
                let out = &mut row[start..].as_chunks_mut().0[..blocks];
                look_up_wide(out, &pens[start..].as_chunks().0[..blocks], &self.shown);
                start = end as usize;
            }
            let Some(Change { entry, colour, .. }) = change else { break };
            recolour(&mut self.shown, entry, colour);
        }
    }
}
