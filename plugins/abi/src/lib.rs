//! The C interface between Fiftyway and the boards on its expansion connector.
//!
//! `include/fiftyway.h` is generated from this crate, which is why its names are C's. Boards
//! written in Rust use `fiftyway-sdk` instead, and never see a pointer.
//!
//! # Rules that hold throughout
//!
//! - **Life.** `create` makes a board and `FW_EVENT_RESET` follows. Any of its other functions may
//!   then be called, in any order, and `destroy` comes last.
//! - **Threads.** Calls to one board never overlap, though they may come from any thread. Two boards
//!   may be called at once, if they are in different machines. A board calls the host only from
//!   inside a call that it is given an `FwHost` in, and on that thread.
//! - **Looking.** `FwPanel.read` and `FwState.save` must change nothing, so they may call only the
//!   host's functions that are marked "Only looks". Any other call may use them all.
//! - **Pointers.** A pointer argument, the `FwHost` included, is borrowed for the length of the call.
//!   What the host returns is the host's, and valid until the board's own function returns.
//!   Descriptors and both sides' extension tables are valid for ever: no library is unloaded.
//! - **Failure.** Return an `FwStatus`. No exception, panic or `longjmp` may leave a board.
//! - **Text** is UTF-8 and ends with a NUL.
//! - **Time** is counted in 4 MHz T-states from the machine's power-on.
//! - **Growth.** Each struct starts with its size, which whoever owns it fills in. Later versions add
//!   fields only at the end, where zero means what a shorter struct meant. In an array, the first
//!   struct's size is the step. Bits that have no name here must be zero.

#![expect(unsafe_code, reason = "this crate describes a C interface")]

mod bus;
mod extension;
mod host;
mod plugin;
mod set;
mod typed;

pub use bus::*;
pub use extension::*;
pub use host::*;
pub use plugin::*;
pub use typed::{Cycles, Decode, Entry, Layers, Pins};
