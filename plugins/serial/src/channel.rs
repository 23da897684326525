//! One channel of a Z80 DART, a character at a time.

use std::collections::VecDeque;

use fiftyway_sdk::CLOCK_HZ;
use serde::{Deserialize, Serialize};

// WR0: the next register in bits 0 to 2, and a command in bits 3 to 5.
const RESET_STATUS_INTERRUPT: u8 = 2;
pub(super) const CHANNEL_RESET: u8 = 3;
const INTERRUPT_ON_NEXT: u8 = 4;
const RESET_TX_INTERRUPT: u8 = 5;
const ERROR_RESET: u8 = 6;
pub(super) const RETURN_FROM_INTERRUPT: u8 = 7;
// WR1.
const STATUS_INTERRUPTS: u8 = 1 << 0;
const TX_INTERRUPTS: u8 = 1 << 1;
const STATUS_AFFECTS_VECTOR: u8 = 1 << 2;
const RX_INTERRUPTS: u8 = 3 << 3;
const RX_FIRST_ONLY: u8 = 1 << 3;
// WR3, with the character length in bits 6 and 7.
const RX_ENABLE: u8 = 1 << 0;
const AUTO_ENABLES: u8 = 1 << 5;
// WR4, with the stop bits in bits 2 and 3 and the clock's divisor in bits 6 and 7.
const PARITY_ENABLE: u8 = 1 << 0;
const PARITY_EVEN: u8 = 1 << 1;
// WR5, with the character length in bits 5 and 6.
const TX_ENABLE: u8 = 1 << 3;
// RR0.
const RX_AVAILABLE: u8 = 1 << 0;
const INTERRUPT_PENDING: u8 = 1 << 1;
const TX_EMPTY: u8 = 1 << 2;
const DCD: u8 = 1 << 3;
const CTS: u8 = 1 << 5;
// RR1.
const ALL_SENT: u8 = 1 << 0;
const OVERRUN: u8 = 1 << 5;

const DATA_BITS: [u8; 4] = [5, 7, 6, 8];
const CLOCKS_PER_BIT: [u64; 4] = [1, 16, 32, 64];
const STOP_HALF_BITS: [u8; 4] = [2, 2, 3, 4];
const FIFO_DEPTH: usize = 3;

/// Why a channel interrupts. The number is V2 and V1 of the vector.
#[derive(Clone, Copy)]
pub(super) enum Cause {
    TxEmpty = 0,
    Status = 1,
    RxAvailable = 2,
    RxError = 3,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Channel {
    wr: [u8; 8],
    /// The register that the next access to the control port reaches.
    pointer: u8,
    buffer: Option<u8>,
    shifting: Option<u8>,
    fifo: VecDeque<u8>,
    /// What the data port gives while the FIFO is empty.
    last_read: u8,
    overrun: bool,
    /// DCD and CTS, which a far end raises by connecting.
    connected: bool,
    /// In the mode that interrupts on the first character only, one has come.
    had_first: bool,
    first_pending: bool,
    tx_pending: bool,
    status_pending: bool,
}

impl Channel {
    /// Returns the command, if the byte is one.
    pub(super) fn write_control(&mut self, byte: u8) -> Option<u8> {
        let register = std::mem::take(&mut self.pointer) & 7;
        if register != 0 {
            self.wr[usize::from(register)] = byte;
            return None;
        }
        self.pointer = byte & 7;
        let command = byte >> 3 & 7;
        match command {
            RESET_STATUS_INTERRUPT => self.status_pending = false,
            CHANNEL_RESET => *self = Self { connected: self.connected, ..Self::default() },
            INTERRUPT_ON_NEXT => self.had_first = false,
            RESET_TX_INTERRUPT => self.tx_pending = false,
            ERROR_RESET => self.overrun = false,
            _ => {}
        }
        Some(command)
    }

