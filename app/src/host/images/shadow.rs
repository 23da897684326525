//! An image as a scratch machine has it.

use std::collections::HashMap;

use anyhow::Result;
use fiftyway_core::Image;

use super::Shared;
use super::blocks::{self, Blocks};
use crate::host::mutex::lock;

/// It only ever reads the store, and forgets its own writes with each state that it is given.
pub(super) struct Shadow {
    store: Shared,
    written: HashMap<u64, Vec<u8>>,
}

impl Shadow {
    pub(super) fn of(store: Shared) -> Self {
        Self { store, written: HashMap::new() }
    }
}

impl Blocks for Shadow {
    fn block(&mut self, number: u64) -> Result<Vec<u8>> {
        self.written.get(&number).cloned().map_or_else(|| lock(&self.store).block(number), Ok)
    }

    fn change(&mut self, number: u64, _: Vec<u8>, new: Vec<u8>) {
        self.written.insert(number, new);
    }
}

impl Image for Shadow {
    fn length(&self) -> u64 {
        lock(&self.store).length()
    }

    fn read(&mut self, offset: u64, bytes: &mut [u8]) -> Result<(), String> {
        blocks::read(self, offset, bytes)
    }

    fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), String> {
        blocks::write(self, offset, bytes)
    }

    fn version(&self) -> u64 {
        lock(&self.store).version()
    }

    fn go_to(&mut self, _: u64) {
        self.written.clear();
    }
}
