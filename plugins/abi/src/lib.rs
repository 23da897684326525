//! The C interface between Fiftyway and the boards on its expansion connector.
//!
//! `include/fiftyway.h` is generated from this crate, which is why its names are C's. Boards
//! written in Rust use `fiftyway-sdk` instead, and never see a pointer.
//!
//! # Rules that hold throughout
//!
//! - **Threads.** The host calls a board from one thread at a time, though not always the same one,
//!   and never while another call to that board is under way. A board calls the host only from
//!   inside such a call, on that thread.
//! - **Pointers.** A pointer argument is borrowed for the length of the call. A pointer that the
//!   host returns is valid until the board's own function returns. Descriptors and extension tables
//!   are valid for ever: the host never unloads a library.
//! - **Text** is UTF-8 and ends with a NUL.
//! - **Time** is counted in 4 MHz T-states from the machine's power-on.
//! - **Growth.** Each struct starts with its size, and later releases only add fields at the end.
//!   Anything else arrives as an extension with a new id.

#![expect(unsafe_code, reason = "this crate describes a C interface")]

mod bus;
mod extension;
mod host;
mod plugin;
mod typed;

pub use bus::*;
pub use extension::*;
pub use host::*;
pub use plugin::*;
pub use typed::{Cycles, Decode, Entry, Layers, Pins};
