//! A Z80 DART: two channels, and the interrupt logic that they share.

use serde::{Deserialize, Serialize};

use super::channel::{CHANNEL_RESET, Cause, Channel, RETURN_FROM_INTERRUPT};

const A: usize = 0;
const B: usize = 1;
/// Of each channel: the receiver, the transmitter and the modem lines.
const SOURCES: usize = 3;
/// V3 of the vector, above the cause.
const FROM_A: u8 = 4;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Dart {
    pub(super) channels: [Channel; 2],
    /// A bit for each source whose interrupt has been acknowledged and has not ended. The lowest
    /// has the highest priority.
    in_service: u8,
}

impl Dart {
    pub(super) fn write_control(&mut self, number: usize, byte: u8) {
        match (number, self.channels[number].write_control(byte)) {
            (A, Some(RETURN_FROM_INTERRUPT)) => self.end_service(),
            (A, Some(CHANNEL_RESET)) => self.in_service = 0,
            _ => {}
        }
    }

    pub(super) fn read_status(&mut self, number: usize) -> u8 {
        let (pending, vector) = (number == A && self.request().is_some(), self.vector());
        self.channels[number].read_status(pending, vector)
    }

    /// INT. A source that is being served holds off itself and those below it.
    pub(super) fn interrupts(&self) -> bool {
        self.request().is_some_and(|(source, _)| source < self.in_service.trailing_zeros() as usize)
    }

    /// Gives the vector, if the interrupt is the DART's.
    pub(super) fn acknowledge(&mut self) -> Option<u8> {
        let (source, _) = self.request().filter(|_| self.interrupts())?;
        self.in_service |= 1 << source;
        Some(self.vector())
    }

    pub(super) fn is_in_service(&self) -> bool {
        self.in_service != 0
    }

    /// RETI ends the service of the highest source.
    pub(super) fn end_service(&mut self) {
        self.in_service &= self.in_service.wrapping_sub(1);
    }

    /// The highest source that asks for an interrupt.
    fn request(&self) -> Option<(usize, Cause)> {
        let requests = self.channels.iter().flat_map(Channel::requests);
        requests.enumerate().find_map(|(source, cause)| Some((source, cause?)))
    }

    /// With nothing pending, it is that of an error in channel B.
    fn vector(&self) -> u8 {
        let (source, cause) = self.request().unwrap_or((B * SOURCES, Cause::RxError));
        self.channels[B].vector(cause as u8 | if source / SOURCES == A { FROM_A } else { 0 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both channels enabled with this WR1, and vector &40 affected by status.
    fn dart(wr1: u8) -> Dart {
        let mut dart = Dart::default();
        for number in [A, B] {
            for byte in [1, wr1 | 4, 2, 0x40, 3, 0xC1, 5, 0x68] {
                dart.write_control(number, byte);
            }
        }
        dart
    }

    #[test]
    fn each_cause_has_the_data_sheet_s_vector_and_priority() {
        let mut dart = dart(0x1B);
        for channel in &mut dart.channels {
            channel.receive(0);
            channel.write_data(0);
            channel.start_sending();
            channel.set_connected(true);
        }
        for (number, vectors) in [(A, [0x4C, 0x48, 0x4A]), (B, [0x44, 0x40, 0x42])] {
            for (vector, command) in vectors.into_iter().zip([0x00, 0x28, 0x10]) {
                assert_eq!(dart.acknowledge(), Some(vector));
                dart.channels[number].read_data();
                dart.write_control(number, command);
                assert!(!dart.interrupts());
                dart.end_service();
            }
        }
        dart.write_control(B, 2);
        assert_eq!((dart.acknowledge(), dart.read_status(B)), (None, 0x46));
    }

    #[test]
    fn a_higher_source_interrupts_the_service_of_a_lower() {
        let mut dart = dart(0x18);
        dart.channels[B].receive(0);
        assert_eq!(dart.acknowledge(), Some(0x44));
        (0..4).for_each(|byte| dart.channels[A].receive(byte));
        assert_eq!(dart.acknowledge(), Some(0x4E));
        dart.write_control(A, 0x38);
        assert!(dart.interrupts());
    }

    #[test]
    fn only_the_first_character_interrupts_until_the_next_is_asked_for() {
        let mut dart = dart(0x08);
        let interrupts = |dart: &mut Dart| {
            dart.channels[A].receive(0);
            let interrupts = dart.interrupts();
            dart.channels[A].read_data();
            interrupts
        };
        assert!(interrupts(&mut dart) && !interrupts(&mut dart));
        dart.write_control(A, 0x20);
        assert!(interrupts(&mut dart));
    }
}
