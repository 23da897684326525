//! Loading a library from a copy, so that a build may overwrite it and the new one can be loaded.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use anyhow::Result;
use fiftyway_loader::Kind;
use tempfile::TempPath;

use super::LARGEST_LIBRARY;
use crate::host::files;
use crate::host::mutex::lock;

const PREFIX: &str = ".fiftyway-";
/// Not a library's ending, so that a copy is never taken for a plugin.
const SUFFIX: &str = ".loaded";
/// A younger copy may be one that another Fiftyway is about to load.
const STALE_AFTER: Duration = Duration::from_secs(30);

/// The libraries that were loaded as they are, which the system will not load afresh.
static UNCOPIED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// The copy lies beside the library, where it finds the same neighbours: through `$ORIGIN`,
/// `@loader_path` or Windows's search. In a folder that cannot be written the library itself is
/// loaded the first time, and its neighbours are then in memory for any copy from elsewhere.
pub(super) fn load(library: &Path) -> Result<Vec<Kind>> {
    let bytes = files::read(library, LARGEST_LIBRARY)?;
    let whole = fs::canonicalize(library)?;
    let copy = match write_in(&whole.with_file_name(""), &bytes) {
        Ok(copy) => copy,
        Err(_) if lock(&UNCOPIED).insert(whole) => return Ok(fiftyway_loader::load(library)?),
        Err(_) => write_in(&std::env::temp_dir(), &bytes)?,
    };
    Ok(fiftyway_loader::load_copy(library, &copy)?)
}

fn write_in(folder: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    clear_stale(folder);
    let mut copy = tempfile::Builder::new().prefix(PREFIX).suffix(SUFFIX).tempfile_in(folder)?;
    copy.write_all(bytes)?;
    Ok(copy.into_temp_path())
}

/// Windows lets nobody remove a copy that is loaded, so that is left to a later run.
fn clear_stale(folder: &Path) {
    let is_copy = |name: &str| name.starts_with(PREFIX) && name.ends_with(SUFFIX);
    let age = |entry: &fs::DirEntry| entry.metadata().ok()?.modified().ok()?.elapsed().ok();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(is_copy) && age(&entry) > Some(STALE_AFTER) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_that_could_not_be_removed_do_not_pile_up() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new] = [(); 2].map(|()| write_in(folder.path(), b"").unwrap().keep().unwrap());
        let long_ago = std::time::SystemTime::now() - 2 * STALE_AFTER;
        fs::File::create(&old).unwrap().set_modified(long_ago).unwrap();
        drop(write_in(folder.path(), b""));
        assert_eq!([old.exists(), new.exists()], [false, true]);
    }
}
