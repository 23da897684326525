//! Memory chips on a board. The host holds their bytes, so the CPU reads them at full speed, and
//! they are in every saved state with no work from the board.

use std::ffi::CStr;

use crate::FwHost;

/// The id of the host's `FwHostMemory`.
pub const FW_EXT_MEMORY: &CStr = c"fiftyway.memory/1";

/// Addresses, lengths and offsets given to `map` are multiples of this.
pub const FW_PAGE_SIZE: u32 = 0x2000;

/// A memory of one board, which lasts until it or the board is destroyed. Zero is none.
pub type FwMemory = u32;

/// The cycles that a mapping takes part in.
pub type FwLayers = u32;
/// Reads while ROMEN is low, raising ROMDIS.
pub const FW_LAYER_ROM: FwLayers = 1 << 0;
/// Reads while RAMRD is low, raising RAMDIS.
pub const FW_LAYER_RAM: FwLayers = 1 << 1;
/// Writes, raising RAMDIS.
pub const FW_LAYER_WRITE: FwLayers = 1 << 2;
/// Writes, which reach the CPC's own RAM as well.
pub const FW_LAYER_WRITE_THROUGH: FwLayers = 1 << 3;

/// The host's table for `FW_EXT_MEMORY`.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostMemory {
    /// `sizeof(FwHostMemory)`.
    pub size: u32,
    /// Makes a memory, or returns zero. RAM starts as zeros and is saved in states, so make it in
    /// `FwBoard.create`. ROM starts as &FF and is not saved, so it must follow from the settings.
    pub create: unsafe extern "C" fn(host: *const FwHost, length: usize, ram: bool) -> FwMemory,
    /// Unmaps and frees a memory.
    pub destroy: unsafe extern "C" fn(host: *const FwHost, memory: FwMemory),
    /// Copies bytes out of a memory. Only looks.
    pub read: unsafe extern "C" fn(
        host: *const FwHost,
        memory: FwMemory,
        offset: usize,
        bytes: *mut u8,
        length: usize,
    ),
    /// Copies bytes into a memory.
    pub write: unsafe extern "C" fn(
        host: *const FwHost,
        memory: FwMemory,
        offset: usize,
        bytes: *const u8,
        length: usize,
    ),
    /// Puts a memory, from `offset` on, behind `length` bytes of the CPU's addresses, in place of
    /// whatever the board had there in these layers. A memory of zero leaves nothing there.
    pub map: unsafe extern "C" fn(
        host: *const FwHost,
        layers: FwLayers,
        address: u16,
        length: usize,
        memory: FwMemory,
        offset: usize,
    ),
    /// Says whether the board answers to an upper ROM number, so that the rack can show clashes.
    pub claim_rom: unsafe extern "C" fn(host: *const FwHost, number: u8, claimed: bool),
}
