//! Reload on build: libraries, ROM images, discs and programs are taken up again when they change.
//!
//! Files are polled, because a build may replace one in several steps or by renaming, and a change
//! counts only once the file has stood still from one look to the next.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result};
use fiftyway_core::BoardId;
use fiftyway_core::disc::{Disc, DriveId};
use fiftyway_loader::ItemKind;

use crate::open::{self, Medium};
use crate::session::Session;

const LOOK_EVERY: Duration = Duration::from_millis(200);

type Stamp = Option<(SystemTime, u64)>;

#[derive(Default)]
pub(crate) struct Watcher {
    /// When it last looked, if it is on.
    looked: Option<Instant>,
    /// For each file, its stamp when it was loaded and at the last look.
    stamps: HashMap<PathBuf, [Stamp; 2]>,
    /// The program or snapshot that was opened last.
    pub(crate) program: Option<PathBuf>,
}

/// What a file is to the machine.
enum Role {
    Library,
    /// The value of a board's setting with this key.
    Setting(BoardId, String),
    /// The same, for a sideways ROM.
    Rom(BoardId, String),
    Disc(DriveId),
    Program,
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Watcher {
    pub(crate) fn is_on(&self) -> bool {
        self.looked.is_some()
    }

    pub(crate) fn switch(&mut self, on: bool) {
        self.looked = on.then(Instant::now);
        self.stamps.clear();
    }

    fn has_changed(&mut self, path: &Path) -> bool {
        let now = stamp(path);
        let [loaded, last] = self.stamps.entry(path.to_owned()).or_insert([now; 2]);
        let settled = std::mem::replace(last, now) == now && now.is_some();
        settled && std::mem::replace(loaded, now) != now
    }
}

impl Session {
    /// Reloads whatever has changed. A file that will not load is reported, and the old one stays.
    pub(crate) fn serve_watcher(&mut self) {
        let due =
            |looked: Instant| looked.elapsed() >= LOOK_EVERY || self.watcher.stamps.is_empty();
        if !self.watcher.looked.is_some_and(due) {
            return;
        }
        self.watcher.looked = Some(Instant::now());
        let (watched, mut changed) = (self.watched(), HashMap::new());
        for (path, role) in &watched {
            if *changed.entry(path).or_insert_with(|| self.watcher.has_changed(path)) {
                match self.reload(path, role) {
                    Ok(true) => self.notices.info(format_args!("Reloaded {}", path.display())),
                    Ok(false) => {}
                    Err(error) => self.notices.error(&error),
                }
            }
        }
    }

    /// In the order to reload them: a program last, since the others may reset the machine.
    fn watched(&self) -> Vec<(PathBuf, Role)> {
        let mut watched: Vec<(PathBuf, Role)> = Vec::new();
        for board in self.machine.boards() {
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
            watched.extend(self.drive_status(drive).file.map(|file| (file, Role::Disc(drive))));
        }
        watched.extend(self.watcher.program.clone().map(|program| (program, Role::Program)));
        watched
    }

    /// Returns whether there was anything to take up.
    fn reload(&mut self, path: &Path, role: &Role) -> Result<bool> {
        match role {
            Role::Library => self.reload_library(path)?,
            Role::Setting(board, key) => {
                self.machine.set_board(*board, key, &path.to_string_lossy())?;
            }
            Role::Rom(board, key) => {
                self.machine.set_board(*board, key, &path.to_string_lossy())?;
                // The firmware has noted where the old ROM's commands were.
                self.reset();
            }
            Role::Disc(drive) => return self.reload_disc(path, *drive),
            Role::Program => self.run_again(path)?,
        }
        Ok(true)
    }

    /// The CPC's own saves change the file too, and are no reason to start it again.
    fn reload_disc(&mut self, path: &Path, drive: DriveId) -> Result<bool> {
        self.drives.flush(&self.machine, &mut self.notices)?;
        let medium = read(path)?;
        let on_file = Disc::from_dsk(&medium.bytes).with_context(|| medium.cannot_open())?;
        let in_drive = self.machine.disc(drive).map(Disc::to_dsk);
        let foreign = in_drive.is_some_and(|ours| ours != medium.bytes && ours != on_file.to_dsk());
        if foreign {
            self.open_disc(&medium, drive, drive == DriveId::A && self.watcher.program.is_none())?;
        }
        Ok(foreign)
    }
}

fn read(path: &Path) -> Result<Medium> {
    open::read(path)?.into_iter().next().context("it holds nothing to open")
}
