//! A browser needs no drafts: nothing can come between the start of a write and its end.

use std::io::{self, ErrorKind};
use std::path::Path;

use super::Filling;
use crate::host::fs::{self, File};

pub(super) fn refill(path: &Path, fill: Filling) -> io::Result<()> {
    fill(&mut File::create(path)?)
}

pub(super) fn check(path: &Path) -> io::Result<()> {
    if fs::is_dir(path) {
        return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
    }
    fs::read_dir(fs::absolute(path)?.with_file_name(".")).map(drop)
}

pub(super) fn clear_stale(_: &Path) {}
