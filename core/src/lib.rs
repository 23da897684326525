//! The Amstrad CPC as a deterministic machine: the same state and the same timed inputs give the
//! same frames and samples. It has no window, reads no clock and opens no file.
//!
//! ```
//! use fiftyway_core::{Config, Firmware, Machine, Model, Stop, TStates};
//!
//! // LD A,42 : LD (&4000),A : HALT
//! let os = [0x3E, 42, 0x32, 0x00, 0x40, 0x76];
//! let mut machine = Machine::new(Config::new(Model::Cpc464), Firmware::new(&os, &[], &[]));
//! while machine.run_until(TStates::from_millis(100)) != Stop::Time {
//!     let _picture = machine.frame().pixels();
//! }
//! assert_eq!(machine.peek(0x4000), 42);
//! ```

pub mod analyser;
mod config;
mod connector;
pub mod debug;
pub mod disc;
mod expansion;
mod keyboard;
mod machine;
mod memory;
mod motherboard;
mod notice;
mod ppi;
mod printer_port;
mod screen_text;
mod snapshot;
mod sound;
pub mod state;
pub mod tape;
mod time;
mod video;

pub use config::{CARTRIDGE_SIZE, Config, Firmware, Maker, Model, ROM_SIZE, Refresh};
pub use connector::Pointer;
pub use expansion::{BoardError, BoardId, Clash, FittedBoard, Image, PortClaim, Services, Stream};
pub use fiftyway_z80::Z80;
pub use keyboard::Key;
pub use machine::{Machine, Stop};
pub use notice::Notice;
pub use screen_text::Font;
pub use snapshot::{Snapshot, SnapshotError};
pub use sound::SAMPLE_RATE;
pub use time::TStates;
pub use video::{AsicRegisters, Colour, CrtcType, DmaChannel, Frame, Sprite};
