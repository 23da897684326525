//! RAM, ROM, and which of them each address reaches.
//!
//! Every byte that the CPU can reach, on the main board or on the bus, lies in one arena. Two page
//! tables say where, and are rebuilt whenever a latch or a board changes the map.

mod allocator;
mod cartridge;
mod debug;

use std::ops::Range;

use serde::{Deserialize, Serialize};

use self::allocator::Allocator;
use self::cartridge::Slot;
pub(crate) use self::cartridge::pages_for;
pub use self::debug::Bank;
pub(crate) use self::debug::FIRMWARE;
use crate::video::VideoRam;
use crate::{CARTRIDGE_SIZE, Config, Firmware, ROM_SIZE};

pub(crate) const PAGE_SIZE: usize = fiftyway_abi::FW_PAGE_SIZE as usize;
pub(crate) const PAGES: usize = 0x10000 / PAGE_SIZE;

/// A power of two, so that a mask stands in for a bounds check. Untouched parts cost no memory, as
/// long as the block comes straight from the system: below 32 MB, glibc may clear an old one instead.
const ARENA_SIZE: usize = 1 << 25;
pub(crate) const BANK_SIZE: usize = 0x4000;
const OS: usize = 0x20000;
const BASIC: usize = OS + ROM_SIZE;
const DISC_ROM: usize = BASIC + ROM_SIZE;
const CARTRIDGE: usize = DISC_ROM + ROM_SIZE;
const BOARDS: usize = CARTRIDGE + CARTRIDGE_SIZE;

/// Where RMR2 can put the ASIC's registers.
pub(crate) const ASIC_PAGE: Range<u16> = 0x4000..0x8000;

const A14: u16 = 1 << 14;
const A15: u16 = 1 << 15;

/// The upper ROM number of the disc interface.
pub(crate) const DISC_ROM_NUMBER: u8 = 7;

/// The 6128's eight arrangements of its eight banks, from &0000 upwards.
const BANKS: [[usize; 4]; 8] = [
    [0, 1, 2, 3],
    [0, 1, 2, 7],
    [4, 5, 6, 7],
    [0, 3, 2, 7],
    [0, 4, 2, 3],
    [0, 5, 2, 3],
    [0, 6, 2, 3],
    [0, 7, 2, 3],
];

/// The latches that choose what is where. Reset clears them all.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Latches {
    pub(crate) lower_rom_disabled: bool,
    pub(crate) upper_rom_disabled: bool,
    /// The last byte written to &DFxx.
    pub(crate) rom_select: u8,
    /// The low six bits of the last banking command. The 6128 decodes three.
    pub(crate) ram_config: u8,
    /// The low five bits of a Plus's RMR2.
    pub(crate) rmr2: u8,
}

/// For each page, the place in the arena of a board's memory that stands in for the CPC's own.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Overlay {
    pub(crate) rom: [Option<u32>; PAGES],
    pub(crate) ram: [Option<u32>; PAGES],
    pub(crate) write: [Option<u32>; PAGES],
    /// Whether a board overdrives A15 in the second 16K.
    pub(crate) raises_a15: bool,
}

pub(crate) struct Memory {
    arena: Box<[u8; ARENA_SIZE]>,
    /// For each page, what to add to an address to find its byte in the arena. Under the ASIC's page
    /// it is [`ARENA_SIZE`] too much, which only a Plus's bus looks out for.
    reads: [u32; PAGES],
    writes: [u32; PAGES],
    latches: Latches,
    overlay: Overlay,
    ram_size: usize,
    has_disc_rom: bool,
    /// Only a Plus has one.
    slot: Option<Slot>,
    /// Of the firmware, as it was fitted.
    pub(crate) checksums: [u32; 3],
    /// The firmware as it was fitted, once a debugger has changed it.
    unpatched: Option<Box<[u8]>>,
    allocator: Allocator,
}

