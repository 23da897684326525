//! Reading a file within the limit on its size.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::archive::{list, unpack};
use super::kind::{Kind, read_head};
use crate::files::{self, printable};
use crate::notice::Notices;

/// What stands between the path of a ZIP and the name of one member.
const MEMBER_MARK: char = '#';

/// A file that can be opened.
#[derive(Debug, Clone)]
pub(crate) struct Medium {
    /// The file, or the ZIP that holds it.
    pub(crate) path: PathBuf,
    /// Its name in the ZIP, made printable.
    pub(crate) member: Option<String>,
    pub(crate) kind: Kind,
    pub(crate) bytes: Vec<u8>,
}

impl Medium {
    /// Its name without any folder.
    pub(crate) fn name(&self) -> String {
        let file = Path::new(self.member.as_ref().map_or(self.path.as_os_str(), AsRef::as_ref));
        printable(&file.file_name().unwrap_or_default().to_string_lossy())
    }

    /// The path that [`read`] takes for this medium alone.
    pub(crate) fn address(&self) -> PathBuf {
        let mut address = self.path.clone().into_os_string();
        if let Some(member) = &self.member {
            address.push(format!("{MEMBER_MARK}{member}"));
        }
        address.into()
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

/// What can be opened at `path`: at least one medium, and several only from a ZIP, the likeliest
/// first. `games.zip#name` picks members by their name, or by a part of it.
pub(crate) fn read(path: &Path) -> Result<Vec<Medium>> {
    let read = || {
        let (file, wanted) = split_address(path);
        ensure!(!file.is_dir(), "it is a folder");
        let source = File::open(file)?;
        let size = source.metadata()?.len();
        from_source(file, source, size, wanted)
    };
    read().with_context(|| format!("cannot open {}", path.display()))
}

/// The likeliest medium at `path`. A notice names any others.
pub(crate) fn read_likeliest(path: &Path, notices: &mut Notices) -> Result<Medium> {
    let mut members = read(path)?;
    let medium = members.remove(0);
    if !members.is_empty() {
        let (name, zip) = (medium.name(), medium.path.display());
        let others = list(members.iter().map(Medium::name));
        notices
            .info(format!("Opening {name}. For another, write {zip}#NAME: it also holds {others}"));
    }
    Ok(medium)
}

/// Separates a ZIP from the member that is wanted, unless a file really has the whole name.
fn split_address(address: &Path) -> (&Path, Option<&str>) {
    let text = address.to_str().filter(|_| !address.exists()).unwrap_or_default();
    text.match_indices(MEMBER_MARK)
        .map(|(at, _)| (Path::new(&text[..at]), Some(&text[at + 1..])))
        .find(|(file, _)| file.is_file())
        .unwrap_or((address, None))
}

/// As [`read`], for a file that is open and claims to hold `size` bytes.
pub(crate) fn from_source(
    path: &Path,
    mut source: impl Read,
    size: u64,
    wanted: Option<&str>,
) -> Result<Vec<Medium>> {
    let head = read_head(&mut source)?;
    let kind = Kind::of(&head, path)?;
    let bytes = files::read_from(head.chain(source), size, kind.limit(&head))?;
    if kind == Kind::Zip {
        return unpack(path, &bytes, wanted);
    }
    ensure!(wanted.is_none(), "it is not a ZIP, so it has no members");
    Ok(vec![Medium { path: path.into(), member: None, kind, bytes }])
}
