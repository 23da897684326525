//! A browser has no folders to give.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use fiftyway_loader::FolderEntry;

pub(super) enum Confined {}

impl Confined {
    pub(super) fn new(_: &Path) -> io::Result<Self> {
        Err(io::Error::new(ErrorKind::Unsupported, "a browser has no folders"))
    }

    pub(super) fn place(&self, _: &str) -> io::Result<PathBuf> {
        match *self {}
    }

    pub(super) fn list(&self, _: &str) -> io::Result<Vec<FolderEntry>> {
        match *self {}
    }

    pub(super) fn read(&self, _: &str, _: u64, _: usize) -> io::Result<Vec<u8>> {
        match *self {}
    }

    pub(super) fn write(&self, _: &str, _: &[u8]) -> io::Result<()> {
        match *self {}
    }

    pub(super) fn remove(&self, _: &str) -> io::Result<()> {
        match *self {}
    }

    pub(super) fn rename(&self, _: &str, _: &str) -> io::Result<()> {
        match *self {}
    }

    pub(super) fn make_folder(&self, _: &str) -> io::Result<()> {
        match *self {}
    }
}
