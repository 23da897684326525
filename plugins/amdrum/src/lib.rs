//! Cheetah's AmDrum: a D/A converter behind any port with A8 to A15 high.

use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Host, Info, Item, Reading, Result, State};

struct AmDrum {
    latch: u8,
}

impl Board for AmDrum {
    const INFO: Info =
        Info::new("amdrum", "AmDrum").describe("Plays unsigned samples written to &FFxx.");

    fn panel() -> Vec<Item> {
        vec![Item::meter("output", "Output")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.decode(&[Decode::masked(Cycles::OUTPUT, 0xFF00, 0xFF00)]);
        Ok(Self { latch: 0x80 })
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        self.latch = cycle.data();
        let level = f32::from(self.latch) / 128.0 - 1.0;
        host.sound(level, level);
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        Reading::Meter(f32::from(self.latch) / 255.0)
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latch
    }
}

fiftyway_sdk::export!(AmDrum);
