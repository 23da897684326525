//! The OS's jumpblocks, against their documented results and against Amstrad's.

#[path = "../rig/mod.rs"]
mod rig;

mod cassette;
mod kernel;
mod real;
mod video;
