//! File names.

use std::fmt;
use std::str::FromStr;

const STEM: usize = 8;
const EXTENSION: usize = 3;
/// Besides letters and digits, AMSDOS accepts only these in a name.
const PUNCTUATION: &[u8] = b"!\"#$&'+-@^`{}~";

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{0}\" is not a CPC file name: up to 8 letters or digits, a dot, and up to 3 more")]
pub(crate) struct BadName(String);

/// A name of up to eight characters and an extension of up to three.
///
/// One from a disc may hold anything, such as the control codes that draw a picture in the
/// catalogue. It is displayed with those as `?`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FileName([u8; STEM + EXTENSION]);

impl FileName {
    /// The name in a directory entry, less the attributes in the top bit of each byte.
    pub(super) fn from_entry(bytes: [u8; STEM + EXTENSION]) -> Self {
        Self(bytes.map(|byte| byte & 0x7F))
    }

    /// Both parts, padded with spaces, as directories and headers hold them.
    pub(crate) fn bytes(&self) -> [u8; STEM + EXTENSION] {
        self.0
    }

    /// The part before the dot.
    pub(crate) fn stem(&self) -> String {
        printable(&self.0[..STEM])
    }

    /// The part after the dot.
    pub(crate) fn extension(&self) -> String {
        printable(&self.0[STEM..])
    }

    /// Whether AMSDOS can be asked for this file by name.
    pub(crate) fn is_valid(&self) -> bool {
        self.to_string().parse() == Ok(*self)
    }

    /// Whether AMSDOS accepts `character` in a name.
    fn allows(character: char) -> bool {
        character.is_ascii_alphanumeric() || PUNCTUATION.iter().any(|&b| char::from(b) == character)
    }
}

fn printable(part: &[u8]) -> String {
    let end = part.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1);
    part[..end]
        .iter()
        .map(|&byte| if byte.is_ascii_control() { '?' } else { byte.into() })
        .collect()
}

impl fmt::Display for FileName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.stem(), self.extension()) {
            (stem, extension) if extension.is_empty() => f.pad(&stem),
            (stem, extension) => f.pad(&format!("{stem}.{extension}")),
        }
    }
}

impl FromStr for FileName {
    type Err = BadName;

    fn from_str(text: &str) -> Result<Self, BadName> {
        let (stem, extension) = text.split_once('.').unwrap_or((text, ""));
        let fits = (1..=STEM).contains(&stem.len()) && extension.len() <= EXTENSION;
        if !fits || !stem.chars().chain(extension.chars()).all(Self::allows) {
            return Err(BadName(text.escape_debug().to_string()));
        }
        let padded = format!("{stem:STEM$}{extension:EXTENSION$}").to_ascii_uppercase();
        Ok(Self(std::array::from_fn(|i| padded.as_bytes()[i])))
    }
}
