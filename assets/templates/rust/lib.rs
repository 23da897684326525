//! A counter on the expansion connector: writing to its port sets it, and each read adds one.

use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Reading, Result, State};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct MyBoard {
    count: u8,
}

impl Board for MyBoard {
    const INFO: Info = Info::new("my-board", "My board").describe("Counts the reads of its port.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../help.md"))
        .example(include_str!("../example.bas"))
        .settings("port=0xF8E0")
        .success("It counts 7 8 9");

    fn panel() -> Vec<Item> {
        vec![Item::address("port", "Port", 0xF8E0), Item::text("count", "Count")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.decode(&[Decode::at(Cycles::INPUT | Cycles::OUTPUT, host.required("port")?)]);
        Ok(Self { count: 0 })
    }

    fn reset(&mut self, _: &mut Host) {
        self.count = 42;
    }

    fn cycle(&mut self, _: &mut Host, cycle: &mut Cycle) {
        if let Some(byte) = cycle.written() {
            self.count = byte;
        } else {
            cycle.answer(self.count);
            self.count = self.count.wrapping_add(1);
        }
    }

    fn read_out(&self, _: &Host, _key: &str) -> Reading {
        Reading::Text(self.count.to_string())
    }

    fn state(&mut self) -> &mut impl State {
        self
    }
}

fiftyway_sdk::export!(MyBoard);
