//! Sound into the mixer, and out of the SOUND pin.

use std::ffi::CStr;

use crate::FwHost;

/// The id of the host's `FwHostSound`.
pub const FW_EXT_SOUND: &CStr = c"fiftyway.sound/1";

/// The host's table for `FW_EXT_SOUND`.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostSound {
    /// `sizeof(FwHostSound)`.
    pub size: u32,
    /// Holds the board's output at these levels, each from -1 to 1, from the moment `at`. Give
    /// moments in order, between the last `FW_EVENT_SOUND_DUE` and now. The host band-limits the
    /// steps and blocks DC.
    pub output: unsafe extern "C" fn(host: *const FwHost, at: u64, left: f32, right: f32),
    /// SOUND (pin 1): the PSG's three channels together, from 0 to 1.
    pub level: unsafe extern "C" fn(host: *const FwHost) -> f32,
}
