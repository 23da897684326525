//! Whole lines at a time, which is how nearly all of them are run.
//!
//! A plain line is display and then border, with one HSYNC and the monitor in step, so its runs are
//! known without asking. And a plain line that is like the last needs only its own bytes decoding.

use super::crtc::{Enable, PlainLine};
use super::gate_array::{LINE_SYNC_END, Phases};
use super::monitor::{COLUMNS, RIGHT_OF_TUBE, SHORTEST_LINE};
use super::{Video, VideoRam};

impl Video {
    /// Finishes every line of the CRTC's that ends by microsecond `end`.
    #[inline(never)]
    pub(super) fn run_lines(&mut self, end: u64, ram: &VideoRam) {
        if self.is_plus() {
            return self.run_asic_lines(end, ram);
        }
        while self.line_end() <= end {
            match self.template {
                Some(line) if self.crtc.repeats(line) => self.repeat_line(line, ram),
                _ => self.run_line(ram),
            }
        }
    }

    #[inline(never)]
    fn run_line(&mut self, ram: &VideoRam) {
        match self.crtc.plain_line() {
            Some(line) if self.flies_back_in(line) => self.run_plain_line(line, ram),
            _ => self.run_until(self.line_end(), ram),
        }
    }

    /// Whether the monitor is in step with this line: the beam has left the tube when HSYNC begins,
    /// and flies back once, after the sync pulse.
    #[inline(always)]
    pub(super) fn flies_back_in(&self, line: PlainLine) -> bool {
        let flyback = self.monitor.rest_of_line();
        self.monitor.column + line.hsync_start as usize > RIGHT_OF_TUBE
            && line.hsync_start + u32::from(LINE_SYNC_END) < flyback
            && (flyback..flyback + SHORTEST_LINE).contains(&line.end)
            // After a short HSYNC, pixels that are mixed from two modes could show.
            && !(line.wraps() && line.hsync_end <= line.hsync_start + u32::from(LINE_SYNC_END))
    }

    /// Does all that [`Self::run_until`] would, but for drawing what is off the tube.
    #[inline(always)]
    fn run_plain_line(&mut self, line: PlainLine, ram: &VideoRam) {
        let flyback = self.monitor.rest_of_line();
        let before = self.is_settled().then(|| self.monitor.line_oscillator());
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
            let (shifter, column) = (&mut self.gate_array.shifter, self.monitor.column);
            if line.wraps() {
                let last = ram.as_chunks().0[self.crtc.word() + line.hsync_end as usize - 1];
                shifter.unblank_display(column, pixel, last);
            } else {
                shifter.unblank_border(column, pixel);
            }
        }

        let mut done = line.hsync_end.max(flyback);
        if line.displayed > done {
            let words = &ram.as_chunks().0[self.crtc.word()..];
            let (words, blank) =
                (&words[done as usize..line.displayed as usize], self.gate_array.blanking());
            self.gate_array.shifter.shift(self.monitor.column, words, Enable::BothBytes, blank);
            self.pass(line.displayed - done);
            done = line.displayed;
        }
        if done < line.end || !line.wraps() {
            let (count, blank) = ((line.end - done) as usize, self.gate_array.blanking());
            self.gate_array.shifter.shift_border(self.monitor.column, count, blank);
            self.pass(line.end - done);
        }
        self.crtc.finish_plain_line(line);
        self.follow_syncs(false);
        let repeats = self.is_settled() && before == Some(self.monitor.line_oscillator());
        self.template = (repeats && !line.wraps()).then_some(line);
    }

    /// Whether a line is beginning, with no vertical blanking and no change of mode in store.
    #[inline(always)]
    fn is_settled(&self) -> bool {
        let gate_array = &self.gate_array;
        self.crtc.c0 == 0 && !gate_array.blanking() && gate_array.mode == gate_array.shifter.mode()
    }

    /// Runs a line like the last. Its border and blanking are still in the shifter, and its sync
    /// pulse is known to leave the monitor's line oscillator as it is.
    #[inline(always)]
    fn repeat_line(&mut self, line: PlainLine, ram: &VideoRam) {
        let Self { clock, crtc, gate_array, inks, monitor, .. } = self;
        if line.shown > 0 {
            let words = &ram.as_chunks().0[crtc.word()..][..line.shown as usize];
            gate_array.shifter.decode(monitor.column, words);
        }
        let flyback = *clock + u64::from(monitor.rest_of_line());
        inks.show_line(&gate_array.shifter.pens, monitor, COLUMNS, flyback);
        monitor.next_row(flyback);
        gate_array.count_line(crtc, monitor, *clock + u64::from(line.hsync_end));
        *clock += u64::from(line.end);
        crtc.finish_plain_line(line);
        if gate_array.lags(crtc) {
            self.follow_syncs(false);
            self.template = None;
        }
    }
}
