//! The ROMs of the main board. Ours are built in. Amstrad's are downloaded or imported, and known by
//! their content, whatever their files are called.

mod catalogue;
mod choice;
#[cfg(not(target_family = "wasm"))]
mod fetch;
mod free;
mod library;
mod search;

pub(crate) use self::catalogue::{CATALOGUE, is_system_cartridge};
pub(crate) use self::choice::Images;
#[cfg(not(target_family = "wasm"))]
pub(crate) use self::fetch::fetch;
pub(crate) use self::free::FREE;
pub(crate) use self::library::{Library, import};

/// A ROM that the machine cannot start without is not installed.
#[derive(Debug, thiserror::Error)]
#[error(
    "the {0} ROM is not installed: run `fiftyway firmware fetch` to download Amstrad's firmware, \
     or `fiftyway firmware import PATH` if you have it already"
)]
pub(crate) struct Missing(catalogue::Role);
