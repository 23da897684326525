//! The disc ROM's commands and calls, against their documented results and against Amstrad's.

#[path = "../rig/mod.rs"]
mod rig;
