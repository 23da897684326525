//! The items on a board's panel, and the values that they take.

use std::ops::RangeInclusive;

use crate::Reach;

/// One setting, control or read-out.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// The name for `--board ID,KEY=VALUE`.
    pub key: String,
    /// The name for people.
    pub label: String,
    /// A sentence that may be empty.
    pub help: String,
    /// What it is.
    pub kind: ItemKind,
    /// A setting's value until the user gives one.
    pub preset: Option<Value>,
    /// A change goes to the running board. Otherwise the board is made anew.
    pub live: bool,
    /// Rarely wanted, so shown only when asked for or set.
    pub advanced: bool,
    /// It allows something outside the machine, so only the user sets it.
    pub permission: bool,
    /// It is the choice of how far the board's sockets may reach.
    pub(crate) network: bool,
}

/// What an item is.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ItemKind {
    /// A whole number.
    Number(RangeInclusive<i64>),
    /// A port or an address.
    Address(RangeInclusive<i64>),
    /// On or off.
    Switch,
    /// One of these names.
    Choice(Vec<String>),
    /// The path of a file to read.
    File,
    /// The path of a sideways ROM image.
    Rom,
    /// The path of a file to write.
    OutputFile,
    /// The address of a stream.
    Stream,
    /// A push button.
    Button,
    /// A read-out that is lit or dark.
    Lamp,
    /// A read-out from 0 to 1.
    Meter,
    /// A read-out of text.
    Text,
    /// A read-out of a signal's latest levels.
    Trace,
    /// The path of a hard disc's raw image.
    HardDisc,
    /// The path of a folder.
    Folder,
}

impl ItemKind {
    /// Whether the item shows something, and takes nothing.
    pub fn is_read_out(&self) -> bool {
        matches!(self, Self::Lamp | Self::Meter | Self::Text | Self::Trace)
    }

    /// Whether the item holds a value.
    pub fn is_setting(&self) -> bool {
        !self.is_read_out() && *self != Self::Button
    }

    /// Whether the value names something outside the machine.
    pub fn names_a_place(&self) -> bool {
        matches!(
            self,
            Self::File
                | Self::Rom
                | Self::HardDisc
                | Self::OutputFile
                | Self::Folder
                | Self::Stream
        )
    }
}

/// A value that a setting has accepted.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Value {
    /// As a user would write it.
    pub text: String,
    /// A number or an address, 1 for a switch that is on, or the place of a choice; otherwise 0.
    pub number: i64,
}

impl Item {
    /// Whether a saved state holds its value. A state must not choose files, or grant itself rights.
    pub fn is_in_states(&self) -> bool {
        !self.kind.names_a_place() && !self.permission
    }

    /// How far this value lets the board's sockets reach, if this is the item that says so.
    pub fn reach(&self, value: Option<&Value>) -> Option<Reach> {
        let named = Reach::NAMED.get(value.filter(|_| self.network)?.number as usize);
        named.map(|&(reach, _)| reach)
    }

    /// Reads a value as a user wrote it, or says what is wanted. No text leaves a setting unset.
    pub fn parse(&self, text: &str) -> Result<Option<Value>, String> {
        if text.is_empty() && self.kind.is_setting() {
            return Ok(None);
        }
        let word = text.trim();
        let wants = |what: &str| format!("`{}` must be {what}, not `{text}`", self.key);
        let within = |range: &RangeInclusive<i64>| parse_number(word).filter(|n| range.contains(n));
        let (text, number) = match &self.kind {
            ItemKind::Number(range) => {
                let what = format!("a number from {} to {}", range.start(), range.end());
                let number = within(range).ok_or_else(|| wants(&what))?;
                (number.to_string(), number)
            }
            ItemKind::Address(range) => {
                let what =
                    format!("an address from &{:04X} to &{:04X}", range.start(), range.end());
                let number = within(range).ok_or_else(|| wants(&what))?;
                (format!("0x{number:04X}"), number)
            }
            ItemKind::Switch => match word.to_ascii_lowercase().as_str() {
                "on" | "true" | "yes" | "1" => ("on".to_owned(), 1),
                "off" | "false" | "no" | "0" => ("off".to_owned(), 0),
                _ => return Err(wants("on or off")),
            },
            ItemKind::Choice(choices) => {
                let place = choices.iter().position(|choice| choice.eq_ignore_ascii_case(word));
                let place =
                    place.ok_or_else(|| wants(&format!("one of {}", choices.join(", "))))?;
                (choices[place].clone(), place as i64)
            }
            kind if kind.names_a_place() => (text.to_owned(), 0),
            ItemKind::Button => return Err(format!("`{}` is a button, not a setting", self.key)),
            _ => return Err(format!("`{}` is a read-out, not a setting", self.key)),
        };
        Ok(Some(Value { text, number }))
    }
}

/// Reads `49152`, `0xC000`, `&C000` or `#C000`, with a minus sign if wanted.
pub fn parse_number(text: &str) -> Option<i64> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let hexadecimal = ["0x", "0X", "&", "#"].iter().find_map(|prefix| text.strip_prefix(prefix));
    let (digits, radix) = hexadecimal.map_or((text, 10), |digits| (digits, 16));
    let unsigned = !digits.starts_with(['+', '-']);
    i64::from_str_radix(digits, radix).ok().filter(|_| unsigned).map(|number| sign * number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_take_every_form_that_the_cpc_world_uses() {
        for text in ["49152", "0xC000", "&c000", "#C000"] {
            assert_eq!(parse_number(text), Some(49152), "{text}");
        }
        assert_eq!(parse_number("-12"), Some(-12));
        for text in ["", "&", "C000", "--1", "0x-1", "1.5", "99999999999999999999"] {
            assert_eq!(parse_number(text), None, "{text}");
        }
    }
}
