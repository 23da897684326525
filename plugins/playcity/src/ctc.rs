//! The Z80 CTC as the PlayCity wires it. It counts in runs, and says when it must next be heard.

use serde::{Deserialize, Serialize};

// The control word. With bit 0 low, a byte for channel 0 is the interrupt vector instead.
const CONTROL: u8 = 1 << 0;
const RESET: u8 = 1 << 1;
const CONSTANT_FOLLOWS: u8 = 1 << 2;
const AWAIT_TRIGGER: u8 = 1 << 3;
const RISING_EDGE: u8 = 1 << 4;
const PRESCALE_256: u8 = 1 << 5;
const COUNTER: u8 = 1 << 6;
const INTERRUPT: u8 = 1 << 7;

const CURSOR_CHANNEL: usize = 1;
/// Channel 2's output is this channel's trigger.
const CASCADED: usize = 3;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
enum Phase {
    #[default]
    Stopped,
    AwaitingTrigger,
    Counting,
}

#[derive(Default, Serialize, Deserialize)]
struct Channel {
    control: u8,
    constant: u8,
    phase: Phase,
    /// Clock cycles or triggers until the count reaches zero.
    left: u64,
    requesting: bool,
    in_service: bool,
}

impl Channel {
    fn prescale(&self) -> u64 {
        match (self.control & COUNTER, self.control & PRESCALE_256) {
            (COUNTER, _) => 1,
            (_, PRESCALE_256) => 256,
            _ => 16,
        }
    }

    /// A constant of zero is 256.
    fn period(&self) -> u64 {
        (u64::from(self.constant.wrapping_sub(1)) + 1) * self.prescale()
    }

    /// Counts down by `steps`, and returns how often that reached zero.
    fn count(&mut self, steps: u64) -> u64 {
        let Some(beyond) = steps.checked_sub(self.left) else {
            self.left -= steps;
            return 0;
        };
        self.left = self.period() - beyond % self.period();
        self.requesting |= self.control & INTERRUPT != 0;
        1 + beyond / self.period()
    }

    fn trigger(&mut self, edges: u64) -> u64 {
        match self.phase {
            Phase::AwaitingTrigger if edges > 0 => self.phase = Phase::Counting,
            Phase::Counting if self.control & COUNTER != 0 => return self.count(edges),
            _ => {}
        }
        0
    }
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Ctc {
    channels: [Channel; 4],
    vector: u8,
    nmi: bool,
    clock: u64,
}

impl Ctc {
    pub(super) fn reset(&mut self) {
        *self = Self { clock: self.clock, ..Self::default() };
    }

    pub(super) fn mend(&mut self, now: u64) {
        self.clock = self.clock.min(now);
        self.channels.iter_mut().for_each(|channel| channel.left = channel.left.min(0x10000));
    }

    pub(super) fn write(&mut self, number: usize, byte: u8) {
        let channel = &mut self.channels[number];
        if channel.control & CONSTANT_FOLLOWS != 0 {
            channel.control &= !CONSTANT_FOLLOWS;
            channel.constant = byte;
            // A running channel takes its new constant at the next zero.
            if channel.phase == Phase::Stopped {
                // The triggers of channels 0 and 2 are the clock, and come at once.
                let waits =
                    channel.control & (COUNTER | AWAIT_TRIGGER) == AWAIT_TRIGGER && number % 2 == 1;
                channel.phase = if waits { Phase::AwaitingTrigger } else { Phase::Counting };
                channel.left = channel.period();
            }
        } else if byte & CONTROL != 0 {
            channel.control = byte;
            channel.requesting &= byte & INTERRUPT != 0;
            if byte & RESET != 0 {
                channel.phase = Phase::Stopped;
            }
        } else if number == 0 {
            self.vector = byte & 0xF8;
        }
    }

    /// The down-counter.
    pub(super) fn read(&self, number: usize) -> u8 {
        let channel = &self.channels[number];
        channel.left.div_ceil(channel.prescale()) as u8
    }

    /// Whether a channel is counting the 4 MHz clock, through its prescaler or its trigger.
    fn is_clocked(&self, number: usize) -> bool {
        let channel = &self.channels[number];
        channel.phase == Phase::Counting
            && (channel.control & COUNTER == 0 || number.is_multiple_of(2))
    }

    /// The T-states between a channel's output pulses, if it is counting the clock.
    pub(super) fn period(&self, number: usize) -> Option<u64> {
        self.is_clocked(number).then(|| self.channels[number].period())
    }

