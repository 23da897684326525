//! An image as the machine sees it, which goes back in time while its file does not.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::backing::{Backing, Changes};
use super::blocks::{BLOCK, Blocks, digest};
use crate::host::files::{self, Spare};
use crate::host::notice::Notices;

/// Three minutes of a Z80's fastest writing, in 64 MB.
const MOST_STEPS: usize = 1 << 16;

/// One change to one block. Each pair is before and after.
struct Step {
    number: u64,
    blocks: [Vec<u8>; 2],
    versions: [u64; 2],
}

/// Where changes that are in no file yet have to go.
enum Due {
    InPlace,
    /// To a copy, for this reason.
    Elsewhere(String),
}

pub(super) struct Store {
    /// The file that the user named, which the backing may be a copy of.
    original: PathBuf,
    backing: Backing,
    discards: bool,
    /// The version that the machine sees, and the one that the file holds.
    version: u64,
    filed: u64,
    /// Where those differ.
    changes: Changes,
    due: Option<Due>,
    /// Whether the last attempt to save failed, which the user has been told.
    is_failing: bool,
    /// The latest changes, of which the machine has gone back before all but `done`.
    steps: VecDeque<Step>,
    done: usize,
    pub(super) news: Notices,
}

impl Store {
    pub(super) fn open(path: &Path, discards: bool) -> Result<Self> {
        let mut backing = Backing::open(path)?;
        let (version, mut news) = (backing.version()?, Notices::default());
        if let Some(copy) = spares(&stem(path)).latest() {
            let (name, copy) = (path.display(), copy.display());
            news.info(format!("Earlier changes to {name} were saved in {copy}"));
        }
        Ok(Self {
            original: path.into(),
            backing,
            discards,
            version,
            filed: version,
            changes: Changes::new(),
            due: None,
            is_failing: false,
            steps: VecDeque::new(),
            done: 0,
            news,
        })
    }

    pub(super) fn is_of(&self, path: &Path) -> bool {
        [&self.original, &self.backing.path].iter().any(|own| files::is_same(own, path))
    }

    pub(super) fn length(&self) -> u64 {
        self.backing.length
    }

    pub(super) fn version(&self) -> u64 {
        self.version
    }

    /// Shows the machine another version. One that is not remembered is taken for the present
    /// contents, which then differ from the file's in name, so that no change can reach that.
    pub(super) fn go_to(&mut self, version: u64) {
        if version == self.version {
            return;
        }
        if self.save().is_err() {
            self.due = Some(self.gone_back());
        }
        let place = self.steps.iter().enumerate().rev().find_map(|(index, step)| {
            Some(index + step.versions.iter().position(|&known| known == version)?)
        });
        if let Some(place) = place {
            let undone = self.steps.range(place.min(self.done)..self.done).rev();
            self.changes.extend(undone.map(|step| (step.number, step.blocks[0].clone())));
            let redone = self.steps.range(self.done.min(place)..place);
            self.changes.extend(redone.map(|step| (step.number, step.blocks[1].clone())));
            self.done = place;
        } else if version == self.filed {
            (self.steps, self.done) = (VecDeque::new(), 0);
        } else {
            self.news.warn(format!(
                "{} is not as it was then, so the CPC may misread it until it is reset",
                self.backing.path.display()
            ));
        }
        self.arrive(version);
    }

    fn arrive(&mut self, version: u64) {
        self.version = version;
        if version == self.filed && self.due.is_none() {
            self.changes.clear();
        }
    }

    fn gone_back(&self) -> Due {
        let name = self.backing.path.display();
        Due::Elsewhere(format!("{name} holds other work than the machine has gone back to"))
    }

    /// Takes the file as it now is, unless the machine has changes of its own.
    pub(super) fn catch_up(&mut self) {
        if self.changes.is_empty()
            && (self.version != self.filed || self.backing.was_disturbed())
            && let Ok(mut backing) = Backing::open(&self.backing.path)
            && backing.length == self.backing.length
            && let Ok(version) = backing.version()
        {
            (self.backing, self.version, self.filed) = (backing, version, version);
            (self.steps, self.done) = (VecDeque::new(), 0);
        }
    }

    /// Writes whatever is due: in place if it may and can, or else to a copy.
    pub(super) fn save(&mut self) -> Result<()> {
        let name = self.backing.path.display().to_string();
        let reason = match &self.due {
            None => return Ok(()),
            Some(Due::Elsewhere(reason)) => Some(reason.clone()),
            Some(Due::InPlace) if self.backing.was_disturbed() => {
                Some(format!("{name} was changed or removed by another program"))
            }
            Some(Due::InPlace) => {
                self.backing.write(&self.changes).err().map(|error| format!("{error:#}"))
            }
        };
        if let Some(reason) = reason {
            let Self { original, backing, changes, .. } = self;
            let copy = backing.copy(changes, &spares(&stem(original)));
            *backing = copy.with_context(|| reason.clone())?;
            self.news.warn(format!("{reason}, so changes go to {}", backing.path.display()));
        }
        (self.filed, self.due, self.is_failing) = (self.version, None, false);
        self.changes.clear();
        Ok(())
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        let name = self.original.display().to_string();
        self.save().with_context(|| format!("changes to {name} were not saved"))?;
        self.backing.sync()
    }
}

impl Blocks for Store {
    fn block(&mut self, number: u64) -> Result<Vec<u8>> {
        let changed = self.changes.get(&number).cloned();
        changed.map_or_else(|| self.backing.read(number * BLOCK as u64, BLOCK), Ok)
    }

    fn change(&mut self, number: u64, old: Vec<u8>, new: Vec<u8>) {
        let difference = digest(number, &new).wrapping_sub(digest(number, &old));
        let versions = [self.version, self.version.wrapping_add(difference)];
        self.changes.insert(number, new.clone());
        // After a rewind the CPC often does again what it did before, which the file has already.
        if self.steps.get(self.done).is_none_or(|step| step.versions != versions) {
            self.steps.truncate(self.done);
            if self.done == MOST_STEPS {
                self.steps.pop_front();
                self.done -= 1;
            }
            self.steps.push_back(Step { number, blocks: [old, new], versions });
            if self.due.is_none() && !self.discards {
                let has_gone_back = self.version != self.filed;
                self.due = Some(if has_gone_back { self.gone_back() } else { Due::InPlace });
            }
        }
        self.done += 1;
        self.arrive(versions[1]);
        if !self.is_failing
            && let Err(error) = self.save()
        {
            self.is_failing = true;
            self.news.error(&error.context("changes are being held until they can be saved"));
        }
    }
}

/// The copies of an image lie beside those of discs.
fn spares(stem: &str) -> Spare<'_> {
    Spare { part: "discs", stem, extension: "img" }
}

fn stem(path: &Path) -> Cow<'_, str> {
    path.file_stem().unwrap_or_default().to_string_lossy()
}
