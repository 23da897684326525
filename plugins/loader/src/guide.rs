//! A board's own help, and a program that shows it at work.

use fiftyway_abi as abi;

use crate::Item;
use crate::foreign::{lines, text};

/// What a board says of itself at length.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guide {
    /// How to use the board, in Markdown. It may be empty.
    pub help: String,
    /// A program for the CPC.
    pub example: Option<Example>,
}

/// A program that shows a board at work.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// In BASIC.
    pub listing: String,
    /// The keys and values that it relies on, each of which its board's panel accepts.
    pub settings: Vec<(String, String)>,
    /// Words that it prints by itself when the board works. They may be empty.
    pub success: String,
}

impl Guide {
    pub(crate) fn read(raw: &abi::FwGuide, items: &[Item]) -> Result<Self, String> {
        // SAFETY: text in a descriptor.
        let (help, listing, settings, success) =
            unsafe { (lines(raw.help), lines(raw.example), text(raw.settings), text(raw.success)) };
        let settings = settings.split(',').filter(|setting| !setting.trim().is_empty());
        let settings: Result<_, _> = settings.map(|setting| checked(setting, items)).collect();
        let settings = settings.map_err(|cause| format!("the settings of its example: {cause}"))?;
        let is_given = !listing.trim().is_empty();
        Ok(Self { help, example: is_given.then_some(Example { listing, settings, success }) })
    }
}

fn checked(setting: &str, items: &[Item]) -> Result<(String, String), String> {
    let pair = setting.trim().split_once('=');
    let (key, value) = pair.ok_or_else(|| format!("`{setting}` is not of the form KEY=VALUE"))?;
    let item = items.iter().find(|item| item.key == key);
    item.ok_or_else(|| format!("its panel has no `{key}`"))?.parse(value)?;
    Ok((key.to_owned(), value.to_owned()))
}
