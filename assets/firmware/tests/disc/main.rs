//! The disc ROM's commands and calls, against their documented results and against Amstrad's.

#[path = "../rig/mod.rs"]
mod rig;

mod amstrad;
mod bios;
mod commands;
mod cpm;
mod drive;
mod files;
