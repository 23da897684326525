//! Tests that run the real `fiftyway` program, as a user would.

mod basic;
mod crt;
mod discs;
mod firmware;
mod headless;
mod opening;
mod period_boards;
mod screen_text;
mod scripts;
mod sideways_roms;
mod snapshots;
mod sound;
mod states;
mod support;
mod tapes;
mod typing;
mod z80;
