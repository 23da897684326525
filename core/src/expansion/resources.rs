//! What the host holds for one board: its memories, images and streams.

use std::collections::BTreeSet;
use std::sync::Arc;

use fiftyway_abi::{FwImage, FwMemory, FwStream};

use super::beyond::Beyond;
use super::chip::Chip;
use super::{Image, Services, Stream};
use crate::memory::Memory;
use crate::motherboard::Motherboard;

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
    pub(super) images: Numbered<Box<dyn Image>>,
    pub(super) streams: Numbered<Box<dyn Stream>>,
    pub(super) beyond: Beyond,
    /// The upper ROM numbers that the board answers to.
    pub(super) roms: BTreeSet<u8>,
}

impl Resources {
    pub(super) fn new(services: Arc<dyn Services>) -> Self {
        let (chips, streams) = (Numbered(Vec::new()), Numbered(Vec::new()));
        Self {
            services,
            chips,
            images: Numbered(Vec::new()),
            streams,
            beyond: Beyond::default(),
            roms: BTreeSet::new(),
        }
    }

    pub(super) fn chip(&mut self, memory: FwMemory) -> Result<&mut Chip, String> {
        self.chips.place(memory).and_then(Option::as_mut).ok_or_else(|| not_its("memory"))
    }

    pub(super) fn image(&mut self, image: FwImage) -> Result<&mut Box<dyn Image>, String> {
        self.images.place(image).and_then(Option::as_mut).ok_or_else(|| not_its("file"))
    }

    pub(super) fn close_image(&mut self, image: FwImage) -> Result<(), String> {
        self.images.place(image).and_then(Option::take).map(drop).ok_or_else(|| not_its("file"))
    }

    pub(super) fn stream(&mut self, stream: FwStream) -> Result<&mut Box<dyn Stream>, String> {
        self.streams.place(stream).and_then(Option::as_mut).ok_or_else(|| not_its("stream"))
    }

    pub(super) fn close(&mut self, stream: FwStream) -> Result<(), String> {
        self.streams.place(stream).and_then(Option::take).map(drop).ok_or_else(|| not_its("stream"))
    }

    pub(super) fn free(
        &mut self,
        motherboard: &mut Motherboard,
        memory: FwMemory,
    ) -> Result<(), String> {
        let chip = self.chips.place(memory).and_then(Option::take);
        self.free_chip(motherboard, chip.ok_or_else(|| not_its("memory"))?);
        Ok(())
    }

    pub(super) fn release(&mut self, motherboard: &mut Motherboard) {
        let old = std::mem::replace(self, Self::new(self.services.clone()));
        for chip in old.chips.0.into_iter().flatten() {
            self.free_chip(motherboard, chip);
        }
    }

    fn free_chip(&self, motherboard: &mut Motherboard, mut chip: Chip) {
        if let Err(error) = chip.store(&motherboard.memory, &*self.services) {
            motherboard.notices.warn(error);
        }
        motherboard.memory.free(&chip.span);
    }

    /// Writes each memory that has changed to its file, and returns what went wrong.
    pub(super) fn store(&mut self, memory: &Memory) -> Vec<String> {
        let chips = self.chips.0.iter_mut().flatten();
        chips.filter_map(|chip| chip.store(memory, &*self.services).err()).collect()
    }
}

fn not_its(what: &str) -> String {
    format!("it used a {what} that it does not have")
}
