//! Between the files in memory and the page, which stores them and brings the user's own.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};
use web_time::SystemTime;

use crate::host::files;
use crate::host::fs::{self, Node};

/// Puts back a stored file, or without `contents` a folder. With no time, it has been deleted.
#[wasm_bindgen]
pub fn restore(path: String, modified: Option<f64>, contents: Option<Vec<u8>>) {
    let time = |millis| SystemTime::UNIX_EPOCH + Duration::from_millis(millis as u64);
    fs::restore(path.into(), modified.map(|millis| Node { contents, modified: time(millis) }));
}

/// What has changed since the last call, each as the arguments for [`restore`].
#[wasm_bindgen]
pub fn take_changes() -> Vec<JsValue> {
    let mut changes = Vec::new();
    fs::take_changes(|path, node| {
        let age = node.and_then(|it| it.modified.duration_since(SystemTime::UNIX_EPOCH).ok());
        let millis = age.map(|age| age.as_millis() as f64);
        let contents = node.and_then(|it| it.contents.as_deref()).map(Uint8Array::from);
        let path = path.to_string_lossy();
        changes.push(Array::of3(&(*path).into(), &millis.into(), &contents.into()).into());
    });
    changes
}

/// Stores a file that has come from outside, and returns its path.
#[wasm_bindgen]
pub fn admit(name: &str, contents: &[u8]) -> Result<String, String> {
    let path = store(name, contents).map_err(|error| format!("{error:#}"))?;
    Ok(path.to_string_lossy().into())
}

/// One that has come before leads to its stored copy, with whatever the CPC has saved on it. Another
/// of the same name replaces that copy only if that loses nothing.
fn store(name: &str, contents: &[u8]) -> Result<PathBuf> {
    let name = Path::new(name).file_name().unwrap_or("file".as_ref());
    let receipts = files::data_folder()?.join(".received");
    let receipt = |contents: &[u8]| {
        receipts.join(format!("{:08x}-{}", crc32fast::hash(contents), name.display()))
    };
    let copy_of = |contents: &[u8]| String::from_utf8(fs::read(receipt(contents)).ok()?).ok();
    if let Some(copy) = copy_of(contents).filter(|copy| fs::is_file(copy)) {
        return Ok(copy.into());
    }
    let mut path = fs::absolute(name)?;
    match fs::read(&path) {
        Ok(old) if copy_of(&old).is_some_and(|copy| path == Path::new(&copy)) => {}
        _ => path = files::unused(&path),
    }
    files::create_folder(&receipts)?;
    let named = path.as_os_str().as_encoded_bytes();
    for stale in fs::files_in(&receipts, 0) {
        if fs::read(&stale)? == named {
            fs::remove_file(stale)?;
        }
    }
    files::replace(&path, contents)?;
    files::replace(&receipt(contents), named)?;
    Ok(path)
}
