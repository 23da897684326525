//! Tests that run the real `fiftyway` program, as a user would.

mod basic;
mod crt;
mod dandanator;
mod debugging;
mod discs;
#[cfg(target_os = "linux")]
mod editor;
mod firmware;
mod free_firmware;
mod frozen;
mod hard_use;
mod headless;
mod host_folder;
mod images;
mod m4;
mod manual;
mod memory_boards;
mod opening;
mod owned_boards;
mod period_boards;
mod platform;
mod plugins;
mod plus;
mod profile;
mod reload;
mod screen_text;
mod scripts;
mod second_processor;
mod serial;
mod sideways_roms;
mod snapshots;
mod sound;
mod states;
mod support;
mod symbiface;
mod tapes;
mod typing;
mod verilog;
#[cfg(target_os = "linux")]
mod window;
mod z80;
