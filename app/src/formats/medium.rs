//! A disc, a tape, a program or a ROM, with where it was found.

use std::path::{Path, PathBuf};

use super::kind::Kind;
use super::names::printable;

/// What stands between the path of a ZIP and the name of one member.
pub(crate) const MEMBER_MARK: char = '#';

/// A file that can be opened.
#[derive(Debug, Clone)]
pub(crate) struct Medium {
    /// The file, or the ZIP that holds it.
    pub(crate) path: PathBuf,
    /// Its name in the ZIP, made printable.
    pub(crate) member: Option<String>,
    pub(crate) kind: Kind,
    pub(crate) bytes: Vec<u8>,
    /// The addresses of the title's other discs or sides, in the order of its playlist.
    pub(crate) others: Vec<PathBuf>,
}

impl Medium {
    /// A file that stands alone.
    pub(crate) fn new(path: &Path, kind: Kind, bytes: Vec<u8>) -> Self {
        Self { path: path.into(), member: None, kind, bytes, others: Vec::new() }
    }

    /// Its name without any folder.
    pub(crate) fn name(&self) -> String {
        let file = Path::new(self.member.as_ref().map_or(self.path.as_os_str(), AsRef::as_ref));
        printable(&file.file_name().unwrap_or_default().to_string_lossy())
    }

    /// The path that leads to this medium alone.
    pub(crate) fn address(&self) -> PathBuf {
        let mut address = self.path.clone().into_os_string();
        if let Some(member) = &self.member {
            address.push(format!("{MEMBER_MARK}{member}"));
        }
        address.into()
    }

    /// Its address, and then those of the rest of its playlist.
    pub(crate) fn series(&self) -> Vec<PathBuf> {
        [self.address()].into_iter().chain(self.others.iter().cloned()).collect()
    }

    /// The start of any message about a fault in it.
    pub(crate) fn cannot_open(&self) -> String {
        format!("cannot open {}", self.address().display())
    }

    /// The file that holds this medium and nothing else, to which changes may be written.
    pub(crate) fn own_file(&self) -> Option<&Path> {
        self.member.is_none().then_some(&self.path)
    }
}
