//! A parallel link to another computer. The sending half is a printer port. The receiving half is
//! a buffer and a bistable, which the far end's STROBE sets and the program's ACK clears.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Reading, Result, State, Stream,
};
use serde::{Deserialize, Serialize};

/// Low for the control port, high for data.
const A0: u16 = 1;

// Read from the control port.
const BUSY: u8 = 1 << 0;
const RECEIVED: u8 = 1 << 1;
// Written to the control port. Each acts as it falls.
const NOT_STROBE: u8 = 1 << 0;
const NOT_ACK: u8 = 1 << 1;

struct ParallelLink {
    cable: Option<Stream>,
    state: Latches,
}

#[derive(Default, Serialize, Deserialize)]
struct Latches {
    outgoing: u8,
    incoming: u8,
    received: bool,
    control: u8,
    bytes_sent: u32,
    bytes_received: u32,
}

impl ParallelLink {
    /// Lets the far end strobe its next byte in, once the last has been acknowledged.
    fn look(&mut self, host: &mut Host) {
        let Some(cable) = self.cable else { return };
        if !self.state.received
            && let Some(byte) = host.receive(cable)
        {
            (self.state.incoming, self.state.received) = (byte, true);
            self.state.bytes_received = self.state.bytes_received.wrapping_add(1);
        }
    }

    fn is_connected(&self, host: &Host) -> bool {
        self.cable.is_some_and(|cable| host.is_connected(cable))
    }

    fn status(&self, host: &Host) -> u8 {
        let busy = if self.is_connected(host) { 0 } else { BUSY };
        busy | if self.state.received { RECEIVED } else { 0 }
    }

    fn control(&mut self, host: &mut Host, lines: u8) {
        let falling = std::mem::replace(&mut self.state.control, lines) & !lines;
        if falling & NOT_STROBE != 0
            && let Some(cable) = self.cable
            && host.is_connected(cable)
        {
            host.send(cable, &[self.state.outgoing]);
            self.state.bytes_sent = self.state.bytes_sent.wrapping_add(1);
        }
        self.state.received &= falling & NOT_ACK == 0;
    }
}

impl Board for ParallelLink {
    const INFO: Info = Info::new("parallel-link", "Parallel link")
        .describe("Sends and receives bytes over a socket, with STROBE, BUSY and ACK.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/parallel-link.md"))
        .example(include_str!("../../../assets/examples/parallel-link.bas"))
        .settings("port=0xFBE0,link=loop:")
        .success("Received: Hello from the CPC");

    fn panel() -> Vec<Item> {
        vec![
            Item::stream("link", "Other computer")
                .help("listen:PORT at one end, and connect:PORT at the other."),
            Item::address("port", "Control port", 0xFBE0).help("The data port is the next one."),
            Item::lamp("connected", "Connected"),
            Item::text("traffic", "Bytes"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let port: u16 = host.required("port")?;
        if port & A0 != 0 {
            return Err(format!("`port` must be even, and &{port:04X} is not").into());
        }
        host.decode(&[Decode::masked(Cycles::INPUT | Cycles::OUTPUT, !A0, port)]);
        let cable = host.text("link").map(|address| host.open_stream(&address)).transpose()?;
        Ok(Self { cable, state: Latches::default() })
    }

    fn reset(&mut self, _: &mut Host) {
        self.state = Latches { control: NOT_STROBE | NOT_ACK, ..Latches::default() };
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let is_data = cycle.address() & A0 != 0;
        match cycle.written() {
            Some(byte) if is_data => self.state.outgoing = byte,
            Some(lines) => self.control(host, lines),
            None => {
                self.look(host);
                cycle.answer(if is_data { self.state.incoming } else { self.status(host) });
            }
        }
    }

    fn read_out(&self, host: &Host, key: &str) -> Reading {
        let Latches { bytes_sent, bytes_received, .. } = self.state;
        match key {
            "connected" => Reading::Lamp(self.is_connected(host)),
            _ => Reading::Text(format!("{bytes_sent} sent, {bytes_received} received")),
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.state
    }
}

fiftyway_sdk::export!(ParallelLink);
