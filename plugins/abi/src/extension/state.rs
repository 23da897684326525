//! Saved states and rewind.

use std::ffi::{CStr, c_void};

use crate::{FwHost, FwStatus};

/// The id of a board's `FwState`.
pub const FW_EXT_STATE: &CStr = c"fiftyway.state/1";

/// Appends a copy of some bytes to the state being saved, which is the `state` given with it.
pub type FwAppend = unsafe extern "C" fn(state: *mut c_void, bytes: *const u8, length: usize);

/// A board's table for `FW_EXT_STATE`, for saved states and rewind. The host saves the board's
/// decoding, lines, timers, mappings, RAM and sound level. The board saves the rest, in a form that
/// its later versions can still read.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwState {
    /// `sizeof(FwState)`.
    pub size: u32,
    /// Passes the board's state to `append`, in any number of pieces, and changes nothing. Required.
    pub save: Option<
        unsafe extern "C" fn(
            board: *mut c_void,
            host: *const FwHost,
            state: *mut c_void,
            append: FwAppend,
        ) -> FwStatus,
    >,
    /// Takes a state back, after the host has restored its own part. The bytes come from a file and
    /// may be anything: check them. Required.
    pub load: Option<
        unsafe extern "C" fn(
            board: *mut c_void,
            host: *const FwHost,
            bytes: *const u8,
            length: usize,
        ) -> FwStatus,
    >,
}
