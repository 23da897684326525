//! Bytes to and from the world outside.

use std::ffi::{CStr, c_char};

use crate::FwHost;

/// The id of the host's `FwHostStreams`.
pub const FW_EXT_STREAMS: &CStr = c"fiftyway.streams/1";

/// A stream of one board, which lasts until it is closed or the board is destroyed. Zero is none.
pub type FwStream = u32;

/// The host's table for `FW_EXT_STREAMS`. No call waits. An address is a file to write,
/// `listen:[HOST:]PORT` (on loopback unless a host is given), `connect:[HOST:]PORT`, `pty` for a
/// new pseudo-terminal, or `loop:`, which gives back what is sent.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostStreams {
    /// `sizeof(FwHostStreams)`.
    pub size: u32,
    /// Opens a stream, or returns zero. With `printer`, a file's extension chooses between raw
    /// bytes, text and printed pages, and an empty address is the window's paper, if there is a
    /// window.
    pub open: unsafe extern "C" fn(
        host: *const FwHost,
        address: *const c_char,
        printer: bool,
    ) -> FwStream,
    /// Closes a stream.
    pub close: unsafe extern "C" fn(host: *const FwHost, stream: FwStream),
    /// Whether anything is at the other end. Only looks.
    pub connected: unsafe extern "C" fn(host: *const FwHost, stream: FwStream) -> bool,
    /// Takes up to `length` bytes that have arrived, and returns how many.
    pub read: unsafe extern "C" fn(
        host: *const FwHost,
        stream: FwStream,
        bytes: *mut u8,
        length: usize,
    ) -> usize,
    /// Sends bytes. What is repeated after a rewind is not sent a second time.
    pub write: unsafe extern "C" fn(
        host: *const FwHost,
        stream: FwStream,
        bytes: *const u8,
        length: usize,
    ),
}
