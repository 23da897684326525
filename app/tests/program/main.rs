//! Tests that run the real `fiftyway` program, as a user would.

mod crt;
mod discs;
mod firmware;
mod headless;
mod period_boards;
mod snapshots;
mod sound;
mod support;
mod z80;
