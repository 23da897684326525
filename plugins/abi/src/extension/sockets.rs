//! The printer and joystick sockets.

use std::ffi::CStr;

use crate::FwHost;

/// The id of the host's `FwHostSockets`.
pub const FW_EXT_SOCKETS: &CStr = c"fiftyway.sockets/1";

/// The host's table for `FW_EXT_SOCKETS`: the inputs of the printer and joystick sockets. Their
/// outputs come as `FW_EVENT_PRINTER` and `FW_EVENT_KEYBOARD_ROW`.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostSockets {
    /// `sizeof(FwHostSockets)`.
    pub size: u32,
    /// Pulls the printer socket's BUSY line low, or lets it float high.
    pub printer_ready: unsafe extern "C" fn(host: *const FwHost, ready: bool),
    /// Closes switches of joystick 0 or 1. From bit 0: up, down, left, right, fire 2 (the usual
    /// button), fire 1, spare.
    pub joystick: unsafe extern "C" fn(host: *const FwHost, joystick: u8, switches: u8),
}
