//! An open file, which is a path and a place in it.

use std::io::{Cursor, ErrorKind, Read, Result, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::{Metadata, absolute, metadata, tree, write};

pub(crate) struct File {
    path: PathBuf,
    position: u64,
    appends: bool,
}

impl File {
    pub(crate) fn open(path: impl AsRef<Path>) -> Result<Self> {
        OpenOptions::new().open(path)
    }

    pub(crate) fn create(path: impl AsRef<Path>) -> Result<Self> {
        write(&path, []).and_then(|()| Self::open(path))
    }

    pub(crate) fn metadata(&self) -> Result<Metadata> {
        metadata(&self.path)
    }

    pub(crate) fn set_len(&self, length: u64) -> Result<()> {
        tree().edit(&self.path).map(|contents| contents.resize(length as usize, 0))
    }

    /// The page stores every change soon, of its own accord.
    pub(crate) fn sync_data(&self) -> Result<()> {
        self.metadata().map(drop)
    }

    fn with_cursor<T>(&mut self, act: impl FnOnce(&mut Cursor<&[u8]>) -> Result<T>) -> Result<T> {
        let tree = tree();
        let mut cursor = Cursor::new(tree.contents(&self.path)?);
        cursor.set_position(self.position);
        act(&mut cursor).inspect(|_| self.position = cursor.position())
    }
}

impl Read for File {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.with_cursor(|cursor| cursor.read(buffer))
    }
}

impl Seek for File {
    fn seek(&mut self, place: SeekFrom) -> Result<u64> {
        self.with_cursor(|cursor| cursor.seek(place))
    }
}

impl Write for File {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        let mut tree = tree();
        let contents = tree.edit(&self.path)?;
        let position = if self.appends { contents.len() as u64 } else { self.position };
        let mut cursor = Cursor::new(contents);
        cursor.set_position(position);
        cursor.write(bytes).inspect(|_| self.position = cursor.position())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

/// Any file may be both read and written.
#[derive(Default)]
pub(crate) struct OpenOptions {
    appends: bool,
    creates: bool,
}

impl OpenOptions {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn write(self, _: bool) -> Self {
        self
    }

    pub(crate) fn append(self, appends: bool) -> Self {
        Self { appends, ..self }
    }

    pub(crate) fn create(self, creates: bool) -> Self {
        Self { creates, ..self }
    }

    pub(crate) fn open(&self, path: impl AsRef<Path>) -> Result<File> {
        let path = absolute(path)?;
        let found = tree().contents(&path).map(drop);
        match found {
            Err(error) if self.creates && error.kind() == ErrorKind::NotFound => write(&path, [])?,
            found => found?,
        }
        Ok(File { path, position: 0, appends: self.appends })
    }
}
