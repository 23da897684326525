//! Sees every cycle and every event.

use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Event, Events, Host, Info, Item, Result, State};

use crate::Log;

/// A write here logs the SOUND pin, and sets both sockets' inputs from the byte.
const SOCKETS: u16 = 0xFAE0;

pub(crate) struct Recorder(Log);

impl Board for Recorder {
    const INFO: Info = Info::new("recorder", "Recorder");

    fn panel() -> Vec<Item> {
        vec![Item::choice("cycles", "Cycles", &["none", "begun", "settled"])]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let every = Decode::every(Cycles::all());
        let decodes = [Decode::at(Cycles::OUTPUT, SOCKETS), every, every.settled()];
        host.decode(&[decodes[host.required::<usize>("cycles")?]]);
        host.listen(
            Events::RETI | Events::HALT | Events::CURSOR | Events::PRINTER | Events::KEYBOARD_ROW,
        );
        Ok(Self(Log::open(host)?))
    }

    fn reset(&mut self, host: &mut Host) {
        self.0.line(host, "Reset");
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        if cycle.kind() == Cycles::OUTPUT && cycle.address() == SOCKETS {
            host.set_printer_ready(cycle.data() & 0x80 != 0);
            host.set_joystick(0, cycle.data());
            let level = host.psg_level();
            return self.0.line(host, format_args!("SOUND {level:.2}"));
        }
        let pins: Vec<_> = cycle.pins().names().collect();
        let (start, end, address, data) =
            (cycle.start(), cycle.end(), cycle.address(), cycle.data());
        self.0
            .line(host, format_args!("{start}-{end} {address:04X} {data:02X} {}", pins.join(" ")));
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        self.0.line(host, format_args!("{event:?}"));
    }
}

/// Only counts the cycles, for `scripts/bench-boards` to time the calls themselves.
pub(crate) struct Watcher(u64);

impl Board for Watcher {
    const INFO: Info = Info::new("watcher", "Watcher");

    fn new(host: &mut Host) -> Result<Self> {
        host.decode(&[Decode::every(Cycles::all())]);
        Ok(Self(0))
    }

    fn cycle(&mut self, _: &mut Host, _: &mut Cycle) {
        self.0 += 1;
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.0
    }
}
