//! The Digiblaster: a resistor ladder in the printer socket, with /STROBE as its eighth bit.

use fiftyway_sdk::{Board, Event, Events, Guide, Host, Info, Item, Reading, Result, State, Trace};

struct Digiblaster {
    /// The socket inverts bit 7 of the latch, so a program writes signed samples.
    sample: i8,
    trace: Trace,
}

impl Board for Digiblaster {
    const INFO: Info = Info::new("digiblaster", "Digiblaster")
        .describe("Plays signed samples written to the printer port, &EFxx.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/digiblaster.md"))
        .example(include_str!("../../../assets/examples/digiblaster.bas"))
        .success("Played");

    fn panel() -> Vec<Item> {
        vec![Item::trace("output", "Output")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.listen(Events::PRINTER);
        Ok(Self { sample: 0, trace: Trace::new(64, 0.5) })
    }

    /// A reset clears the printer latch.
    fn reset(&mut self, host: &mut Host) {
        self.event(host, Event::Printer(0));
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        if let Event::Printer(latch) = event {
            self.sample = latch.cast_signed();
            let level = f32::from(self.sample) / 128.0;
            host.sound(level, level);
            self.trace.push(level.midpoint(1.0));
        }
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        self.trace.reading()
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.sample
    }
}

fiftyway_sdk::export!(Digiblaster);
