//! A board's own help, and a program that shows it at work.

use fiftyway_abi as abi;

use crate::export::leak;

/// What the rack offers as *Help* and *Run example*.
///
/// ```
/// # use fiftyway_sdk::Guide;
/// const GUIDE: Guide = Guide::new()
///     .help("# Latch\n\nIts port reads back what was written there.")
///     .example("10 OUT &F8E0,7:PRINT \"It holds\";INP(&F8E0)")
///     .success("It holds 7");
/// ```
#[derive(Debug, Clone, Copy, Default)]
#[must_use]
pub struct Guide {
    help: &'static str,
    example: &'static str,
    settings: &'static str,
    success: &'static str,
}

impl Guide {
    /// No help, and no example.
    pub const fn new() -> Self {
        Self { help: "", example: "", settings: "", success: "" }
    }

    /// Says how to use the board, in Markdown.
    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    /// Adds a BASIC listing, which is run on a machine that has just been switched on.
    pub const fn example(self, example: &'static str) -> Self {
        Self { example, ..self }
    }

    /// Names the settings that the example relies on, as `KEY=VALUE` with commas between. They are
    /// made first, but a permission is left as it is, and so is a stream or a folder that the user has
    /// chosen. No value means the preset.
    pub const fn settings(self, settings: &'static str) -> Self {
        Self { settings, ..self }
    }

    /// Gives words that the example prints by itself when the board works, for
    /// `fiftyway boards check`.
    pub const fn success(self, success: &'static str) -> Self {
        Self { success, ..self }
    }

    pub(crate) fn to_abi(self) -> abi::FwGuide {
        abi::FwGuide {
            size: size_of::<abi::FwGuide>() as u32,
            help: leak(self.help),
            example: leak(self.example),
            settings: leak(self.settings),
            success: leak(self.success),
        }
    }
}
