//! Finding the sources that a map names. It may give only the end of a path, or another computer's.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::path::{Component, Path, PathBuf};

use crate::host::{files, fs};

/// The current folder may be a whole home, so a search ends after this many names.
const MOST_NAMES: usize = 20_000;

pub(super) struct Finder {
    /// Likeliest first.
    folders: Vec<PathBuf>,
    /// The files in and below those, nearest first, once they have been needed.
    below: OnceCell<Vec<PathBuf>>,
}

impl Finder {
    /// It looks in `more`, beside the map, and in the current folder.
    pub(super) fn new(map: &Path, more: &[PathBuf]) -> Self {
        let usual = [plain(map).parent().map(Path::to_owned), fs::current_dir().ok()];
        let folders = more.iter().map(|folder| plain(folder)).chain(usual.into_iter().flatten());
        Self { folders: folders.collect(), below: OnceCell::new() }
    }

    /// The file of just that name, or else the one whose path ends most like it.
    pub(super) fn find(&self, name: &str) -> Option<PathBuf> {
        let exact = self.folders.iter().find_map(|folder| files::find(folder, name));
        exact.map(|path| plain(&path)).or_else(|| {
            let alike = |path: &&PathBuf| {
                let parts = path.iter().rev().zip(name.rsplit(['/', '\\']));
                parts.take_while(|(own, wanted)| own.eq_ignore_ascii_case(wanted)).count()
            };
            let all = self.below.get_or_init(|| self.walk()).iter();
            all.rev().max_by_key(alike).filter(|path| alike(path) > 0).cloned()
        })
    }

    /// Where the file is, or else where it was meant to be.
    pub(super) fn place(&self, name: &str) -> PathBuf {
        let meant = || self.folders.first().map_or(name.into(), |folder| plain(&folder.join(name)));
        self.find(name).unwrap_or_else(meant)
    }

    fn walk(&self) -> Vec<PathBuf> {
        let (mut waiting, mut found) = (VecDeque::from(self.folders.clone()), Vec::new());
        let mut left = MOST_NAMES;
        while let Some(folder) = waiting.pop_front() {
            let entries = fs::read_dir(folder).into_iter().flatten().flatten().take(left);
            let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
            paths.sort();
            left -= paths.len();
            for path in paths {
                let is_hidden =
                    path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
                if fs::is_file(&path) {
                    found.push(path);
                } else if !is_hidden && !path.is_symlink() {
                    waiting.push_back(path);
                }
            }
        }
        found
    }
}

/// From the root, and with no `..`, since editors tell files apart by how their paths are spelt.
fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in fs::absolute(path).unwrap_or(path.into()).components() {
        if part != Component::ParentDir || plain.is_symlink() || !plain.pop() {
            plain.push(part);
        }
    }
    plain
}
