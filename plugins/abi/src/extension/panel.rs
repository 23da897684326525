//! A board's front panel: settings, controls and read-outs, which the host checks, saves and draws.

use std::ffi::{CStr, c_char, c_void};

use crate::{FwHost, FwStatus};

/// The id of a board's `FwPanel` and of the host's `FwHostPanel`.
pub const FW_EXT_PANEL: &CStr = c"fiftyway.panel/1";

/// What an item on the panel is.
pub type FwItemKind = u32;
/// A whole number from `min` to `max`.
pub const FW_ITEM_NUMBER: FwItemKind = 1;
/// A port or an address from `min` to `max`, shown in hexadecimal.
pub const FW_ITEM_ADDRESS: FwItemKind = 2;
/// On (1) or off (0).
pub const FW_ITEM_SWITCH: FwItemKind = 3;
/// One of `choices`. Its number counts from zero.
pub const FW_ITEM_CHOICE: FwItemKind = 4;
/// The path of a file to read.
pub const FW_ITEM_FILE: FwItemKind = 5;
/// The path of a file to write, or to keep memory in.
pub const FW_ITEM_OUTPUT_FILE: FwItemKind = 6;
/// The address of a stream.
pub const FW_ITEM_STREAM: FwItemKind = 7;
/// A push button. Each press is a call to `changed`.
pub const FW_ITEM_BUTTON: FwItemKind = 8;
/// A read-out that is lit when `FwReading.level` is above zero.
pub const FW_ITEM_LAMP: FwItemKind = 9;
/// A read-out of `FwReading.level`, from 0 to 1.
pub const FW_ITEM_METER: FwItemKind = 10;
/// A read-out of `FwReading.text`.
pub const FW_ITEM_TEXT: FwItemKind = 11;
/// The path of a sideways ROM image, for `FwHostFiles.read_rom`.
pub const FW_ITEM_ROM: FwItemKind = 12;
/// A read-out of `FwReading.points`, drawn as on an oscilloscope.
pub const FW_ITEM_TRACE: FwItemKind = 13;
/// The path of a folder, for `FwHostFolder.open`.
pub const FW_ITEM_FOLDER: FwItemKind = 14;
/// How far `FwHostNetwork` may reach: `off`, `loopback` or `on`. It is a permission, and off at first.
pub const FW_ITEM_NETWORK: FwItemKind = 15;
/// The path of a hard disc's raw image, for `FwHostImages.open`. The host offers to make a blank one.
pub const FW_ITEM_HARD_DISC: FwItemKind = 16;

/// A set of options for an `FwItem`.
pub type FwItemFlags = u32;
/// A change goes to the running board through `changed`. Without this the board is made anew.
pub const FW_ITEM_FLAG_LIVE: FwItemFlags = 1 << 0;
/// Rarely wanted, so shown only when asked for or set.
pub const FW_ITEM_FLAG_ADVANCED: FwItemFlags = 1 << 1;
/// It allows something outside the machine, so only the user sets it, and never a state or an example.
pub const FW_ITEM_FLAG_PERMISSION: FwItemFlags = 1 << 2;

/// One setting, control or read-out.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwItem {
    /// `sizeof(FwItem)`.
    pub size: u32,
    /// One of the `FW_ITEM_` kinds.
    pub kind: FwItemKind,
    /// Any of the `FW_ITEM_FLAG_` options.
    pub flags: FwItemFlags,
    /// The name for `--board ID,KEY=VALUE`: lower-case letters, digits and hyphens.
    pub key: *const c_char,
    /// The name for people.
    pub label: *const c_char,
    /// A sentence of help. May be null.
    pub help: *const c_char,
    /// The value until the user gives one, as a user would write it. Null leaves it unset.
    pub preset: *const c_char,
    /// For a choice, its names with `|` between them.
    pub choices: *const c_char,
    /// The least that a number may be.
    pub min: i64,
    /// The most that a number may be.
    pub max: i64,
}

/// The room in `FwReading.text`, with its NUL.
pub const FW_READING_TEXT: usize = 256;
/// The room in `FwReading.points`.
pub const FW_READING_POINTS: usize = 256;

/// What a read-out shows. It arrives with its size, and zeros after that.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwReading {
    /// `sizeof(FwReading)`.
    pub size: u32,
    /// For a lamp or a meter.
    pub level: f32,
    /// For text.
    pub text: [c_char; FW_READING_TEXT],
    /// For a trace, how many of `points` it has.
    pub point_count: u32,
    /// For a trace, levels from 0 to 1, oldest first.
    pub points: [f32; FW_READING_POINTS],
}

/// A board's table for `FW_EXT_PANEL`.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwPanel {
    /// `sizeof(FwPanel)`.
    pub size: u32,
    /// The number of `items`.
    pub item_count: usize,
    /// The items, in the order to show them.
    pub items: *const FwItem,
    /// A live setting has a new value, or a button was pressed. After `FW_REFUSED` the setting goes
    /// back. Required if there is such an item.
    pub changed: Option<
        unsafe extern "C" fn(
            board: *mut c_void,
            host: *const FwHost,
            key: *const c_char,
        ) -> FwStatus,
    >,
    /// Fills in a read-out, and changes nothing. Required if there is one.
    pub read: Option<
        unsafe extern "C" fn(
            board: *mut c_void,
            host: *const FwHost,
            key: *const c_char,
            reading: *mut FwReading,
        ) -> FwStatus,
    >,
}

/// The host's table for `FW_EXT_PANEL`. A key must be one of the board's settings. Only looks.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostPanel {
    /// `sizeof(FwHostPanel)`.
    pub size: u32,
    /// Stores a number, address, switch or choice in `*value`, or returns false if it is unset.
    pub number:
        unsafe extern "C" fn(host: *const FwHost, key: *const c_char, value: *mut i64) -> bool,
    /// A setting as text, or null if it is unset.
    pub text: unsafe extern "C" fn(host: *const FwHost, key: *const c_char) -> *const c_char,
}
