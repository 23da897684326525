//! Romantic Robot's Multiface II. Its button causes an NMI, and the fetch from &0066 that follows
//! pages its 8K ROM and 8K RAM over the bottom 16K. The CPC's video registers cannot be read, so the
//! board copies each write to them into that RAM.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Layers, Memory, Pins, Reading, Result,
    State,
};
use serde::{Deserialize, Serialize};

const SIZE: usize = 0x2000;
const NMI_ENTRY: u16 = 0x0066;
/// After a stop, the ROM calls the RET here as it starts and as it leaves. Between the two the paging
/// port works, and after the second it does not, so that the program cannot find the board.
const HIDE: u16 = 0x0065;
/// A1 low pages the board in, and high pages it out.
const PAGING: Decode = Decode::masked(Cycles::OUTPUT, 0xFFFC, 0xFEE8);
const PAGE_OUT: u16 = 1 << 1;

// The high bytes of the ports that it copies.
const GATE_ARRAY: u8 = 0x7F;
const CRTC_SELECT: u8 = 0xBC;
const CRTC_WRITE: u8 = 0xBD;
const ROM_SELECT: u8 = 0xDF;
const PPI_CONTROL: u8 = 0xF7;

// The Gate Array's bits.
const BORDER_PEN: u8 = 1 << 4;
const LOWER_ROM_DISABLE: u8 = 1 << 2;

// Where its ROM expects the copies in its RAM.
const PEN: usize = 0x1FCF;
const INKS: usize = 0x1F90;
const BORDER: usize = 0x1FDF;
const MODE_AND_ROMS: usize = 0x1FEF;
const BANKING: usize = 0x1FFF;
const CRTC_REGISTER: usize = 0x1CFF;
const CRTC_REGISTERS: usize = 0x1DB0;
const UPPER_ROM: usize = 0x1AAC;
const PPI_MODE: usize = 0x17FF;

struct Multiface {
    rom: Memory,
    ram: Memory,
    /// Takes the writes to the ROM, which must not reach the CPC's RAM.
    sink: Memory,
    flip_flops: FlipFlops,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flip-flop of its own")]
struct FlipFlops {
    stopping: bool,
    paged: bool,
    hidden: bool,
    /// There has been no stop since the reset.
    idle: bool,
    lower_rom_disabled: bool,
    /// The last selections, which choose where the next ink or CRTC value is copied. A state from
    /// release 1.0.0 has them only in the RAM.
    pen: Option<u8>,
    crtc_register: Option<u8>,
}

impl Multiface {
    fn page(&mut self, host: &mut Host, paged: bool) {
        self.flip_flops.paged = paged;
        host.unmap(Layers::all(), 0x0000..=0x3FFF);
        // It goes with the lower ROM, except after a stop, which may come with that disabled.
        let FlipFlops { idle, lower_rom_disabled, .. } = self.flip_flops;
        let reads = if idle { Layers::ROM } else { Layers::ROM | Layers::RAM };
        if paged && !(idle && lower_rom_disabled) {
            host.map(reads, 0x0000..=0x1FFF, self.rom, 0);
            host.map(Layers::WRITE, 0x0000..=0x1FFF, self.sink, 0);
            host.map(reads | Layers::WRITE, 0x2000..=0x3FFF, self.ram, 0);
        }
        self.decode(host);
    }

    /// M1 matters only between the button and the NMI, and while the ROM runs.
    fn decode(&self, host: &mut Host) {
        let copied = [GATE_ARRAY, CRTC_SELECT, CRTC_WRITE, ROM_SELECT, PPI_CONTROL];
        let copied =
            copied.map(|high| Decode::masked(Cycles::OUTPUT, 0xFF00, u16::from(high) << 8));
        let FlipFlops { stopping, paged, idle, .. } = self.flip_flops;
        let fetches = [(stopping, NMI_ENTRY), (paged && !idle, HIDE)];
        let fetches =
            fetches.iter().filter(|(due, _)| *due).map(|&(_, at)| Decode::at(Cycles::FETCH, at));
        host.decode(&fetches.chain(copied).chain([PAGING]).collect::<Vec<_>>());
    }

