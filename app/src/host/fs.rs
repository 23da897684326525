//! The file system: the standard library's, or in a browser one in memory that the page stores.
//!
//! What `Path` itself would ask of the system is here too, since in a browser it finds nothing.

#[cfg(any(test, target_family = "wasm"))]
#[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only tests use it here"))]
pub(crate) mod memory;

use std::path::{Path, PathBuf};
#[cfg(not(target_family = "wasm"))]
pub(crate) use std::{env::current_dir, env::temp_dir, fs::*, path::absolute};

/// Without the `\\?\` that the standard library's puts before a path on Windows.
#[cfg(not(target_family = "wasm"))]
pub(crate) use dunce::canonicalize;

#[cfg(target_family = "wasm")]
pub(crate) use self::memory::*;

pub(crate) fn exists(path: impl AsRef<Path>) -> bool {
    metadata(path).is_ok()
}

pub(crate) fn is_file(path: impl AsRef<Path>) -> bool {
    metadata(path).is_ok_and(|found| found.is_file())
}

pub(crate) fn is_dir(path: impl AsRef<Path>) -> bool {
    metadata(path).is_ok_and(|found| found.is_dir())
}

/// Nothing that a browser keeps is.
pub(crate) fn is_read_only(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| found.permissions().readonly())
}

/// The files in `folder`, and in the folders to `depth` below it, in the order of their names. What
/// cannot be read is passed over. Only a walk that is one folder deep follows links to folders.
pub(crate) fn files_in(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let entries = read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    let files = |path: PathBuf| match depth.checked_sub(1) {
        _ if is_file(&path) => vec![path],
        Some(depth) if depth == 0 || !path.is_symlink() => files_in(&path, depth),
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(files).collect()
}
