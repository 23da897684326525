//! Stops the CPU in every way that a board can, at the whim of the program that runs.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Event, Events, Host, Info, Item, Pins, Result, State,
};

use crate::Log;

const PORTS: Decode = Decode::masked(Cycles::INPUT.union(Cycles::OUTPUT), 1 << 10, 0);
/// One address in eight, on one page in two.
const MEMORY: Decode = Decode::masked(Cycles::all(), 0x0107, 0x0005);
const SOME_BYTES: Decode = Decode::every(Cycles::WRITE).with_data(0x0F, 3);

const RELEASE: u32 = 0;
const REQUEST: u32 = 1;
/// The whim for which it holds that line.
const READY: u32 = 2;

/// It stirs everything that it sees into one number, which chooses what it does next.
pub(crate) struct Meddler {
    log: Log,
    seen: u32,
    /// It is holding READY in a cycle that has yet to end.
    owes_answer: bool,
}

impl Meddler {
    fn stir(&mut self, value: u64) -> u32 {
        self.seen = (self.seen ^ value as u32).wrapping_mul(0x0100_0193).rotate_left(13);
        self.seen
    }

    /// Returns which of its sixteen whims it has followed.
    fn meddle(&mut self, host: &mut Host) -> u32 {
        let whim = self.stir(host.now());
        let soon = host.now() + u64::from(whim >> 8) % 40;
        match whim % 16 {
            0 => host.drive(Pins::BUSRQ, true),
            1 => host.set_timer(REQUEST, soon),
            READY | 3 => {
                host.drive(if whim % 16 == READY { Pins::READY } else { Pins::INT }, true);
                host.set_timer(RELEASE, soon);
            }
            _ => {}
        }
        whim % 16
    }
}

impl Board for Meddler {
    const INFO: Info =
        Info::new("meddler", "Meddler").drives(Pins::READY.union(Pins::BUSRQ).union(Pins::INT));

    fn panel() -> Vec<Item> {
        vec![Item::switch("memory", "Decodes memory"), Item::switch("events", "Listens")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let decodes = [PORTS, MEMORY, MEMORY.settled(), SOME_BYTES];
        host.decode(if host.switch("memory") { &decodes } else { &[PORTS] });
        if host.switch("events") {
            host.listen(Events::RETI | Events::HALT | Events::PRINTER | Events::KEYBOARD_ROW);
        }
        Ok(Self { log: Log::open(host)?, seen: 1, owes_answer: false })
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let (start, end, address) = (cycle.start(), cycle.end(), cycle.address());
        let (data, pins, driven) = (cycle.data(), cycle.pins(), cycle.is_driven());
        self.log.line(host, format_args!("{start}-{end} {address:X} {data:X} {pins:?} {driven}"));
        let byte = self.stir(u64::from(address) << 8 | u64::from(data)) as u8;
        if cycle.kind() == Cycles::INPUT || byte & 0x03 == 0 {
            cycle.answer(byte);
        }
        if byte & 0x04 == 0 {
            cycle.disable_rom();
        }
        if byte & 0x08 == 0 {
            cycle.disable_ram();
        }
        let may_wait = !cycle.is_settled() && cycle.kind() != Cycles::REFRESH;
        self.owes_answer = self.meddle(host) == READY && may_wait;
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        self.log.line(host, format_args!("{event:?}"));
        match event {
            Event::Timer(RELEASE) => {
                if std::mem::take(&mut self.owes_answer) {
                    host.answer_late(self.seen as u8);
                }
                host.drive(Pins::READY | Pins::INT, false);
            }
            Event::Timer(_) => host.drive(Pins::BUSRQ, true),
            Event::Granted => host.transfer(Cycles::WRITE, (self.seen >> 8) as u16, 0),
            Event::Transferred(_) => host.drive(Pins::BUSRQ, false),
            _ => _ = self.meddle(host),
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.seen
    }
}
