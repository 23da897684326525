//! The monitor: two free-running oscillators that the sync pulses pull into step.
//!
//! The line oscillator is a phase-locked loop. It centres its flyback on the line sync pulse over
//! some lines, and keeps its pace if the pulses stop. The field oscillator is simply triggered, once
//! it is near enough to the bottom. The constants are a plausible CTM644's, not measured ones.

use serde::{Deserialize, Serialize};

use super::Frame;
use super::shifter::CHARACTER;

/// The column, counted in characters, at which one line gives way to the next during flyback.
pub(super) const COLUMNS: usize = 70;
/// The column at the left edge of the tube.
const LEFT: i32 = 12;
/// The first column that is always beyond its right edge.
pub(super) const RIGHT_OF_TUBE: usize = LEFT as usize + Frame::WIDTH / CHARACTER;
/// The line oscillator works in fractions of a pixel.
const PIXEL: i32 = 256;
const COLUMN: i32 = CHARACTER as i32 * PIXEL;
/// The line oscillator's own period, 64 µs.
const LINE: i32 = 64 * COLUMN;
/// Where it holds the middle of the sync pulse in such a line: 10 µs before the left edge.
const SYNC_CENTRE: i32 = (LEFT + 54) * COLUMN;
/// A pulse pulls hardest from this far away, at the end of the flyback, and less from further.
const FLYBACK: i32 = 6 * COLUMN;
/// The parts of an error that correct the phase and the period: together, critically damped.
const PHASE_SHARE: i32 = 4;
const PERIOD_SHARE: i32 = 64;
/// How far the period can be pulled.
const PERIOD_RANGE: i32 = 5 * COLUMN / 2;
/// The shortest that a line can be, in characters.
pub(super) const SHORTEST_LINE: u32 = 59;

/// The row to which the beam flies back.
const TOP: i32 = -33;
/// Lines from one flyback until a field sync pulse can trigger the next.
const SHORTEST_FIELD: i32 = 250;
/// Lines from one flyback until the next comes unprompted.
const LONGEST_FIELD: i32 = 350;
/// The microseconds for which a field sync pulse must last (§16.2.4).
const FIELD_PULSE: u64 = 12;
/// The microseconds from then until the line ends, with the firmware's timing.
const USUAL_HEAD_START: i8 = 46;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Monitor {
    /// The column of the next character.
    pub column: usize,
    /// How far to the right of their columns this line's characters fall.
    offset: i32,
    /// How far the sync pulses of this line were to the right of their place.
    error: i32,
    /// How much longer than 64 µs the oscillator's period has been pulled.
    stretch: i32,
    /// The row of the frame.
    pub y: i32,
    /// When the field sync pulse now under way began.
    field_pulse: Option<u64>,
    /// When that pulse triggered the field oscillator, if it has.
    trigger: Option<u64>,
    /// The sag of the frame being drawn.
    sag: i8,
    lines_in_field: i32,
    pub frames: u64,
    pub drawing: Frame,
    pub finished: Frame,
}

impl Monitor {
    pub(super) fn new() -> Self {
        Self {
            column: LEFT as usize,
            offset: 0,
            error: 0,
            stretch: 0,
            y: TOP,
            field_pulse: None,
            trigger: None,
            sag: 0,
            lines_in_field: 312,
            frames: 0,
            drawing: Frame::default(),
            finished: Frame::default(),
        }
    }

    pub(super) fn mend(&mut self, is_wide: bool) {
        self.column = self.column.clamp(1, COLUMNS - 1);
        self.offset = self.offset.clamp(-PIXEL / 2, COLUMN - PIXEL / 2 - 1);
        self.error = self.error.clamp(-FLYBACK, FLYBACK);
        self.stretch = self.stretch.clamp(-PERIOD_RANGE, PERIOD_RANGE);
        self.y = self.y.clamp(TOP, TOP + LONGEST_FIELD - 1);
        self.lines_in_field = self.lines_in_field.clamp(SHORTEST_FIELD, LONGEST_FIELD);
        self.sag = self.sag.clamp(-USUAL_HEAD_START, 64 - USUAL_HEAD_START);
        self.frames &= u64::MAX >> 1;
        self.drawing.mend(is_wide);
        self.finished.mend(is_wide);
    }

    /// Puts the beam where it would be had it long been in step with syncs that began so many
    /// characters and lines ago.
    pub(super) fn lock(&mut self, since_hsync: i32, since_vsync: i32) {
        let first = COLUMNS as i32 - 64;
        let column = SYNC_CENTRE / COLUMN - 4 + since_hsync;
        self.column = (first + (column - first).rem_euclid(64)) as usize;
        (self.offset, self.error, self.stretch) = (0, 0, 0);
        self.y = TOP + (since_vsync - 3 + (column - first).div_euclid(64)).rem_euclid(312);
        (self.field_pulse, self.trigger) = (None, None);
    }

