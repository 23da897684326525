//! The command that the user chose to start each disc with.
//!
//! The file has a line for each: the disc's fingerprint in hexadecimal, a space and the command.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::files;
use super::fs;

/// The oldest choices beyond so many are forgotten.
const MOST: usize = 10_000;
const LARGEST_FILE: u64 = 1 << 20;

fn file() -> Result<PathBuf> {
    Ok(files::data_folder()?.join("disc-starts.txt"))
}

fn read() -> Result<String> {
    let path = file()?;
    let bytes = if fs::exists(&path) { files::read(&path, LARGEST_FILE)? } else { Vec::new() };
    Ok(String::from_utf8_lossy(&bytes).into())
}

fn key(fingerprint: u32) -> String {
    format!("{fingerprint:08x} ")
}

pub(crate) fn recall(fingerprint: u32) -> Option<String> {
    let key = key(fingerprint);
    read().ok()?.lines().find_map(|line| line.strip_prefix(&key)).map(Into::into)
}

pub(crate) fn remember(fingerprint: u32, command: &str) -> Result<()> {
    let write = || {
        let (key, old) = (key(fingerprint), read()?);
        let new = format!("{key}{command}");
        let others = old.lines().filter(|line| !line.starts_with(&key));
        let lines: Vec<&str> = [&*new].into_iter().chain(others).take(MOST).chain([""]).collect();
        files::create_folder(&files::data_folder()?)?;
        files::replace(&file()?, lines.join("\n").as_bytes())
    };
    write().context("cannot remember how to start this disc")
}
