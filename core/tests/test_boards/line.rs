//! Holds one control line from one moment to another.

use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Event, Host, Info, Item, Pins, Result, State};

use crate::Log;

const LINES: [Pins; 5] = [Pins::INT, Pins::NMI, Pins::BUS_RESET, Pins::LIGHT_PEN, Pins::EXP];
const HOLD: u32 = 0;
const RELEASE: u32 = 1;

pub(crate) struct Line {
    log: Log,
    pin: Pins,
    vector: Option<u8>,
    holding: bool,
}

impl Line {
    fn hold(&mut self, host: &mut Host, holding: bool) {
        self.holding = holding;
        host.drive(self.pin, holding);
    }
}

impl Board for Line {
    const INFO: Info = Info::new("line", "Line")
        .drives(Pins::INT.union(Pins::NMI).union(Pins::BUS_RESET))
        .drives(Pins::LIGHT_PEN.union(Pins::EXP));

    fn panel() -> Vec<Item> {
        vec![
            Item::choice("pin", "Pin", &["int", "nmi", "reset", "pen", "exp"]),
            Item::number("from", "From", 0..=i64::MAX),
            Item::number("until", "Until", 0..=i64::MAX),
            Item::number("vector", "Vector", 0..=255),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.set_timer(HOLD, host.required("from")?);
        host.set_timer(RELEASE, host.number("until").unwrap_or(u64::MAX));
        host.decode(&[Decode::every(Cycles::ACKNOWLEDGE)]);
        let pin = LINES[host.required::<usize>("pin")?];
        Ok(Self { log: Log::open(host)?, pin, vector: host.number("vector"), holding: false })
    }

    /// A link in a daisy chain: it answers only if it asked and nobody before it has answered.
    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        if self.holding && self.pin == Pins::INT && !cycle.is_driven() {
            self.log.line(host, format_args!("acknowledged {}-{}", cycle.start(), cycle.end()));
            self.vector.inspect(|&vector| cycle.answer(vector));
            self.hold(host, false);
        }
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        if let Event::Timer(timer) = event {
            self.hold(host, timer == HOLD);
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.holding
    }
}
