//! Catching up with the CPU, and working out how long that can be put off.
//!
//! Any stretch of time can be covered in runs of characters, between the moments at which a pin
//! changes.

use super::crtc::Enable;
use super::gate_array::interrupt_delay;
use super::monitor::COLUMNS;
use super::{Video, VideoRam};
use crate::TStates;

impl Video {
    /// Catches up. An earlier time does nothing.
    #[inline]
    pub(crate) fn run_to(&mut self, now: TStates, ram: &VideoRam) {
        self.catch_up(now, ram);
        if now >= self.horizon() {
            self.look_ahead();
        } else if now >= self.deadline {
            self.look_ahead_for_dma();
        }
    }

    /// Does as little as will put the deadline after `now`.
    #[inline]
    pub(crate) fn meet_deadline(&mut self, now: TStates, ram: &VideoRam) {
        if now < self.deadline {
            return;
        }
        if now < self.horizon() {
            self.run_dma_alone(now, ram);
        } else {
            self.run_to(now, ram);
        }
    }

    /// The deadline, but for a Plus's DMA channels.
    #[inline]
    pub(super) fn horizon(&self) -> TStates {
        self.asic.as_ref().map_or(self.deadline, |asic| asic.horizon)
    }

    /// Fetches the byte at `address` if that was due before a write to it at `at`.
    #[inline]
    pub(crate) fn before_write(&mut self, at: TStates, ram: &VideoRam, address: u16) {
        self.finish_lines(at, ram);
        let behind = at.micros().saturating_sub(self.clock);
        if self.crtc.fetches_in_line(address, behind) {
            self.run_to(at, ram);
        } else {
            self.meet_deadline(at, ram);
        }
    }

    /// Catches up, and leaves the caller to look ahead.
    pub(super) fn catch_up(&mut self, now: TStates, ram: &VideoRam) {
        self.finish_lines(now, ram);
        if self.clock < now.micros() {
            self.run_until(now.micros(), ram);
        }
        if now >= self.gate_array.interrupt_due {
            self.interrupt_raised = self.gate_array.interrupt_due;
            (self.gate_array.interrupt, self.gate_array.interrupt_due) = (true, TStates::NEVER);
        }
        if self.is_plus() {
            self.settle_asic(now, ram);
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
    pub(super) fn line_end(&self) -> u64 {
        self.clock + u64::from(self.crtc.rest_of_line())
    }

    /// Runs to microsecond `end`, whatever the lines are like.
    #[inline(never)]
    pub(super) fn run_until(&mut self, end: u64, ram: &VideoRam) {
        if self.is_plus() {
            return self.run_asic_until(end, ram);
        }
        while self.clock < end {
            self.template = None;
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

    /// Lays down `count` characters that differ only in their address.
    #[inline(always)]
    pub(super) fn draw(&mut self, count: u32, enable: Enable, ram: &VideoRam) {
        let words = &ram.as_chunks().0[self.crtc.word()..][..count as usize];
        let blank = self.gate_array.blanking();
        self.gate_array.shifter.shift(self.monitor.column, words, enable, blank);
    }

    /// Moves the beam on by `count` characters.
    #[inline(always)]
    pub(super) fn pass(&mut self, count: u32) {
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
    pub(super) fn next_scan_line(&mut self) {
        self.inks.show_line(&self.gate_array.shifter.pens, &mut self.monitor, COLUMNS, self.clock);
        self.monitor.next_line(self.clock);
    }

    /// Works out the deadline, and what may be fetched before it.
    pub(super) fn look_ahead(&mut self) {
        self.template = None;
        let calm = self.crtc.calm().min(self.monitor.rest_of_frame());
        let to_interrupt = self.crtc.before_hsync_ends(self.gate_array.quiet_lines());
        let after = |count: u32| TStates::from_micros(self.clock + u64::from(count));
        let interrupt = after(to_interrupt) + interrupt_delay(self.crtc.kind);
        self.deadline = after(calm).min(interrupt).min(self.gate_array.interrupt_due);
        self.pages = self.crtc.pages(calm.min(to_interrupt));
        if let Some(asic) = &mut self.asic {
            asic.horizon = self.deadline;
            self.look_ahead_for_asic();
        }
    }
}
