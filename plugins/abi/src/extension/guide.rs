//! A board's own help, and a program that shows it at work.

use std::ffi::{CStr, c_char};

/// The id of a board's `FwGuide`.
pub const FW_EXT_GUIDE: &CStr = c"fiftyway.guide/1";

/// A board's table for `FW_EXT_GUIDE`. Any of its texts may be null.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwGuide {
    /// `sizeof(FwGuide)`.
    pub size: u32,
    /// How to use the board, in Markdown.
    pub help: *const c_char,
    /// A BASIC listing, which the host runs on a machine that has just been switched on.
    pub example: *const c_char,
    /// The settings that the example relies on, as `KEY=VALUE` with commas between. The host makes
    /// them first, but leaves a permission as it is, and a stream or a folder that the user has chosen.
    /// No value means the preset.
    pub settings: *const c_char,
    /// Words that the example prints by itself when the board works, for `fiftyway boards check`.
    pub success: *const c_char,
}
