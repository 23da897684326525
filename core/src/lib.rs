//! The Amstrad CPC as a deterministic machine: the same state and the same timed inputs give the
//! same frames and samples. It has no window, reads no clock and opens no file.

pub mod amsdos;
pub mod disc;
mod sound;
pub mod tape;
mod time;
mod video;

pub use sound::SAMPLE_RATE;
pub use time::TStates;
pub use video::{Colour, CrtcType, Frame, VideoRegisters};
