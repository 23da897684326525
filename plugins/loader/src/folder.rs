//! What a host must offer as a board's folder.

use std::io;

/// A folder that cannot be left. `fiftyway-abi` documents each function.
#[expect(missing_docs, reason = "one function for each of the C interface's")]
pub trait Folder: Send {
    fn list(&mut self, path: &str) -> io::Result<Vec<FolderEntry>>;
    fn read(&mut self, path: &str, offset: u64, most: usize) -> io::Result<Vec<u8>>;
    fn read_text(&mut self, path: &str) -> io::Result<Vec<u8>>;
    fn write(&mut self, path: &str, bytes: &[u8]) -> io::Result<()>;
    fn remove(&mut self, path: &str) -> io::Result<()>;
    fn rename(&mut self, from: &str, to: &str) -> io::Result<()>;
    fn make_folder(&mut self, path: &str) -> io::Result<()>;

    /// The machine has jumped in time, so it may do again what it has done before.
    fn jumped(&mut self) {}
}

/// A file or a folder in a list.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "one field for each of `FwFolderEntry`'s")]
pub struct FolderEntry {
    pub name: String,
    pub is_folder: bool,
    pub is_read_only: bool,
    pub length: u64,
    pub modified: u64,
}
