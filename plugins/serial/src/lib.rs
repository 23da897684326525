//! The serial interface of Amstrad's firmware guide: a Z80 DART whose two channels are clocked by
//! an 8253. Characters take their real time on the line, whose far end is a stream.

mod channel;
mod dart;
mod pit;

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Event, Events, Guide, Host, Info, Item, Pins, Reading, Result,
    State, Stream,
};
use serde::{Deserialize, Serialize};

use self::dart::Dart;
use self::pit::Pit;

const IO: Cycles = Cycles::INPUT.union(Cycles::OUTPUT);
/// A1 chooses the channel, and A0 its control register.
const DART: Decode = Decode::masked(IO, 0xFFFC, 0xFADC);
const PIT: Decode = Decode::masked(IO, 0xFFFC, 0xFBDC);

const CHANNELS: [&str; 2] = ["a", "b"];
/// Which of the 8253's counters clocks each channel.
const TRANSMIT_CLOCKS: [usize; 2] = [0, 2];
const RECEIVE_CLOCKS: [usize; 2] = [1, 2];
/// Each channel has a timer for its transmitter, and after those comes one for each receiver.
const RECEIVE_TIMERS: usize = 2;

#[derive(Default, Serialize, Deserialize)]
struct Chips {
    dart: Dart,
    pit: Pit,
    /// Each receiver's timer is running.
    receiving: [bool; 2],
}

struct Serial {
    chips: Chips,
    lines: [Option<Stream>; 2],
    /// The far end sends whether or not the receiver has room.
    overrun: bool,
}

impl Serial {
    /// T-states for one character, if this counter gives a clock.
    fn character_time(&self, counter: usize, half_bits: u64) -> Option<u64> {
        Some(self.chips.pit.period(counter)? * half_bits / 2)
    }

    /// Starts whichever transmitters and receivers have just become able to run, and drives INT.
    fn run(&mut self, host: &mut Host) {
        for number in 0..CHANNELS.len() {
            let channel = &self.chips.dart.channels[number];
            let transmit = self.character_time(TRANSMIT_CLOCKS[number], channel.transmit_length());
            let receive = self.character_time(RECEIVE_CLOCKS[number], channel.receive_length());
            let channel = &mut self.chips.dart.channels[number];
            if let Some(time) = transmit.filter(|_| channel.start_sending()) {
                host.set_timer(number as u32, host.now() + time);
            }
            let listens = channel.receiver_enabled() || channel.watches_status();
            let wanted = listens && self.lines[number].is_some();
            // The modem's lines are looked at on the receiver's timer, even if it has no clock.
            let receive = receive.or(transmit);
            if let Some(time) = receive.filter(|_| wanted && !self.chips.receiving[number]) {
                self.chips.receiving[number] = true;
                host.set_timer((RECEIVE_TIMERS + number) as u32, host.now() + time);
            }
        }
        host.drive(Pins::INT, self.chips.dart.interrupts());
        host.drive(Pins::IEO, self.chips.dart.is_in_service());
    }

    fn end_character(&mut self, host: &mut Host, timer: usize) {
        let number = timer % CHANNELS.len();
        if self.chips.dart.channels[number].watches_status() {
            self.sense_modem_lines(host, number);
        }
        let (channel, line) = (&mut self.chips.dart.channels[number], self.lines[number]);
        if timer < RECEIVE_TIMERS {
            if let Some((byte, line)) = channel.finish_sending().zip(line) {
                host.send(line, &[byte]);
            }
        } else {
            self.chips.receiving[number] = false;
            let runs = channel.receiver_enabled()
                && self.chips.pit.period(RECEIVE_CLOCKS[number]).is_some();
            let may_send = runs && (self.overrun || channel.has_room());
            if let Some(byte) = line.filter(|_| may_send).and_then(|line| host.receive(line)) {
                channel.receive(byte);
            }
        }
    }

    fn dart_cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let (number, control) = (usize::from(cycle.address() >> 1 & 1), cycle.address() & 1 != 0);
        self.sense_modem_lines(host, number);
        let dart = &mut self.chips.dart;
        match (cycle.written(), control) {
            (Some(byte), false) => dart.channels[number].write_data(byte),
            (Some(byte), true) => dart.write_control(number, byte),
            (None, false) => cycle.answer(dart.channels[number].read_data()),
            (None, true) => cycle.answer(dart.read_status(number)),
        }
    }

    fn sense_modem_lines(&mut self, host: &Host, number: usize) {
        let connected = self.lines[number].is_some_and(|line| host.is_connected(line));
        self.chips.dart.channels[number].set_connected(connected);
    }
}

impl Board for Serial {
    const INFO: Info = Info::new("serial", "Serial interface")
        .describe("Two asynchronous channels, each to a TCP socket, a pseudo-terminal or a file.")
        .drives(Pins::INT.union(Pins::IEO));

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/serial.md"))
        .example(include_str!("../../../assets/examples/serial.bas"))
        .settings("a=loop:")
        .success("looped back");

    fn panel() -> Vec<Item> {
        vec![
            Item::stream("a", "Channel A"),
            Item::stream("b", "Channel B"),
            Item::switch("overrun", "Allow overruns")
                .help("The far end sends at the full rate even when the receiver is full."),
            Item::text("format-a", "A sends at"),
            Item::text("format-b", "B sends at"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let [a, b] = CHANNELS.map(|key| host.text(key).map(|to| host.open_stream(&to)).transpose());
        let lines = [a?, b?];
        if lines == [None; 2] {
            host.inform(
                "neither channel leads anywhere; set channel `a` to listen:PORT, pty or loop:",
            );
        }
        host.decode(&[DART, PIT, Decode::every(Cycles::ACKNOWLEDGE)]);
        host.listen(Events::RETI);
        Ok(Self { chips: Chips::default(), lines, overrun: host.switch("overrun") })
    }

    /// The 8253 has no reset pin.
    fn reset(&mut self, host: &mut Host) {
        self.chips.dart = Dart::default();
        host.drive(Pins::INT | Pins::IEO, false);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let register = usize::from(cycle.address() & 3);
        if cycle.kind() == Cycles::ACKNOWLEDGE {
            let vector = if cycle.is_driven() { None } else { self.chips.dart.acknowledge() };
            vector.inspect(|&vector| cycle.answer(vector));
        } else if cycle.matches(DART) {
            self.dart_cycle(host, cycle);
        } else if let Some(byte) = cycle.written() {
            self.chips.pit.write(host.now(), register, byte);
        } else if let Some(byte) = self.chips.pit.read(host.now(), register) {
            cycle.answer(byte);
        }
        self.run(host);
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        match event {
            Event::Timer(timer) => self.end_character(host, timer as usize),
            Event::SoftReset => self.reset(host),
            Event::Reti => self.chips.dart.end_service(),
            _ => {}
        }
        self.run(host);
    }

    fn read_out(&self, _: &Host, key: &str) -> Reading {
        let number = usize::from(key == "format-b");
        let period = self.chips.pit.period(TRANSMIT_CLOCKS[number]);
        Reading::Text(
            period.map_or("no clock".into(), |period| {
                self.chips.dart.channels[number].format(period)
            }),
        )
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.chips
    }
}

fiftyway_sdk::export!(Serial);
