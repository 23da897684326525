//! Write boards for Fiftyway's expansion connector in safe Rust.
//!
//! A board is a type that implements [`Board`], in a `cdylib` crate that names it to [`export!`].
//! This one is a latch that reads back at &F8E0:
//!
//! ```
//! use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Host, Info, Result, State};
//!
//! struct Latch(u8);
//!
//! impl Board for Latch {
//!     const INFO: Info = Info::new("latch", "Latch");
//!
//!     fn new(host: &mut Host) -> Result<Self> {
//!         host.decode(&[Decode::at(Cycles::INPUT | Cycles::OUTPUT, 0xF8E0)]);
//!         Ok(Self(0))
//!     }
//!
//!     fn reset(&mut self, _: &mut Host) {
//!         self.0 = 0;
//!     }
//!
//!     fn cycle(&mut self, _: &mut Host, cycle: &mut Cycle) {
//!         match cycle.written() {
//!             Some(byte) => self.0 = byte,
//!             None => cycle.answer(self.0),
//!         }
//!     }
//!
//!     fn state(&mut self) -> &mut impl State {
//!         &mut self.0
//!     }
//! }
//!
//! fiftyway_sdk::export!(Latch);
//! ```
//!
//! Time is a count of T-states from power-on, [`CLOCK_HZ`] to the second. A board that panics is
//! unplugged and reported, and the machine runs on.

#![expect(unsafe_code, reason = "this crate wraps the C interface so that boards need not")]

mod board;
mod cycle;
mod event;
mod export;
mod guide;
mod host;
mod panel;
mod trace;

pub use board::{Board, Info, State};
pub use cycle::Cycle;
pub use event::{Event, Events};
pub use export::Plugin;
pub use fiftyway_abi::{Cycles, Decode, Layers, Pins};
pub use guide::Guide;
pub use host::{
    Folder, FolderEntry, Host, Image, Memory, Pointer, Stream, Tcp, TcpPhase, TcpStatus, TimeOfDay,
};
pub use panel::{Item, Reading};
pub use trace::Trace;

/// The frequency of the CLOCK pin, and so the T-states in a second.
pub const CLOCK_HZ: u64 = 4_000_000;

/// A value, or a reason for the user. The host puts the board's id in front of the reason.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
