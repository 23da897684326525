//! Where symbols come from: files, which are read again when they change, and the last snapshot.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fiftyway_core::debug::Symbols;

use crate::formats::text;
use crate::host::files;
use crate::host::watched::Watched;

const LARGEST_FILE: u64 = 16 << 20;

#[derive(Default)]
pub(super) struct Sources {
    files: Vec<File>,
    pub(super) snapshot: Symbols,
}

struct File {
    path: PathBuf,
    watched: Watched,
    symbols: Symbols,
}

impl Sources {
    /// Returns how many labels the file has.
    pub(super) fn add(&mut self, path: &Path) -> Result<usize> {
        let file = File { path: path.into(), watched: Watched::new(path), symbols: read(path)? };
        let labels = file.symbols.labels().len();
        self.files.retain(|other| other.path != path);
        self.files.push(file);
        Ok(labels)
    }

    /// Says whether any file has changed. One that is gone or half written keeps its old symbols.
    pub(super) fn refresh(&mut self) -> bool {
        let mut changed = false;
        for file in &mut self.files {
            if file.watched.has_changed(&file.path)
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

fn read(path: &Path) -> Result<Symbols> {
    let text_of = |path: &Path| {
        files::read(path, LARGEST_FILE).map(|bytes| text::normalise(&text::decode(&bytes)))
    };
    let mut text = text_of(path)?;
    // The addresses in the table of SDCC's assembler mean nothing without its linker's.
    if text.trim_start().starts_with("ASxxxx Assembler") {
        let mut linked = ["noi", "map"].into_iter().map(|end| text_of(&path.with_extension(end)));
        text = linked.find_map(Result::ok).unwrap_or_default() + "\n" + &text;
    }
    Symbols::parse(&text).with_context(|| format!("cannot read symbols from {}", path.display()))
}
