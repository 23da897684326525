//! What a path in a board's settings stands for: a file, a ROM of the program's, or installed firmware.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::firmware::Library;
use super::fs;
use super::{built_in, files};
use crate::formats::names;

const FIRMWARE: &str = "firmware:";
pub(super) const HOME: &str = "home:";

fn home() -> Result<PathBuf> {
    Ok(files::data_folder()?.join("boards"))
}

/// What a board's path stands for, which may be no file of the user's.
pub(crate) fn read(path: &str, limit: u64) -> Result<Vec<u8>> {
    if path.starts_with(built_in::PREFIX) {
        Ok(built_in::image(path)?.to_vec())
    } else if let Some(name) = path.strip_prefix(FIRMWARE) {
        let image = Library::open()?.named(name).map(<[u8]>::to_vec);
        image.with_context(|| {
            format!("the {name} ROM is not installed: run `fiftyway firmware fetch`")
        })
    } else {
        files::read(&resolve(path)?, limit)
    }
}

/// Whether a board's path names firmware that is not installed.
pub(crate) fn is_missing_firmware(path: &str) -> bool {
    path.starts_with(FIRMWARE) && read(path, 0).is_err()
}

/// The file that a board's path stands for.
pub(crate) fn resolve(path: &str) -> Result<PathBuf> {
    if let Some(name) = path.strip_prefix(HOME) {
        Ok(home()?.join(names::safe_name(name)))
    } else {
        Ok(path.into())
    }
}

/// The same for a file that is to be written, which has the boards' folder made for it.
pub(crate) fn resolve_for_writing(path: &str) -> Result<PathBuf> {
    if path.starts_with(FIRMWARE) || path.starts_with(built_in::PREFIX) {
        bail!("{path} can only be read, and a file to write is needed");
    }
    if path.starts_with(HOME) {
        files::create_folder(&home()?)?;
    }
    resolve(path)
}

/// A board's path in a form that means the same from any folder.
pub(crate) fn absolute(path: &str) -> String {
    let anchored = [FIRMWARE, HOME, built_in::PREFIX].iter().any(|prefix| path.starts_with(prefix));
    let absolute = fs::absolute(path).ok().filter(|_| !anchored);
    absolute.and_then(|path| path.into_os_string().into_string().ok()).unwrap_or(path.to_owned())
}
