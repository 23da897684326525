//! A CPC for the tests to drive, with any mix of our ROMs and Amstrad's.

#![allow(dead_code, unused_imports, reason = "each test program uses its own part of the rig")]

mod console;
mod cpc;
pub(crate) mod files;
mod keys;
mod random;
mod registers;
mod roms;

pub(crate) use self::console::Patch;
pub(crate) use self::cpc::{Cpc, MARKER, SNIPPET};
pub(crate) use self::random::Random;
pub(crate) use self::registers::{CARRY, Registers, SIGN, ZERO};
pub(crate) use self::roms::Roms;
