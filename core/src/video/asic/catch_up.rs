//! Catching up on a Plus, and how long its interrupts and its DMA let that be put off.

use super::super::crtc::{Crtc, Enable};
use super::super::gate_array::{GateArray, interrupt_delay};
use super::super::monitor::{COLUMNS, Monitor, RIGHT_OF_TUBE};
use super::super::{Video, VideoRam};
use super::Asic;
use super::painter::Origin;
use crate::TStates;

impl Video {
    /// Runs to microsecond `end`, in runs of characters between the moments at which a pin changes.
    #[inline(never)]
    pub(in crate::video) fn run_asic_until(&mut self, end: u64, ram: &VideoRam) {
        let Self { clock, crtc, gate_array, monitor, asic: Some(asic), .. } = self else { return };
        while *clock < end {
            let steady = crtc.steady().min(monitor.rest_of_line());
            let (count, mode) =
                ((end - *clock).min(steady.into()) as u32, gate_array.shifter.mode());
            asic.draw(count, crtc, gate_array, monitor.column, ram);
            let to_r2 = crtc.r[2].wrapping_sub(crtc.c0);
            if u32::from(to_r2) < count {
                asic.dma.hsync(*clock + u64::from(to_r2), ram);
            }
            *clock += u64::from(count);
            monitor.column += count as usize;
            gate_array.count(count, crtc.kind, monitor);
            asic.raster.pass(count, crtc);
            crtc.advance_with_split(count);
            asic.follow_syncs(crtc, gate_array, monitor, *clock);
            if gate_array.shifter.mode() != mode {
                asic.painter.repaint(monitor.column, gate_array.shifter.mode(), &asic.sprites, 0);
            }
            if monitor.column == COLUMNS {
                asic.next_scan_line(monitor, *clock);
            }
        }
    }

    /// Brings the horizon forward to the next raster interrupt, and the deadline to the next of
    /// those or of the DMA channels' fetches.
    #[inline(never)]
    pub(in crate::video) fn look_ahead_for_asic(&mut self) {
        let Self { clock, crtc, gate_array, asic: Some(asic), .. } = self else { return };
        asic.horizon = asic.horizon.min(asic.raster.due).min(gate_array.interrupt_due);
        if asic.raster.pri != 0 {
            let request = *clock + u64::from(crtc.before_hsync_in(asic.raster.pri));
            asic.horizon =
                asic.horizon.min(TStates::from_micros(request) + interrupt_delay(crtc.kind));
        }
        self.pages |= crtc.split_pages(asic.horizon.micros().saturating_sub(*clock) as u32);
        self.look_ahead_for_dma();
    }

    /// A channel that is running fetches in every line, which is too often to work out the rest.
    #[inline(never)]
    pub(in crate::video) fn look_ahead_for_dma(&mut self) {
        let Self { clock, crtc, asic: Some(asic), .. } = self else { return };
        let r2_ends = |later| TStates::from_micros(*clock + u64::from(crtc.before_r2_ends(later)));
        self.deadline = asic.horizon.min(asic.dma.deadline(r2_ends));
    }

    /// Lets the DMA channels catch up, and leaves the line under way to be run whole.
    #[inline(never)]
    pub(in crate::video) fn run_dma_alone(&mut self, now: TStates, ram: &VideoRam) {
        self.finish_lines(now, ram);
        let Self { clock, crtc, asic: Some(asic), .. } = self else { return };
        if crtc.c0 > crtc.r[0] {
            return self.run_to(now, ram);
        }
        let r2_ends = *clock + u64::from(crtc.before_r2_ends(0));
        if r2_ends <= now.micros() {
            asic.dma.hsync(r2_ends - 1, ram);
        }
        self.settle_asic(now, ram);
        self.look_ahead_for_dma();
    }

    /// Colours the scan line as far as the beam has come.
    pub(in crate::video) fn show_asic_line_so_far(&mut self) {
        let Self { clock, monitor, asic: Some(asic), .. } = self else { return };
        let column = monitor.column;
        asic.colours.clone().show_line(&asic.painter.pens, monitor, column, *clock);
    }
}

impl Asic {
    /// Lays down `count` characters that differ only in their address.
    #[inline(always)]
    pub(super) fn draw(
        &mut self,
        count: u32,
        crtc: &Crtc,
        gate_array: &GateArray,
        column: usize,
        ram: &VideoRam,
    ) {
        let count = count as usize;
        let is_on_tube = column <= RIGHT_OF_TUBE + 1;
        if crtc.enable() == Enable::Neither {
            self.painter.border(column, if is_on_tube { count } else { 0 });
        } else {
            let words = &ram.as_chunks().0[crtc.scrolled_word()..][..count];
            let origin = Origin { c0: crtc.c0, line: crtc.line(), first: crtc.skew() };
            self.painter.display(column, words, origin, gate_array.shifter.mode(), &self.sprites);
        }
        if gate_array.blanking() && is_on_tube {
            self.painter.blank(column, count);
        }
    }

    /// Acts on the CRTC's syncs at a clock edge.
    #[inline(always)]
    pub(super) fn follow_syncs(
        &mut self,
        crtc: &Crtc,
        gate_array: &mut GateArray,
        monitor: &mut Monitor,
        clock: u64,
    ) {
        if gate_array.lags(crtc) {
            self.count_lines(gate_array, |gate_array| {
                gate_array.follow(crtc, monitor, clock, false);
            });
        }
        self.raster.compare(crtc, clock);
    }

    /// While PRI is set, R52 counts on but asks for nothing.
    #[inline(always)]
    pub(super) fn count_lines(
        &self,
        gate_array: &mut GateArray,
        count: impl FnOnce(&mut GateArray),
    ) {
        let due = gate_array.interrupt_due;
        count(gate_array);
        if self.raster.pri != 0 {
            gate_array.interrupt_due = due;
        }
    }

    #[inline(never)]
    pub(super) fn next_scan_line(&mut self, monitor: &mut Monitor, clock: u64) {
        self.colours.show_line(&self.painter.pens, monitor, COLUMNS, clock);
        monitor.next_line(clock);
    }
}
