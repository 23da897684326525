//! What the command line cannot ask for, tried on whole sessions.

mod boards;
mod jumps;
mod soak;
mod tapes;
