//! BASIC's keywords, against their documented results and against Amstrad's.

#[path = "../rig/mod.rs"]
mod rig;

mod keywords;
mod listings;
mod loaders;
mod random;
mod session;
mod shelf;
mod speed;
