//! An EPROM programmer: two address latches, a data latch, a switch for the programming voltage
//! and a one-shot that times the pulse. An erasing lamp hangs over the socket.

use fiftyway_sdk::{
    Board, CLOCK_HZ, Cycle, Cycles, Decode, Event, Guide, Host, Info, Item, Memory, Reading,
    Result, State,
};
use serde::{Deserialize, Serialize};

/// Each is twice the size of the one before.
const CHIPS: [&str; 4] = ["2716", "2732", "2764", "27128"];
const SMALLEST: usize = 0x800;
const BLANK: u8 = 0xFF;

/// A0 and A1 choose the register.
const REGISTER_LINES: u16 = 0b11;
const DATA: u16 = 0;
const ADDRESS_LOW: u16 = 1;
const ADDRESS_HIGH: u16 = 2;
// Written to the fourth register.
const VPP: u8 = 1 << 0;
const ERASE: u8 = 1 << 7;
// Read from it, above the chip's place in `CHIPS`.
const BUSY: u8 = 1 << 7;

const ONE_SHOT: u32 = 0;
const PULSE: u64 = CLOCK_HZ / 1000;

struct Programmer {
    eprom: Memory,
    chip: u8,
    state: Latches,
}

#[derive(Default, Serialize, Deserialize)]
struct Latches {
    address: [u8; 2],
    vpp: bool,
    /// The byte being burnt, during a pulse.
    burning: Option<u8>,
}

impl Programmer {
    fn size(&self) -> usize {
        SMALLEST << self.chip
    }

    /// A smaller chip has no pins for the upper address lines.
    fn address(&self) -> usize {
        usize::from(u16::from_le_bytes(self.state.address)) % self.size()
    }

    fn cell(&self, host: &Host) -> u8 {
        let mut byte = [BLANK];
        host.read(self.eprom, self.address(), &mut byte);
        byte[0]
    }

    fn erase(&self, host: &mut Host) {
        host.write(self.eprom, 0, &vec![BLANK; self.size()]);
    }

    fn write(&mut self, host: &mut Host, register: u16, byte: u8) {
        match register {
            DATA if self.state.vpp => {
                self.state.burning = Some(byte);
                host.set_timer(ONE_SHOT, host.now() + PULSE);
            }
            DATA => {}
            ADDRESS_LOW => self.state.address[0] = byte,
            ADDRESS_HIGH => self.state.address[1] = byte,
            _ if byte & ERASE != 0 => self.erase(host),
            _ => self.state.vpp = byte & VPP != 0,
        }
    }
}

impl Board for Programmer {
    const INFO: Info = Info::new("eprom-programmer", "EPROM programmer")
        .describe("Burns 2716 to 27128 EPROMs, into a file that any ROM board can use.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/eprom-programmer.md"))
        .example(include_str!("../../../assets/examples/eprom-programmer.bas"))
        .settings("port=0xFAE8,file=")
        .success("Burnt 45 bytes");

    fn panel() -> Vec<Item> {
        vec![
            Item::output_file("file", "EPROM's file").help("A file that does not exist is blank."),
            Item::choice("chip", "Chip", &CHIPS).preset("27128"),
            Item::address("port", "First port", 0xFAE8),
            Item::button("erase", "Erase"),
            Item::lamp("vpp", "Programming voltage"),
            Item::text("address", "Address"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let port: u16 = host.required("port")?;
        if port & REGISTER_LINES != 0 {
            return Err(format!("`port` must be a multiple of 4, and &{port:04X} is not").into());
        }
        host.decode(&[Decode::masked(Cycles::INPUT | Cycles::OUTPUT, !REGISTER_LINES, port)]);
        let chip: u8 = host.required("chip")?;
        let board =
            Self { eprom: host.new_ram(SMALLEST << chip)?, chip, state: Latches::default() };
        board.erase(host);
        if let Some(path) = host.text("file") {
            host.keep(board.eprom, &path)?;
        }
        Ok(board)
    }

    fn reset(&mut self, _: &mut Host) {
        self.state = Latches::default();
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let busy = self.state.burning.is_some();
        match (cycle.address() & REGISTER_LINES, cycle.written()) {
            // The pulse holds the latches steady, and the chip's outputs off.
            (_, Some(_)) | (DATA, None) if busy => {}
            (register, Some(byte)) => self.write(host, register, byte),
            (DATA, None) => cycle.answer(self.cell(host)),
            (ADDRESS_LOW | ADDRESS_HIGH, None) => {}
            (_, None) => cycle.answer(if busy { BUSY | self.chip } else { self.chip }),
        }
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        match event {
            Event::SoftReset => self.reset(host),
            // Charge on a floating gate makes a 0, and only light takes it away.
            Event::Timer(ONE_SHOT) if let Some(byte) = self.state.burning => {
                self.state.burning = None;
                host.write(self.eprom, self.address(), &[self.cell(host) & byte]);
            }
            _ => {}
        }
    }

    fn changed(&mut self, host: &mut Host, _: &str) -> Result {
        self.erase(host);
        Ok(())
    }

    fn read_out(&self, _: &Host, key: &str) -> Reading {
        match key {
            "vpp" => Reading::Lamp(self.state.vpp),
            _ => Reading::Text(format!("&{:04X}", self.address())),
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.state
    }
}

fiftyway_sdk::export!(Programmer);
