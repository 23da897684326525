//! The boards' part of a saved state.

use std::collections::BTreeMap;

use fiftyway_abi::{FwImage, FwMemory};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::chip::Chip;
use super::control::Control;
use super::host::{Changes, FULL_SCALE};
use super::slot::Slot;
use super::wiring::{LAYERS, WRITING, Wiring};
use super::{BoardError, Expansion};
use crate::TStates;
use crate::memory::{Memory, PAGE_SIZE};
use crate::motherboard::Motherboard;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SavedRack {
    control: Control,
    /// In rack order, without those that had been unplugged. Each is stored apart.
    #[serde(skip)]
    pub(crate) boards: Vec<SavedBoard>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SavedBoard {
    pub(crate) id: String,
    /// Every setting that is set, apart from paths, addresses and permissions.
    pub(crate) settings: BTreeMap<String, String>,
    pub(crate) rams: BTreeMap<FwMemory, ByteBuf>,
    /// The CRC-32 of each of its ROMs, in ascending order.
    pub(crate) roms: Vec<u32>,
    /// The version of each of its images.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    images: BTreeMap<FwImage, u64>,
    wiring: Wiring,
    /// What the board itself saved.
    pub(crate) own: ByteBuf,
}

impl Expansion {
    /// Leaves each RAM empty, to be filled from [`Self::rams`].
    pub(crate) fn save(&mut self, motherboard: &mut Motherboard, now: TStates) -> SavedRack {
        let mut saved = SavedRack { control: self.control.near(now), boards: Vec::new() };
        saved.control.master = None;
        for index in 0..self.slots.len() {
            if let Some(own) = self.look(motherboard, now, index, |board, link| board.save(link)) {
                if self.control.master == Some(index) {
                    saved.control.master = Some(saved.boards.len());
                }
                saved.boards.push(self.slots[index].save(motherboard, own));
            }
        }
        saved
    }

    /// The boards' RAMs, in the order in which they are saved.
    pub(crate) fn rams<'a>(&'a self, memory: &'a Memory) -> impl Iterator<Item = &'a [u8]> {
        let chips = self.slots.iter().flat_map(|slot| slot.resources.chips.iter());
        chips.filter(|(_, chip)| chip.ram).map(|(_, chip)| memory.span(&chip.span))
    }

    pub(crate) fn rom_checksums(&self, motherboard: &Motherboard, place: usize) -> Vec<u32> {
        self.slots[place].rom_checksums(motherboard)
    }

    /// For each saved board, the place in the rack of a working one of its kind, each used once; or
    /// the id of the first that has none.
    pub(crate) fn find<'saved>(&self, saved: &'saved SavedRack) -> Result<Vec<usize>, &'saved str> {
        let mut places = Vec::new();
        for board in &saved.boards {
            let fits = |(index, slot): &(usize, &Slot)| {
                slot.board.is_some() && slot.panel.kind.id() == board.id && !places.contains(index)
            };
            let (place, _) = self.slots.iter().enumerate().find(fits).ok_or(board.id.as_str())?;
            places.push(place);
        }
        Ok(places)
    }

    /// Gives each board at the `places` that [`Self::find`] found its state, at the new time `now`.
    /// Any other board keeps its own, with its timers as far ahead as they were.
    ///
    /// The mixer must have been restored already. After an error the rack may be part restored.
    pub(crate) fn restore(
        &mut self,
        motherboard: &mut Motherboard,
        [before, now]: [TStates; 2],
        saved: &SavedRack,
        places: &[usize],
    ) -> Result<(), BoardError> {
        self.control = saved.control.near(now);
        self.control.master = self.control.master.and_then(|master| places.get(master).copied());
        for (index, slot) in self.slots.iter_mut().enumerate() {
            if let Some(board) = places.iter().position(|&place| place == index) {
                slot.restore(motherboard, self.control.clock, &saved.boards[board])?;
            } else {
                slot.wiring.timers = slot.wiring.timers.map(|at| at.map(|at| now + (at - before)));
            }
        }
        self.sum(motherboard, Changes::all());
        for (board, &index) in saved.boards.iter().zip(places) {
            let loaded =
                self.call(motherboard, TStates(0), index, |own, link| own.load(link, &board.own));
            loaded.map_err(|failure| BoardError::new(&self.slots[index].panel.kind, &failure))?;
        }
        Ok(())
    }
}

impl Slot {
    fn rom_checksums(&self, motherboard: &Motherboard) -> Vec<u32> {
        let chips = self.resources.chips.iter();
        let mut checksums: Vec<u32> =
            chips.filter_map(|(_, chip)| chip.rom_checksum(&motherboard.memory)).collect();
        checksums.sort_unstable();
        checksums
    }

    fn save(&self, motherboard: &Motherboard, own: Vec<u8>) -> SavedBoard {
        let values = self.panel.kind.items().iter().zip(&self.panel.values);
        let settings = values.filter(|(item, _)| item.is_in_states());
        let rams = self.resources.chips.iter().filter(|(_, chip)| chip.ram);
        let images = self.resources.images.iter();
        SavedBoard {
            id: self.panel.kind.id().to_owned(),
            settings: settings
                .filter_map(|(item, value)| Some((item.key.clone(), value.as_ref()?.text.clone())))
                .collect(),
            rams: rams.map(|(number, _)| (number, ByteBuf::new())).collect(),
            roms: self.rom_checksums(motherboard),
            images: images.map(|(number, image)| (number, image.version())).collect(),
            wiring: self.wiring.clone(),
            own: own.into(),
        }
    }

    fn restore(
        &mut self,
        motherboard: &mut Motherboard,
        now: TStates,
        saved: &SavedBoard,
    ) -> Result<(), BoardError> {
        for (&number, bytes) in &saved.rams {
            let fits = |chip: &&Chip| chip.ram && chip.span.len() == bytes.len();
            let Some(chip) = self.resources.chips.get(number).filter(fits) else {
                let cause =
                    format!("it was saved with a RAM of {} bytes that it lacks now", bytes.len());
                return Err(BoardError::new(&self.panel.kind, &cause));
            };
            motherboard.memory.span_mut(&chip.span).copy_from_slice(bytes);
        }
        for (&number, &version) in &saved.images {
            if let Ok(image) = self.resources.image(number) {
                image.go_to(version);
            }
        }
        self.wiring = saved.wiring.clone();
        self.mend(now);
        self.resources.beyond.jump();
        Ok(())
    }

    /// Takes out of the wiring whatever the board could not have asked for.
    fn mend(&mut self, now: TStates) {
        let Self { wiring, resources, panel, .. } = self;
        wiring.lines &= panel.kind.drives();
        wiring.timers =
            wiring.timers.map(|at| at.filter(|&at| at < TStates::NEVER).map(|at| at.max(now)));
        wiring.transfer.take_if(|transfer| !transfer.is_possible());
        wiring.sound = wiring.sound.map(|level| level.clamp(-FULL_SCALE, FULL_SCALE));
        for layer in LAYERS {
            for page in wiring.layer_mut(layer) {
                page.take_if(|page| {
                    !resources.chips.get(page.memory).is_some_and(|chip| {
                        let allowed = chip.ram || !WRITING.contains(layer);
                        allowed && page.offset as usize + PAGE_SIZE <= chip.span.len()
                    })
                });
            }
        }
    }
}
