//! The host's table for `FW_EXT_FOLDER`.

use std::ffi::c_char;
use std::io::{self, ErrorKind};

use fiftyway_abi::{FwFault, FwFolderEntry, FwHost, FwHostFolder};

use super::extensions::given;
use super::{Access, Shim, host_functions, name};
use crate::{Folder, FolderEntry};

const LONGEST_READ: usize = 16 << 20;

pub(super) static TABLE: FwHostFolder = FwHostFolder {
    size: size_of::<FwHostFolder>() as u32,
    open: open_folder,
    list,
    read,
    read_text,
    write,
    remove,
    rename,
    make_folder,
};

impl Shim<'_> {
    fn in_folder<T>(
        &mut self,
        act: impl FnOnce(&mut dyn Folder) -> io::Result<T>,
    ) -> io::Result<T> {
        let none = || io::Error::new(ErrorKind::NotConnected, "no folder has been chosen");
        act(self.host.folder().ok_or_else(none)?)
    }

    fn lend_entries(&mut self, entries: Vec<FolderEntry>) -> (*const FwFolderEntry, usize) {
        let size = size_of::<FwFolderEntry>() as u32;
        let to_abi = |FolderEntry { name, is_folder, is_read_only, length, modified }| {
            let name = self.lend_text(name);
            FwFolderEntry { size, is_folder, is_read_only, name, length, modified }
        };
        let entries: Vec<_> = entries.into_iter().map(to_abi).collect();
        let lent = (entries.as_ptr(), entries.len());
        self.notes().listed.push(entries);
        lent
    }

    fn lend_read(&mut self, read: io::Result<Vec<u8>>) -> io::Result<(*const u8, usize)> {
        read.map(|bytes| (bytes.len(), bytes))
            .map(|(length, bytes)| (self.lend_bytes(bytes), length))
    }
}

/// Each pointer must be null, or have room for what it points to.
unsafe fn store<T>(array: (*const T, usize), start: *mut *const T, length: *mut usize) {
    // SAFETY: promised by the caller.
    if let (Some(start), Some(length)) = unsafe { (start.as_mut(), length.as_mut()) } {
        (*start, *length) = array;
    }
}

host_functions! {
    Access::Change:

    fn open_folder(shim, place: *const c_char, writable: bool) -> bool {
        // SAFETY: the board passes text.
        let result = shim.host.open_folder(unsafe { name(place) }, writable);
        shim.note(result).is_some()
    }

    fn list(shim, path: *const c_char, entries: *mut *const FwFolderEntry, count: *mut usize) -> FwFault {
        // SAFETY: the board passes text.
        let found = shim.in_folder(|folder| folder.list(unsafe { name(path) }));
        let lent = found.map(|found| shim.lend_entries(found));
        // SAFETY: the board passes room for a pointer and a length.
        shim.fault(lent.map(|lent| unsafe { store(lent, entries, count) }))
    }

    fn read(
        shim, path: *const c_char, offset: u64, most: usize, bytes: *mut *const u8, length: *mut usize
    ) -> FwFault {
        // SAFETY: the board passes text.
        let path = unsafe { name(path) };
        let read = shim.in_folder(|folder| folder.read(path, offset, most.min(LONGEST_READ)));
        let lent = shim.lend_read(read);
        // SAFETY: the board passes room for a pointer and a length.
        shim.fault(lent.map(|lent| unsafe { store(lent, bytes, length) }))
    }

    fn read_text(shim, path: *const c_char, bytes: *mut *const u8, length: *mut usize) -> FwFault {
        // SAFETY: the board passes text.
        let read = shim.in_folder(|folder| folder.read_text(unsafe { name(path) }));
        let lent = shim.lend_read(read);
        // SAFETY: the board passes room for a pointer and a length.
        shim.fault(lent.map(|lent| unsafe { store(lent, bytes, length) }))
    }

    fn write(shim, path: *const c_char, bytes: *const u8, length: usize) -> FwFault {
        // SAFETY: the board passes text, and this many bytes.
        let (path, bytes) = unsafe { (name(path), given(bytes, length)) };
        let result = shim.in_folder(|folder| folder.write(path, bytes));
        shim.fault(result)
    }

    fn remove(shim, path: *const c_char) -> FwFault {
        // SAFETY: the board passes text.
        let result = shim.in_folder(|folder| folder.remove(unsafe { name(path) }));
        shim.fault(result)
    }

    fn rename(shim, from: *const c_char, to: *const c_char) -> FwFault {
        // SAFETY: the board passes text.
        let (from, to) = unsafe { (name(from), name(to)) };
        let result = shim.in_folder(|folder| folder.rename(from, to));
        shim.fault(result)
    }

    fn make_folder(shim, path: *const c_char) -> FwFault {
        // SAFETY: the board passes text.
        let result = shim.in_folder(|folder| folder.make_folder(unsafe { name(path) }));
        shim.fault(result)
    }
}
