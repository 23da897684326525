//! Amstrad's ROMs. They are not part of the program: it downloads or imports them, and knows them
//! by their content, whatever their files are called.

mod catalogue;
mod choice;
mod command;
mod fetch;
mod library;
mod search;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use self::choice::Images;
pub(crate) use self::command::Command;
pub(crate) use self::fetch::fetch;
pub(crate) use self::library::{Library, import};

/// The keyboard and character set for which a firmware was made.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Language {
    #[default]
    English,
    French,
    Spanish,
    Danish,
}

impl Language {
    pub(crate) const ALL: [Self; 4] = [Self::English, Self::French, Self::Spanish, Self::Danish];
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// A ROM that the machine cannot start without is not installed.
#[derive(Debug, thiserror::Error)]
#[error(
    "the {0} ROM is not installed: run `fiftyway firmware fetch` to download Amstrad's firmware, \
     or `fiftyway firmware import PATH` if you have it already"
)]
pub(crate) struct Missing(catalogue::Role);
