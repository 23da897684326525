//! The picture: a CRTC that counts, a Gate Array that colours, and a monitor that follows.
//!
//! Technical information sourced from the "Amstrad CPC CRTC Compendium" by Longshot (CC BY-NC-ND).
//! Section numbers in this module are those of its version 1.11.
//!
//! All three catch up together, in runs of characters between the moments at which a pin changes.
//! Between catch-ups the machine need only heed [`Video::deadline`] and [`Video::watches`].

mod crtc;
mod crtc_type;
mod frame;
mod gate_array;
mod inks;
mod lookup;
mod monitor;
mod palette;
mod ports;
mod registers;
mod saved;
mod shifter;
#[cfg(test)]
mod tests;
mod watch;

use serde::{Deserialize, Serialize};

use self::crtc::Crtc;
pub use self::crtc_type::CrtcType;
pub use self::frame::Frame;
use self::gate_array::{GateArray, INTERRUPT_DELAY};
use self::inks::Inks;
use self::monitor::{COLUMNS, Monitor};
pub use self::palette::Colour;
pub use self::registers::VideoRegisters;
use self::shifter::{BORDER, CHARACTER};
use self::watch::Watch;
use crate::TStates;

/// The 64K from which the picture is fetched.
pub(crate) type VideoRam = [u8; 0x10000];

/// The CRTC, the Gate Array's video half and the monitor.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Video {
    /// The microsecond whose character has begun, and has not been fetched.
    clock: u64,
    crtc: Crtc,
    gate_array: GateArray,
    /// The pen whose ink the next write sets.
    pen: u8,
    inks: Inks,
    monitor: Monitor,
    #[serde(skip)]
    deadline: TStates,
    #[serde(skip)]
    watch: Watch,
}

impl Video {
    pub(crate) fn new(kind: CrtcType) -> Self {
        let mut video = Self {
            clock: 0,
            crtc: Crtc::new(kind, [0; _]),
            gate_array: GateArray::new(),
            pen: 0,
            inks: Inks::new([Colour::BLACK; _]),
            monitor: Monitor::new(),
            deadline: TStates(0),
            watch: Watch::default(),
        };
        video.look_ahead();
        video
    }

    /// Clears the counters and the mode. The CRTC's registers and the inks have no reset.
    pub(crate) fn reset(&mut self) {
        self.crtc = Crtc::new(self.crtc.kind, self.crtc.r);
        (self.gate_array, self.pen) = (GateArray::new(), 0);
        self.monitor.field_sync(false, self.clock);
        self.look_ahead();
    }

    /// Makes safe a state that came from a file.
    pub(crate) fn mend(&mut self) {
        self.clock = self.clock.min(TStates::NEVER.micros());
        self.crtc.mend();
        self.gate_array.mend();
        self.pen = self.pen.min(BORDER);
        self.inks.mend(self.clock);
        self.monitor.mend();
        self.look_ahead();
    }

    pub(crate) fn crtc_type(&self) -> CrtcType {
        self.crtc.kind
    }

    pub(crate) fn set_crtc_type(&mut self, kind: CrtcType) {
        self.crtc.set_type(kind);
        self.look_ahead();
    }

    /// Catches up. An earlier time does nothing.
    #[inline]
    pub(crate) fn run_to(&mut self, now: TStates, ram: &VideoRam) {
        self.catch_up(now, ram);
        if now >= self.deadline {
            self.look_ahead();
        }
    }

    /// Catches up, and leaves the caller to look ahead.
    fn catch_up(&mut self, now: TStates, ram: &VideoRam) {
        let end = now.micros();
        while self.clock < end {
            let steady = self.crtc.steady().min(self.monitor.rest_of_line());
            self.run((end - self.clock).min(steady.into()) as u32, ram);
        }
        if now >= self.gate_array.interrupt_due {
            (self.gate_array.interrupt, self.gate_array.interrupt_due) = (true, TStates::NEVER);
        }
    }

