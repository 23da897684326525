//! The 512K of banked RAM, and the 512K of battery-backed RAM that stands in for 32 upper ROMs.

use fiftyway_sdk::{Host, Layers, Memory, Result};
use serde::{Deserialize, Serialize};

const BLOCK: usize = 0x4000;
const SLOTS: u8 = 32;
const SIZE: usize = SLOTS as usize * BLOCK;
/// The clock's RAM shares the battery, and so follows the ROMs in their file.
const CLOCK_RAM: usize = 128;
/// By custom, where that holds the century.
const CENTURY: usize = 0x32;
const READ_AND_WRITE: Layers = Layers::RAM.union(Layers::WRITE);

/// The positions of the switches for slots 0 to 7, and of the jumper for the rest.
pub(super) const SWITCHES: [&str; 3] = ["auto", "on", "off"];

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Latches {
    /// The 6128's command, `11bbbccc`.
    pub(super) banking: u8,
    pub(super) rom_select: u8,
    pub(super) roms_hidden: bool,
    /// The selected ROM is at &4000, where it can be written, and none is at &C000.
    pub(super) programming: bool,
}

pub(super) struct Memories {
    ram: Option<Memory>,
    battery: Memory,
    /// For each slot, whether it is switched on, unless that depends on what it holds.
    switches: [Option<bool>; SLOTS as usize],
}

impl Memories {
    pub(super) fn new(host: &mut Host) -> Result<Self> {
        let battery = host.new_ram(SIZE + CLOCK_RAM)?;
        // Zeros would pass for the header of a foreground ROM.
        host.write(battery, 0, &vec![0xFF; SIZE]);
        host.write(battery, SIZE + CENTURY, &[0x20]);
        host.keep(battery, &host.text("file").unwrap_or_default())?;
        let [low, high] = ["low-roms", "high-roms"]
            .map(|key| host.text(key).filter(|it| it != "auto").map(|position| position == "on"));
        let switches = std::array::from_fn(|slot| if slot < 8 { low } else { high });
        let ram = host.switch("ram").then(|| host.new_ram(SIZE)).transpose()?;
        Ok(Self { ram, battery, switches })
    }

    pub(super) fn map(&self, host: &mut Host, latches: Latches) {
        host.unmap(READ_AND_WRITE, 0x0000..=0xFFFF);
        let banked = match usize::from(latches.banking & 7) {
            0 => None,
            1 | 3 => Some((0xC000..=0xFFFF, 3)),
            2 => Some((0x0000..=0xFFFF, 0)),
            arrangement => Some((0x4000..=0x7FFF, arrangement - 4)),
        };
        if let Some((ram, (addresses, block))) = self.ram.zip(banked) {
            let bank = usize::from(latches.banking >> 3 & 7);
            host.map(READ_AND_WRITE, addresses, ram, (4 * bank + block) * BLOCK);
        }
        let slot = latches.rom_select % SLOTS;
        let start = usize::from(slot) * BLOCK;
        if latches.programming {
            host.map(READ_AND_WRITE, 0x4000..=0x7FFF, self.battery, start);
        }
        if !latches.programming && !latches.roms_hidden && self.answers_for(host, slot) {
            host.map(Layers::ROM, 0xC000..=0xFFFF, self.battery, start);
        } else {
            host.map_upper_rom(None);
        }
    }

    /// Tells the rack which slots it answers for.
    pub(super) fn claim(&self, host: &mut Host) {
        (0..SLOTS).for_each(|slot| host.claim_rom(slot, self.answers_for(host, slot)));
    }

    /// A ROM begins with its type, three version numbers and the address of its names.
    fn answers_for(&self, host: &Host, slot: u8) -> bool {
        self.switches[usize::from(slot)].unwrap_or_else(|| {
            let mut header = [0; 6];
            host.read(self.battery, usize::from(slot) * BLOCK, &mut header);
            matches!(header, [0..=2 | 0x80, .., low, high @ 0xC0..=0xFF] if low & high != 0xFF)
        })
    }

    pub(super) fn read_clock_ram(&self, host: &Host, register: u8) -> u8 {
        let mut byte = [0];
        host.read(self.battery, SIZE + usize::from(register), &mut byte);
        byte[0]
    }

    pub(super) fn write_clock_ram(&self, host: &mut Host, register: u8, byte: u8) {
        host.write(self.battery, SIZE + usize::from(register), &[byte]);
    }
}
