//! The files that the fitted boards' settings name, so that nothing else writes over them.

use std::path::{Path, PathBuf};

use fiftyway_core::Machine;
use fiftyway_loader::ItemKind;

use super::Boards;
use crate::host::fs::absolute;
use crate::host::notice::Notices;
use crate::host::{board_paths, files, streams};

/// What a board does with a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Read,
    /// It reads the file into a memory, and writes that back.
    Kept,
    /// It sends a stream there.
    Replaced,
}

pub(crate) struct BoardFile {
    /// The board's id.
    pub(crate) board: String,
    pub(crate) path: PathBuf,
    pub(crate) role: Role,
}

impl BoardFile {
    /// Whether this absolute path leads to it. The file need not exist yet.
    pub(crate) fn is_at(&self, path: &Path) -> bool {
        self.path == path || files::is_same(&self.path, path)
    }
}

impl Boards {
    pub(crate) fn files(&self, machine: &Machine) -> Vec<BoardFile> {
        let mut found = Vec::new();
        for board in machine.boards() {
            for (item, value) in board.items().filter(|(item, _)| item.kind.names_a_place()) {
                let text = value.map(|value| value.text.as_str());
                let Some(text) = text.filter(|text| streams::is_file(text)) else { continue };
                let role = match item.kind {
                    ItemKind::File | ItemKind::Rom => Role::Read,
                    ItemKind::Folder => continue,
                    _ if self.outside.streams.is_open(text) => Role::Replaced,
                    _ => Role::Kept,
                };
                let path = board_paths::resolve(text).ok().and_then(|path| absolute(path).ok());
                let board = board.kind().id().to_owned();
                let path = path.filter(|path| !files::is_stream(path));
                found.extend(path.map(|path| BoardFile { board, path, role }));
            }
        }
        found
    }

    /// Two memories in one file would each undo the other's changes.
    pub(super) fn warn_of_shared_memory_files(&self, machine: &Machine, notices: &mut Notices) {
        let mut kept = self.files(machine);
        kept.retain(|file| file.role == Role::Kept);
        for (place, file) in kept.iter().enumerate() {
            if kept[..place].iter().any(|earlier| earlier.is_at(&file.path)) {
                let name = file.path.display();
                notices.warn(format!(
                    "two boards keep their memory in {name}, so each may undo the other's changes"
                ));
            }
        }
    }
}
