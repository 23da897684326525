//! Windows's console, which the packaged program does not open, so that a double click shows none.

#![expect(unsafe_code, reason = "only the system's C interface reaches the console")]

use std::io;
use std::os::windows::io::AsRawHandle;
use std::os::windows::process::CommandExt;
use std::process::Command;

const ATTACH_PARENT_PROCESS: u32 = u32::MAX;
const CREATE_NO_WINDOW: u32 = 0x0800_0000;

// SAFETY: this is the declaration in `consoleapi.h`, and any number may be given to it.
#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn AttachConsole(process: u32) -> i32;
}

/// Joins the console that the program was started from, if any. What was redirected stays so.
pub(crate) fn attach_console() {
    AttachConsole(ATTACH_PARENT_PROCESS);
}

/// Whether anyone can read what is written to standard error.
pub(crate) fn is_stderr_read() -> bool {
    !io::stderr().as_raw_handle().is_null()
}

/// Gives a child a console that is not shown, and which Ctrl-C does not reach.
pub(super) fn hide_console(child: &mut Command) {
    child.creation_flags(CREATE_NO_WINDOW);
}
