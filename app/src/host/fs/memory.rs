//! A file system in memory, under the standard library's names. It has no links and no permissions.

mod file;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{Error, ErrorKind, Result};
use std::path::{Component, Path, PathBuf};
use std::sync::{LazyLock, Mutex, MutexGuard};

use web_time::SystemTime;

pub(crate) use self::file::{File, OpenOptions};
use crate::host::mutex::lock;

/// The working folder, in which the user's own files are.
pub(crate) const FILES: &str = "/files";

/// A file, or without contents a folder.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) contents: Option<Vec<u8>>,
    pub(crate) modified: SystemTime,
}

struct Tree {
    nodes: BTreeMap<PathBuf, Node>,
    changed: BTreeSet<PathBuf>,
}

fn tree() -> MutexGuard<'static, Tree> {
    static TREE: LazyLock<Mutex<Tree>> = LazyLock::new(|| {
        let folder = Node { contents: None, modified: SystemTime::UNIX_EPOCH };
        let nodes = ["/", FILES].map(|path| (path.into(), folder.clone())).into();
        Mutex::new(Tree { nodes, changed: BTreeSet::new() })
    });
    lock(&TREE)
}

impl Tree {
    fn node(&self, path: &Path) -> Result<&Node> {
        let absent = || Error::new(ErrorKind::NotFound, "there is no such file or folder");
        self.nodes.get(path).ok_or_else(absent)
    }

    fn contents(&self, path: &Path) -> Result<&[u8]> {
        Ok(self.node(path)?.contents.as_deref().ok_or(ErrorKind::IsADirectory)?)
    }

    fn check_folder(&self, path: &Path) -> Result<()> {
        self.node(path)?.contents.as_ref().map_or(Ok(()), |_| Err(ErrorKind::NotADirectory.into()))
    }

    /// Makes a file or a folder, or replaces one of the same sort.
    fn put(&mut self, path: &Path, contents: Option<Vec<u8>>) -> Result<()> {
        path.parent().map_or(Ok(()), |parent| self.check_folder(parent))?;
        if self.nodes.contains_key(path) {
            match contents {
                Some(_) => drop(self.contents(path)?),
                None => return self.check_folder(path),
            }
        }
        self.nodes.insert(path.into(), Node { contents, modified: SystemTime::now() });
        self.changed.insert(path.into());
        Ok(())
    }

    fn edit(&mut self, path: &Path) -> Result<&mut Vec<u8>> {
        self.contents(path)?;
        self.changed.insert(path.into());
        let node = self.nodes.get_mut(path).ok_or(ErrorKind::NotFound)?;
        node.modified = SystemTime::now();
        Ok(node.contents.get_or_insert_default())
    }

    fn remove_file(&mut self, path: &Path) -> Result<()> {
        self.contents(path)?;
        self.nodes.remove(path);
        self.changed.insert(path.into());
        Ok(())
    }
}

/// Puts back what was stored, which is no change.
pub(crate) fn restore(path: PathBuf, node: Option<Node>) {
    match node {
        Some(node) => tree().nodes.insert(path, node),
        None => tree().nodes.remove(&path),
    };
}

/// Tells `store` of each path that has changed since the last call, and of what is there now.
pub(crate) fn take_changes(mut store: impl FnMut(&Path, Option<&Node>)) {
    let mut tree = tree();
    for path in std::mem::take(&mut tree.changed) {
        store(&path, tree.nodes.get(&path));
    }
}

fn whole(path: impl AsRef<Path>) -> PathBuf {
    let mut whole = PathBuf::from(FILES);
    for part in path.as_ref().components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = whole.pop(),
            _ => whole.push(part),
        }
    }
    whole
}

pub(crate) fn absolute(path: impl AsRef<Path>) -> Result<PathBuf> {
    let is_empty = path.as_ref().as_os_str().is_empty();
    if is_empty { Err(ErrorKind::NotFound.into()) } else { Ok(whole(path)) }
}

pub(crate) fn canonicalize(path: impl AsRef<Path>) -> Result<PathBuf> {
    let path = absolute(path)?;
    tree().node(&path)?;
    Ok(path)
}

pub(crate) fn current_dir() -> Result<PathBuf> {
    canonicalize(FILES)
}

pub(crate) fn temp_dir() -> PathBuf {
    FILES.into()
}

pub(crate) fn metadata(path: impl AsRef<Path>) -> Result<Metadata> {
    let tree = tree();
    let Node { contents, modified } = tree.node(&absolute(path)?)?;
    Ok(Metadata { length: contents.as_ref().map(Vec::len), modified: *modified })
}

pub(crate) fn read(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    tree().contents(&absolute(path)?).map(<[u8]>::to_vec)
}

pub(crate) fn write(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<()> {
    tree().put(&absolute(path)?, Some(contents.as_ref().to_vec()))
}

pub(crate) fn remove_file(path: impl AsRef<Path>) -> Result<()> {
    tree().remove_file(&absolute(path)?)
}

/// Only for files.
pub(crate) fn rename(from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<()> {
    let (from, to) = (absolute(from)?, absolute(to)?);
    write(&to, read(&from)?)?;
    if from == to { Ok(()) } else { remove_file(from) }
}

pub(crate) fn create_dir_all(path: impl AsRef<Path>) -> Result<()> {
    let path = whole(path);
    let folders: Vec<_> = path.ancestors().collect();
    folders.into_iter().rev().try_for_each(|folder| tree().put(folder, None))
}

pub(crate) fn read_dir(folder: impl AsRef<Path>) -> Result<std::vec::IntoIter<Result<DirEntry>>> {
    let (folder, tree) = (absolute(folder)?, tree());
    tree.check_folder(&folder)?;
    let inside = tree.nodes.keys().filter(|path| path.parent() == Some(&folder));
    Ok(inside.map(|path| Ok(DirEntry(path.clone()))).collect::<Vec<_>>().into_iter())
}

pub(crate) struct DirEntry(PathBuf);

impl DirEntry {
    pub(crate) fn path(&self) -> PathBuf {
        self.0.clone()
    }

    pub(crate) fn file_name(&self) -> OsString {
        self.0.file_name().unwrap_or_default().into()
    }

    pub(crate) fn metadata(&self) -> Result<Metadata> {
        metadata(&self.0)
    }
}

pub(crate) struct Metadata {
    /// None for a folder.
    length: Option<usize>,
    modified: SystemTime,
}

impl Metadata {
    pub(crate) fn is_file(&self) -> bool {
        self.length.is_some()
    }

    pub(crate) fn is_dir(&self) -> bool {
        self.length.is_none()
    }

    pub(crate) fn len(&self) -> u64 {
        self.length.unwrap_or_default() as u64
    }

    #[expect(clippy::unnecessary_wraps, reason = "the standard library's can fail")]
    pub(crate) fn modified(&self) -> Result<SystemTime> {
        Ok(self.modified)
    }
}
