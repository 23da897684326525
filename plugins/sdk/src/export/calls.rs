//! The functions that the host calls. No panic gets past them.
//!
//! Each relies on the interface's rules: `board` came from `create::<B>`, nothing else uses it
//! during the call, and every other pointer is valid until the call returns.

use std::ffi::{CStr, c_char, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};

use fiftyway_abi::{
    FW_BROKEN, FW_EVENT_RESET, FW_OK, FW_REFUSED, FwAppend, FwCycle, FwEvent, FwHost, FwReading,
    FwStatus,
};

use crate::{Board, Cycle, Event, Host, Result};

/// Runs a board's code, and gives the host the reason for an error or a panic.
unsafe fn guard(host: *const FwHost, work: impl FnOnce(&mut Host) -> Result) -> FwStatus {
    // SAFETY: see the module's comment.
    let mut host = unsafe { Host::from_abi(host) };
    match catch_unwind(AssertUnwindSafe(|| work(&mut host))) {
        Ok(Ok(())) => FW_OK,
        Ok(Err(error)) => {
            host.explain(&error.to_string());
            FW_REFUSED
        }
        Err(panic) => {
            let formatted = panic.downcast_ref::<String>().map(String::as_str);
            let message = formatted.or_else(|| panic.downcast_ref::<&str>().copied());
            host.explain(&format!("it panicked: {}", message.unwrap_or("no message")));
            FW_BROKEN
        }
    }
}

pub(super) unsafe extern "C" fn create<B: Board>(
    host: *const FwHost,
    board: *mut *mut c_void,
) -> FwStatus {
    // SAFETY: see the module's comment.
    unsafe {
        guard(host, |host| {
            *board = Box::into_raw(Box::new(B::new(host)?)).cast();
            Ok(())
        })
    }
}

pub(super) unsafe extern "C" fn destroy<B: Board>(board: *mut c_void) {
    // SAFETY: see the module's comment. The host never uses `board` again.
    let board = unsafe { Box::from_raw(board.cast::<B>()) };
    // There is no host left to tell of a panic.
    drop(catch_unwind(AssertUnwindSafe(|| drop(board))));
}

pub(super) unsafe extern "C" fn cycle<B: Board>(
    board: *mut c_void,
    host: *const FwHost,
    cycle: *mut FwCycle,
) -> FwStatus {
    // SAFETY: see the module's comment. `Cycle` is a transparent `FwCycle`.
    unsafe {
        guard(host, |host| {
            (*board.cast::<B>()).cycle(host, &mut *cycle.cast::<Cycle>());
            Ok(())
        })
    }
}

pub(super) unsafe extern "C" fn event<B: Board>(
    board: *mut c_void,
    host: *const FwHost,
    event: *const FwEvent,
) -> FwStatus {
    // SAFETY: see the module's comment.
    unsafe {
        let (board, event) = (&mut *board.cast::<B>(), *event);
        guard(host, |host| {
            if event.kind == FW_EVENT_RESET {
                board.reset(host);
            } else if let Some(event) = Event::from_abi(event) {
                board.event(host, event);
            }
            Ok(())
        })
    }
}

pub(super) unsafe extern "C" fn changed<B: Board>(
    board: *mut c_void,
    host: *const FwHost,
    key: *const c_char,
) -> FwStatus {
    // SAFETY: see the module's comment.
    unsafe { guard(host, |host| (*board.cast::<B>()).changed(host, CStr::from_ptr(key).to_str()?)) }
}

pub(super) unsafe extern "C" fn read<B: Board>(
    board: *mut c_void,
    host: *const FwHost,
    key: *const c_char,
    reading: *mut FwReading,
) -> FwStatus {
    // SAFETY: see the module's comment.
    unsafe {
        guard(host, |host| {
            (*board.cast::<B>()).read_out(host, CStr::from_ptr(key).to_str()?).fill(&mut *reading);
            Ok(())
        })
    }
}

pub(super) unsafe extern "C" fn save<B: Board>(
    board: *mut c_void,
    host: *const FwHost,
    state: *mut c_void,
    append: FwAppend,
) -> FwStatus {
    // SAFETY: see the module's comment.
    unsafe {
        guard(host, |_| {
            let mut bytes = Vec::new();
            ciborium::into_writer((*board.cast::<B>()).state(), &mut bytes)?;
            append(state, bytes.as_ptr(), bytes.len());
            Ok(())
        })
    }
}

pub(super) unsafe extern "C" fn load<B: Board>(
    board: *mut c_void,
    host: *const FwHost,
    bytes: *const u8,
    length: usize,
) -> FwStatus {
    // SAFETY: see the module's comment.
    unsafe {
        let (board, bytes) = (&mut *board.cast::<B>(), std::slice::from_raw_parts(bytes, length));
        guard(host, |host| {
            *board.state() = ciborium::from_reader(bytes).map_err(|error| match error {
                ciborium::de::Error::Semantic(_, cause) => {
                    format!("its state does not fit: {cause}")
                }
                _ => "its state is damaged".to_owned(),
            })?;
            board.restored(host);
            Ok(())
        })
    }
}
