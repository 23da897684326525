//! The stock boards, for a program that was installed without their libraries.
//!
//! Each board's source is compiled here a second time, as a module: several crates that export the
//! one entry point could not be linked together. So a board's files name each other with `super::`
//! and never `crate::`, and its dependencies are also this crate's.

use fiftyway_abi::Entry;

macro_rules! stock {
    ($($board:ident = $source:literal;)*) => {
        $(#[path = $source] mod $board;)*

        /// The entry point of each stock board.
        pub const ENTRIES: &[Entry] = &[$($board::fiftyway_entry::ENTRY),*];
    };
}

stock! {
    rom_box = "../../rom-box/src/lib.rs";
}
