//! Reload on build: which libraries, ROM images, discs and programs have changed.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use fiftyway_core::disc::DriveId;
use fiftyway_core::{BoardId, Machine};
use fiftyway_loader::ItemKind;
use web_time::Instant;

use super::drives::Drives;
use crate::host::media::RawBinary;
use crate::host::watched::Watched;

const LOOK_EVERY: Duration = Duration::from_millis(200);

#[derive(Default)]
pub(crate) struct Watcher {
    /// When it last looked, if it is on.
    looked: Option<Instant>,
    files: HashMap<PathBuf, Watched>,
    /// The program or snapshot that was opened last.
    pub(crate) program: Option<PathBuf>,
    /// A binary that has no header, and so cannot be opened again without its addresses.
    pub(crate) raw_binary: Option<RawBinary>,
}

/// What a file is to the machine.
pub(crate) enum Role {
    Library,
    /// The value of a board's setting with this key.
    Setting(BoardId, String),
    /// The same, for a sideways ROM.
    Rom(BoardId, String),
    Disc(DriveId),
    Program,
}

impl Watcher {
    pub(crate) fn is_on(&self) -> bool {
        self.looked.is_some()
    }

    pub(crate) fn switch(&mut self, on: bool) {
        self.looked = on.then(Instant::now);
        self.files.clear();
    }

    /// What is to be reloaded now.
    pub(crate) fn changes(&mut self, machine: &Machine, drives: &Drives) -> Vec<(PathBuf, Role)> {
        let is_due = |looked: Instant| looked.elapsed() >= LOOK_EVERY || self.files.is_empty();
        if !self.looked.is_some_and(is_due) {
            return Vec::new();
        }
        self.looked = Some(Instant::now());
        // One file may have several roles, and is looked at once for all of them.
        let (mut watched, mut changed) = (self.watched(machine, drives), HashMap::new());
        watched.retain(|(path, _)| {
            let file = self.files.entry(path.clone()).or_insert_with(|| Watched::new(path));
            *changed.entry(path.clone()).or_insert_with(|| file.has_changed(path))
        });
        watched
    }

    /// In the order to reload them: a program last, since the others may reset the machine.
    fn watched(&self, machine: &Machine, drives: &Drives) -> Vec<(PathBuf, Role)> {
        let mut watched: Vec<(PathBuf, Role)> = Vec::new();
        for board in machine.boards() {
            let library =
                board.kind().library().filter(|&new| watched.iter().all(|(old, _)| old != new));
            watched.extend(library.map(|library| (library.to_owned(), Role::Library)));
            for (item, value) in board.items() {
                let role = match item.kind {
                    ItemKind::File => Role::Setting,
                    ItemKind::Rom => Role::Rom,
                    _ => continue,
                };
                let path = value.map(|value| PathBuf::from(&value.text));
                watched.extend(path.map(|path| (path, role(board.id(), item.key.clone()))));
            }
        }
        for drive in DriveId::ALL {
            watched
                .extend(drives.status(drive, machine).file.map(|file| (file, Role::Disc(drive))));
        }
        watched.extend(self.program.clone().map(|program| (program, Role::Program)));
        watched
    }
}
