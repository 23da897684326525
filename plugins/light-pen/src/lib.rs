//! A light pen: a phototransistor held to the screen, which pulses LIGHT PEN when the beam lights
//! the phosphor under it. The CRTC does the rest.

use fiftyway_sdk::{Board, CLOCK_HZ, Event, Guide, Host, Info, Item, Pins, Reading, Result, State};
use serde::{Deserialize, Serialize};

const BEAM: u32 = 0;
/// How long the phototransistor takes to respond: a microsecond.
const RESPONSE: u64 = CLOCK_HZ / 1_000_000;
/// How often a pen that is away from the screen looks to see whether it is back.
const AWAY: u64 = CLOCK_HZ / 50;

#[derive(Default, Serialize, Deserialize)]
struct LightPen {
    /// Where the pen is waiting for the beam.
    place: Option<(u16, u16)>,
    light: f32,
    fired: bool,
}

impl LightPen {
    /// Puts the pen where the settings or the mouse have it, until the beam next passes.
    fn aim(&mut self, host: &mut Host) {
        let (mouse_x, mouse_y) = host.pointer().place.unzip();
        self.place = host.number("x").or(mouse_x).zip(host.number("y").or(mouse_y));
        let next = match self.place {
            Some((x, y)) => host.beam_time(x, y) + RESPONSE,
            None => host.now() + AWAY,
        };
        host.set_timer(BEAM, next);
    }
}

impl Board for LightPen {
    const INFO: Info = Info::new("light-pen", "Light pen")
        .describe("Follows the mouse, and strobes CRTC R16 and R17 where the picture is bright.")
        .drives(Pins::LIGHT_PEN);

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/light-pen.md"))
        .example(include_str!("../../../assets/examples/light-pen.bas"))
        .success("Column");

    fn panel() -> Vec<Item> {
        let fixed = "Holds the pen still, in the pixels of a screenshot.";
        vec![
            Item::number("threshold", "Fires at brightness (%)", 0..=100).preset("25").live(),
            Item::number("x", "Fixed x", 0..=767).help(fixed).live(),
            Item::number("y", "Fixed y", 0..=543).help(fixed).live(),
            Item::meter("light", "Light"),
            Item::lamp("fired", "Firing"),
        ]
    }

    fn new(_: &mut Host) -> Result<Self> {
        Ok(Self::default())
    }

    fn reset(&mut self, host: &mut Host) {
        self.aim(host);
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        if event != Event::Timer(BEAM) {
            return;
        }
        let threshold = host.number::<u8>("threshold").map_or(0.0, f32::from) / 100.0;
        self.light = self.place.map_or(0.0, |(x, y)| host.brightness(x, y));
        self.fired = self.place.is_some() && self.light >= threshold;
        if self.fired {
            host.pulse(Pins::LIGHT_PEN);
        }
        self.aim(host);
    }

    fn read_out(&self, _: &Host, key: &str) -> Reading {
        match key {
            "light" => Reading::Meter(self.light),
            _ => Reading::Lamp(self.fired),
        }
    }

    fn state(&mut self) -> &mut impl State {
        self
    }
}

fiftyway_sdk::export!(LightPen);