impl Memory {
    pub(crate) fn new() -> Self {
        let arena = vec![0; ARENA_SIZE].into_boxed_slice().try_into();
        Self {
            arena: arena.expect("the arena was made at this size"),
            reads: [0; PAGES],
            writes: [0; PAGES],
            latches: Latches::default(),
            overlay: Overlay::default(),
            ram_size: 0,
            has_disc_rom: false,
            slot: None,
            checksums: [0; 3],
            unpatched: None,
            allocator: Allocator::new(BOARDS..ARENA_SIZE),
        }
    }

    /// Fits a model's RAM and ROMs, leaving what is in the RAM.
    pub(crate) fn fit(&mut self, config: Config, firmware: Firmware) {
        (self.ram_size, self.unpatched) = (config.model.ram_size(), None);
        self.checksums = firmware.checksums(config);
        self.has_disc_rom = config.has_disc_interface() && !firmware.disc.is_empty();
        for (start, image) in
            [(OS, firmware.os), (BASIC, firmware.basic), (DISC_ROM, firmware.disc)]
        {
            let (rom, length) = (&mut self.arena[start..][..ROM_SIZE], image.len().min(ROM_SIZE));
            rom.fill(0xFF);
            rom[..length].copy_from_slice(&image[..length]);
        }
        self.fit_cartridge(config, firmware.cartridge);
        if self.slot.is_none() {
            self.latches.rmr2 = 0;
        }
        self.remap();
    }

