//! What surrounds the machine. Each part owns its state, and is lent the machine for its turn, so a
//! part's file shows all that it can touch.

pub(crate) mod ahead;
pub(crate) mod autorun;
pub(crate) mod boards;
pub(crate) mod camera;
pub(crate) mod cartridge;
pub(crate) mod cheats;
pub(crate) mod debugger;
pub(crate) mod deck;
pub(crate) mod drives;
pub(crate) mod printer;
pub(crate) mod profiler;
pub(crate) mod program;
pub(crate) mod reader;
pub(crate) mod recorder;
pub(crate) mod sockets;
pub(crate) mod switches;
pub(crate) mod titles;
pub(crate) mod typist;
pub(crate) mod watcher;
