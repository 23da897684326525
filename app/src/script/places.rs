//! Where a script's files are. Most scripts were written on Windows, and any may be hostile: one
//! may read what it names, but writes only pictures and snapshots, and only in its output folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::formats::csl::FileKind;
use crate::formats::names;
use crate::host::{files, fs};

const SEPARATORS: [char; 2] = ['/', '\\'];

pub(super) struct Places {
    /// With every link resolved.
    output: PathBuf,
    pub(super) prefixes: BTreeMap<FileKind, String>,
    pub(super) names: BTreeMap<FileKind, String>,
    /// How many files have been saved without a name.
    unnamed: u32,
}

impl Places {
    pub(super) fn new(output: &Path) -> Result<Self> {
        files::create_folder(output)?;
        let output = fs::canonicalize(output)?;
        Ok(Self { output, prefixes: BTreeMap::new(), names: BTreeMap::new(), unnamed: 0 })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.output
    }

    pub(super) fn has_name(&self, kind: FileKind) -> bool {
        self.names.contains_key(&kind)
    }

    /// Finds a file from the script's own folder. A prefix that fits only its author's computer is
    /// done without, and a file that the script saved itself is found too.
    pub(super) fn input(
        &self,
        folder: &Path,
        kind: Option<FileKind>,
        name: &str,
    ) -> Result<PathBuf> {
        let prefix = kind.and_then(|kind| self.prefixes.get(&kind)).map_or("", String::as_str);
        let prefixed = format!("{prefix}{name}");
        let file_name = name.rsplit(SEPARATORS).next().unwrap_or(name);
        let in_folder = if prefix.is_empty() { name.into() } else { format!("{prefix}/{name}") };
        let names = [&prefixed, &in_folder, file_name];
        let found = names.iter().find_map(|name| files::find(folder, name));
        found
            .or_else(|| files::find(&self.output, &confined(&prefixed).join("/")))
            .with_context(|| format!("cannot find {prefixed}"))
    }

    /// The script's latest name for this kind of file, or else a number.
    pub(super) fn next_name(&mut self, kind: FileKind) -> String {
        self.names.get(&kind).cloned().unwrap_or_else(|| {
            self.unnamed += 1;
            format!("FIFTYWAY-{}", self.unnamed)
        })
    }

    /// The path for a file, whose folders are made. Whatever the prefix, it is in the output folder.
    pub(super) fn output(&self, kind: FileKind, name: &str, extension: &str) -> Result<PathBuf> {
        let prefix = self.prefixes.get(&kind).map_or("", String::as_str);
        // The standard lets every prefix but this one be the start of a file's name.
        let separator = if kind == FileKind::Screenshot { "/" } else { "" };
        let mut parts = confined(&format!("{prefix}{separator}{name}"));
        let file = format!("{}.{extension}", parts.pop().context("the name is empty")?);
        let mut path = self.output.clone();
        for part in parts.into_iter().chain([file]) {
            files::create_folder(&path)?;
            path.push(part);
            let stays = !path.is_symlink() || files::is_within(&path, &self.output);
            ensure!(stays, "{} is a link out of the output folder", path.display());
        }
        Ok(path)
    }
}

/// The parts of a path, less any that would lead upwards or to a drive.
fn confined(path: &str) -> Vec<String> {
    let leads_down = |part: &&str| !matches!(*part, "" | "." | "..") && !part.ends_with(':');
    path.split(SEPARATORS).filter(leads_down).map(names::safe_name).collect()
}
