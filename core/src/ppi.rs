//! The 8255 parallel interface, in mode 0: the CPC wires none of its handshakes.
//!
//! ```text
//!            +------+
//! A9, A8 --->|      |<--> port A   the PSG's data bus
//! D0-D7 <--->| 8255 |<--- port B   VSYNC, links, EXP, printer BUSY, tape in
//! RESET  --->|      |---> port C   keyboard row, tape motor, tape out, the PSG's BC1 and BDIR
//!            +------+
//! ```

use serde::{Deserialize, Serialize};

pub(crate) const MODE_SET: u8 = 0x80;
const A_IS_INPUT: u8 = 0x10;
const C_HIGH_IS_INPUT: u8 = 0x08;
const B_IS_INPUT: u8 = 0x02;
const C_LOW_IS_INPUT: u8 = 0x01;

/// Where port C's lines rest when the 8255 does not drive them: no keyboard row, the motor off and
/// the PSG idle.
const C_FLOATING: u8 = 0x2F;

/// What A9 and A8 select.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Register {
    A,
    B,
    C,
    Control,
}

impl Register {
    pub(crate) fn at(port: u16) -> Self {
        [Self::A, Self::B, Self::C, Self::Control][usize::from(port >> 8 & 3)]
    }
}

/// The three output latches and the mode word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Ppi {
    pub(crate) a: u8,
    pub(crate) b: u8,
    pub(crate) c: u8,
    pub(crate) control: u8,
}

/// As reset leaves it: every port an input.
impl Default for Ppi {
    fn default() -> Self {
        let control = MODE_SET | A_IS_INPUT | B_IS_INPUT | C_HIGH_IS_INPUT | C_LOW_IS_INPUT;
        Self { a: 0, b: 0, c: 0, control }
    }
}

impl Ppi {
    pub(crate) fn write(&mut self, register: Register, value: u8) {
        match register {
            Register::A => self.a = value,
            Register::B => self.b = value,
            Register::C => self.c = value,
            // A new mode clears every latch.
            Register::Control if value & MODE_SET != 0 => {
                *self = Self { a: 0, b: 0, c: 0, control: value };
            }
            Register::Control => {
                let bit = value >> 1 & 7;
                self.c = self.c & !(1 << bit) | (value & 1) << bit;
            }
        }
    }

    /// A write to the imitation inside the ASIC that is CRTC type 3, where a new mode clears nothing.
    /// That is how programs tell it from type 4.
    pub(crate) fn write_imitation(&mut self, register: Register, value: u8) {
        if register == Register::Control && value & MODE_SET != 0 {
            self.control = value;
        } else {
            self.write(register, value);
        }
    }

    /// What port A drives, unless it is an input.
    pub(crate) fn output_a(self) -> Option<u8> {
        (self.control & A_IS_INPUT == 0).then_some(self.a)
    }

    /// What port B drives, unless it is an input.
    pub(crate) fn output_b(self) -> Option<u8> {
        (self.control & B_IS_INPUT == 0).then_some(self.b)
    }

    /// The levels on port C, each half of which has its own direction.
    pub(crate) fn pins_c(self) -> u8 {
        let half =
            |input, mask: u8| mask & if self.control & input == 0 { self.c } else { C_FLOATING };
        half(C_HIGH_IS_INPUT, 0xF0) | half(C_LOW_IS_INPUT, 0x0F)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mode_word_clears_the_latches_and_sets_directions() {
        let mut ppi = Ppi::default();
        ppi.write(Register::A, 0x55);
        assert_eq!(ppi.output_a(), None);
        ppi.write(Register::Control, 0x82);
        assert_eq!((ppi.output_a(), ppi.output_b(), ppi.pins_c()), (Some(0), None, 0));
    }

    #[test]
    fn the_asic_s_imitation_keeps_its_latches() {
        let mut ppi = Ppi::default();
        ppi.write_imitation(Register::C, 0x0F);
        ppi.write_imitation(Register::Control, 0x82);
        assert_eq!(ppi.pins_c(), 0x0F);
    }

    #[test]
    fn single_bits_of_port_c_are_set_and_cleared() {
        let mut ppi = Ppi::default();
        ppi.write(Register::Control, 0x82);
        ppi.write(Register::C, 0x41);
        ppi.write(Register::Control, 4 << 1 | 1);
        ppi.write(Register::Control, 0);
        assert_eq!(ppi.pins_c(), 0x50);
    }
}
