//! A folder as a scratch machine has it: it can be read, and every change is lost.

use std::io::{self, ErrorKind};

use anyhow::{Context, Result};
use fiftyway_loader::{Folder, FolderEntry};

use super::confined::Confined;
use super::{check_writable, read_text};
use crate::formats::text::Language;
use crate::host::board_paths::{self, HOME};

pub(crate) fn open_sealed(place: &str, writable: bool) -> Result<Box<dyn Folder>> {
    let top = match Confined::new(&board_paths::resolve(place)?) {
        Err(_) if place.starts_with(HOME) => None,
        top => Some(top.with_context(|| format!("cannot open the folder {place}"))?),
    };
    Ok(Box::new(Sealed { top, writable }))
}

struct Sealed {
    /// There is none for a folder that opening would have made.
    top: Option<Confined>,
    writable: bool,
}

impl Sealed {
    fn top(&self) -> io::Result<&Confined> {
        self.top.as_ref().ok_or_else(|| ErrorKind::NotFound.into())
    }
}

impl Folder for Sealed {
    fn list(&mut self, path: &str) -> io::Result<Vec<FolderEntry>> {
        if self.top.is_none() && path.is_empty() { Ok(Vec::new()) } else { self.top()?.list(path) }
    }

    fn read(&mut self, path: &str, offset: u64, most: usize) -> io::Result<Vec<u8>> {
        self.top()?.read(path, offset, most)
    }

    fn read_text(&mut self, path: &str) -> io::Result<Vec<u8>> {
        Ok(read_text(self.top()?, path, Language::default())?.bytes)
    }

    fn write(&mut self, _: &str, _: &[u8]) -> io::Result<()> {
        check_writable(self.writable)
    }

    fn remove(&mut self, _: &str) -> io::Result<()> {
        check_writable(self.writable)
    }

    fn rename(&mut self, _: &str, _: &str) -> io::Result<()> {
        check_writable(self.writable)
    }

    fn make_folder(&mut self, _: &str) -> io::Result<()> {
        check_writable(self.writable)
    }
}
