//! Tests that run the real `fiftyway` program, as a user would.

mod basic;
mod crt;
mod discs;
mod firmware;
mod headless;
mod memory_boards;
mod opening;
mod period_boards;
mod plugins;
mod screen_text;
mod scripts;
mod second_processor;
mod serial;
mod sideways_roms;
mod snapshots;
mod sound;
mod states;
mod support;
mod tapes;
mod typing;
#[cfg(target_os = "linux")]
mod window;
mod z80;
