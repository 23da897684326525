//! A Plus's cartridge, and which of its pages RMR2 and the ROM select port show.

use super::{ASIC_PAGE, BASIC, CARTRIDGE, DISC_ROM, DISC_ROM_NUMBER, Memory, OS};
use crate::{CARTRIDGE_SIZE, Config, Model, ROM_SIZE};

/// RMR2's bits for the lower ROM's page. Above them are two for its place.
const LOWER_PAGE: u8 = 0x07;
/// The place that is &0000, with the ASIC's page at &4000.
const WITH_ASIC_PAGE: u8 = 3;
/// With this bit of a ROM's number, the low five are a page of the cartridge.
pub(super) const BY_PAGE: u8 = 0x80;
const PAGE_MASK: u8 = (CARTRIDGE_SIZE / ROM_SIZE - 1) as u8;
const BASIC_PAGE: u8 = 1;
const DISC_PAGE: u8 = 3;
const JP: u8 = 0xC3;

/// The cartridge slot.
#[derive(Debug, Clone, Copy)]
pub(super) struct Slot {
    /// The length of the image. With none, the three ROMs stand in for a cartridge.
    length: usize,
    /// ROM 7 is a page of its own, as it is on all but the GX4000.
    selects_disc_page: bool,
}

/// How many pages a ROM chip has that holds an image of this length.
pub(crate) fn pages_for(length: usize) -> usize {
    length.min(CARTRIDGE_SIZE).div_ceil(ROM_SIZE).next_power_of_two()
}

impl Memory {
    pub(super) fn fit_cartridge(&mut self, config: Config, image: &[u8]) {
        let length = image.len().min(CARTRIDGE_SIZE);
        let selects_disc_page = config.model != Model::Gx4000;
        self.slot = config.model.is_plus().then_some(Slot { length, selects_disc_page });
        if self.slot.is_some() {
            let chip = &mut self.arena[CARTRIDGE..][..pages_for(length) * ROM_SIZE];
            chip[..length].copy_from_slice(&image[..length]);
            chip[length..].fill(0xFF);
        }
    }

    /// The length of the cartridge's image, which is zero if there is none.
    pub(crate) fn cartridge_length(&self) -> usize {
        self.slot.map_or(0, |slot| slot.length)
    }

    /// Whether it is one of the images whose first instruction was lost when they were dumped, to
    /// make way for a jump and the letters AMS.
    pub(crate) fn has_stamped_cartridge(&self) -> bool {
        let image = &self.arena[CARTRIDGE..][..self.cartridge_length()];
        matches!(image, [JP, _, _, b'A', b'M', b'S', ..])
    }

    /// The place of one of its pages. A small chip has no pins for the high bits, and so repeats.
    pub(crate) fn cartridge_page(&self, page: u8) -> usize {
        match (self.cartridge_length(), page % (DISC_PAGE + 1)) {
            (0, 0) => OS,
            (0, DISC_PAGE) if self.has_disc_rom => DISC_ROM,
            (0, _) => BASIC,
            (length, _) => CARTRIDGE + usize::from(page) % pages_for(length) * ROM_SIZE,
        }
    }

    /// The page that is the lower ROM, or the `upper` one.
    pub(super) fn selected_page(&self, slot: Slot, upper: bool) -> u8 {
        match self.latches.rom_select {
            _ if !upper => self.latches.rmr2 & LOWER_PAGE,
            number @ BY_PAGE.. => number & PAGE_MASK,
            DISC_ROM_NUMBER if slot.selects_disc_page => DISC_PAGE,
            _ => BASIC_PAGE,
        }
    }

    /// The 16K, from 0 to 2, that the lower ROM lies over.
    #[inline]
    pub(super) fn lower_rom_quarter(&self) -> u16 {
        [0, 1, 2, 0][usize::from(self.latches.rmr2 >> 3 & 3)]
    }

    /// Whether the ASIC's page is at this address. It hides all else.
    #[inline]
    pub(crate) fn shows_asic(&self, address: u16) -> bool {
        self.latches.rmr2 >> 3 == WITH_ASIC_PAGE && ASIC_PAGE.contains(&address)
    }
}
