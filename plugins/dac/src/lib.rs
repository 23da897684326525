//! A D/A converter: an eight-bit latch drives a network of resistors, and that the amplifier.

mod network;

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Reading, Result, State, Trace,
};

struct Dac {
    latch: u8,
    /// The output for each byte, as a fraction of the supply.
    levels: [f32; 256],
    trace: Trace,
}

impl Board for Dac {
    const INFO: Info = Info::new("dac", "D/A converter")
        .describe("Turns the bytes written to a port into sound, through a resistor network.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/dac.md"))
        .example(include_str!("../../../assets/examples/dac.bas"))
        .settings("port=0xF9E0")
        .success("Played");

    fn panel() -> Vec<Item> {
        vec![
            Item::address("port", "Port", 0xF9E0),
            Item::choice("network", "Network", &["r-2r", "weighted"]),
            Item::number("tolerance", "Resistor tolerance (%)", 0..=20).preset("0"),
            Item::trace("output", "Output"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let weighted = host.text("network").is_some_and(|name| name == "weighted");
        let network = if weighted { network::weighted } else { network::ladder };
        let tolerance = f32::from(host.required::<u8>("tolerance")?) / 100.0;
        host.decode(&[Decode::at(Cycles::OUTPUT, host.required("port")?)]);
        let levels = std::array::from_fn(|byte| network(byte as u8, tolerance));
        Ok(Self { latch: 0, levels, trace: Trace::new(256, 0.0) })
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        self.latch = cycle.data();
        let level = self.levels[usize::from(self.latch)];
        host.sound(level, level);
        self.trace.push(level);
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        self.trace.reading()
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latch
    }
}

fiftyway_sdk::export!(Dac);
