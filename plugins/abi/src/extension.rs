//! Extensions: tables of functions that host and board look up by id. Each has its own file.

mod clock;
mod fault;
mod files;
mod folder;
mod guide;
mod images;
mod log;
mod memory;
mod network;
mod panel;
mod pointer;
mod sockets;
mod sound;
mod state;
mod streams;

pub use clock::*;
pub use fault::*;
pub use files::*;
pub use folder::*;
pub use guide::*;
pub use images::*;
pub use log::*;
pub use memory::*;
pub use network::*;
pub use panel::*;
pub use pointer::*;
pub use sockets::*;
pub use sound::*;
pub use state::*;
pub use streams::*;
