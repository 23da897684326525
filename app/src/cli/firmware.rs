//! `fiftyway firmware`.

use std::path::PathBuf;

use anyhow::Result;

use crate::formats::names::printable;
use crate::host::firmware::{CATALOGUE, Library, fetch, import};
use crate::host::terminal;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    /// Show which ROMs are installed, and where.
    List,
    /// Download the ROMs that are missing.
    Fetch,
    /// Install the ROMs found in a file, folder or ZIP, such as another emulator's.
    Import {
        /// Searched by content: names do not matter.
        path: PathBuf,
    },
}

impl Command {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::List => list(),
            Self::Fetch => report(&fetch(&mut |step| terminal::say(printable(step)))?),
            Self::Import { path } => report(&import(&path)?),
        }
    }
}

fn list() -> Result<()> {
    let library = Library::open()?;
    terminal::print(format_args!("Folder: {}", library.folder().display()))?;
    for known in CATALOGUE {
        let place = match library.find(known.role) {
            Some(rom) => rom.file.strip_prefix(library.folder())?.to_string_lossy(),
            None if known.role.is_fetched() => "missing".into(),
            None => continue,
        };
        let name = known.role.to_string();
        terminal::print(format_args!("{name:<24}{:08x}  {}", known.crc32, printable(&place)))?;
    }
    advise(&library);
    Ok(())
}

fn report(installed: &[String]) -> Result<()> {
    let library = Library::open()?;
    let folder = library.folder().display();
    if installed.is_empty() {
        terminal::say(format_args!("Nothing new: these ROMs are already in {folder}"));
    } else {
        terminal::say(format_args!("Installed in {folder}: {}", installed.join(", ")));
    }
    advise(&library);
    Ok(())
}

fn advise(library: &Library) {
    if !library.is_usable() {
        terminal::say("Run `fiftyway firmware fetch` to download the ROMs that are missing.");
    }
}
