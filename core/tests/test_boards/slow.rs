//! Boards that answer a port: one at once, and one after holding READY.

use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Event, Host, Info, Item, Pins, Result, State};

pub(crate) struct Constant(u8);

impl Board for Constant {
    const INFO: Info = Info::new("constant", "Constant");

    fn panel() -> Vec<Item> {
        vec![
            Item::address("port", "Port", 0xF8E0),
            Item::address("mask", "Mask", 0xFFFF),
            Item::number("byte", "Byte", 0..=255).live(),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.decode(&[Decode::masked(
            Cycles::INPUT,
            host.required("mask")?,
            host.required("port")?,
        )]);
        Ok(Self(host.required("byte")?))
    }

    fn cycle(&mut self, _: &mut Host, cycle: &mut Cycle) {
        cycle.answer(self.0);
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        self.0 = host.required(key)?;
        Ok(())
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.0
    }
}

/// Holds READY from the strobe for `hold` T-states, or for ever, and then answers &5A.
pub(crate) struct Slow(Option<u64>);

impl Board for Slow {
    const INFO: Info = Info::new("slow", "Slow").drives(Pins::READY);

    fn panel() -> Vec<Item> {
        vec![
            Item::address("address", "Port, and address in memory", 0xF8E0),
            Item::number("hold", "T-states", 0..=i64::MAX),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.decode(&[Decode::at(Cycles::INPUT | Cycles::WRITE, host.required("address")?)]);
        Ok(Self(host.number("hold")))
    }

    fn reset(&mut self, host: &mut Host) {
        host.drive(Pins::READY, false);
    }

    fn cycle(&mut self, host: &mut Host, _: &mut Cycle) {
        host.drive(Pins::READY, true);
        if let Some(hold) = self.0 {
            host.set_timer(0, host.now() + hold);
        }
    }

    fn event(&mut self, host: &mut Host, _: Event) {
        host.answer_late(0x5A);
        host.drive(Pins::READY, false);
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.0
    }
}
