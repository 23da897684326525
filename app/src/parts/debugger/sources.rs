//! Where symbols and source lines come from: files, which are read again when they change, and the
//! last snapshot.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fiftyway_core::debug::{Bank, Symbols};

use super::finder::Finder;
use crate::formats::source_map::SourceMap;
use crate::formats::text;
use crate::host::files;
use crate::host::watched::Watched;

const LARGEST_FILE: u64 = 64 << 20;

/// A file of labels, and perhaps of lines, with what it does not say itself.
#[derive(Debug, Clone)]
pub(crate) struct SymbolFile {
    pub(crate) path: PathBuf,
    /// Where its program runs.
    pub(crate) bank: Option<Bank>,
    /// Where to look first for its sources.
    pub(crate) folders: Vec<PathBuf>,
}

#[derive(Default)]
pub(super) struct Sources {
    files: Vec<File>,
    pub(super) snapshot: Symbols,
}

struct File {
    origin: SymbolFile,
    watched: Watched,
    symbols: Symbols,
    map: SourceMap,
}

impl Sources {
    /// Returns how many labels the file has.
    pub(super) fn add(&mut self, origin: SymbolFile) -> Result<usize> {
        let watched = Watched::new(&origin.path);
        let (symbols, map) = origin.read()?;
        let labels = symbols.labels().len();
        self.files.retain(|other| other.origin.path != origin.path);
        self.files.push(File { origin, watched, symbols, map });
        Ok(labels)
    }

    /// Says whether any file has changed. One that is gone or half written keeps its old symbols.
    pub(super) fn refresh(&mut self) -> bool {
        let mut changed = false;
        for file in &mut self.files {
            if file.watched.has_changed(&file.origin.path)
                && let Ok(read) = file.origin.read()
            {
                ((file.symbols, file.map), changed) = (read, true);
            }
        }
        changed
    }

    /// The latest file comes first, and the snapshot last.
    pub(super) fn joined(&self) -> Symbols {
        Symbols::join(self.files.iter().rev().map(|file| &file.symbols).chain([&self.snapshot]))
    }

    pub(super) fn joined_maps(&self) -> SourceMap {
        SourceMap::join(self.files.iter().map(|file| &file.map))
    }
}

impl SymbolFile {
    fn read(&self) -> Result<(Symbols, SourceMap)> {
        let path = &self.path;
        let cannot = || format!("cannot read symbols from {}", path.display());
        let mut text = text_of(path)?;
        let finder = Finder::new(path, &self.folders);
        let mut open = |name: &str| text_of(&finder.find(name)?).ok();
        if let Some(mut map) = SourceMap::parse(&text, &mut open).with_context(cannot)? {
            map.locate(|name| finder.place(name));
            self.bank.inspect(|&bank| map.move_to(bank));
            return Ok((map.symbols(), map));
        }
        // The addresses in the table of SDCC's assembler mean nothing without its linker's.
        if text.trim_start().starts_with("ASxxxx Assembler") {
            let mut linked =
                ["noi", "map"].into_iter().map(|end| text_of(&path.with_extension(end)));
            text = linked.find_map(Result::ok).unwrap_or_default() + "\n" + &text;
        }
        Ok((Symbols::parse(&text).with_context(cannot)?, SourceMap::default()))
    }
}

fn text_of(path: &Path) -> Result<String> {
    files::read(path, LARGEST_FILE).map(|bytes| text::normalise(&text::decode(&bytes)))
}
