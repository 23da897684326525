//! The stock boards, cut off from the world outside.

use std::sync::Arc;

use fiftyway_core::{Machine, Services, Stream};
use fiftyway_loader::Kind;

/// Every stock board.
pub(crate) fn all() -> Vec<Kind> {
    fiftyway_stock::ENTRIES
        .iter()
        .flat_map(|&entry| fiftyway_loader::linked(entry).unwrap())
        .collect()
}

pub(crate) fn fit(machine: &mut Machine, boards: &[Kind]) {
    for kind in boards {
        machine.fit_board(kind, [], Arc::new(Nowhere)).unwrap();
    }
}

/// A host with blank ROMs, new memories, and streams that take everything and say nothing.
struct Nowhere;

impl Services for Nowhere {
    fn read_file(&self, _: &str) -> Result<Vec<u8>, String> {
        Ok(vec![0xFF; 0x2000])
    }

    fn read_rom(&self, path: &str) -> Result<Vec<u8>, String> {
        self.read_file(path)
    }

    fn recall(&self, _: &str, _: usize) -> Result<Vec<u8>, String> {
        Ok(Vec::new())
    }

    fn store(&self, _: &str, _: &[u8]) -> Result<(), String> {
        Ok(())
    }

    fn open_stream(&self, _: &str, _: bool) -> Result<Box<dyn Stream>, String> {
        Ok(Box::new(Self))
    }
}

impl Stream for Nowhere {
    fn is_connected(&mut self) -> bool {
        true
    }

    fn receive(&mut self, _: &mut [u8]) -> usize {
        0
    }

    fn send(&mut self, _: u64, _: &[u8]) {}
}
