//! The computer that the program runs on: its files and folders, its terminal, and the firmware,
//! plugins and streams that are found there.

pub(crate) mod board_paths;
pub(crate) mod built_in;
pub(crate) mod choices;
pub(crate) mod clock;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod ending;
pub(crate) mod ffmpeg;
pub(crate) mod files;
pub(crate) mod firmware;
pub(crate) mod folder;
pub(crate) mod fs;
pub(crate) mod images;
pub(crate) mod media;
pub(crate) mod memory;
pub(crate) mod mutex;
pub(crate) mod network;
pub(crate) mod notice;
pub(crate) mod once;
pub(crate) mod outside;
#[cfg(target_family = "wasm")]
pub(crate) mod page;
pub(crate) mod paper;
pub(crate) mod plugins;
pub(crate) mod printout;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod standard_output;
pub(crate) mod streams;
pub(crate) mod task;
#[cfg_attr(target_family = "wasm", path = "host/console.rs")]
pub(crate) mod terminal;
pub(crate) mod titles;
pub(crate) mod watched;
#[cfg(windows)]
pub(crate) mod windows;

/// Whether this is the web page, which has no threads, sockets, libraries or other programs.
pub(crate) const IN_BROWSER: bool = cfg!(target_family = "wasm");
