//! The program in a window: the interface, the keyboard and gamepads, the monitor, the sound, and
//! the thread that keeps the machine in step with them.

mod audio;
pub(crate) mod crt;
pub(crate) mod emulation;
pub(crate) mod input;
pub(crate) mod painter;
mod settings;
pub(crate) mod ui;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod window;
