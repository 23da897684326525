//! What a library offers: its entry point and its boards.

use std::ffi::{c_char, c_void};

use crate::{FwCycle, FwEvent, FwHost, FwPins};

/// The version of this interface, which rises with each release that adds to it. A host loads
/// plugins of its own version and of every earlier one, so a board can count on all that its header
/// declares.
pub const FW_ABI_VERSION: u32 = 2;

/// How a call to a board went.
pub type FwStatus = u32;
/// All is well.
pub const FW_OK: FwStatus = 0;
/// `create`, `changed` or `load` turns down a setting or a state, and leaves all as it was. From any
/// other function it counts as `FW_BROKEN`. Give the reason to `FwHost.explain` first.
pub const FW_REFUSED: FwStatus = 1;
/// The board cannot go on. The host reports it, calls `destroy` and runs on without it. Any status
/// that has no name here counts as this.
pub const FW_BROKEN: FwStatus = 2;

/// The one function that a library exports, under the name `fiftyway_plugin`. It is given the
/// host's `FW_ABI_VERSION`, and may be called more than once, from any thread. To serve an earlier
/// host, a library may answer with that host's version, and then use only what that version has.
pub type FwEntry = unsafe extern "C" fn(host_version: u32) -> *const FwPlugin;

/// The boards of one library.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwPlugin {
    /// `sizeof(FwPlugin)`.
    pub size: u32,
    /// The `FW_ABI_VERSION` that the library was built against.
    pub abi_version: u32,
    /// The number of entries in `boards`: at least one.
    pub board_count: usize,
    /// One descriptor for each kind of board.
    pub boards: *const *const FwBoard,
}

/// A kind of board. A machine may hold several of a kind, so keep no state in globals.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwBoard {
    /// `sizeof(FwBoard)`.
    pub size: u32,
    /// The control lines that the board is wired to drive, out of `FW_PINS_CONTROL`, `FW_PIN_A15`
    /// and `FW_PIN_IEO`.
    pub drives: FwPins,
    /// The name for `--board`: lower-case letters, digits and hyphens.
    pub id: *const c_char,
    /// The name for people.
    pub name: *const c_char,
    /// What it is, in a sentence. May be null.
    pub description: *const c_char,
    /// Makes a board and stores it in `*board`, which the host passes to every later call.
    /// If it fails, it frees what it has made: `destroy` is not called. Required.
    pub create:
        Option<unsafe extern "C" fn(host: *const FwHost, board: *mut *mut c_void) -> FwStatus>,
    /// Frees a board. The host then releases its lines, memories and streams. Required.
    pub destroy: Option<unsafe extern "C" fn(board: *mut c_void)>,
    /// A bus cycle matches what the board gave to `FwHost.decode`. May be null.
    pub cycle: Option<
        unsafe extern "C" fn(
            board: *mut c_void,
            host: *const FwHost,
            cycle: *mut FwCycle,
        ) -> FwStatus,
    >,
    /// Something other than a bus cycle has happened. May be null.
    pub event: Option<
        unsafe extern "C" fn(
            board: *mut c_void,
            host: *const FwHost,
            event: *const FwEvent,
        ) -> FwStatus,
    >,
    /// The board's table for `FW_EXT_PANEL`, `FW_EXT_STATE` or `FW_EXT_GUIDE`, or null for an id
    /// that it does not know. Called from any thread, before any board is made. May be null.
    pub extension: Option<unsafe extern "C" fn(id: *const c_char) -> *const c_void>,
}
