//! What is kept of each title, in a folder that is named for its content.
//!
//! `titles/ID` holds `title.toml`, and `last.fws` if it was played lately. `titles/OTHER.alias`
//! holds the id of the title whose disc has come to have that content. States are in `states/ID`.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::files;
use super::fs;
use crate::formats::model;

/// The id under which a CPC with no title keeps its states and its place.
pub(crate) const UNTITLED: &str = "basic";
const RECORD: &str = "title.toml";
const PLACE: &str = "last.fws";
const ID_DIGITS: usize = 16;
const LARGEST_RECORD: u64 = 1 << 16;
/// Twice as many as there are recent files.
const MOST_PLACES: usize = 24;

/// A game, a demo or a program.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Title {
    #[serde(skip)]
    pub(crate) id: String,
    /// That of its file when it was last opened, without the ending.
    pub(crate) name: String,
    pub(crate) path: Option<PathBuf>,
    /// The model and the CRTC's number, if the user has chosen them for it.
    pub(crate) model: Option<model::Stored>,
    pub(crate) crtc: Option<u16>,
}

fn folder() -> Result<PathBuf> {
    Ok(files::data_folder()?.join("titles"))
}

fn id_of(content: &[u8]) -> String {
    let head = Sha256::digest(content).iter().take(8).fold(0, |all, &b| all << 8 | u64::from(b));
    format!("{head:0ID_DIGITS$x}")
}

fn is_id(text: &str) -> bool {
    text == UNTITLED || text.len() == ID_DIGITS && text.bytes().all(|it| it.is_ascii_hexdigit())
}

fn alias(id: &str) -> Result<PathBuf> {
    Ok(folder()?.join(format!("{id}.alias")))
}

fn text_of(path: Result<PathBuf>) -> Option<String> {
    String::from_utf8(files::read(&path.ok()?, LARGEST_RECORD).ok()?).ok()
}

/// The folder for the states of the title with this id.
pub(crate) fn state_folder(id: &str) -> Result<PathBuf> {
    Ok(files::state_folder()?.join(id))
}

/// The titles that have a place to go on from, and its file. The latest is first.
pub(crate) fn played() -> Vec<(Title, PathBuf)> {
    let entries = folder().ok().and_then(|folder| fs::read_dir(folder).ok());
    let place = |entry: fs::DirEntry| {
        let file = entry.path().join(PLACE);
        let time = fs::metadata(&file).ok()?.modified().ok()?;
        Some((time, Title::with_id(entry.file_name().to_str().filter(|id| is_id(id))?), file))
    };
    let mut places: Vec<_> = entries.into_iter().flatten().flatten().filter_map(place).collect();
    places.sort_by_key(|&(time, ..)| Reverse(time));
    places.into_iter().map(|(_, title, file)| (title, file)).collect()
}

impl Title {
    /// What is known of the title with this content, which was found at `path`.
    pub(crate) fn of(content: &[u8], name: &str, path: Option<&Path>) -> Self {
        let id = id_of(content);
        let known = Self::with_id(&text_of(alias(&id)).filter(|id| is_id(id)).unwrap_or(id));
        let path = path.and_then(|path| fs::absolute(path).ok());
        let path = path.filter(|path| path.to_str().is_some()).or(known.path);
        Self { name: name.to_owned(), path, ..known }
    }

    /// A record that is absent or damaged is an empty one.
    pub(crate) fn with_id(id: &str) -> Self {
        let text = text_of(folder().map(|folder| folder.join(id).join(RECORD)));
        let record = text.and_then(|text| toml::from_str(&text).ok());
        Self { id: id.to_owned(), ..record.unwrap_or_default() }
    }

    /// The title among whose states this file is.
    pub(crate) fn owning(state: &Path) -> Option<Self> {
        let parent = fs::absolute(state).ok()?.parent()?.to_owned();
        let id = parent.file_name()?.to_str().filter(|id| is_id(id))?;
        files::is_same(&parent, &state_folder(id).ok()?).then(|| Self::with_id(id))
    }

    pub(crate) fn is_untitled(&self) -> bool {
        self.id == UNTITLED
    }

    fn folder(&self) -> Result<PathBuf> {
        Ok(folder()?.join(&self.id))
    }

    pub(crate) fn save(&self) -> Result<()> {
        files::create_folder(&self.folder()?)?;
        files::replace(&self.folder()?.join(RECORD), toml::to_string(self)?.as_bytes())
    }

    /// Makes `content` lead to this title, unless it leads to one already.
    pub(crate) fn adopt(&self, content: &[u8]) -> Result<()> {
        let id = id_of(content);
        if id == self.id || fs::exists(folder()?.join(&id)) || fs::exists(alias(&id)?) {
            return Ok(());
        }
        files::create_folder(&folder()?)?;
        files::replace(&alias(&id)?, self.id.as_bytes())
    }

    /// The file of the state in which it was left.
    pub(crate) fn place(&self) -> Result<PathBuf> {
        Ok(self.folder()?.join(PLACE))
    }

    /// Keeps `state` as its place, and forgets the places of titles that were played long ago.
    pub(crate) fn keep_place(&self, state: &[u8]) -> Result<()> {
        self.save()?;
        files::replace(&self.place()?, state)?;
        played().iter().skip(MOST_PLACES).try_for_each(|(_, file)| Ok(fs::remove_file(file)?))
    }
}
