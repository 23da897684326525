//! The ROMs that the board supplies: its own, a lower one, and those that the card lists.

use std::collections::BTreeMap;

use fiftyway_sdk::{Host, Layers, Memory, Result};
use serde::{Deserialize, Serialize};

use super::window::{SIZE, USUAL_AREAS, Window};

/// The card's two files for the ROM board: 16K for each slot, and a list with a flag for each.
pub(super) const FILES: [&str; 2] = [IMAGES, LIST];
const IMAGES: &str = "m4/romslots.bin";
const LIST: &str = "m4/romconfig.bin";
const LIST_HEADER: u64 = 32;
const LIST_ITEM: usize = 33;
const SLOTS: u8 = 32;

/// Programs find the board by this text in its menu's lower ROM, and its slot in the first byte.
const MENU_MARK: (usize, &[u8]) = (0x100, b"MV - SNA");

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Paging {
    pub(super) selected: u8,
    pub(super) shows_menu: bool,
    pub(super) switches: Switches,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) enum Switches {
    #[default]
    AllOn,
    OwnOff,
    AllOffBut(u8),
}

pub(super) struct Roms {
    slot: u8,
    image: Vec<u8>,
    pub(super) window: Window,
    menu: Memory,
    others: BTreeMap<u8, Memory>,
}

impl Roms {
    pub(super) fn new(host: &mut Host) -> Result<Self> {
        let image = host.text("rom").map(|path| host.read_rom(&path)).transpose()?;
        if image.as_ref().is_some_and(|image| !image.windows(7).any(|name| name == b"M4 BOAR")) {
            host.warn("its ROM is not M4ROM, so BASIC may not reach the card");
        }
        let mut image = image.unwrap_or_default();
        image.resize(SIZE, 0xFF);
        // Without a ROM, or in an early one, there is no table.
        for (area, address) in USUAL_AREAS {
            let pointer = &mut image[area as usize % SIZE..][..2];
            if matches!(pointer, [0, 0] | [0xFF, 0xFF]) {
                pointer.copy_from_slice(&address.to_le_bytes());
            }
        }
        let slot = host.required("slot")?;
        let menu = host.new_rom(SIZE, &[slot])?;
        host.write(menu, MENU_MARK.0, MENU_MARK.1);
        host.claim_rom(slot, true);
        let window = Window(host.new_ram(SIZE)?);
        Ok(Self { slot, image, window, menu, others: BTreeMap::new() })
    }

    pub(super) fn reset(&mut self, host: &mut Host) {
        self.window.write(host, 0, &self.image);
        self.update(host);
    }

    /// Takes the other ROMs from the card.
    pub(super) fn update(&mut self, host: &mut Host) {
        for (slot, rom) in std::mem::take(&mut self.others) {
            host.free(rom);
            host.claim_rom(slot, false);
        }
        let list = host.folder().read(LIST, LIST_HEADER, LIST_ITEM * usize::from(SLOTS));
        for (item, slot) in list.unwrap_or_default().chunks(LIST_ITEM).zip(0..SLOTS) {
            if item[0] != 0
                && slot != self.slot
                && let Ok(image) = host.folder().read(IMAGES, u64::from(slot) * SIZE as u64, SIZE)
                && image.iter().any(|&byte| byte != 0)
                && let Ok(rom) = host.new_rom(SIZE, &image)
            {
                self.others.insert(slot, rom);
                host.claim_rom(slot, true);
            }
        }
    }

    pub(super) fn map(&self, host: &mut Host, paging: &Paging) {
        let is_own = paging.selected == self.slot;
        let is_on = match paging.switches {
            Switches::AllOn => true,
            Switches::OwnOff => !is_own,
            Switches::AllOffBut(slot) => slot == paging.selected,
        };
        let rom = if is_own { Some(&self.window.0) } else { self.others.get(&paging.selected) };
        host.map_upper_rom(rom.copied().filter(|_| is_on));
        if paging.shows_menu {
            host.map(Layers::ROM, 0x0000..=0x3FFF, self.menu, 0);
        } else {
            host.unmap(Layers::ROM, 0x0000..=0x3FFF);
        }
    }
}
