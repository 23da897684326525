//! Tests of the video: one for each rule of the Compendium, which its comment cites, and a plain
//! model that the lazy one must agree with.

mod addresses;
mod asic;
mod bench;
mod chip;
mod counters;
mod equivalence;
mod interlace;
mod interrupts;
mod monitor;
mod picture;
mod reference;
mod syncs;

/// R0 to R13 as the firmware sets them for 50 Hz.
const FIRMWARE: [u8; 14] = [63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30, 0];
/// The microseconds in a frame that they make.
const FRAME: u32 = 312 * 64;
const SELECT_PORT: u16 = 0xBC00;
const WRITE_PORT: u16 = 0xBD00;
