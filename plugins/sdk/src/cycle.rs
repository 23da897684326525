//! A machine cycle, as a board sees and answers it.

use fiftyway_abi::FwCycle;

use crate::{Cycles, Decode, Pins};

/// One machine cycle. Boards see it in rack order in its second T-state, when the strobes are low.
#[derive(Debug)]
#[repr(transparent)]
pub struct Cycle(FwCycle);

impl Cycle {
    /// Which kind it is: exactly one member.
    pub fn kind(&self) -> Cycles {
        Cycles::from_bits_retain(self.0.kind)
    }

    /// Whether these gates select it, for a board that has several.
    pub fn matches(&self, decode: Decode) -> bool {
        decode.selects(self.kind(), self.address(), self.data())
    }

    /// A0 to A15.
    pub fn address(&self) -> u16 {
        self.0.address
    }

    /// D0 to D7: the byte written; in a read, what has been driven so far, or &FF.
    pub fn data(&self) -> u8 {
        self.0.data
    }

    /// The byte being written, if WR is low.
    pub fn written(&self) -> Option<u8> {
        self.pins().contains(Pins::WR).then_some(self.0.data)
    }

    /// The active pins, with ROMDIS and RAMDIS as boards earlier in the rack have left them.
    pub fn pins(&self) -> Pins {
        Pins::from_bits_retain(self.0.pins)
    }

    /// When its first T-state began.
    pub fn start(&self) -> u64 {
        self.0.start
    }

    /// When it ends, given the Gate Array's wait states; once settled, given the boards' too.
    pub fn end(&self) -> u64 {
        self.0.end
    }

    /// Whether something already drives the data bus. In an interrupt acknowledge, that is a board
    /// higher in the daisy chain.
    pub fn is_driven(&self) -> bool {
        self.0.driven
    }

    /// Whether it has ended, for a [settled](Decode::settled()) decode. Answers are too late.
    pub fn is_settled(&self) -> bool {
        self.0.settled
    }

    /// Drives the data bus in a read or an acknowledge.
    pub fn answer(&mut self, byte: u8) {
        self.0.answers = true;
        self.0.answer = byte;
    }

    /// Raises ROMDIS for this cycle.
    pub fn disable_rom(&mut self) {
        self.0.disables |= Pins::ROMDIS.bits();
    }

    /// Raises RAMDIS for this cycle, be it a read or a write.
    pub fn disable_ram(&mut self) {
        self.0.disables |= Pins::RAMDIS.bits();
    }
}