    /// RR0 to RR2. The last, and one bit of the first, come from the interrupt logic.
    pub(super) fn read_status(&mut self, interrupt_pending: bool, vector: u8) -> u8 {
        let bit = |bit: u8, set: bool| if set { bit } else { 0 };
        match std::mem::take(&mut self.pointer) & 3 {
            0 => {
                bit(RX_AVAILABLE, !self.fifo.is_empty())
                    | bit(INTERRUPT_PENDING, interrupt_pending)
                    | bit(TX_EMPTY, self.buffer.is_none())
                    | bit(DCD | CTS, self.connected)
            }
            1 => {
                bit(ALL_SENT, self.buffer.or(self.shifting).is_none()) | bit(OVERRUN, self.overrun)
            }
            _ => vector,
        }
    }

    pub(super) fn write_data(&mut self, byte: u8) {
        (self.buffer, self.tx_pending) = (Some(byte), false);
    }

    pub(super) fn read_data(&mut self) -> u8 {
        self.first_pending = false;
        self.last_read = self.fifo.pop_front().unwrap_or(self.last_read);
        self.last_read
    }

    pub(super) fn set_connected(&mut self, connected: bool) {
        self.status_pending |= self.interrupts_on_status() && connected != self.connected;
        self.connected = connected;
    }

    /// Whether a change of DCD and CTS has an effect before the CPU next looks.
    pub(super) fn watches_status(&self) -> bool {
        self.interrupts_on_status() || self.wr[3] & AUTO_ENABLES != 0
    }

    fn interrupts_on_status(&self) -> bool {
        self.wr[1] & STATUS_INTERRUPTS != 0
    }

    /// With auto enables, CTS enables the transmitter and DCD the receiver.
    fn modem_allows(&self) -> bool {
        self.connected || self.wr[3] & AUTO_ENABLES == 0
    }

    /// What the receiver, the transmitter and the modem lines ask for, in order of priority.
    pub(super) fn requests(&self) -> [Option<Cause>; 3] {
        let receiver = match self.wr[1] & RX_INTERRUPTS {
            0 => None,
            _ if self.overrun => Some(Cause::RxError),
            RX_FIRST_ONLY => self.first_pending.then_some(Cause::RxAvailable),
            _ => (!self.fifo.is_empty()).then_some(Cause::RxAvailable),
        };
        let transmitter = self.tx_pending && self.wr[1] & TX_INTERRUPTS != 0;
        let status = self.status_pending && self.interrupts_on_status();
        [receiver, transmitter.then_some(Cause::TxEmpty), status.then_some(Cause::Status)]
    }

    /// WR2, with `status` as V3 to V1 if WR1 asks for that. Only channel B has these.
    pub(super) fn vector(&self, status: u8) -> u8 {
        if self.wr[1] & STATUS_AFFECTS_VECTOR == 0 {
            self.wr[2]
        } else {
            self.wr[2] & !0x0E | status << 1
        }
    }

    /// Moves the buffer into an idle shift register, and says whether it did.
    pub(super) fn start_sending(&mut self) -> bool {
        let enabled = self.wr[5] & TX_ENABLE != 0 && self.modem_allows();
        let starts = enabled && self.shifting.is_none() && self.buffer.is_some();
        if starts {
            self.shifting = self.buffer.take();
            self.tx_pending = self.wr[1] & TX_INTERRUPTS != 0;
        }
        starts
    }

    /// The character whose stop bits have just ended.
    pub(super) fn finish_sending(&mut self) -> Option<u8> {
        Some(self.shifting.take()? & 0xFF >> (8 - self.transmit_bits()))
    }

    pub(super) fn receiver_enabled(&self) -> bool {
        self.wr[3] & RX_ENABLE != 0 && self.modem_allows()
    }

    pub(super) fn has_room(&self) -> bool {
        self.fifo.len() < FIFO_DEPTH
    }

    /// A character that finds the FIFO full overwrites the newest. Above a short character come
    /// its parity bit, if any, and then ones.
    pub(super) fn receive(&mut self, byte: u8) {
        if !self.has_room() {
            self.fifo.pop_back();
            self.overrun = true;
        }
        if self.wr[1] & RX_INTERRUPTS == RX_FIRST_ONLY {
            self.first_pending |= !std::mem::replace(&mut self.had_first, true);
        }
        let bits = self.receive_bits();
        let data = byte & 0xFF >> (8 - bits);
        let parity = (data.count_ones() % 2 == 1) == (self.wr[4] & PARITY_EVEN != 0);
        let above = if self.wr[4] & PARITY_ENABLE == 0 || parity { 0xFF_u16 } else { 0xFE };
        self.fifo.push_back(data | (above << bits) as u8);
    }