    /// Draws `count` characters that differ only in their address, and begins the next.
    #[inline(always)]
    fn run(&mut self, count: u32, ram: &VideoRam) {
        let Self { clock, crtc, gate_array, monitor, .. } = self;
        let words = &ram.as_chunks().0[crtc.word()..][..count as usize];
        let blank = gate_array.blanking();
        gate_array.shifter.shift(monitor.column, words, crtc.enable(), blank);
        *clock += u64::from(count);
        monitor.column += count as usize;
        gate_array.count(count, crtc.kind, monitor);
        crtc.advance(count);
        if gate_array.lags(crtc) {
            gate_array.follow(crtc, monitor, *clock, false);
        }
        if monitor.column == COLUMNS {
            show_line(&mut self.inks, gate_array, monitor, *clock);
            monitor.next_line(*clock);
        }
    }

    /// Works out the deadline, and what may be fetched before it.
    fn look_ahead(&mut self) {
        let calm = self.crtc.calm().min(self.monitor.rest_of_frame());
        let to_interrupt = self.crtc.before_hsync_ends(self.gate_array.quiet_lines());
        let after = |count: u32| TStates::from_micros(self.clock + u64::from(count));
        self.deadline = after(calm)
            .min(after(to_interrupt) + INTERRUPT_DELAY)
            .min(self.gate_array.interrupt_due);
        self.watch = self.crtc.watch(calm.min(to_interrupt));
    }

    /// A time before which INT cannot rise, VSYNC cannot change, no frame ends and
    /// [`Self::watches`] holds. It is later than the time run to.
    #[inline]
    pub(crate) fn deadline(&self) -> TStates {
        self.deadline
    }

    /// Whether this address may be fetched before the deadline.
    #[inline]
    pub(crate) fn watches(&self, address: u16) -> bool {
        self.watch.contains(address)
    }

    /// INT, as the Z80 samples it at the end of an instruction that ends at the time run to.
    #[inline]
    pub(crate) fn interrupt(&self) -> bool {
        self.gate_array.interrupt
    }

    /// The count of finished frames.
    #[inline]
    pub(crate) fn frames(&self) -> u64 {
        self.monitor.frames
    }

    /// The last finished frame.
    pub(crate) fn frame(&self) -> &Frame {
        &self.monitor.finished
    }

    /// The half-drawn frame. Beyond the beam it holds an older one.
    pub(crate) fn drawing(&mut self) -> &Frame {
        show_line(&mut self.inks.clone(), &self.gate_array, &mut self.monitor, self.clock);
        &self.monitor.drawing
    }

    /// Where the beam is, in the frame's pixels; outside the frame during flyback.
    pub(crate) fn beam(&self) -> (i32, i32) {
        let (x, y) = self.monitor.beam();
        (x - CHARACTER as i32, y)
    }

    /// When the beam will next have just drawn this pixel, at its present pace.
    pub(crate) fn time_of_beam(&self, x: u16, y: u16) -> TStates {
        // A character is fetched in one microsecond and shown in the next.
        let drawn = self.monitor.before_pixel(x.into(), y.into()) + 2;
        let ahead = (drawn - 1).rem_euclid(self.monitor.field_length()) + 1;
        TStates::from_micros(self.clock + ahead as u64)
    }

    /// The CURSOR pin.
    pub(crate) fn cursor(&self) -> bool {
        self.crtc.cursor()
    }

    /// A time before which the CURSOR pin does not change.
    pub(crate) fn next_cursor_change(&self) -> TStates {
        let steady = self.crtc.steady().min(self.crtc.before_cursor().max(1).into());
        TStates::from_micros(self.clock + u64::from(steady))
    }
}

/// Colours the scan line as far as the beam, and puts it in the frame.
#[inline]
fn show_line(inks: &mut Inks, gate_array: &GateArray, monitor: &mut Monitor, clock: u64) {
    let (x, y) = monitor.beam();
    let pens = &gate_array.shifter.pens[monitor.left_edge()..];
    inks.colour(monitor.drawing.row_mut(y), pens, clock, x);
}
