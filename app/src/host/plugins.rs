//! Which boards there are, and the only places that they are loaded from.

mod copy;

use std::env::consts::DLL_EXTENSION;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use fiftyway_loader::{ItemKind, Kind};

use super::notice::Notices;
use super::{IN_BROWSER, files};

const ENTRY_POINT: &[u8] = b"fiftyway_plugin";
const LARGEST_LIBRARY: u64 = 256 << 20;

/// Every kind of board, by id. Of two with one id, the first of these wins: `--plugin`, the user's
/// plugin folder, beside the program, linked in.
#[derive(Debug, Clone, Default)]
pub(crate) struct Catalogue {
    kinds: Vec<Kind>,
    copies: Copies,
}

/// Which libraries are loaded from copies, since a build may overwrite them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Copies {
    #[default]
    None,
    /// Those named with `--plugin` and those in the user's folder.
    Users,
    All,
}

impl Catalogue {
    /// The installed boards and those of `plugins`, any fault in which is an error.
    pub(crate) fn load(plugins: &[PathBuf], copies: Copies, notices: &mut Notices) -> Result<Self> {
        let mut catalogue = Self { copies, ..Self::default() };
        for path in plugins {
            for kind in open(path, copies != Copies::None)? {
                if let Some(duplicate) = catalogue.add(kind) {
                    bail!(duplicate);
                }
            }
        }
        catalogue.add_installed(notices);
        Ok(catalogue)
    }

    /// The installed boards. A library that is at fault is reported and passed over.
    pub(crate) fn installed(copies: Copies, notices: &mut Notices) -> Self {
        let mut catalogue = Self { copies, ..Self::default() };
        catalogue.add_installed(notices);
        catalogue
    }

    pub(crate) fn kinds(&self) -> &[Kind] {
        &self.kinds
    }

    pub(crate) fn find(&self, id: &str) -> Result<&Kind> {
        self.kinds.iter().find(|kind| kind.id() == id).ok_or_else(|| {
            let ids: Vec<_> = self.kinds.iter().map(Kind::id).collect();
            anyhow!("there is no board `{id}`; there are {}", ids.join(", "))
        })
    }

    /// Loads a new build of a library, and returns its boards.
    pub(crate) fn reload(&mut self, library: &Path) -> Result<Vec<Kind>> {
        let kinds = copy::load(library)?;
        self.kinds.retain(|old| old.library() != Some(library));
        for kind in &kinds {
            self.add(kind.clone());
        }
        self.kinds.sort_by(|a, b| a.id().cmp(b.id()));
        Ok(kinds)
    }

    fn add_installed(&mut self, notices: &mut Notices) {
        let users = files::plugin_folder().map(|folder| libraries_in(&folder)).unwrap_or_default();
        let beside = program_folder().as_deref().map(libraries_in);
        let beside = beside.into_iter().flatten().filter(|path| is_ours(path));
        let copies = self.copies;
        let users = users.into_iter().map(|path| (path, copies != Copies::None));
        for (path, copied) in users.chain(beside.map(|path| (path, copies == Copies::All))) {
            let kinds =
                open(&path, copied).inspect_err(|error| notices.warn(format_args!("{error:#}")));
            for duplicate in kinds.into_iter().flatten().filter_map(|kind| self.add(kind)) {
                notices.warn(format_args!("{duplicate}, which is used instead"));
            }
        }
        for entry in fiftyway_stock::ENTRIES {
            match fiftyway_loader::linked(*entry) {
                Ok(kinds) => kinds.into_iter().for_each(|kind| drop(self.add(kind))),
                Err(error) => notices.warn(error),
            }
        }
        let needs_folder = |kind: &Kind| kind.items().iter().any(|it| it.kind == ItemKind::Folder);
        self.kinds.retain(|kind| !(IN_BROWSER && needs_folder(kind)));
        self.kinds.sort_by(|a, b| a.id().cmp(b.id()));
    }

    /// Adds a board unless its id is taken. Says so if another library took it.
    fn add(&mut self, kind: Kind) -> Option<String> {
        let Some(first) = self.kinds.iter().find(|first| first.id() == kind.id()) else {
            self.kinds.push(kind);
            return None;
        };
        let (first, second) = first.library().zip(kind.library()).filter(|(a, b)| a != b)?;
        let (id, first, second) = (kind.id(), first.display(), second.display());
        Some(format!("{second}: duplicate board id `{id}`: it is already offered by {first}"))
    }
}

/// Whether the program comes with a board of this id.
pub(crate) fn is_stock(id: &str) -> bool {
    stock().any(|kind| kind.id() == id)
}

/// The linked-in build of a board that came with the program. A user's own library has none,
/// whatever its board is called.
pub(crate) fn linked_build(kind: &Kind) -> Option<Kind> {
    let came_with_us = kind.library().is_none_or(|it| it.parent() == program_folder().as_deref());
    stock().find(|stock| came_with_us && stock.id() == kind.id())
}

/// The boards that are linked in.
pub(crate) fn stock() -> impl Iterator<Item = Kind> {
    fiftyway_stock::ENTRIES.iter().flat_map(|&entry| fiftyway_loader::linked(entry)).flatten()
}

fn program_folder() -> Option<PathBuf> {
    Some(std::env::current_exe().and_then(super::fs::canonicalize).ok()?.parent()?.to_owned())
}

fn open(library: &Path, copied: bool) -> Result<Vec<Kind>> {
    if copied { copy::load(library) } else { Ok(fiftyway_loader::load(library)?) }
}

fn libraries_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut libraries: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|end| end == DLL_EXTENSION)).collect();
    libraries.sort();
    libraries
}

/// The program may share its folder with other programs' libraries, whose code must not be run.
fn is_ours(library: &Path) -> bool {
    let named_so =
        library.file_name().is_some_and(|name| name.to_string_lossy().contains("fiftyway"));
    named_so
        || files::read(library, LARGEST_LIBRARY)
            .is_ok_and(|bytes| bytes.windows(ENTRY_POINT.len()).any(|part| part == ENTRY_POINT))
}