    pub(super) fn heeds_cursor(&self) -> bool {
        self.channels[CURSOR_CHANNEL].phase != Phase::Stopped && !self.is_clocked(CURSOR_CHANNEL)
    }

    pub(super) fn set_cursor(&mut self, level: bool) {
        let channel = &mut self.channels[CURSOR_CHANNEL];
        if level == (channel.control & RISING_EDGE != 0) {
            self.nmi |= channel.trigger(1) > 0;
        }
    }

    pub(super) fn run_to(&mut self, now: u64) {
        let elapsed = now.saturating_sub(std::mem::replace(&mut self.clock, now));
        let zeros: [u64; 4] = std::array::from_fn(|number| {
            if self.is_clocked(number) { self.channels[number].count(elapsed) } else { 0 }
        });
        self.nmi |= zeros[CURSOR_CHANNEL] > 0;
        self.channels[CASCADED].trigger(zeros[CASCADED - 1]);
    }

    /// When a channel will next raise INT or NMI, or start another.
    pub(super) fn next_event(&self) -> Option<u64> {
        let heard = |channel: &Channel| channel.control & INTERRUPT != 0 && !channel.requesting;
        let direct = (0..4).filter(|&number| {
            self.is_clocked(number) && (number == CURSOR_CHANNEL || heard(&self.channels[number]))
        });
        let [.., feeder, fed] = &self.channels;
        let triggers = match fed.phase {
            Phase::AwaitingTrigger => Some(1),
            Phase::Counting if fed.control & COUNTER != 0 && heard(fed) => Some(fed.left.max(1)),
            _ => None,
        };
        let cascaded = triggers
            .zip(self.period(CASCADED - 1))
            .map(|(count, period)| feeder.left + (count - 1) * period);
        Some(self.clock + direct.map(|number| self.channels[number].left).chain(cascaded).min()?)
    }

    pub(super) fn take_nmi(&mut self) -> bool {
        std::mem::take(&mut self.nmi)
    }

    /// The channel that may interrupt: a lower number goes first, and shuts out the rest until RETI.
    fn first_request(&self) -> Option<usize> {
        let mut open = self.channels.iter().take_while(|channel| !channel.in_service);
        open.position(|channel| channel.requesting)
    }

    pub(super) fn interrupts(&self) -> bool {
        self.first_request().is_some()
    }

    pub(super) fn acknowledge(&mut self) -> Option<u8> {
        let number = self.first_request()?;
        (self.channels[number].requesting, self.channels[number].in_service) = (false, true);
        Some(self.vector | (number as u8) << 1)
    }

    pub(super) fn is_in_service(&self) -> bool {
        self.channels.iter().any(|channel| channel.in_service)
    }

    pub(super) fn end_service(&mut self) {
        if let Some(channel) = self.channels.iter_mut().find(|channel| channel.in_service) {
            channel.in_service = false;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn start(ctc: &mut Ctc, channel: usize, control: u8, constant: u8) {
        ctc.write(channel, control | CONSTANT_FOLLOWS | RESET | CONTROL);
        ctc.write(channel, constant);
    }

    #[test]
    fn channel_3_counts_channel_2_s_zeros() {
        let mut ctc = Ctc::default();
        start(&mut ctc, 2, PRESCALE_256, 0);
        start(&mut ctc, 3, COUNTER | INTERRUPT, 10);
        assert_eq!(ctc.next_event(), Some(10 * 256 * 256));
        ctc.run_to(10 * 256 * 256 - 1);
        assert_eq!((ctc.interrupts(), ctc.read(2), ctc.read(3)), (false, 1, 1));
        ctc.run_to(10 * 256 * 256);
        assert_eq!((ctc.interrupts(), ctc.read(2), ctc.read(3)), (true, 0, 10));
    }

    #[test]
    fn a_channel_in_service_shuts_out_later_ones_until_reti() {
        let mut ctc = Ctc::default();
        ctc.write(0, 0x40);
        start(&mut ctc, 2, INTERRUPT, 100);
        start(&mut ctc, 3, INTERRUPT, 50);
        ctc.run_to(1600);
        assert_eq!([ctc.acknowledge(), ctc.acknowledge()], [Some(0x44), None]);
        ctc.end_service();
        assert_eq!(ctc.acknowledge(), Some(0x46));
    }
}