    /// The pixel of a line of columns that falls on the left edge of the tube.
    #[inline]
    pub(super) fn left_edge(&self) -> usize {
        (LEFT * COLUMN - self.offset + PIXEL / 2 - 1) as usize / PIXEL as usize
    }

    /// Where in the frame the next character will begin.
    pub(super) fn beam(&self) -> (i32, i32) {
        ((self.column * CHARACTER) as i32 - self.left_edge() as i32, self.y)
    }

    /// All that decides where the coming lines will fall.
    #[inline]
    pub(super) fn line_oscillator(&self) -> (usize, [i32; 3]) {
        (self.column, [self.offset, self.error, self.stretch])
    }

    /// Characters until the line ends: at least one.
    #[inline]
    pub(super) fn rest_of_line(&self) -> u32 {
        (COLUMNS - self.column) as u32
    }

    /// Characters before which no frame can end, unless a field sync pulse begins.
    #[inline]
    pub(super) fn rest_of_frame(&self) -> u32 {
        let triggered = self.trigger.or(self.field_pulse).is_some();
        let last = TOP + if triggered { SHORTEST_FIELD } else { LONGEST_FIELD } - 1;
        self.rest_of_line() + (last - self.y).max(0) as u32 * SHORTEST_LINE
    }

    /// The characters in a line. Once the loop has locked they are a whole number, though the
    /// oscillator's own period may have come to rest a little to either side.
    fn pace(&self) -> i64 {
        i64::from((LINE + self.stretch + COLUMN / 2) / COLUMN)
    }

    /// Characters until the one that covers this pixel next begins, at the present pace.
    pub(super) fn before_pixel(&self, x: i32, y: i32) -> i64 {
        let (beam_x, beam_y) = self.beam();
        i64::from(y - beam_y) * self.pace() + i64::from((x - beam_x).div_euclid(CHARACTER as i32))
    }

    /// Characters from one flyback to the next, at the present pace.
    pub(super) fn field_length(&self) -> i64 {
        self.pace() * i64::from(self.lines_in_field)
    }

    /// The middle of a line sync pulse passed this many pixels before the next character.
    #[inline]
    pub(super) fn line_sync(&mut self, pixels_ago: i32) {
        let centre = self.column as i32 * COLUMN + self.offset - pixels_ago * PIXEL;
        let (error, period) = (centre - SYNC_CENTRE - self.stretch, LINE + self.stretch);
        // A pulse early in the line is a late one of the line before.
        let error = if error < -period / 2 { error + period } else { error };
        let pull = if error.abs() <= FLYBACK {
            error
        } else {
            error.signum() * (FLYBACK - (error.abs() - FLYBACK) / 5)
        };
        self.error = (self.error + pull).clamp(-FLYBACK, FLYBACK);
    }

    /// The field sync pulse is on or off from microsecond `clock`.
    pub(super) fn field_sync(&mut self, on: bool, clock: u64) {
        self.integrate_field_sync(clock);
        self.field_pulse = on.then(|| self.field_pulse.unwrap_or(clock));
    }

    #[inline]
    fn integrate_field_sync(&mut self, clock: u64) {
        if let Some(start) = self.field_pulse
            && self.y - TOP + 1 >= SHORTEST_FIELD
            && clock.saturating_sub(start) >= FIELD_PULSE
        {
            self.trigger.get_or_insert(start + FIELD_PULSE);
        }
    }

    /// The beam has reached the last column, at microsecond `clock`.
    #[inline(always)]
    pub(super) fn next_line(&mut self, clock: u64) {
        let error = std::mem::take(&mut self.error);
        self.stretch = (self.stretch + error / PERIOD_SHARE).clamp(-PERIOD_RANGE, PERIOD_RANGE);
        let period = LINE + self.stretch + error / PHASE_SHARE;
        let place = COLUMNS as i32 * COLUMN + self.offset - period;
        self.column = (place + PIXEL / 2) as usize / COLUMN as usize;
        self.offset = place - self.column as i32 * COLUMN;
        self.next_row(clock);
    }

    /// The field oscillator's part in that.
    #[inline(always)]
    pub(super) fn next_row(&mut self, clock: u64) {
        self.integrate_field_sync(clock);
        self.y += 1;
        if self.trigger.is_some() || self.y - TOP >= LONGEST_FIELD {
            self.fly_back(clock);
        }
    }

    /// The beam sinks steadily from the trigger on, so a later one lifts the whole picture (§16.6).
    #[cold]
    fn fly_back(&mut self, clock: u64) {
        self.drawing.clear_from(self.y);
        std::mem::swap(&mut self.drawing, &mut self.finished);
        self.frames += 1;
        self.lines_in_field = self.y - TOP;
        let head_start = self.trigger.take().map(|at| clock.saturating_sub(at).min(64) as i8);
        self.finished.sag = self.sag;
        (self.y, self.sag) = (TOP, head_start.map_or(0, |start| start - USUAL_HEAD_START));
    }
}
