//! The host's side of the plugin interface: loads libraries, checks what they describe, and wraps
//! their boards so that the machine can call them in safe Rust.

#![expect(unsafe_code, reason = "this crate calls plugins through the C interface")]

mod descriptor;
mod folder;
mod foreign;
mod guide;
mod host;
mod instance;
mod kind;
mod library;
mod network;
mod panel;
mod shim;

pub use folder::{Folder, FolderEntry};
pub use guide::{Example, Guide};
pub use host::Host;
pub use instance::{Failure, Instance, Reading};
pub use kind::Kind;
pub use library::{LoadError, linked, load, load_copy};
pub use network::{Network, Reach, TcpStatus};
pub use panel::{Item, ItemKind, Value, parse_number};
