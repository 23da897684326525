//! The Digiblaster: a resistor ladder in the printer socket, with /STROBE as its eighth bit.

use fiftyway_sdk::{Board, Event, Events, Host, Info, Item, Reading, Result, State};

struct Digiblaster {
    /// The socket inverts bit 7 of the latch, so a program writes signed samples.
    sample: i8,
}

impl Board for Digiblaster {
    const INFO: Info = Info::new("digiblaster", "Digiblaster")
        .describe("Plays signed samples written to the printer port, &EFxx.");

    fn panel() -> Vec<Item> {
        vec![Item::meter("output", "Output")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.listen(Events::PRINTER);
        Ok(Self { sample: 0 })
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
        }
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        Reading::Meter(0.5 + f32::from(self.sample) / 256.0)
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.sample
    }
}

fiftyway_sdk::export!(Digiblaster);
