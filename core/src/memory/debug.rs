//! What a debugger needs of memory: the names of its parts, and a way into its ROMs.

use std::fmt;
use std::ops::Range;

use super::cartridge::BY_PAGE;
use super::{ARENA_SIZE, BANK_SIZE, BANKS, BOARDS, CARTRIDGE, Memory, OS, PAGE_SIZE};

/// The place in the arena of the OS, BASIC and the disc ROM.
pub(crate) const FIRMWARE: Range<usize> = OS..CARTRIDGE;
/// The same with the cartridge.
const ROMS: Range<usize> = OS..BOARDS;

/// What is behind an address.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bank {
    /// 16K of RAM: 0 to 3 are the first 64K, and each further 64K has the next four.
    Ram(u8),
    /// The upper ROM of this number.
    Rom(u8),
    /// The OS.
    LowerRom,
    /// A board's memory that is none of those, such as a Multiface's.
    Board,
    /// A page of a Plus's cartridge that has been asked for by its number.
    Cartridge(u8),
    /// The ASIC's page.
    Asic,
}

impl Bank {
    /// The last bank of a 512K expansion.
    pub(crate) const LAST_RAM: u8 = 35;
}

impl fmt::Display for Bank {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Ram(bank) => write!(f, "bank {bank}"),
            Self::Rom(number) => write!(f, "ROM {number}"),
            Self::LowerRom => f.write_str("lower ROM"),
            Self::Board => f.write_str("a board"),
            Self::Cartridge(page) => write!(f, "cartridge page {page}"),
            Self::Asic => f.write_str("the ASIC"),
        }
    }
}

impl Memory {
    pub(crate) fn bank(&self, address: u16, writing: bool) -> Bank {
        let (page, quarter) = (usize::from(address) / PAGE_SIZE, usize::from(address) / BANK_SIZE);
        if self.shows_asic(address) {
            return Bank::Asic;
        }
        if self.rom_enabled(address) && !writing {
            let (upper, number) = (self.on_the_bus(address) >= 0xC000, self.latches.rom_select);
            let own = self.slot.map(|slot| self.selected_page(slot, upper));
            return match (upper, self.overlay.rom[page], own) {
                (false, Some(_), _) => Bank::Board,
                (false, None, None | Some(0)) => Bank::LowerRom,
                (_, None, Some(page)) if !upper || number >= BY_PAGE => Bank::Cartridge(page),
                _ => Bank::Rom(number),
            };
        }
        let overlay = if writing { &self.overlay.write } else { &self.overlay.ram };
        let config = self.latches.ram_config;
        match BANKS[usize::from(config) % BANKS.len()][quarter] as u8 {
            _ if overlay[page].is_none() => Bank::Ram((self.own_ram(address) / BANK_SIZE) as u8),
            extra @ 4.. => Bank::Ram(extra + 4 * (config >> 3 & 7)),
            _ => Bank::Board,
        }
    }

    /// The place in the arena that a read of this address reaches.
    pub(crate) fn read_place(&self, address: u16) -> usize {
        Self::look_up(&self.reads, address) % ARENA_SIZE
    }

    /// Changes any byte. [`Self::firmware`] goes on giving the ROMs as they were fitted, since a
    /// saved state names them by their checksums.
    pub(crate) fn patch(&mut self, place: usize, value: u8) {
        if ROMS.contains(&place) && self.unpatched.is_none() {
            self.unpatched = Some(self.arena[ROMS].into());
        }
        self.set_byte(place, value);
    }

    /// The place and value of each byte of the firmware that has been changed.
    pub(crate) fn patches(&self) -> Vec<(usize, u8)> {
        let fitted = ROMS.zip(self.unpatched.as_deref().unwrap_or_default());
        let changed = fitted.filter(|&(place, &byte)| self.byte(place) != byte);
        changed.map(|(place, _)| (place, self.byte(place))).collect()
    }
}
