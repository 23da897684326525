//! The eight-bit printer port of *The Ins and Outs of the Amstrad CPC464*: a data latch, a bistable
//! for STROBE and a buffer for BUSY. A socket beside them holds its driver ROM.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Memory, Reading, Result, State, Stream,
};
use serde::{Deserialize, Serialize};

/// One NAND gate sees A4 to A10, and A0 tells control from data: &F8E0 to &F8EF are all this port.
const DECODED: u16 = 0x07F1;
const CONTROL: Decode = Decode::masked(Cycles::INPUT.union(Cycles::OUTPUT), DECODED, 0xF8E0);
const DATA: Decode = Decode::masked(Cycles::OUTPUT, DECODED, 0xF8E1);

/// Written to the control port. The printer takes the byte as it falls.
const NOT_STROBE: u8 = 1 << 0;
/// How long the printer is BUSY storing a byte: 20 µs.
const STORING: u64 = 80;

const DRIVER: &[u8] = include_bytes!("../../../assets/roms/printer-8bit.rom");

struct PrinterPort {
    printer: Option<Stream>,
    online: bool,
    /// The driver ROM and its slot.
    driver: Option<(Memory, u8)>,
    warned: bool,
    state: Latches,
}

#[derive(Default, Serialize, Deserialize)]
struct Latches {
    data: u8,
    strobe: bool,
    busy_until: u64,
    printed: u64,
}

impl PrinterPort {
    /// The printer, unless BUSY is high. With none attached the line floats high.
    fn ready_printer(&mut self, host: &mut Host) -> Option<Stream> {
        if self.printer.is_none() && !std::mem::replace(&mut self.warned, true) {
            host.warn("no printer is attached, so the port stays busy: set `output` to a file");
        }
        let ready = self.online && host.now() >= self.state.busy_until;
        self.printer.filter(|&printer| ready && host.is_connected(printer))
    }

    fn set_strobe(&mut self, host: &mut Host, strobe: bool) {
        let was_active = std::mem::replace(&mut self.state.strobe, strobe);
        if let Some(printer) = self.ready_printer(host).filter(|_| strobe && !was_active) {
            host.send(printer, &[self.state.data]);
            self.state.busy_until = host.now() + STORING;
            self.state.printed = self.state.printed.saturating_add(1);
        }
    }

    fn select_rom(&self, host: &mut Host, number: u8) {
        if let Some((rom, slot)) = self.driver {
            host.map_upper_rom((number == slot).then_some(rom));
        }
    }
}

impl Board for PrinterPort {
    const INFO: Info = Info::new("printer-8bit", "Eight-bit printer port")
        .describe("A printer port at &F8E0 and &F8E1, with a ROM that sends PRINT #8 to it.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/printer-8bit.md"))
        .example(include_str!("../../../assets/examples/printer-8bit.bas"))
        .settings("driver=on,online=on")
        .success("Printed");

    fn panel() -> Vec<Item> {
        vec![
            Item::output_file("output", "Output file")
                .help("Text for .txt, Epson FX-80 pages for .png and .pdf, or else raw bytes."),
            Item::switch("online", "On line").preset("on").live(),
            Item::switch("driver", "Driver ROM").preset("on"),
            Item::number("slot", "Driver's slot", 1..=15).preset("6"),
            Item::text("printed", "Bytes printed"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let mut driver = None;
        if host.switch("driver") {
            let slot = host.required("slot")?;
            host.claim_rom(slot, true);
            driver = Some((host.new_rom(0x4000, DRIVER)?, slot));
            host.decode(&[CONTROL, DATA, Decode::ROM_SELECT]);
        } else {
            host.decode(&[CONTROL, DATA]);
        }
        let printer = match host.text("output") {
            Some(path) => Some(host.open_printer(&path)?),
            None => host.open_printer("").ok(),
        };
        let online = host.switch("online");
        Ok(Self { printer, online, driver, warned: false, state: Latches::default() })
    }

    fn reset(&mut self, host: &mut Host) {
        (self.state.strobe, self.state.busy_until) = (false, 0);
        self.select_rom(host, 0);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        if cycle.matches(Decode::ROM_SELECT) {
            self.select_rom(host, cycle.data());
        }
        if cycle.matches(DATA) {
            self.state.data = cycle.data();
        }
        if cycle.matches(CONTROL) {
            match cycle.written() {
                Some(control) => self.set_strobe(host, control & NOT_STROBE == 0),
                None => cycle.answer(self.ready_printer(host).is_none().into()),
            }
        }
    }

    fn changed(&mut self, host: &mut Host, _: &str) -> Result {
        self.online = host.switch("online");
        Ok(())
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        Reading::Text(self.state.printed.to_string())
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.state
    }
}

fiftyway_sdk::export!(PrinterPort);