    /// The length of a character going out, in half cycles of the transmit clock.
    pub(super) fn transmit_length(&self) -> u64 {
        self.length(self.transmit_bits())
    }

    /// The length of a character coming in, in half cycles of the receive clock.
    pub(super) fn receive_length(&self) -> u64 {
        self.length(self.receive_bits())
    }

    /// Such as `9615 baud, 8N1`, with a clock of this many T-states.
    pub(super) fn format(&self, period: u64) -> String {
        let parity = ["N", "O", "N", "E"][usize::from(self.wr[4] & (PARITY_ENABLE | PARITY_EVEN))];
        let (baud, stop) =
            (CLOCK_HZ / (period * self.clocks_per_bit()), f32::from(self.stop_half_bits()) / 2.0);
        format!("{baud} baud, {}{parity}{stop}", self.transmit_bits())
    }

    fn length(&self, data_bits: u8) -> u64 {
        let start_data_and_parity = 1 + data_bits + (self.wr[4] & PARITY_ENABLE);
        u64::from(2 * start_data_and_parity + self.stop_half_bits()) * self.clocks_per_bit()
    }

    fn clocks_per_bit(&self) -> u64 {
        CLOCKS_PER_BIT[usize::from(self.wr[4] >> 6)]
    }

    fn stop_half_bits(&self) -> u8 {
        STOP_HALF_BITS[usize::from(self.wr[4] >> 2 & 3)]
    }

    fn transmit_bits(&self) -> u8 {
        DATA_BITS[usize::from(self.wr[5] >> 5 & 3)]
    }

    fn receive_bits(&self) -> u8 {
        DATA_BITS[usize::from(self.wr[3] >> 6)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn channel(wr3: u8, wr4: u8, wr5: u8) -> Channel {
        let mut channel = Channel::default();
        for byte in [3, wr3, 4, wr4, 5, wr5] {
            channel.write_control(byte);
        }
        channel
    }

    #[test]
    fn a_character_is_as_long_as_its_start_data_parity_and_stop_bits() {
        assert_eq!(channel(0xC1, 0x44, 0x68).transmit_length(), 2 * 10 * 16);
        assert_eq!(channel(0x41, 0xCF, 0x28).transmit_length(), 2 * 11 * 64);
        assert_eq!(channel(0x41, 0x4B, 0x28).format(26), "9615 baud, 7E1.5");
    }

    #[test]
    fn a_fourth_character_overruns_until_the_error_is_reset() {
        let mut channel = channel(0xC1, 0x44, 0x68);
        b"abcd".iter().for_each(|&byte| channel.receive(byte));
        channel.write_control(1);
        assert_eq!(channel.read_status(false, 0), ALL_SENT | OVERRUN);
        assert_eq!([(); 3].map(|()| channel.read_data()), *b"abd");
        channel.write_control(ERROR_RESET << 3 | 1);
        assert_eq!(channel.read_status(false, 0), ALL_SENT);
    }

    #[test]
    fn auto_enables_make_both_directions_wait_for_the_modem() {
        for (wr3, runs_unconnected) in [(0xC1, true), (0xC1 | AUTO_ENABLES, false)] {
            let mut channel = channel(wr3, 0x44, 0x68);
            channel.write_data(b'A');
            assert_eq!(
                [channel.start_sending(), channel.receiver_enabled()],
                [runs_unconnected; 2]
            );
            channel.set_connected(true);
            channel.start_sending();
            assert!(channel.receiver_enabled());
            // A character that has begun is finished.
            channel.set_connected(false);
            assert_eq!(channel.finish_sending(), Some(b'A'));
        }
    }

    #[test]
    fn seven_bits_come_with_their_parity_bit() {
        let mut channel = channel(0x41, 0x47, 0x28);
        b"AC".iter().for_each(|&byte| channel.receive(byte));
        assert_eq!([(); 2].map(|()| channel.read_data()), [b'A', b'C' | 0x80]);
    }
}
