//! The monitor: two free-running oscillators that the sync pulses pull into step.

use serde::{Deserialize, Serialize};

use super::Frame;
use super::pixels::CHARACTER;

const STEP: i32 = CHARACTER as i32;
/// The line oscillator's own period, 64 µs, in pixels.
const LINE: i32 = 64 * STEP;
/// Where the beam is when one line gives way to the next, during flyback.
const LINE_END: i32 = 58 * STEP;
/// Where the line oscillator holds the middle of the sync pulse.
const SYNC_CENTRE: i32 = 54 * STEP;
/// The most that a sync pulse can lengthen or shorten a line.
const PULL: i32 = 3 * STEP;
/// The row to which the beam flies back.
const TOP: i32 = -33;
/// A sync pulse above this row is too early to trigger the field oscillator.
const EARLIEST_FLYBACK: i32 = TOP + 250;
/// The row at which the field oscillator flies back unprompted.
const LATEST_FLYBACK: i32 = TOP + 350;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Monitor {
    pub x: i32,
    pub y: i32,
    /// How far the last sync pulse asks the next line to be moved.
    correction: i32,
    flyback_due: bool,
    pub frames: u64,
    pub drawing: Frame,
    pub finished: Frame,
}

impl Monitor {
    pub(super) fn new() -> Self {
        Self {
            x: 0,
            y: TOP,
            correction: 0,
            flyback_due: false,
            frames: 0,
            drawing: Frame::default(),
            finished: Frame::default(),
        }
    }

    pub(super) fn mend(&mut self) {
        self.x = self.x.clamp(LINE_END - LINE - PULL, LINE_END - 1);
        self.y = self.y.clamp(TOP, LATEST_FLYBACK);
        self.correction = self.correction.clamp(-PULL, PULL);
        self.frames &= u64::MAX >> 1;
        self.drawing.mend();
        self.finished.mend();
    }

    /// Characters until the line ends: at least one.
    pub(super) fn rest_of_line(&self) -> u32 {
        ((LINE_END - self.x + STEP - 1) / STEP) as u32
    }

    /// Characters before which no frame can end, unless a field sync arrives.
    pub(super) fn rest_of_frame(&self) -> u32 {
        let lines = if self.flyback_due { 0 } else { (LATEST_FLYBACK - self.y - 1).max(0) };
        self.rest_of_line() + (lines * (LINE - PULL) / STEP) as u32
    }

    /// Characters until the beam has next passed this pixel.
    pub(super) fn distance_to(&self, x: i32, y: i32) -> u32 {
        let pixels = (y - self.y) * LINE + x - self.x;
        (pixels.rem_euclid(312 * LINE) / STEP + 1) as u32
    }

    /// Moves the beam over `count` characters, no more than the rest of the line. `paint` is given
    /// those that can be seen, with the index of the first.
    #[inline]
    pub(super) fn sweep(
        &mut self,
        count: u32,
        mut paint: impl FnMut(&mut [[u8; CHARACTER]], usize),
    ) {
        let (start, end) = (self.x, self.x + count as i32 * STEP);
        if let Some(row) = self.drawing.row_mut(self.y) {
            let (mut x, right) = (start.max(0), end.min(Frame::WIDTH as i32));
            while x < right {
                let (index, phase) = ((x - start) as usize / CHARACTER, (x - start) % STEP);
                let out = &mut row[x as usize..right as usize];
                if phase == 0 && out.len() >= CHARACTER {
                    let whole = out.as_chunks_mut().0;
                    paint(whole, index);
                    x += whole.len() as i32 * STEP;
                } else {
                    let mut cut = [[0; CHARACTER]];
                    paint(&mut cut, index);
                    let length = out.len().min(CHARACTER - phase as usize);
                    out[..length].copy_from_slice(&cut[0][phase as usize..][..length]);
                    x += length as i32;
                }
            }
        }
        self.x = end;
        if end >= LINE_END {
            self.next_line();
        }
    }

    fn next_line(&mut self) {
        self.x -= LINE + std::mem::take(&mut self.correction);
        self.y += 1;
        if self.flyback_due || self.y >= LATEST_FLYBACK {
            self.drawing.clear_from(self.y);
            std::mem::swap(&mut self.drawing, &mut self.finished);
            self.frames += 1;
            self.y = TOP;
            self.flyback_due = false;
        }
    }

    /// A line sync pulse of `width` characters has just ended.
    pub(super) fn line_sync(&mut self, width: u8) {
        let centre = self.x - i32::from(width) * STEP / 2;
        let error = (centre - SYNC_CENTRE + LINE / 2).rem_euclid(LINE) - LINE / 2;
        self.correction = (error - error / 2).clamp(-PULL, PULL);
    }

    /// A field sync pulse has just begun.
    pub(super) fn field_sync(&mut self) {
        self.flyback_due |= self.y >= EARLIEST_FLYBACK;
    }
}
