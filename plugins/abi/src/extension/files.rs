//! Files to read, and non-volatile memory.

use std::ffi::{CStr, c_char};

use crate::{FwHost, FwMemory};

/// The id of the host's `FwHostFiles`.
pub const FW_EXT_FILES: &CStr = c"fiftyway.files/1";

/// The host's table for `FW_EXT_FILES`. A path is usually the text of a setting. `builtin:NAME` is a
/// ROM that comes with the host, `firmware:NAME` an installed firmware image, and `home:NAME` a file
/// in the user's folder for boards. After a failure, `FwHost.last_error` names the file and the cause.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostFiles {
    /// `sizeof(FwHostFiles)`.
    pub size: u32,
    /// A whole file, with its length stored in `*length`, or null.
    pub read: unsafe extern "C" fn(
        host: *const FwHost,
        path: *const c_char,
        length: *mut usize,
    ) -> *const u8,
    /// Like `read`, for a ROM image: 1 to 16,384 bytes, with any AMSDOS header taken off.
    pub read_rom: unsafe extern "C" fn(
        host: *const FwHost,
        path: *const c_char,
        length: *mut usize,
    ) -> *const u8,
    /// Gives a RAM a battery: it is filled from the start of the file, if there is one, and the
    /// host writes it back whenever it has changed. Fails for a file longer than the memory.
    pub keep:
        unsafe extern "C" fn(host: *const FwHost, memory: FwMemory, path: *const c_char) -> bool,
}
