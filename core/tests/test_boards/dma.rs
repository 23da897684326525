//! Takes the bus, and copies bytes from &0100 to &8000, or from port &F8E0.

use fiftyway_sdk::{Board, Cycles, Event, Host, Info, Item, Pins, Result, State};

use crate::Log;

pub(crate) struct Dma {
    log: Log,
    /// With none, it keeps the bus for ever.
    length: Option<u16>,
    from_port: bool,
    transfers: u16,
}

impl Board for Dma {
    const INFO: Info = Info::new("dma", "DMA").drives(Pins::BUSRQ);

    fn panel() -> Vec<Item> {
        vec![
            Item::number("at", "When", 0..=i64::MAX),
            Item::number("length", "Bytes", 0..=0x4000),
            Item::switch("from-port", "From the port"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        host.set_timer(0, host.required("at")?);
        let (length, from_port) = (host.number("length"), host.switch("from-port"));
        Ok(Self { log: Log::open(host)?, length, from_port, transfers: 0 })
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        self.log.line(host, format_args!("{event:?}"));
        let data = match event {
            Event::Timer(_) => return host.drive(Pins::BUSRQ, true),
            Event::Transferred(data) => data,
            _ => 0,
        };
        let (byte, writing) = (self.transfers / 2, self.transfers % 2 == 1);
        self.transfers += 1;
        match self.length {
            None => {}
            Some(length) if byte == length => host.drive(Pins::BUSRQ, false),
            _ if writing => host.transfer(Cycles::WRITE, 0x8000 + byte, data),
            _ if self.from_port => host.transfer(Cycles::INPUT, 0xF8E0, 0),
            _ => host.transfer(Cycles::READ, 0x0100 + byte, 0),
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.transfers
    }
}
