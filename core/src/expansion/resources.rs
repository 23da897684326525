//! What the host holds for one board: its memories and its streams.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use fiftyway_abi::{FwMemory, FwStream};
use fiftyway_loader::Misuse;

use super::{Services, Stream};
use crate::motherboard::Motherboard;

/// One of a board's memories.
#[derive(Debug)]
pub(super) struct Chip {
    /// Its place in the arena.
    pub(super) span: Range<usize>,
    pub(super) ram: bool,
    /// The file that keeps it while the power is off.
    pub(super) battery: Option<String>,
}

/// Things that a board knows by number, from 1. A number is used again once it is free.
pub(super) struct Numbered<T>(Vec<Option<T>>);

impl<T> Numbered<T> {
    pub(super) fn add(&mut self, thing: T) -> u32 {
        let free = self.0.iter().position(Option::is_none).unwrap_or_else(|| {
            self.0.push(None);
            self.0.len() - 1
        });
        self.0[free] = Some(thing);
        free as u32 + 1
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> Option<&T> {
        self.0.get(number.wrapping_sub(1) as usize)?.as_ref()
    }

    fn place(&mut self, number: u32) -> Option<&mut Option<T>> {
        self.0.get_mut(number.wrapping_sub(1) as usize)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, &T)> {
        (1..).zip(&self.0).filter_map(|(number, thing)| Some((number, thing.as_ref()?)))
    }
}

pub(super) struct Resources {
    pub(super) services: Arc<dyn Services>,
    pub(super) chips: Numbered<Chip>,
    pub(super) streams: Numbered<Box<dyn Stream>>,
    /// The upper ROM numbers that the board answers to.
    pub(super) roms: BTreeSet<u8>,
}

impl Resources {
    pub(super) fn new(services: Arc<dyn Services>) -> Self {
        let (chips, streams) = (Numbered(Vec::new()), Numbered(Vec::new()));
        Self { services, chips, streams, roms: BTreeSet::new() }
    }

    pub(super) fn chip(&mut self, memory: FwMemory) -> Result<&mut Chip, Misuse> {
        self.chips.place(memory).and_then(Option::as_mut).ok_or_else(|| not_its("memory"))
    }

    pub(super) fn stream(&mut self, stream: FwStream) -> Result<&mut Box<dyn Stream>, Misuse> {
        self.streams.place(stream).and_then(Option::as_mut).ok_or_else(|| not_its("stream"))
    }

    pub(super) fn close(&mut self, stream: FwStream) -> Result<(), Misuse> {
        self.streams.place(stream).and_then(Option::take).map(drop).ok_or_else(|| not_its("stream"))
    }

    pub(super) fn free(
        &mut self,
        motherboard: &mut Motherboard,
        memory: FwMemory,
    ) -> Result<(), Misuse> {
        let chip = self.chips.place(memory).and_then(Option::take);
        self.free_chip(motherboard, &chip.ok_or_else(|| not_its("memory"))?);
        Ok(())
    }

    pub(super) fn release(&mut self, motherboard: &mut Motherboard) {
        let old = std::mem::replace(self, Self::new(self.services.clone()));
        for (_, chip) in old.chips.iter() {
            self.free_chip(motherboard, chip);
        }
    }

    fn free_chip(&self, motherboard: &mut Motherboard, chip: &Chip) {
        if let Err(error) = self.store(motherboard, chip) {
            motherboard.notices.warn(error);
        }
        motherboard.memory.free(&chip.span);
    }

    /// Writes a memory to its file, if it has one.
    pub(super) fn store(&self, motherboard: &Motherboard, chip: &Chip) -> Result<(), String> {
        let bytes = motherboard.memory.span(&chip.span);
        chip.battery.as_ref().map_or(Ok(()), |path| self.services.store(path, bytes))
    }
}

fn not_its(what: &str) -> Misuse {
    format!("it used a {what} that it does not have").into()
}
