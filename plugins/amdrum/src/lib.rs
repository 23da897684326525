//! Cheetah's AmDrum: a D/A converter behind any port with A8 to A15 high.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Reading, Result, State, Trace,
};

struct AmDrum {
    latch: u8,
    trace: Trace,
}

impl Board for AmDrum {
    const INFO: Info =
        Info::new("amdrum", "AmDrum").describe("Plays unsigned samples written to &FFxx.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/amdrum.md"))
        .example(include_str!("../../../assets/examples/amdrum.bas"))
        .success("Played");

    fn panel() -> Vec<Item> {
        vec![Item::trace("output", "Output")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.decode(&[Decode::masked(Cycles::OUTPUT, 0xFF00, 0xFF00)]);
        Ok(Self { latch: 0x80, trace: Trace::new(64, 0.5) })
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        self.latch = cycle.data();
        let level = f32::from(self.latch) / 128.0 - 1.0;
        host.sound(level, level);
        self.trace.push(level.midpoint(1.0));
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        self.trace.reading()
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latch
    }
}

fiftyway_sdk::export!(AmDrum);
