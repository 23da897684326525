//! A board's front panel, which the host checks, saves and draws.

use std::ops::RangeInclusive;

use fiftyway_abi as abi;

use crate::export::leak;

/// One setting, control or read-out.
///
/// Its `key` is for `--board ID,KEY=VALUE`, in lower-case letters, digits and hyphens; its `label`
/// is for people. A setting is unset until it has a [preset](Self::preset) or the user gives it a
/// value, and changing it makes the board anew unless it is [live](Self::live).
#[derive(Debug, Clone)]
#[must_use]
pub struct Item {
    kind: abi::FwItemKind,
    key: String,
    label: String,
    help: String,
    preset: String,
    choices: String,
    range: RangeInclusive<i64>,
    flags: abi::FwItemFlags,
}

impl Item {
    fn new(kind: abi::FwItemKind, key: &str, label: &str) -> Self {
        Self {
            kind,
            key: key.to_owned(),
            label: label.to_owned(),
            help: String::new(),
            preset: String::new(),
            choices: String::new(),
            range: 0..=0,
            flags: 0,
        }
    }

    /// A whole number in this range.
    pub fn number(key: &str, label: &str, range: RangeInclusive<i64>) -> Self {
        Self { range, ..Self::new(abi::FW_ITEM_NUMBER, key, label) }
    }

    /// A port or an address, shown in hexadecimal.
    pub fn address(key: &str, label: &str, preset: u16) -> Self {
        Self { range: 0..=0xFFFF, ..Self::new(abi::FW_ITEM_ADDRESS, key, label) }
            .preset(&preset.to_string())
    }

    /// On or off, and off unless preset otherwise.
    pub fn switch(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_SWITCH, key, label).preset("off")
    }

    /// One of these names, and the first unless preset otherwise.
    pub fn choice(key: &str, label: &str, choices: &[&str]) -> Self {
        Self { choices: choices.join("|"), ..Self::new(abi::FW_ITEM_CHOICE, key, label) }
            .preset(choices.first().unwrap_or(&""))
    }

    /// The path of a file to read.
    pub fn file(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_FILE, key, label)
    }

    /// The path of a sideways ROM image, for [`crate::Host::read_rom`].
    pub fn rom(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_ROM, key, label)
    }

    /// The path of a hard disc's raw image, for [`crate::Host::open_image`]. The host offers to
    /// make a blank one.
    pub fn hard_disc(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_HARD_DISC, key, label)
    }

    /// The path of a file to write, or to keep memory in.
    pub fn output_file(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_OUTPUT_FILE, key, label)
    }

    /// The address of a [stream](crate::Host::open_stream).
    pub fn stream(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_STREAM, key, label)
    }

    /// The path of a folder, for [`crate::Host::open_folder`].
    pub fn folder(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_FOLDER, key, label)
    }

    /// How far the board's [sockets](crate::Tcp) may reach: `off`, `loopback` or `on`. It is a
    /// [permission](Self::permission), and off at first.
    pub fn network(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_NETWORK, key, label)
    }

    /// A push button. Each press is a call to [`crate::Board::changed`].
    pub fn button(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_BUTTON, key, label)
    }

    /// A read-out of [`Reading::Lamp`].
    pub fn lamp(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_LAMP, key, label)
    }

    /// A read-out of [`Reading::Meter`].
    pub fn meter(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_METER, key, label)
    }

    /// A read-out of [`Reading::Text`].
    pub fn text(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_TEXT, key, label)
    }

    /// A read-out of [`Reading::Trace`], which a [`crate::Trace`] gathers.
    pub fn trace(key: &str, label: &str) -> Self {
        Self::new(abi::FW_ITEM_TRACE, key, label)
    }

    /// Adds a sentence of help.
    pub fn help(self, help: &str) -> Self {
        Self { help: help.to_owned(), ..self }
    }

    /// Gives a setting its value until the user gives one, as a user would write it.
    pub fn preset(self, preset: &str) -> Self {
        Self { preset: preset.to_owned(), ..self }
    }

    /// Sends changes to the running board, through [`crate::Board::changed`].
    pub fn live(self) -> Self {
        Self { flags: self.flags | abi::FW_ITEM_FLAG_LIVE, ..self }
    }

    /// Shows it only when asked for or set.
    pub fn advanced(self) -> Self {
        Self { flags: self.flags | abi::FW_ITEM_FLAG_ADVANCED, ..self }
    }

    /// Leaves it to the user alone, since it allows something outside the machine: no state or
    /// example can set it.
    pub fn permission(self) -> Self {
        Self { flags: self.flags | abi::FW_ITEM_FLAG_PERMISSION, ..self }
    }

    pub(crate) fn to_abi(&self) -> abi::FwItem {
        abi::FwItem {
            size: size_of::<abi::FwItem>() as u32,
            kind: self.kind,
            flags: self.flags,
            key: leak(&self.key),
            label: leak(&self.label),
            help: leak(&self.help),
            preset: leak(&self.preset),
            choices: leak(&self.choices),
            min: *self.range.start(),
            max: *self.range.end(),
        }
    }
}

/// What a read-out shows.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Reading {
    /// Lit or dark.
    Lamp(bool),
    /// From 0 to 1.
    Meter(f32),
    /// Up to 255 bytes.
    Text(String),
    /// Levels from 0 to 1, oldest first, of which the last 256 are shown.
    Trace(Vec<f32>),
}

impl Reading {
    pub(crate) fn fill(&self, reading: &mut abi::FwReading) {
        match self {
            Self::Lamp(lit) => reading.level = f32::from(*lit),
            Self::Meter(level) => reading.level = *level,
            Self::Trace(points) => {
                let points = &points[points.len().saturating_sub(abi::FW_READING_POINTS)..];
                reading.points[..points.len()].copy_from_slice(points);
                reading.point_count = points.len() as u32;
            }
            Self::Text(text) => {
                let text = &text[..text.floor_char_boundary(abi::FW_READING_TEXT - 1)];
                for (place, byte) in reading.text.iter_mut().zip(text.bytes()) {
                    *place = byte as std::ffi::c_char;
                }
            }
        }
    }
}
