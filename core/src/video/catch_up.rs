//! Catching up with the CPU, and working out how long that can be put off.
//!
//! Any stretch of time can be covered in runs of characters between the moments at which a pin
//! changes. Most lines are plain, though, and their runs are known without asking.

use super::crtc::{Enable, PlainLine};
use super::gate_array::{INTERRUPT_DELAY, LINE_SYNC_END, Phases};
use super::monitor::{COLUMNS, RIGHT_OF_TUBE, SHORTEST_LINE};
use super::{Video, VideoRam};
use crate::TStates;

impl Video {
    /// Catches up. An earlier time does nothing.
    #[inline]
    pub(crate) fn run_to(&mut self, now: TStates, ram: &VideoRam) {
        self.catch_up(now, ram);
        if now >= self.deadline {
            self.look_ahead();
        }
    }

    /// Fetches the byte at `address` if that was due before a write to it at `at`.
    #[inline]
    pub(crate) fn before_write(&mut self, at: TStates, ram: &VideoRam, address: u16) {
        self.finish_lines(at, ram);
        let behind = at.micros().saturating_sub(self.clock);
        if at >= self.deadline || self.crtc.fetches_in_line(address, behind) {
            self.run_to(at, ram);
        }
    }

    /// Catches up, and leaves the caller to look ahead.
    pub(super) fn catch_up(&mut self, now: TStates, ram: &VideoRam) {
        self.finish_lines(now, ram);
        self.run_until(now.micros(), ram);
        if now >= self.gate_array.interrupt_due {
            self.interrupt_raised = self.gate_array.interrupt_due;
            (self.gate_array.interrupt, self.gate_array.interrupt_due) = (true, TStates::NEVER);
        }
    }

    /// Catches up as far as the start of the CRTC's line that `now` is in.
    #[inline]
    pub(super) fn finish_lines(&mut self, now: TStates, ram: &VideoRam) {
        if self.line_end() <= now.micros() {
            self.run_lines(now.micros(), ram);
        }
    }

    #[inline]
    fn line_end(&self) -> u64 {
        self.clock + u64::from(self.crtc.rest_of_line())
    }

    #[inline(never)]
    fn run_lines(&mut self, end: u64, ram: &VideoRam) {
        while self.line_end() <= end {
            match self.crtc.plain_line() {
                Some(line) if self.flies_back_in(line) => self.run_plain_line(line, ram),
                _ => self.run_until(self.line_end(), ram),
            }
        }
    }

    #[inline(never)]
    fn run_until(&mut self, end: u64, ram: &VideoRam) {
        while self.clock < end {
            let steady = self.crtc.steady().min(self.monitor.rest_of_line());
            let count = (end - self.clock).min(steady.into()) as u32;
            self.draw(count, self.crtc.enable(), ram);
            self.pass(count);
            self.crtc.advance(count);
            self.follow_syncs(false);
            if self.monitor.column == COLUMNS {
                self.next_scan_line();
            }
        }
    }

    /// Whether the monitor is in step with this line: the beam has left the tube when HSYNC begins,
    /// and flies back once, after the sync pulse.
    #[inline(always)]
    fn flies_back_in(&self, line: PlainLine) -> bool {
        let flyback = self.monitor.rest_of_line();
        self.monitor.column + line.hsync_start as usize > RIGHT_OF_TUBE
            && line.hsync_start + u32::from(LINE_SYNC_END) < flyback
            && (flyback..flyback + SHORTEST_LINE).contains(&line.end)
    }

    /// Does all that [`Self::run_until`] would, but for drawing what is off the tube.
    #[inline(always)]
    fn run_plain_line(&mut self, line: PlainLine, ram: &VideoRam) {
        let (start, flyback) = (self.clock, self.monitor.rest_of_line());
        if line.shown > 0 {
            self.draw(line.shown, Enable::BothBytes, ram);
        }
        let (column, blank) = (self.monitor.column, self.gate_array.blanking());
        let margin = (line.hsync_start - line.shown) as usize;
        self.gate_array.shifter.shift_border(column + line.shown as usize, margin, blank);

        self.pass(line.hsync_start);
        self.gate_array.hsync = true;
        self.pass(line.hsync_end.min(flyback) - line.hsync_start);
        if line.hsync_end > flyback {
            self.next_scan_line();
            let (column, count) = (self.monitor.column, line.hsync_end - flyback);
            self.gate_array.shifter.shift_border(column, count as usize, true);
            self.pass(count);
        }
        self.gate_array.end_hsync(&self.crtc, &mut self.monitor, self.clock, false);
        if line.hsync_end <= flyback {
            self.pass(flyback - line.hsync_end);
            self.next_scan_line();
        } else if !self.gate_array.blanking() {
            let pixel = Phases::of(self.crtc.kind, false).unblank;
            self.gate_array.shifter.unblank_border(self.monitor.column, pixel);
        }

        let count = (start + u64::from(line.end) - self.clock) as u32;
        let blank = self.gate_array.blanking();
        self.gate_array.shifter.shift_border(self.monitor.column, count as usize, blank);
        self.pass(count);
        self.crtc.finish_plain_line(line);
        self.follow_syncs(false);
    }

    /// Lays down `count` characters that differ only in their address.
    #[inline(always)]
    fn draw(&mut self, count: u32, enable: Enable, ram: &VideoRam) {
        let words = &ram.as_chunks().0[self.crtc.word()..][..count as usize];
        let blank = self.gate_array.blanking();
        self.gate_array.shifter.shift(self.monitor.column, words, enable, blank);
    }

    /// Moves the beam on by `count` characters.
    #[inline(always)]
    fn pass(&mut self, count: u32) {
        self.clock += u64::from(count);
        self.monitor.column += count as usize;
        self.gate_array.count(count, self.crtc.kind, &mut self.monitor);
    }

    /// Has the Gate Array act on the CRTC's syncs: at a clock edge, or `late` after a write.
    #[inline(always)]
    pub(super) fn follow_syncs(&mut self, late: bool) {
        if self.gate_array.lags(&self.crtc) {
            self.gate_array.follow(&self.crtc, &mut self.monitor, self.clock, late);
        }
    }

    #[inline(always)]
    fn next_scan_line(&mut self) {
        self.inks.show_line(&self.gate_array.shifter.pens, &mut self.monitor, self.clock);
        self.monitor.next_line(self.clock);
    }

    /// Works out the deadline, and what may be fetched before it.
    pub(super) fn look_ahead(&mut self) {
        let calm = self.crtc.calm().min(self.monitor.rest_of_frame());
        let to_interrupt = self.crtc.before_hsync_ends(self.gate_array.quiet_lines());
        let after = |count: u32| TStates::from_micros(self.clock + u64::from(count));
        let interrupt = (after(to_interrupt) + INTERRUPT_DELAY).min(self.gate_array.interrupt_due);
        self.deadline = after(calm).min(interrupt);
        self.pages = self.crtc.pages(calm.min(to_interrupt));
    }
}
