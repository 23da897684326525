//! Messages for the user.

use std::ffi::{CStr, c_char};

use crate::FwHost;

/// The id of the host's `FwHostLog`.
pub const FW_EXT_LOG: &CStr = c"fiftyway.log/1";

/// The host's table for `FW_EXT_LOG`.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostLog {
    /// `sizeof(FwHostLog)`.
    pub size: u32,
    /// Shows a line, under the board's id, in the window or on standard error. Only looks.
    pub log: unsafe extern "C" fn(host: *const FwHost, warning: bool, text: *const c_char),
}
