//! Keeping standard output for a protocol, safe from whatever a plugin may print.

#![expect(unsafe_code, reason = "only the system's C interface can point a descriptor elsewhere")]

use std::ffi::c_int;
use std::fs::File;
use std::io;

use anyhow::{Context, Result};

const OUTPUT: c_int = 1;
const ERROR: c_int = 2;

// SAFETY: this is the C library's declaration. It is given only descriptors that nothing owns.
unsafe extern "C" {
    #[cfg_attr(windows, link_name = "_dup2")]
    safe fn dup2(from: c_int, to: c_int) -> c_int;
}

/// Gives the only way to standard output. All that is printed from now on goes to standard error.
pub(crate) fn take() -> Result<File> {
    divert().context("cannot take over standard output")
}

#[cfg(unix)]
fn divert() -> io::Result<File> {
    let own = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?;
    if dup2(ERROR, OUTPUT) < 0 { Err(io::Error::last_os_error()) } else { Ok(own.into()) }
}

/// The C library and the system each keep a standard output, and there may be no standard error.
#[cfg(windows)]
fn divert() -> io::Result<File> {
    use std::os::windows::io::{AsHandle, AsRawHandle, RawHandle};

    const STD_OUTPUT_HANDLE: i32 = -11;

    // SAFETY: this is the declaration in `processenv.h`, and the handle is only stored.
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn SetStdHandle(which: i32, handle: RawHandle) -> i32;
    }

    let own = io::stdout().as_handle().try_clone_to_owned()?;
    dup2(ERROR, OUTPUT);
    SetStdHandle(STD_OUTPUT_HANDLE, io::stderr().as_raw_handle());
    Ok(own.into())
}
