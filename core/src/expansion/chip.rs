//! One of a board's memories, whose bytes lie in the machine's arena.

use std::cell::OnceCell;
use std::ops::Range;

use super::Services;
use crate::memory::Memory;

#[derive(Debug)]
pub(super) struct Chip {
    /// Its place in the arena.
    pub(super) span: Range<usize>,
    pub(super) ram: bool,
    /// A ROM's CRC-32, which every state asks for, since the board last touched it.
    checksum: OnceCell<u32>,
    battery: Option<Battery>,
}

/// The file that keeps a RAM while the power is off.
#[derive(Debug)]
struct Battery {
    path: String,
    /// The RAM as it was last read or written there. Only a change to the RAM is a reason to write,
    /// so a short file stays short, and another board with the same file does not undo this one's work.
    stored: Vec<u8>,
}

impl Chip {
    pub(super) fn new(span: Range<usize>, ram: bool) -> Self {
        Self { span, ram, checksum: OnceCell::new(), battery: None }
    }

    pub(super) fn bytes_mut<'arena>(&mut self, memory: &'arena mut Memory) -> &'arena mut [u8] {
        self.checksum.take();
        memory.span_mut(&self.span)
    }

    pub(super) fn rom_checksum(&self, memory: &Memory) -> Option<u32> {
        (!self.ram).then(|| *self.checksum.get_or_init(|| crc32fast::hash(memory.span(&self.span))))
    }

    /// Fills it from a file, and keeps it there from now on.
    pub(super) fn keep(
        &mut self,
        memory: &mut Memory,
        services: &dyn Services,
        path: &str,
    ) -> Result<(), String> {
        if !self.ram {
            return Err(format!("only a RAM can be kept in {path}"));
        }
        let (kept, bytes) = (services.recall(path, self.span.len())?, memory.span_mut(&self.span));
        bytes.iter_mut().zip(&kept).for_each(|(place, byte)| *place = *byte);
        let stored = if kept.is_empty() { kept } else { bytes.to_vec() };
        self.battery = Some(Battery { path: path.to_owned(), stored });
        Ok(())
    }

    /// Writes it to its file, if it has one and has changed.
    pub(super) fn store(&mut self, memory: &Memory, services: &dyn Services) -> Result<(), String> {
        let bytes = memory.span(&self.span);
        if let Some(battery) = self.battery.as_mut().filter(|battery| battery.stored != bytes) {
            services.store(&battery.path, bytes)?;
            bytes.clone_into(&mut battery.stored);
        }
        Ok(())
    }
}
