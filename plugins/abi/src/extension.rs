//! Extensions: tables of functions that host and board look up by id. Each has its own file.

mod clock;
mod files;
mod guide;
mod images;
mod log;
mod memory;
mod panel;
mod pointer;
mod sockets;
mod sound;
mod state;
mod streams;

pub use clock::*;
pub use files::*;
pub use guide::*;
pub use images::*;
pub use log::*;
pub use memory::*;
pub use panel::*;
pub use pointer::*;
pub use sockets::*;
pub use sound::*;
pub use state::*;
pub use streams::*;
