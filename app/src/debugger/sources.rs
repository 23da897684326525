//! Where symbols come from: files, which are read again when they change, and the last snapshot.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};
use fiftyway_core::debug::Symbols;

use crate::{files, text};

const LARGEST_FILE: u64 = 16 << 20;

#[derive(Default)]
pub(super) struct Sources {
    files: Vec<File>,
    pub(super) snapshot: Symbols,
}

struct File {
    path: PathBuf,
    modified: Option<SystemTime>,
    symbols: Symbols,
}

impl Sources {
    /// Returns how many labels the file has.
    pub(super) fn add(&mut self, path: &Path) -> Result<usize> {
        let file = File { path: path.into(), modified: modified(path), symbols: read(path)? };
        let labels = file.symbols.labels().len();
        self.files.retain(|other| other.path != path);
        self.files.push(file);
        Ok(labels)
    }

    /// Says whether any file has changed. One that is gone or half written keeps its old symbols.
    pub(super) fn refresh(&mut self) -> bool {
        let mut changed = false;
        for file in &mut self.files {
            let now = modified(&file.path);
            if std::mem::replace(&mut file.modified, now) != now
                && let Ok(symbols) = read(&file.path)
            {
                (file.symbols, changed) = (symbols, true);
            }
        }
        changed
    }

    /// The latest file comes first, and the snapshot last.
    pub(super) fn joined(&self) -> Symbols {
        Symbols::join(self.files.iter().rev().map(|file| &file.symbols).chain([&self.snapshot]))
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|metadata| metadata.modified()).ok()
}

fn read(path: &Path) -> Result<Symbols> {
    let text = text::normalise(&text::decode(&files::read(path, LARGEST_FILE)?));
    Symbols::parse(&text).with_context(|| format!("cannot read symbols from {}", path.display()))
}
