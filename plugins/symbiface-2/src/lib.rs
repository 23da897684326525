//! The Symbiface II: an IDE port, a clock, a PS/2 mouse, 512K of RAM and 32 rewritable ROMs.

mod clock;
mod drive;
mod geometry;
mod ide;
mod memory;
mod mouse;

use fiftyway_sdk::{
    Board, CLOCK_HZ, Cycle, Cycles, Decode, Guide, Host, Image, Info, Item, Reading, Result, State,
};
use serde::{Deserialize, Serialize};

use self::clock::Clock;
use self::geometry::SECTOR;
use self::ide::{Discs, Ide};
use self::memory::{Latches, Memories, SWITCHES};
use self::mouse::Mouse;

// Unlike the CPC, it decodes the whole of a port's high byte.
const BANKING: Decode = Decode::masked(Cycles::OUTPUT, 0xFF00, 0x7F00).with_data(0xC0, 0xC0);
const ROM_SELECT: Decode = Decode::masked(Cycles::OUTPUT, 0xFF00, 0xDF00);
const OWN_PORTS: Decode = Decode::masked(Cycles::INPUT.union(Cycles::OUTPUT), 0xFFE0, 0xFD00);

// The low bytes of its own ports. Those for the ROMs turn on when read, and off when written.
const FIRST_OF_IDE: u8 = 0x06;
const LAST_OF_IDE: u8 = 0x0F;
const MOUSE: u8 = 0x10;
const SHOW_ROMS: u8 = 0x11;
const CLOCK_DATA: u8 = 0x14;
const CLOCK_SELECT: u8 = 0x15;
const PROGRAM_ROMS: u8 = 0x17;
const MOUSE_AGAIN: u8 = 0x18;

/// The lamp stays lit for long enough to be seen.
const AFTERGLOW: u64 = CLOCK_HZ / 10;

struct Symbiface {
    memories: Memories,
    discs: Discs,
    /// Pixels of the pointer's travel to one step of the mouse.
    pitch: i32,
    chips: Chips,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Chips {
    latches: Latches,
    ide: Ide,
    clock: Clock,
    clock_register: u8,
    mouse: Mouse,
    lit_until: u64,
}

impl Symbiface {
    fn read(&mut self, host: &mut Host, port: u8) -> Option<u8> {
        let Chips { latches, ide, clock, clock_register, mouse, .. } = &mut self.chips;
        match (port, *clock_register & 0x7F) {
            (FIRST_OF_IDE..=LAST_OF_IDE, _) => return ide.read(host, self.discs, port),
            (MOUSE | MOUSE_AGAIN, _) => return Some(mouse.read(host.pointer(), self.pitch)),
            (CLOCK_DATA, register @ ..clock::REGISTERS) => {
                return Some(clock.read(host.time_of_day(), register));
            }
            (CLOCK_DATA, register) => return Some(self.memories.read_clock_ram(host, register)),
            (SHOW_ROMS, _) => latches.roms_hidden = false,
            (PROGRAM_ROMS, _) => latches.programming = true,
            _ => {}
        }
        None
    }

    fn write(&mut self, host: &mut Host, port: u8, byte: u8) {
        let Chips { latches, ide, clock, clock_register, lit_until, .. } = &mut self.chips;
        match (port, *clock_register & 0x7F) {
            (FIRST_OF_IDE..=LAST_OF_IDE, _) => {
                ide.write(host, self.discs, port, byte);
                if ide.is_transferring() {
                    *lit_until = host.now() + AFTERGLOW;
                }
            }
            (CLOCK_SELECT, _) => *clock_register = byte,
            (CLOCK_DATA, register @ ..clock::REGISTERS) => {
                clock.write(host.time_of_day(), register, byte);
            }
            (CLOCK_DATA, register) => self.memories.write_clock_ram(host, register, byte),
            (SHOW_ROMS, _) => latches.roms_hidden = true,
            (PROGRAM_ROMS, _) => latches.programming = false,
            _ => {}
        }
    }
}

fn open_disc(host: &mut Host, key: &str) -> Result<Option<Image>> {
    let Some(path) = host.text(key) else { return Ok(None) };
    let image = host.open_image(&path)?;
    let length = image.length();
    if length == 0 || !length.is_multiple_of(SECTOR as u64) {
        return Err(format!(
            "{path} is no raw image of a hard disc: its {length} bytes are not whole sectors of 512"
        )
        .into());
    }
    Ok(Some(image))
}

impl Board for Symbiface {
    const INFO: Info = Info::new("symbiface-2", "Symbiface II")
        .describe("A hard disc, a clock, a mouse, 512K of RAM and 32 rewritable ROMs.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/symbiface-2.md"))
        .example(include_str!("../../../assets/examples/symbiface-2.bas"))
        .success("Move the mouse");

    fn panel() -> Vec<Item> {
        vec![
            Item::hard_disc("disc", "Hard disc"),
            Item::hard_disc("slave", "Second disc").advanced(),
            Item::lamp("busy", "Disc in use"),
            Item::switch("ram", "512K of RAM")
                .preset("on")
                .help("Turn it off to use a RAM expansion instead."),
            Item::number("pitch", "Pixels to a mouse step", 1..=32).preset("2").live(),
            Item::choice("low-roms", "ROMs 0 to 7", &SWITCHES).advanced(),
            Item::choice("high-roms", "ROMs 8 to 31", &SWITCHES).advanced(),
            Item::output_file("file", "ROMs' file").preset("home:symbiface-2.rom").advanced(),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let discs = [open_disc(host, "disc")?, open_disc(host, "slave")?];
        let memories = Memories::new(host)?;
        host.decode(&[OWN_PORTS, ROM_SELECT, BANKING][..if host.switch("ram") { 3 } else { 2 }]);
        let chips = Chips { clock: Clock::set_to(host.time_of_day()), ..Chips::default() };
        Ok(Self { memories, discs, pitch: host.required("pitch")?, chips })
    }

    fn reset(&mut self, host: &mut Host) {
        let (clock, mouse) =
            (std::mem::take(&mut self.chips.clock), Mouse::at_rest(host.pointer()));
        self.chips = Chips { clock, mouse, ..Chips::default() };
        self.memories.claim(host);
        self.memories.map(host, self.chips.latches);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let (before, port) = (self.chips.latches, cycle.address() as u8);
        if cycle.matches(BANKING) {
            self.chips.latches.banking = cycle.data();
        } else if cycle.matches(ROM_SELECT) {
            self.chips.latches.rom_select = cycle.data();
        } else if let Some(byte) = cycle.written() {
            self.write(host, port, byte);
        } else if let Some(byte) = self.read(host, port) {
            cycle.answer(byte);
        }
        if self.chips.latches != before {
            self.memories.map(host, self.chips.latches);
        }
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        self.pitch = host.required(key)?;
        Ok(())
    }

    fn read_out(&self, host: &Host, _: &str) -> Reading {
        Reading::Lamp(self.chips.ide.is_transferring() || host.now() < self.chips.lit_until)
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.chips
    }

    fn restored(&mut self, host: &mut Host) {
        self.chips.ide.mend();
        self.memories.claim(host);
    }
}

fiftyway_sdk::export!(Symbiface);
