//! The user's pointer and the monitor's beam.

use std::ffi::CStr;

use crate::FwHost;

/// The id of the host's `FwHostPointer`.
pub const FW_EXT_POINTER: &CStr = c"fiftyway.pointer/1";

/// The mouse.
#[repr(C)]
#[derive(Debug, Clone, Copy, Default)]
pub struct FwPointer {
    /// `sizeof(FwPointer)`, set by the board.
    pub size: u32,
    /// Whether it is over the picture.
    pub present: bool,
    /// Bit 0 is the left button, bit 1 the right and bit 2 the middle.
    pub buttons: u8,
    /// From the left edge.
    pub x: u16,
    /// From the top edge.
    pub y: u16,
    /// All its motion to the right so far, wrapping round.
    pub travel_x: i32,
    /// All its motion downwards so far, wrapping round.
    pub travel_y: i32,
}

/// The host's table for `FW_EXT_POINTER`. Places are in the pixels of a 768 by 544 screenshot.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostPointer {
    /// `sizeof(FwHostPointer)`.
    pub size: u32,
    /// Fills in `*pointer`, as far as its `size` goes. Only looks.
    pub pointer: unsafe extern "C" fn(host: *const FwHost, pointer: *mut FwPointer),
    /// When the beam, at its present pace, will next have just drawn this place.
    pub beam_time: unsafe extern "C" fn(host: *const FwHost, x: u16, y: u16) -> u64,
    /// How bright the beam has left this place, from 0 to 1. Ask at `beam_time`.
    pub brightness: unsafe extern "C" fn(host: *const FwHost, x: u16, y: u16) -> f32,
}
