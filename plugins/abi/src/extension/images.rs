//! Files that are read and written by offset.

use std::ffi::{CStr, c_char};

use crate::FwHost;

/// The id of the host's `FwHostImages`.
pub const FW_EXT_IMAGES: &CStr = c"fiftyway.images/1";

/// An image of one board, which lasts until it is closed or the board is destroyed. Zero is none.
pub type FwImage = u32;

/// The host's table for `FW_EXT_IMAGES`: files of a fixed length, such as a hard disc's. The board
/// sees an image go back with a rewind or a state, wherever the host still knows what it held. The
/// file itself never does: the host sends later changes to a copy, as it does if the file cannot be
/// written. After a failure, `FwHost.last_error` gives the cause. Since version 2.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostImages {
    /// `sizeof(FwHostImages)`.
    pub size: u32,
    /// Opens a file that exists and stores its length in `*length`, or returns zero. The path is as
    /// for `FwHostFiles`. States know images by number, so open them in a fixed order.
    pub open:
        unsafe extern "C" fn(host: *const FwHost, path: *const c_char, length: *mut u64) -> FwImage,
    /// Closes an image.
    pub close: unsafe extern "C" fn(host: *const FwHost, image: FwImage),
    /// Copies bytes out of an image. Fails past its end. Only looks.
    pub read: unsafe extern "C" fn(
        host: *const FwHost,
        image: FwImage,
        offset: u64,
        bytes: *mut u8,
        length: usize,
    ) -> bool,
    /// Copies bytes into an image. Fails past its end.
    pub write: unsafe extern "C" fn(
        host: *const FwHost,
        image: FwImage,
        offset: u64,
        bytes: *const u8,
        length: usize,
    ) -> bool,
}
