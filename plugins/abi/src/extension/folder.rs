//! A folder of the host, which a board cannot leave.

use std::ffi::{CStr, c_char};

use crate::{FwFault, FwHost};

/// The id of the host's `FwHostFolder`.
pub const FW_EXT_FOLDER: &CStr = c"fiftyway.folder/1";

/// A file or a folder in a list.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwFolderEntry {
    /// `sizeof(FwFolderEntry)`.
    pub size: u32,
    /// Whether it is a folder.
    pub is_folder: bool,
    /// Whether the system marks it as not to be changed.
    pub is_read_only: bool,
    /// Its name, as the host spells it.
    pub name: *const c_char,
    /// The bytes in a file.
    pub length: u64,
    /// When it was last changed, in seconds from the start of 1970, UTC.
    pub modified: u64,
}

/// The host's table for `FW_EXT_FOLDER`. A board has one folder. A path in it is names with `/`
/// between them, or empty for the folder itself, and may be whatever a CPC program asked for: the
/// host refuses one that leads outside by `..` or by a link. A name matches in any letter case, its
/// own first. Devices, pipes and names that begin with a dot cannot be seen or made.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostFolder {
    /// `sizeof(FwHostFolder)`.
    pub size: u32,
    /// Takes the text of an `FW_ITEM_FOLDER` as the board's folder, or none if that is null or empty.
    /// `home:NAME` is made in the user's folder for boards. After a failure the old one stays.
    pub open:
        unsafe extern "C" fn(host: *const FwHost, place: *const c_char, writable: bool) -> bool,
    /// Stores an array of what a folder holds, in order of name, and its length.
    pub list: unsafe extern "C" fn(
        host: *const FwHost,
        path: *const c_char,
        entries: *mut *const FwFolderEntry,
        count: *mut usize,
    ) -> FwFault,
    /// Stores up to `most` bytes of a file from `offset` on, and their number. There are fewer only
    /// at its end, or beyond 16 MB.
    pub read: unsafe extern "C" fn(
        host: *const FwHost,
        path: *const c_char,
        offset: u64,
        most: usize,
        bytes: *mut *const u8,
        length: *mut usize,
    ) -> FwFault,
    /// Stores a whole file as a CPC would have written it: text in any usual encoding comes in the
    /// CPC's characters, with CR LF after each line. Anything else comes as it is.
    pub read_text: unsafe extern "C" fn(
        host: *const FwHost,
        path: *const c_char,
        bytes: *mut *const u8,
        length: *mut usize,
    ) -> FwFault,
    /// Makes or replaces a file in one step: whatever happens, it holds the old bytes or the new.
    pub write: unsafe extern "C" fn(
        host: *const FwHost,
        path: *const c_char,
        bytes: *const u8,
        length: usize,
    ) -> FwFault,
    /// Removes a file, or a folder that is empty.
    pub remove: unsafe extern "C" fn(host: *const FwHost, path: *const c_char) -> FwFault,
    /// Moves a file or a folder to a path that is free.
    pub rename: unsafe extern "C" fn(
        host: *const FwHost,
        from: *const c_char,
        to: *const c_char,
    ) -> FwFault,
    /// Makes a folder.
    pub make_folder: unsafe extern "C" fn(host: *const FwHost, path: *const c_char) -> FwFault,
}
