//! The file behind an image.

use std::collections::BTreeMap;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use web_time::{SystemTime, UNIX_EPOCH};

use super::blocks::{BLOCK, digest};
use crate::host::files::Spare;
use crate::host::fs::{self, File, Metadata, OpenOptions};

/// Reading more than this for a version would hold up the start.
const MOST_DIGESTED: u64 = 512 << 20;
/// A whole file is read in pieces of this length.
const PIECE: usize = 128 * BLOCK;

/// Blocks that are to take the place of the file's, by number.
pub(super) type Changes = BTreeMap<u64, Vec<u8>>;

pub(super) struct Backing {
    pub(super) path: PathBuf,
    pub(super) length: u64,
    reader: File,
    /// Opened at the first write, so that an image that is only read is never touched.
    writer: Option<File>,
    /// As it was opened, or as our own last write left it.
    modified: Option<SystemTime>,
}

impl Backing {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let open = || {
            // Opening a pipe would wait for its other end.
            let found = fs::metadata(path)?;
            ensure!(found.is_file(), "it is not an ordinary file");
            let (reader, modified) = (File::open(path)?, found.modified().ok());
            Ok(Self { path: path.into(), length: found.len(), reader, writer: None, modified })
        };
        open().with_context(|| format!("cannot read {}", path.display()))
    }

    /// The sum of its blocks' digests. Where it is too long for that, its date stands for the rest.
    pub(super) fn version(&mut self) -> Result<u64> {
        let date = self.modified.filter(|_| self.length > MOST_DIGESTED);
        let date = date.and_then(|date| date.duration_since(UNIX_EPOCH).ok()).unwrap_or_default();
        let mut version = date.as_nanos() as u64;
        for start in (0..self.length.min(MOST_DIGESTED)).step_by(PIECE) {
            let piece = self.read(start, PIECE)?;
            for (number, block) in (start / BLOCK as u64..).zip(piece.chunks(BLOCK)) {
                version = version.wrapping_add(digest(number, block));
            }
        }
        Ok(version)
    }

    /// So many bytes, or as many as there are.
    pub(super) fn read(&mut self, start: u64, most: usize) -> Result<Vec<u8>> {
        let mut bytes = vec![0; self.length.saturating_sub(start).min(most as u64) as usize];
        let file = &mut self.reader;
        let read = file.seek(SeekFrom::Start(start)).and_then(|_| file.read_exact(&mut bytes));
        read.map(|()| bytes).with_context(|| format!("cannot read {}", self.path.display()))
    }

    /// Whether another program has changed, replaced or removed it.
    pub(super) fn was_disturbed(&self) -> bool {
        let is_same =
            |found: Metadata| found.len() == self.length && found.modified().ok() == self.modified;
        !fs::metadata(&self.path).is_ok_and(is_same)
    }

    pub(super) fn write(&mut self, changes: &Changes) -> Result<()> {
        let mut write = || {
            let writer = if let Some(writer) = &mut self.writer {
                writer
            } else {
                ensure!(!fs::is_read_only(&self.path), "it is read-only");
                self.writer.insert(OpenOptions::new().write(true).open(&self.path)?)
            };
            let written = apply(changes, writer);
            self.modified = writer.metadata()?.modified().ok();
            Ok(written?)
        };
        write().with_context(|| format!("cannot write {}", self.path.display()))
    }

    pub(super) fn sync(&self) -> Result<()> {
        let synced = self.writer.as_ref().map_or(Ok(()), File::sync_data);
        synced.with_context(|| format!("cannot write {}", self.path.display()))
    }

    /// Makes the next of `spares` a copy with these changes. Runs of zeros take up no room in it.
    pub(super) fn copy(&mut self, changes: &Changes, spares: &Spare) -> Result<Self> {
        let (original, zeros) = (self.path.clone(), vec![0; PIECE]);
        let path = spares.fill(Some(&original), &mut |copy| {
            copy.set_len(self.length)?;
            for start in (0..self.length).step_by(PIECE) {
                let piece = self.read(start, PIECE).map_err(io::Error::other)?;
                if piece != zeros {
                    copy.seek(SeekFrom::Start(start))?;
                    copy.write_all(&piece)?;
                }
            }
            apply(changes, copy)
        })?;
        Self::open(&path)
    }
}

/// It goes from the end, so that a failure leaves no directory naming data that is not there.
fn apply(changes: &Changes, file: &mut File) -> io::Result<()> {
    changes.iter().rev().try_for_each(|(number, block)| {
        file.seek(SeekFrom::Start(number * BLOCK as u64))?;
        file.write_all(block)
    })
}
