//! Memory chips on a board, and the files that fill them.

use std::ops::RangeInclusive;

use fiftyway_abi as abi;

use super::{Host, c_text, call};
use crate::{Layers, Result};

/// A memory chip. The host holds its bytes, so the CPU reads it at full speed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Memory(abi::FwMemory);

impl Host<'_> {
    /// Makes a RAM full of zeros, which goes into saved states. Make it in [`crate::Board::new`].
    pub fn new_ram(&mut self, length: usize) -> Result<Memory> {
        self.new_memory(length, true)
    }

    /// Makes a ROM that starts with `image` and is &FF from there on. It does not go into saved
    /// states, so it must follow from the board's settings. Only whole pages of 8K can be mapped, so
    /// give an upper ROM a `length` of 16K however short its image is.
    pub fn new_rom(&mut self, length: usize, image: &[u8]) -> Result<Memory> {
        let memory = self.new_memory(length, false)?;
        self.write(memory, 0, image);
        Ok(memory)
    }

    fn new_memory(&mut self, length: usize, ram: bool) -> Result<Memory> {
        match call!(self, FwHostMemory[FW_EXT_MEMORY].create(length, ram)) {
            0 => Err(self.last_error()),
            memory => Ok(Memory(memory)),
        }
    }

    /// Unmaps and frees a memory.
    pub fn free(&mut self, memory: Memory) {
        call!(self, FwHostMemory[FW_EXT_MEMORY].destroy(memory.0));
    }

    /// Copies bytes out of a memory.
    pub fn read(&self, memory: Memory, offset: usize, bytes: &mut [u8]) {
        let (start, length) = (bytes.as_mut_ptr(), bytes.len());
        call!(self, FwHostMemory[FW_EXT_MEMORY].read(memory.0, offset, start, length));
    }

    /// Copies bytes into a memory.
    pub fn write(&mut self, memory: Memory, offset: usize, bytes: &[u8]) {
        let (start, length) = (bytes.as_ptr(), bytes.len());
        call!(self, FwHostMemory[FW_EXT_MEMORY].write(memory.0, offset, start, length));
    }

    /// Puts a memory, from `offset` on, behind some of the CPU's addresses, in place of whatever
    /// the board had there in these layers. Addresses and offset go in whole pages of 8K.
    pub fn map(&mut self, layers: Layers, at: RangeInclusive<u16>, memory: Memory, offset: usize) {
        let (layers, start, length) = (layers.bits(), *at.start(), at.len());
        call!(self, FwHostMemory[FW_EXT_MEMORY].map(layers, start, length, memory.0, offset));
    }

    /// Takes the board's memory away from some addresses in these layers.
    pub fn unmap(&mut self, layers: Layers, at: RangeInclusive<u16>) {
        self.map(layers, at, Memory(0), 0);
    }

    /// Answers upper ROM reads with this 16K memory, or leaves them to others.
    pub fn map_upper_rom(&mut self, rom: Option<Memory>) {
        self.map(Layers::ROM, 0xC000..=0xFFFF, rom.unwrap_or(Memory(0)), 0);
    }

    /// Says whether the board answers to an upper ROM number, so that the rack can show clashes.
    pub fn claim_rom(&mut self, number: u8, claimed: bool) {
        call!(self, FwHostMemory[FW_EXT_MEMORY].claim_rom(number, claimed));
    }

    /// A whole file. `builtin:NAME` is a ROM that comes with the host, `firmware:NAME` an installed
    /// firmware image, and `home:NAME` a file in the user's folder for boards.
    pub fn read_file(&mut self, path: &str) -> Result<Vec<u8>> {
        let (path, mut length) = (c_text(path), 0);
        let bytes = call!(self, FwHostFiles[FW_EXT_FILES].read(path.as_ptr(), &raw mut length));
        self.copy_file(bytes, length)
    }

    /// A ROM image: 1 to 16,384 bytes, with any AMSDOS header taken off.
    pub fn read_rom(&mut self, path: &str) -> Result<Vec<u8>> {
        let (path, mut length) = (c_text(path), 0);
        let bytes = call!(self, FwHostFiles[FW_EXT_FILES].read_rom(path.as_ptr(), &raw mut length));
        self.copy_file(bytes, length)
    }

    fn copy_file(&self, bytes: *const u8, length: usize) -> Result<Vec<u8>> {
        if bytes.is_null() {
            return Err(self.last_error());
        }
        // SAFETY: the host has just returned this many bytes, valid until the board returns.
        Ok(unsafe { std::slice::from_raw_parts(bytes, length) }.to_vec())
    }

    /// Gives a RAM a battery: it is filled from the start of the file, if there is one, and the
    /// host writes it back whenever it has changed.
    pub fn keep(&mut self, ram: Memory, path: &str) -> Result {
        let path = c_text(path);
        let kept = call!(self, FwHostFiles[FW_EXT_FILES].keep(ram.0, path.as_ptr()));
        if kept { Ok(()) } else { Err(self.last_error()) }
    }
}