    fn copy(&mut self, host: &mut Host, port: u8, byte: u8) {
        let latched = |latch: Option<u8>, copy| {
            let mut kept = [0];
            host.read(self.ram, copy, &mut kept);
            latch.unwrap_or(kept[0])
        };
        let offset = match (port, byte >> 6) {
            (GATE_ARRAY, 0) => PEN,
            (GATE_ARRAY, 1) => match latched(self.flip_flops.pen, PEN) {
                pen if pen & BORDER_PEN == 0 => INKS + usize::from(pen & 15),
                _ => BORDER,
            },
            (GATE_ARRAY, 2) => MODE_AND_ROMS,
            (GATE_ARRAY, _) => BANKING,
            (CRTC_SELECT, _) => CRTC_REGISTER,
            (CRTC_WRITE, _) => {
                let register = latched(self.flip_flops.crtc_register, CRTC_REGISTER);
                CRTC_REGISTERS + usize::from(register & 15)
            }
            (ROM_SELECT, _) => UPPER_ROM,
            _ => PPI_MODE,
        };
        host.write(self.ram, offset, &[byte]);
        match offset {
            PEN => self.flip_flops.pen = Some(byte),
            CRTC_REGISTER => self.flip_flops.crtc_register = Some(byte),
            MODE_AND_ROMS => {
                self.flip_flops.lower_rom_disabled = byte & LOWER_ROM_DISABLE != 0;
                if self.flip_flops.paged {
                    self.page(host, true);
                }
            }
            _ => {}
        }
    }
}

impl Board for Multiface {
    const INFO: Info = Info::new("multiface-2", "Multiface II")
        .describe("Stops any program, to save, inspect or change it, and then lets it go on.")
        .drives(Pins::NMI.union(Pins::BUS_RESET));

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/multiface-2.md"))
        .example(include_str!("../../../assets/examples/multiface-2.bas"))
        .success("let it go on");

    fn panel() -> Vec<Item> {
        vec![
            Item::button("stop", "Stop"),
            Item::button("reset", "Reset"),
            Item::lamp("paged", "Paged in"),
            Item::file("rom", "ROM").preset("firmware:multiface-2").advanced(),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let path = host.text("rom").unwrap_or_default();
        let image = host.read_file(&path)?;
        if image.len() != SIZE {
            return Err(format!("{path} holds {} bytes, and its ROM is {SIZE}", image.len()).into());
        }
        let (rom, ram, sink) =
            (host.new_rom(SIZE, &image)?, host.new_ram(SIZE)?, host.new_ram(SIZE)?);
        Ok(Self { rom, ram, sink, flip_flops: FlipFlops::default() })
    }

    fn reset(&mut self, host: &mut Host) {
        self.flip_flops = FlipFlops { idle: true, ..FlipFlops::default() };
        host.drive(Pins::NMI, false);
        self.page(host, false);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        match (cycle.kind(), cycle.address()) {
            (Cycles::FETCH, HIDE) => self.flip_flops.hidden ^= true,
            (Cycles::FETCH, _) => {
                let FlipFlops { stopping, hidden, idle, .. } = &mut self.flip_flops;
                (*stopping, *hidden, *idle) = (false, true, false);
                host.drive(Pins::NMI, false);
                self.page(host, true);
            }
            (_, port) if cycle.matches(PAGING) => {
                self.page(host, port & PAGE_OUT == 0 && !self.flip_flops.hidden);
            }
            (_, port) => self.copy(host, (port >> 8) as u8, cycle.data()),
        }
    }

    fn changed(&mut self, host: &mut Host, button: &str) -> Result {
        if button == "reset" {
            host.pulse(Pins::BUS_RESET);
        } else if !self.flip_flops.paged {
            self.flip_flops.stopping = true;
            self.decode(host);
            host.drive(Pins::NMI, true);
        }
        Ok(())
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        Reading::Lamp(self.flip_flops.paged)
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.flip_flops
    }
}

fiftyway_sdk::export!(Multiface);
