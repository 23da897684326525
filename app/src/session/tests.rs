//! What the command line cannot ask for, tried on whole sessions.

mod ahead;
mod boards;
mod folders;
mod jumps;
mod soak;
mod symbiface;
mod tapes;
