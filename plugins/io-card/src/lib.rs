//! Six eight-bit ports for Maplin's motherboard. Each line has a pull-up resistor and a lamp, and
//! either its open-collector latch or its switch can pull it low.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Event, Guide, Host, Info, Item, Reading, Result, State,
};

const PORTS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
/// The motherboard pulls BIOSEL low for A10 low and A5 to A7 high.
const BIOSEL: Decode = Decode::masked(Cycles::INPUT.union(Cycles::OUTPUT), 0x04E0, 0xF8E0);
/// The card's jumpers are compared with A3, A4, A8 and A9.
const JUMPERS: u16 = 0x0318;
/// A0 to A2 choose the port.
const PORT_LINES: u16 = 0x0007;
const RELEASED: u8 = 0xFF;

struct IoCard {
    latches: [u8; PORTS.len()],
    /// A bit is set where the switch is closed.
    switches: [u8; PORTS.len()],
}

impl IoCard {
    fn lines(&self, port: usize) -> u8 {
        self.latches[port] & !self.switches[port]
    }
}

fn switches(host: &Host) -> [u8; PORTS.len()] {
    let is_closed = |port, bit| host.switch(&format!("{port}{bit}"));
    PORTS.map(|port| (0..8).map(|bit| u8::from(is_closed(port, bit)) << bit).sum())
}

impl Board for IoCard {
    const INFO: Info = Info::new("io-card", "Parallel I/O card")
        .describe("Six eight-bit ports, with a switch and a lamp on every line.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/io-card.md"))
        .example(include_str!("../../../assets/examples/io-card.bas"))
        .settings("port=0xFAE0")
        .success("Port B");

    fn panel() -> Vec<Item> {
        let port = |port: &'static str| {
            let switch = move |bit| {
                let key = format!("{port}{bit}");
                let item = Item::switch(&key, &format!("Pull {} low", key.to_uppercase()));
                let item = item.live();
                if port == PORTS[0] { item } else { item.advanced() }
            };
            let lamps = format!("Lamps {0}7 to {0}0", port.to_uppercase());
            (0..8).map(switch).chain([Item::text(&format!("lamps-{port}"), &lamps)])
        };
        let base = Item::address("port", "Port A", 0xFAE0).help("B to F are the next five.");
        [base].into_iter().chain(PORTS.into_iter().flat_map(port)).collect()
    }

    fn new(host: &mut Host) -> Result<Self> {
        let base: u16 = host.required("port")?;
        if base & !JUMPERS != 0xF8E0 {
            return Err("`port` must be &F8, &F9, &FA or &FB, followed by E0, E8, F0 or F8".into());
        }
        host.decode(&[Decode::masked(BIOSEL.cycles, BIOSEL.mask | JUMPERS, base)]);
        Ok(Self { latches: [RELEASED; PORTS.len()], switches: switches(host) })
    }

    fn reset(&mut self, _: &mut Host) {
        self.latches.fill(RELEASED);
    }

    fn cycle(&mut self, _: &mut Host, cycle: &mut Cycle) {
        let port = usize::from(cycle.address() & PORT_LINES);
        match cycle.written() {
            _ if port >= PORTS.len() => {}
            Some(byte) => self.latches[port] = byte,
            None => cycle.answer(self.lines(port)),
        }
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        if event == Event::SoftReset {
            self.reset(host);
        }
    }

    fn changed(&mut self, host: &mut Host, _: &str) -> Result {
        self.switches = switches(host);
        Ok(())
    }

    fn read_out(&self, _: &Host, key: &str) -> Reading {
        let port = PORTS.iter().position(|port| key.ends_with(port)).unwrap_or_default();
        let lamp = |bit: u8| if self.lines(port) >> bit & 1 == 0 { '○' } else { '●' };
        Reading::Text((0..8).rev().map(lamp).collect())
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latches
    }
}

fiftyway_sdk::export!(IoCard);