    pub(crate) fn firmware(&self) -> Firmware<'_> {
        let roms = self.unpatched.as_deref().unwrap_or(&self.arena[OS..BOARDS]);
        let [os, basic, disc] = [OS, BASIC, DISC_ROM].map(|start| &roms[start - OS..][..ROM_SIZE]);
        let cartridge = &roms[CARTRIDGE - OS..][..self.cartridge_length()];
        Firmware { os, basic, disc: if self.has_disc_rom { disc } else { &[] }, cartridge }
    }

    /// The main board's RAM, bank by bank.
    pub(crate) fn ram(&self) -> &[u8] {
        &self.arena[..self.ram_size]
    }

    pub(crate) fn ram_mut(&mut self) -> &mut [u8] {
        &mut self.arena[..self.ram_size]
    }

    #[inline]
    pub(crate) fn video_ram(&self) -> &VideoRam {
        self.arena.first_chunk().expect("the arena starts with the first 64K")
    }

    pub(crate) fn has_disc_rom(&self) -> bool {
        self.has_disc_rom
    }

    pub(crate) fn latches(&self) -> Latches {
        self.latches
    }

    pub(crate) fn set_latches(&mut self, latches: Latches) {
        if latches != self.latches {
            self.latches = latches;
            self.remap();
        }
    }

    pub(crate) fn set_overlay(&mut self, overlay: &Overlay) {
        self.overlay = *overlay;
        self.remap();
    }

    /// What the CPU reads at an address, or would but for the ASIC's page.
    #[inline(always)]
    pub(crate) fn read(&self, address: u16) -> u8 {
        self.byte(Self::look_up(&self.reads, address))
    }

    #[inline(always)]
    pub(crate) fn read_unless_asic(&self, address: u16) -> Option<u8> {
        self.arena.get(Self::look_up(&self.reads, address)).copied()
    }

    /// The place in the arena that a write to this address reaches, or would but for that page.
    #[inline(always)]
    pub(crate) fn write_place(&self, address: u16) -> usize {
        Self::look_up(&self.writes, address) % ARENA_SIZE
    }

    #[inline(always)]
    pub(crate) fn write_place_unless_asic(&self, address: u16) -> Option<usize> {
        Some(Self::look_up(&self.writes, address)).filter(|&place| place < ARENA_SIZE)
    }

    /// Writes at this address, if a board's memory is there.
    #[inline]
    pub(crate) fn write_to_board(&mut self, address: u16, value: u8) {
        if self.overlay.write[usize::from(address) / PAGE_SIZE].is_some() {
            self.set_byte(self.write_place(address), value);
        }
    }

    #[inline(always)]
    fn look_up(table: &[u32; PAGES], address: u16) -> usize {
        table[usize::from(address) / PAGE_SIZE].wrapping_add(address.into()) as usize
    }

    #[inline(always)]
    pub(crate) fn byte(&self, place: usize) -> u8 {
        self.arena[place % ARENA_SIZE]
    }

    #[inline(always)]
    pub(crate) fn set_byte(&mut self, place: usize, value: u8) {
        self.arena[place % ARENA_SIZE] = value;
    }

    fn is_banked(&self) -> bool {
        self.ram_size > size_of::<VideoRam>()
    }

    /// An address of the CPU's, as it reaches the Gate Array and the ROMs.
    #[inline]
    pub(crate) fn on_the_bus(&self, address: u16) -> u16 {
        let is_raised = self.overlay.raises_a15 && address & A14 != 0 && !self.is_banked();
        if is_raised { address | A15 } else { address }
    }

    /// Whether a read here raises ROMEN, and not RAMRD.
    pub(crate) fn rom_enabled(&self, address: u16) -> bool {
        match self.on_the_bus(address) {
            0xC000.. => !self.latches.upper_rom_disabled,
            address => {
                !self.latches.lower_rom_disabled && address >> 14 == self.lower_rom_quarter()
            }
        }
    }

    /// The place of the main board's own ROM at this address.
    pub(crate) fn own_rom(&self, address: u16) -> usize {
        let upper = self.on_the_bus(address) >= 0xC000;
        let rom = match self.slot {
            Some(slot) => self.cartridge_page(self.selected_page(slot, upper)),
            _ if !upper => OS,
            _ if self.has_disc_rom && self.latches.rom_select == DISC_ROM_NUMBER => DISC_ROM,
            _ => BASIC,
        };
        rom + usize::from(address) % ROM_SIZE
    }

    /// The place of the main board's own RAM at this address.
    pub(crate) fn own_ram(&self, address: u16) -> usize {
        let config = usize::from(self.latches.ram_config) % BANKS.len();
        let config = if self.is_banked() { config } else { 0 };
        let address = usize::from(self.on_the_bus(address));
        BANKS[config][address / BANK_SIZE] * BANK_SIZE + address % BANK_SIZE
    }

    fn remap(&mut self) {
        for page in 0..PAGES {
            let start = (page * PAGE_SIZE) as u16;
            let ram = self.own_ram(start) as u32;
            let read = if self.rom_enabled(start) {
                let page = usize::from(self.on_the_bus(start)) / PAGE_SIZE;
                self.overlay.rom[page].unwrap_or(self.own_rom(start) as u32)
            } else {
                self.overlay.ram[page].unwrap_or(ram)
            };
            self.reads[page] = read.wrapping_sub(start.into());
            self.writes[page] = self.overlay.write[page].unwrap_or(ram).wrapping_sub(start.into());
        }
        if self.shows_asic(ASIC_PAGE.start) {
            let pages =
                usize::from(ASIC_PAGE.start) / PAGE_SIZE..usize::from(ASIC_PAGE.end) / PAGE_SIZE;
            for offset in self.reads[pages.clone()].iter_mut().chain(&mut self.writes[pages]) {
                *offset = offset.wrapping_add(ARENA_SIZE as u32);
            }
        }
    }

    /// Finds room for a board's memory, in whole pages full of `fill`.
    pub(crate) fn allocate(&mut self, length: usize, fill: u8) -> Option<Range<usize>> {
        let span = self.allocator.take(length.checked_next_multiple_of(PAGE_SIZE)?)?;
        self.arena[span.clone()].fill(fill);
        Some(span.start..span.start + length)
    }

    pub(crate) fn free(&mut self, span: &Range<usize>) {
        self.allocator.give_back(span.start);
    }

    pub(crate) fn span(&self, span: &Range<usize>) -> &[u8] {
        &self.arena[span.clone()]
    }

    pub(crate) fn span_mut(&mut self, span: &Range<usize>) -> &mut [u8] {
        &mut self.arena[span.clone()]
    }
}
