//! The board's folder on the host.

use std::ffi::CStr;
use std::{io, ptr, slice};

use fiftyway_abi as abi;

use super::{Host, c_text, call};
use crate::Result;

/// A file or a folder in a list.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FolderEntry {
    /// Its name, as the host spells it.
    pub name: String,
    /// Whether it is a folder.
    pub is_folder: bool,
    /// Whether the system marks it as not to be changed.
    pub is_read_only: bool,
    /// The bytes in a file.
    pub length: u64,
    /// When it was last changed, in seconds from the start of 1970, UTC.
    pub modified: u64,
}

/// The folder that was given to [`Host::open_folder`].
///
/// A path is names with `/` between them, or empty for the folder itself, and may be whatever a CPC
/// program asked for: the host refuses one that leads outside by `..` or by a link. A name matches
/// in any letter case, its own first. Devices, pipes and names that begin with a dot cannot be seen
/// or made.
#[derive(Debug)]
pub struct Folder<'host>(&'host Host<'host>);

impl Host<'_> {
    /// Takes the text of an [`crate::Item::folder`] as the board's one folder, or none if that is
    /// empty. `home:NAME` is made in the user's folder for boards. After an error the old one stays.
    pub fn open_folder(&mut self, place: &str, writable: bool) -> Result {
        let place = c_text(place);
        let opened = call!(self, FwHostFolder[FW_EXT_FOLDER].open(place.as_ptr(), writable));
        if opened { Ok(()) } else { Err(self.last_error()) }
    }

    /// The board's folder.
    pub fn folder(&mut self) -> Folder<'_> {
        Folder(self)
    }
}

impl Folder<'_> {
    /// What a folder holds, in order of name.
    pub fn list(&self, path: &str) -> io::Result<Vec<FolderEntry>> {
        let (path, mut first, mut count) = (c_text(path), ptr::null(), 0);
        let (entries, length) = (&raw mut first, &raw mut count);
        self.0.outcome(call!(
            self.0,
            FwHostFolder[FW_EXT_FOLDER].list(path.as_ptr(), entries, length)
        ))?;
        let entry = |index: usize| {
            // SAFETY: the host has just returned this many, each as long as the first says, and
            // each with a name.
            let (entry, name) = unsafe {
                let entry = &*first.byte_add(index * (*first).size as usize);
                (entry, CStr::from_ptr(entry.name))
            };
            let abi::FwFolderEntry { is_folder, is_read_only, length, modified, .. } = *entry;
            let name = name.to_string_lossy().into_owned();
            FolderEntry { name, is_folder, is_read_only, length, modified }
        };
        Ok((0..count).map(entry).collect())
    }

    /// Up to `most` bytes of a file from `offset` on. There are fewer only at its end, or beyond
    /// 16 MB.
    pub fn read(&self, path: &str, offset: u64, most: usize) -> io::Result<Vec<u8>> {
        let path = c_text(path);
        self.copy(|bytes, length| {
            call!(
                self.0,
                FwHostFolder[FW_EXT_FOLDER].read(path.as_ptr(), offset, most, bytes, length)
            )
        })
    }

    /// A whole file as a CPC would have written it: text in any usual encoding comes in the CPC's
    /// characters, with CR LF after each line. Anything else comes as it is.
    pub fn read_text(&self, path: &str) -> io::Result<Vec<u8>> {
        let path = c_text(path);
        self.copy(|bytes, length| {
            call!(self.0, FwHostFolder[FW_EXT_FOLDER].read_text(path.as_ptr(), bytes, length))
        })
    }

    fn copy(
        &self,
        read: impl FnOnce(*mut *const u8, *mut usize) -> abi::FwFault,
    ) -> io::Result<Vec<u8>> {
        let (mut bytes, mut length) = (ptr::null(), 0);
        self.0.outcome(read(&raw mut bytes, &raw mut length))?;
        // SAFETY: the host has just returned this many bytes.
        Ok(unsafe { slice::from_raw_parts(bytes, length) }.to_vec())
    }

    /// Makes or replaces a file in one step: whatever happens, it holds the old bytes or the new.
    pub fn write(&self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let (path, start, length) = (c_text(path), bytes.as_ptr(), bytes.len());
        self.0
            .outcome(call!(self.0, FwHostFolder[FW_EXT_FOLDER].write(path.as_ptr(), start, length)))
    }

    /// Removes a file, or a folder that is empty.
    pub fn remove(&self, path: &str) -> io::Result<()> {
        let path = c_text(path);
        self.0.outcome(call!(self.0, FwHostFolder[FW_EXT_FOLDER].remove(path.as_ptr())))
    }

    /// Moves a file or a folder to a path that is free.
    pub fn rename(&self, from: &str, to: &str) -> io::Result<()> {
        let (from, to) = (c_text(from), c_text(to));
        self.0
            .outcome(call!(self.0, FwHostFolder[FW_EXT_FOLDER].rename(from.as_ptr(), to.as_ptr())))
    }

    /// Makes a folder.
    pub fn make_folder(&self, path: &str) -> io::Result<()> {
        let path = c_text(path);
        self.0.outcome(call!(self.0, FwHostFolder[FW_EXT_FOLDER].make_folder(path.as_ptr())))
    }
}
