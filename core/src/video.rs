//! The picture: a CRTC that counts, a Gate Array that colours, and a monitor that follows.
//!
//! Technical information sourced from the "Amstrad CPC CRTC Compendium" by Longshot (CC BY-NC-ND).
//! Section numbers in this module are those of its version 1.11.
//!
//! All three catch up together, in runs of characters between the moments at which a pin changes.
//! Between catch-ups the machine need only heed [`Video::deadline`] and [`Video::watches`].

mod asic;
mod catch_up;
mod crtc;
mod crtc_type;
mod frame;
mod gate_array;
mod inks;
mod lines;
mod lookup;
mod monitor;
mod palette;
mod pins;
mod ports;
mod registers;
mod saved;
mod shifter;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use self::asic::Asic;
pub use self::asic::{AsicRegisters, DmaChannel, Sprite};
use self::crtc::{Crtc, Extras, PlainLine};
pub use self::crtc_type::CrtcType;
pub use self::frame::Frame;
use self::gate_array::GateArray;
use self::inks::Inks;
use self::monitor::Monitor;
pub use self::palette::Colour;
pub(crate) use self::registers::VideoRegisters;
use self::shifter::BORDER;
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
    /// On a Plus, this colours the picture in place of the inks and the Gate Array's shifter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    asic: Option<Box<Asic>>,
    #[serde(skip)]
    deadline: TStates,
    /// A bit for each 16K page that may be fetched from before the deadline.
    #[serde(skip)]
    pages: u8,
    /// When INT last rose.
    #[serde(skip)]
    interrupt_raised: TStates,
    /// The line that has just ended, if nothing has happened that would make the next unlike it.
    #[serde(skip)]
    template: Option<PlainLine>,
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
            asic: None,
            deadline: TStates(0),
            pages: 0,
            interrupt_raised: TStates(0),
            template: None,
        };
        video.look_ahead();
        video
    }

    /// Clears the counters and the mode. The CRTC's registers and the inks have no reset.
    pub(crate) fn reset(&mut self) {
        self.crtc.reset();
        (self.gate_array, self.pen) = (GateArray::new(), 0);
        self.asic.iter_mut().for_each(|asic| asic.reset());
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
        self.monitor.mend(self.is_plus());
        match &mut self.asic {
            Some(asic) => {
                asic.mend(self.clock);
                self.crtc.set_type(CrtcType::Type3);
            }
            None => self.crtc.extras = Extras::default(),
        }
        self.look_ahead();
    }

    pub(crate) fn crtc_type(&self) -> CrtcType {
        self.crtc.kind
    }

    pub(crate) fn set_crtc_type(&mut self, kind: CrtcType) {
        self.crtc.set_type(kind);
        self.look_ahead();
    }

    /// A time before which INT cannot rise, VSYNC cannot change, no frame ends and
    /// [`Self::watches`] holds. It is later than the time run to.
    #[inline]
    pub(crate) fn deadline(&self) -> TStates {
        self.deadline
    }

    /// Whether this address may be fetched before the deadline. If so, or if the deadline has come,
    /// [`Self::before_write`] must precede a write to it.
    #[inline]
    pub(crate) fn watches(&self, address: u16) -> bool {
        self.pages >> (address >> 14) & 1 != 0
    }

    /// INT, as the Z80 samples it at the end of an instruction that ends at the time run to.
    #[inline]
    pub(crate) fn interrupt(&self) -> bool {
        let gate_array = &self.gate_array;
        self.asic.as_ref().map_or(gate_array.interrupt, |asic| asic.is_asking(gate_array))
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
        if self.is_plus() {
            self.show_asic_line_so_far();
        } else {
            let (pens, column) = (&self.gate_array.shifter.pens, self.monitor.column);
            self.inks.clone().show_line(pens, &mut self.monitor, column, self.clock);
        }
        &self.monitor.drawing
    }

    /// Where the beam is, in the frame's pixels; outside the frame during flyback.
    pub(crate) fn beam(&self) -> (i32, i32) {
        let (x, y) = self.monitor.beam();
        (x - shifter::CHARACTER as i32, y)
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
