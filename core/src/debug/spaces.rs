//! Every memory in the machine, whether or not the CPU can reach it just now.

use std::ops::Range;

use super::Bank;
use crate::memory::{ASIC_PAGE, BANK_SIZE, FIRMWARE, pages_for};
use crate::motherboard::FLOATING;
use crate::{BoardId, Machine, ROM_SIZE};

const ADDRESS_SPACE: usize = 0x1_0000;

/// One way of looking at memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Space {
    /// What the CPU would read.
    Cpu,
    /// What the CPU would write: RAM as it is banked, beneath any ROM.
    Ram,
    /// One 16K bank of the main board's RAM.
    Bank(u8),
    /// The OS, BASIC or the disc ROM, counted from zero.
    Firmware(u8),
    /// One of a board's memories, by the board's number for it.
    Board(BoardId, u32),
    /// One 16K page of a Plus's cartridge.
    Cartridge(u8),
    /// The ASIC's page, whether or not it is in memory. What cannot be read is &FF.
    Asic,
}

/// A space that the machine has.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// Which it is.
    pub space: Space,
    /// What to call it.
    pub name: String,
    /// Where its bytes usually appear.
    pub addresses: Range<usize>,
}

impl Machine {
    /// What answers a read of this address.
    pub fn bank_at(&self, address: u16) -> Bank {
        self.bus.motherboard.memory.bank(address, false)
    }

    /// The CPU's two views, the main board's memories, and then each board's.
    pub fn regions(&self) -> Vec<Region> {
        let region = |space, name: String, origin: usize, length: usize| Region {
            space,
            name,
            addresses: origin..origin + length,
        };
        let views = [(Space::Cpu, "As the CPU reads"), (Space::Ram, "RAM as banked")];
        let views = views.map(|(space, name)| region(space, name.into(), 0, ADDRESS_SPACE));
        let banks = (0..self.ram().len() / BANK_SIZE).map(|bank| {
            let origin = if bank < 4 { bank * BANK_SIZE } else { BANK_SIZE };
            region(Space::Bank(bank as u8), format!("RAM bank {bank}"), origin, BANK_SIZE)
        });
        let roms = [("Lower ROM", 0), ("BASIC ROM", 0xC000), ("Disc ROM", 0xC000)];
        let (has_disc_rom, pages) =
            (self.bus.motherboard.memory.has_disc_rom(), self.cartridge_pages());
        let fitted = if pages == 0 { 2 + u8::from(has_disc_rom) } else { 0 };
        let roms = (0..fitted).zip(roms).map(|(number, (name, origin))| {
            region(Space::Firmware(number), name.into(), origin, ROM_SIZE)
        });
        let pages = (0..pages).map(|page| {
            let origin = if page == 0 { 0 } else { 0xC000 };
            region(Space::Cartridge(page), format!("Cartridge page {page}"), origin, ROM_SIZE)
        });
        let asic =
            self.config().model.is_plus().then(|| {
                region(Space::Asic, "ASIC".into(), ASIC_PAGE.start.into(), ASIC_PAGE.len())
            });
        let boards = self.bus.expansion.memories().map(|memory| {
            let origin = if memory.span.len() == ROM_SIZE { 0xC000 } else { 0 };
            let space = Space::Board(memory.board, memory.number);
            region(space, memory.name(), origin, memory.span.len())
        });
        views.into_iter().chain(banks).chain(roms).chain(pages).chain(asic).chain(boards).collect()
    }

    fn cartridge_pages(&self) -> u8 {
        let length = self.bus.motherboard.memory.cartridge_length();
        if length == 0 { 0 } else { pages_for(length) as u8 }
    }

    /// All the bytes of a space, or none if the machine has no such one.
    pub fn read_space(&self, space: Space) -> Vec<u8> {
        match space {
            Space::Cpu => (0..=u16::MAX).map(|address| self.peek(address)).collect(),
            Space::Ram => (0..=u16::MAX).map(|address| self.peek_ram(address)).collect(),
            Space::Asic if self.config().model.is_plus() => {
                let video = &self.bus.motherboard.video;
                ASIC_PAGE.map(|address| video.peek_asic(address).unwrap_or(FLOATING)).collect()
            }
            _ => self.bus.motherboard.memory.span(&self.span_of(space)).to_vec(),
        }
    }

    /// Changes the byte that [`Self::read_space`] gives at `offset`, even in a ROM.
    pub fn write_space(&mut self, space: Space, offset: usize, value: u8) {
        let memory = &self.bus.motherboard.memory;
        let register = match space {
            Space::Cpu => u16::try_from(offset).ok().filter(|&address| memory.shows_asic(address)),
            Space::Asic => ASIC_PAGE.clone().nth(offset),
            _ => None,
        };
        if let Some(address) = register {
            return self.bus.motherboard.write_asic(self.bus.now, address, value);
        }
        let place = match space {
            Space::Cpu => u16::try_from(offset).ok().map(|address| memory.read_place(address)),
            Space::Ram => u16::try_from(offset).ok().map(|address| memory.write_place(address)),
            _ => self.span_of(space).nth(offset),
        };
        if let Some(place) = place {
            self.bus.motherboard.run_video_to(self.bus.now);
            self.bus.motherboard.memory.patch(place, value);
        }
    }

    /// Where in the arena one chip is.
    fn span_of(&self, space: Space) -> Range<usize> {
        let block = |start: usize, index: u8, end: usize| {
            let first = start + usize::from(index) * BANK_SIZE;
            (first < end).then_some(first..first + BANK_SIZE)
        };
        let span = match space {
            Space::Cpu | Space::Ram | Space::Asic => None,
            Space::Cartridge(page) => (page < self.cartridge_pages()).then(|| {
                let first = self.bus.motherboard.memory.cartridge_page(page);
                first..first + ROM_SIZE
            }),
            Space::Bank(bank) => block(0, bank, self.ram().len()),
            Space::Firmware(number) => block(FIRMWARE.start, number, FIRMWARE.end),
            Space::Board(board, number) => {
                let mut memories = self.bus.expansion.memories();
                memories.find(|own| (own.board, own.number) == (board, number)).map(|own| own.span)
            }
        };
        span.unwrap_or_default()
    }
}
