//! What is sent to a printer, as the pages of an Epson FX-80 or as plain text.

mod charset;
mod escp;
pub(crate) mod export;
mod font;
mod fx80;
mod paper;
mod preview;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use self::escp::Parser;
pub(crate) use self::fx80::Fx80;
pub(crate) use self::paper::Sheet;
pub(crate) use self::preview::{Picture, Preview};
pub(crate) use self::text::Transcript;
