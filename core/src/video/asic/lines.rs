//! Whole lines at a time on a Plus. Any plain line whose display ends by HSYNC can be run so, but PRI's.

use super::super::crtc::PlainLine;
use super::super::gate_array::GateArray;
use super::super::monitor::Monitor;
use super::super::{Video, VideoRam};

impl Video {
    /// Finishes every line of the CRTC's that ends by microsecond `end`.
    #[inline(never)]
    pub(in crate::video) fn run_asic_lines(&mut self, end: u64, ram: &VideoRam) {
        let pri = self.asic.as_ref().map_or(0, |asic| u16::from(asic.raster.pri));
        while self.line_end() <= end {
            match self.crtc.plain_line() {
                Some(line)
                    if line.displayed == line.shown
                        && self.flies_back_in(line)
                        && self.crtc.line() != pri =>
                {
                    self.run_plain_asic_line(line, ram);
                }
                _ => self.run_asic_until(self.line_end(), ram),
            }
        }
    }

    /// Does all that [`Self::run_asic_until`] would, but for drawing what is off the tube.
    #[inline(always)]
    fn run_plain_asic_line(&mut self, line: PlainLine, ram: &VideoRam) {
        let Self { clock, crtc, gate_array, monitor, asic: Some(asic), .. } = self else { return };
        let (start, column, flyback) = (*clock, monitor.column, monitor.rest_of_line());
        if line.shown > 0 {
            asic.draw(line.shown, crtc, gate_array, column, ram);
        }
        let (column, margin) = (column + line.shown as usize, line.hsync_start - line.shown);
        asic.painter.border(column, margin as usize);
        if gate_array.blanking() {
            asic.painter.blank(column, margin as usize);
        }
        asic.dma.hsync(start + u64::from(line.hsync_start) - 1, ram);

        // Moves the beam on to so many characters from the start, and returns that microsecond.
        let mut pass_to = |place: u32, gate_array: &mut GateArray, monitor: &mut Monitor| {
            let count = (start + u64::from(place) - *clock) as u32;
            (*clock, monitor.column) = (start + u64::from(place), monitor.column + count as usize);
            gate_array.count(count, crtc.kind, monitor);
            *clock
        };
        pass_to(line.hsync_start, gate_array, monitor);
        gate_array.hsync = true;
        if line.hsync_end > flyback {
            let now = pass_to(flyback, gate_array, monitor);
            asic.next_scan_line(monitor, now);
        }
        let now = pass_to(line.hsync_end, gate_array, monitor);
        asic.count_lines(gate_array, |gate_array| gate_array.end_hsync(crtc, monitor, now, false));
        if line.hsync_end <= flyback {
            let now = pass_to(flyback, gate_array, monitor);
            asic.next_scan_line(monitor, now);
        }
        pass_to(line.end, gate_array, monitor);

        let count = (line.end - flyback) as usize;
        let blank = if gate_array.blanking() { line.end } else { line.hsync_end };
        asic.painter.border(monitor.column - count, count);
        asic.painter.blank(monitor.column - count, blank.saturating_sub(flyback) as usize);
        asic.raster.pass(line.end, crtc);
        crtc.finish_line_with_split(line);
        asic.follow_syncs(crtc, gate_array, monitor, *clock);
    }
}
