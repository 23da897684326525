//! The 8255 parallel interface.
//!
//! ```text
//!            +------+
//! A9, A8 --->|      |<--> port A   the PSG's data bus
//! D0-D7 <--->| 8255 |<--- port B   VSYNC, links, EXP, printer BUSY, tape in
//! RESET  --->|      |---> port C   keyboard row, tape motor, tape out, the PSG's BC1 and BDIR
//!            +------+
//! ```
//!
//! In modes 1 and 2 some of port C's lines are handshakes. Nothing in the CPC drives their inputs,
//! so port A is strobed and acknowledged all the time, and port B never.

use serde::{Deserialize, Serialize};

pub(crate) const MODE_SET: u8 = 0x80;
const A_MODE_2: u8 = 0x40;
const A_MODE_1: u8 = 0x20;
const A_IS_INPUT: u8 = 0x10;
const C_HIGH_IS_INPUT: u8 = 0x08;
const B_MODE_1: u8 = 0x04;
const B_IS_INPUT: u8 = 0x02;
const C_LOW_IS_INPUT: u8 = 0x01;
const MODES: u8 = A_MODE_2 | A_MODE_1 | B_MODE_1;

// Port C's handshakes. The latch behind each STB and ACK is its port's INTE, and is read in its place.
const OBF_A: u8 = 1 << 7;
const ACK_A: u8 = 1 << 6;
const IBF_A: u8 = 1 << 5;
const STB_A: u8 = 1 << 4;
const INTR_A: u8 = 1 << 3;
const STB_OR_ACK_B: u8 = 1 << 2;
const IBF_OR_OBF_B: u8 = 1 << 1;
const INTR_B: u8 = 1 << 0;
const HANDSHAKE_INPUTS: u8 = ACK_A | STB_A | STB_OR_ACK_B;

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
        match port >> 8 & 3 {
            0 => Self::A,
            1 => Self::B,
            2 => Self::C,
            _ => Self::Control,
        }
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
            Register::B => {
                self.b = value;
                if self.is_strobed_output_b() {
                    self.c &= !IBF_OR_OBF_B;
                }
            }
            Register::C => {
                // The lines of a group that is not in mode 0 can be changed only one at a time.
                let group = |modes, lines| if self.control & modes == 0 { 0 } else { lines };
                let kept = group(A_MODE_2 | A_MODE_1, 0xF0 | INTR_A) | group(B_MODE_1, 0x0F);
                self.c = self.c & kept | value & !kept;
            }
            // A new mode clears every latch. OBF is active low, so that of an empty buffer is high.
            Register::Control if value & MODE_SET != 0 => {
                *self = Self { a: 0, b: 0, c: 0, control: value };
                if self.is_strobed_output_b() {
                    self.c = IBF_OR_OBF_B;
                }
            }
            Register::Control => {
                let bit = value >> 1 & 7;
                self.c = self.c & !(1 << bit) | (value & 1) << bit;
            }
        }
    }

    /// A write to the imitation inside the ASIC that is CRTC type 3, which has only mode 0, and
    /// where a new mode clears nothing. That is how programs tell it from type 4.
    pub(crate) fn write_imitation(&mut self, register: Register, value: u8) {
        if register == Register::Control && value & MODE_SET != 0 {
            self.control = value & !MODES;
        } else {
            self.write(register, value);
        }
    }

    /// A write on a Plus. Only port A can change its direction: B is an input, and C an output.
    pub(crate) fn write_asic(&mut self, register: Register, value: u8) {
        self.write_imitation(register, value);
        self.control = MODE_SET | B_IS_INPUT | self.control & A_IS_INPUT;
    }

    /// What its control port reads as there: port A's direction, on every line.
    pub(crate) fn control_of_asic(self) -> u8 {
        if self.control & A_IS_INPUT == 0 { 0x00 } else { 0xFF }
    }

    /// What port A drives, unless it is an input.
    pub(crate) fn output_a(self) -> Option<u8> {
        (self.control & (A_MODE_2 | A_IS_INPUT) != A_IS_INPUT).then_some(self.a)
    }

    /// What a read of port B gives, unless that is its pins. A strobed input has never been loaded.
    pub(crate) fn latched_b(self) -> Option<u8> {
        if self.control & B_IS_INPUT == 0 {
            Some(self.b)
        } else {
            (self.control & B_MODE_1 != 0).then_some(0)
        }
    }

    /// The levels on port C.
    #[inline]
    pub(crate) fn pins_c(self) -> u8 {
        self.port_c(C_FLOATING)
    }

    /// What a read of port C gives.
    pub(crate) fn status_c(self) -> u8 {
        self.port_c(self.c)
    }

    /// Port C, each half of which has its own direction, with `inputs` for the handshakes' inputs.
    #[inline]
    fn port_c(self, inputs: u8) -> u8 {
        let half =
            |input, mask: u8| mask & if self.control & input == 0 { self.c } else { C_FLOATING };
        let plain = half(C_HIGH_IS_INPUT, 0xF0) | half(C_LOW_IS_INPUT, 0x0F);
        if self.control & MODES == 0 {
            return plain;
        }
        // Port A's input buffer is always full, its output buffer always empty, and INTR would wait
        // for the end of the strobe. Port B asks for a byte while INTE is set and bit 1 is high.
        let asks_b = self.c & STB_OR_ACK_B != 0 && self.c & IBF_OR_OBF_B != 0;
        let outputs = OBF_A | IBF_A | self.c & IBF_OR_OBF_B | if asks_b { INTR_B } else { 0 };
        let handshakes = self.handshakes();
        plain & !handshakes | (outputs | inputs & HANDSHAKE_INPUTS) & handshakes
    }

    /// The lines of port C that the modes take.
    fn handshakes(self) -> u8 {
        let (input, output) = (IBF_A | STB_A | INTR_A, OBF_A | ACK_A | INTR_A);
        let a = match (self.control & (A_MODE_2 | A_MODE_1), self.control & A_IS_INPUT) {
            (0, _) => 0,
            (A_MODE_1, 0) => output,
            (A_MODE_1, _) => input,
            _ => input | output,
        };
        a | if self.control & B_MODE_1 == 0 { 0 } else { STB_OR_ACK_B | IBF_OR_OBF_B | INTR_B }
    }

    fn is_strobed_output_b(self) -> bool {
        self.control & (B_MODE_1 | B_IS_INPUT) == B_MODE_1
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
        assert_eq!((ppi.output_a(), ppi.latched_b(), ppi.pins_c()), (Some(0), None, 0));
    }

    #[test]
    fn the_asic_s_imitation_keeps_its_latches() {
        let mut ppi = Ppi::default();
        ppi.write_imitation(Register::C, 0x0F);
        ppi.write_imitation(Register::Control, 0x82);
        assert_eq!(ppi.pins_c(), 0x0F);
    }

    /// Port C as it is read after each of these writes.
    fn statuses<const N: usize>(writes: [(Register, u8); N]) -> [u8; N] {
        let mut ppi = Ppi::default();
        writes.map(|(register, value)| {
            ppi.write(register, value);
            ppi.status_c()
        })
    }

    /// The values are those that Kevin Thacker read on a 6128, in the notes of his `ppi.asm`.
    #[test]
    fn the_handshakes_read_as_on_a_real_machine() {
        use Register::{A, B, Control};
        let mode_1 = [(Control, 0xAD), (A, 3), (Control, 0x0D), (Control, 0x0C), (B, 3)];
        assert_eq!(statuses(mode_1), [0xA2, 0xA2, 0xE2, 0xA2, 0xA0]);
        let mode_2 = [(Control, 0xC0), (A, 3), (Control, 0x0D), (Control, 0x0C), (Control, 0x09)];
        assert_eq!(statuses(mode_2), [0xA0, 0xA0, 0xE0, 0xA0, 0xB0]);
    }

    #[test]
    fn a_group_in_mode_1_takes_only_single_bits() {
        use Register::{C, Control};
        assert_eq!(statuses([(Control, 0xB0), (C, 0xFF), (Control, 0x0F)]), [0x20, 0x27, 0xA7]);
    }

    #[test]
    fn port_b_asks_for_a_byte_until_it_has_one_and_inte_reaches_no_pin() {
        use Register::{B, Control};
        assert_eq!(statuses([(Control, 0x84), (Control, 0x05), (B, 0)]), [0x02, 0x07, 0x04]);
        let mut ppi = Ppi::default();
        ppi.write(Control, 0xB0);
        ppi.write(Control, 0x09);
        assert_eq!((ppi.status_c(), ppi.pins_c()), (0x30, 0x20));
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
