//! The Gate Array's ink registers, which turn pens into colours (§9.2).
//!
//! A change of ink is only noted, with its time. The changes are played back over each scan line
//! as it is finished, so a program can make them as fast as it likes without waking the CRTC.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::lookup::{BLOCK, Palette, look_up, recolour};
use super::monitor::Monitor;
use super::shifter::{BLANK, BORDER, CHARACTER};
use super::{Colour, Frame};

const COLOUR_MASK: u8 = 0x1F;
/// A write shows from the middle of the character fetched in the microsecond before it.
const LAG: i64 = CHARACTER as i64 / 2;
/// More microseconds than a change can spend in the queue, which is emptied every frame.
const LONGEST_WAIT: u64 = 100_000;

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
        self.changes.retain(|change| change.at.abs_diff(clock) <= LONGEST_WAIT);
    }

    pub(super) fn written(&self) -> [u8; 17] {
        self.written
    }

    #[inline]
    pub(super) fn write(&mut self, at: u64, pen: u8, value: u8) {
        let colour = value & COLOUR_MASK;
        if std::mem::replace(&mut self.written[usize::from(pen)], colour) != colour {
            self.queue(at, pen, colour);
        }
    }

    /// Kept out of line, so that a write which changes nothing need save no registers.
    #[inline(never)]
    fn queue(&mut self, at: u64, pen: u8, colour: u8) {
        self.changes.push_back(Change { at, pen, colour });
    }

    /// Colours a scan line of `pens` as far as `column`, and puts it in the frame. This takes in
    /// every change made before microsecond `clock`, when the beam is there.
    #[inline(always)]
    pub(super) fn show_line(
        &mut self,
        pens: &[u8],
        monitor: &mut Monitor,
        column: usize,
        clock: u64,
    ) {
        let (left, y) = (monitor.left_edge(), monitor.y);
        let (beam, pens) = ((column * CHARACTER) as i64 - left as i64, &pens[left..]);
        let mut row = monitor.drawing.row_mut(y);
        let mut start = 0;
        loop {
            let change = self.changes.pop_front_if(|change| change.at < clock);
            let back =
                change.map_or(0, |change| (clock - change.at) as i64 * CHARACTER as i64 + LAG);
            let end = (beam - back).min(Frame::WIDTH as i64);
            if let Some(row) = &mut row
                && end > start as i64
            {
                let blocks = (end as usize - start).div_ceil(BLOCK);
                let out = &mut row[start..].as_chunks_mut().0[..blocks];
                look_up(out, &pens[start..].as_chunks().0[..blocks], &self.shown);
                start = end as usize;
            }
            let Some(Change { pen, colour, .. }) = change else { break };
            recolour(std::array::from_mut(&mut self.shown), pen, [colour]);
        }
    }
}
