//! Boards and ROMs as the command line and the settings name them.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::str::FromStr;

use fiftyway_core::FittedBoard;
use fiftyway_loader::ItemKind;
use serde::{Deserialize, Serialize};

use crate::formats::number;
use crate::host::{board_paths, streams};

/// The firmware gives higher ROM numbers another meaning.
pub(crate) const LAST_SLOT: u8 = 251;

/// A board to fit: `ID[,KEY=VALUE]...`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct BoardSpec {
    pub(crate) id: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) settings: BTreeMap<String, String>,
}

impl BoardSpec {
    /// A board with its presets.
    pub(crate) fn bare(id: &str) -> Self {
        Self { id: id.to_owned(), settings: BTreeMap::new() }
    }

    /// Its settings, as the machine takes them.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.settings.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }
}

impl FromStr for BoardSpec {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut pieces = text.split(',');
        let id = pieces.next().unwrap_or_default().trim().to_ascii_lowercase();
        let mut settings = BTreeMap::<String, String>::new();
        let mut last = None;
        for piece in pieces {
            if let Some((key, value)) = piece.split_once('=') {
                let key = key.trim().to_ascii_lowercase();
                if settings.insert(key.clone(), value.to_owned()).is_some() {
                    return Err(format!("`{key}` is given twice"));
                }
                last = Some(key);
            } else if let Some(value) = last.as_ref().and_then(|key| settings.get_mut(key)) {
                // A comma in a file's name.
                *value = format!("{value},{piece}");
            } else {
                return Err(format!("`{piece}` is not of the form KEY=VALUE"));
            }
        }
        Ok(Self { id, settings })
    }
}

/// A fitted board's like, with its paths made absolute.
impl From<FittedBoard<'_>> for BoardSpec {
    fn from(board: FittedBoard) -> Self {
        let anchor = |(key, value): (&str, &str)| {
            let kind = board.kind().position(key).map(|place| &board.kind().items()[place].kind);
            let is_path = match kind {
                Some(ItemKind::Stream | ItemKind::OutputFile) => streams::is_file(value),
                kind => kind.is_some_and(ItemKind::names_a_place),
            };
            (key.to_owned(), if is_path { board_paths::absolute(value) } else { value.to_owned() })
        };
        Self { id: board.kind().id().to_owned(), settings: board.settings().map(anchor).collect() }
    }
}

/// A ROM for the ROM box: `SLOT=FILE`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct RomSpec {
    pub(super) slot: u8,
    pub(super) path: PathBuf,
}

impl FromStr for RomSpec {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split_once('=').filter(|(_, path)| !path.is_empty());
        let (slot, path) = parts.ok_or("it must be SLOT=FILE, such as 1=protext.rom")?;
        let number = number::parse::<u8>(slot).ok().filter(|&slot| slot <= LAST_SLOT);
        let slot = number.ok_or(format!("the slot must be from 0 to {LAST_SLOT}, not `{slot}`"))?;
        Ok(Self { slot, path: path.into() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_s_name_may_hold_commas() {
        let spec: BoardSpec = "DAC,port=&F9E0,input=one, two.wav".parse().unwrap();
        assert_eq!(spec.id, "dac");
        assert_eq!(spec.settings["port"], "&F9E0");
        assert_eq!(spec.settings["input"], "one, two.wav");
    }

    #[test]
    fn malformed_settings_are_refused() {
        assert!("dac,port".parse::<BoardSpec>().is_err());
        assert!("dac,port=1,port=2".parse::<BoardSpec>().is_err());
        assert!("252=a.rom".parse::<RomSpec>().is_err());
        assert!("a.rom".parse::<RomSpec>().is_err());
    }
}
