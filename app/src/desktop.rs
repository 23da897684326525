//! The program in a window: the interface, the keyboard and gamepads, the monitor, the sound, and
//! the thread that keeps the machine in step with them.

mod audio;
pub(crate) mod crt;
pub(crate) mod emulation;
mod input;
mod settings;
mod ui;
pub(crate) mod window;
