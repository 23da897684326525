//! TCP sockets, as far as the user lets them reach.

use std::ffi::{CStr, c_char};

use crate::{FwFault, FwHost};

/// The id of the host's `FwHostNetwork`.
pub const FW_EXT_NETWORK: &CStr = c"fiftyway.network/1";

/// A board's sockets are numbered from zero to one less than this.
pub const FW_TCP_SOCKETS: u32 = 16;

/// What a socket is doing.
pub type FwTcpPhase = u32;
/// Nothing: it was never opened, or has been closed.
pub const FW_TCP_CLOSED: FwTcpPhase = 0;
/// There is no answer yet.
pub const FW_TCP_WAITING: FwTcpPhase = 1;
/// It is connected, or the name has been found.
pub const FW_TCP_OPEN: FwTcpPhase = 2;
/// The other end will send no more. What has arrived can still be read.
pub const FW_TCP_ENDED: FwTcpPhase = 3;
/// It has failed, with `FwTcpStatus.fault`.
pub const FW_TCP_FAILED: FwTcpPhase = 4;

/// How a socket stands.
#[repr(C)]
#[derive(Debug, Clone, Copy, Default)]
pub struct FwTcpStatus {
    /// `sizeof(FwTcpStatus)`, set by the board.
    pub size: u32,
    /// One of the `FW_TCP_` phases.
    pub phase: FwTcpPhase,
    /// Why it failed.
    pub fault: FwFault,
    /// The other end's address, or the one that was looked up.
    pub address: u32,
    /// The other end's port.
    pub port: u16,
    /// The bytes that wait to be read.
    pub received: u32,
    /// The bytes that wait to be sent.
    pub unsent: u32,
}

/// The host's table for `FW_EXT_NETWORK`. No call waits. Addresses are IPv4, with 127.0.0.1 as
/// 0x7F000001. Sockets reach as far as the board's `FW_ITEM_NETWORK` says, and nowhere without one.
/// The host closes them all when that changes, and when a state is loaded.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostNetwork {
    /// `sizeof(FwHostNetwork)`.
    pub size: u32,
    /// Closes a socket, and starts a call from it.
    pub connect:
        unsafe extern "C" fn(host: *const FwHost, socket: u32, address: u32, port: u16) -> FwFault,
    /// Closes a socket, and has it take the next call to this port. An address of zero is every one
    /// that is allowed. Several sockets may wait at one port.
    pub listen:
        unsafe extern "C" fn(host: *const FwHost, socket: u32, address: u32, port: u16) -> FwFault,
    /// Closes a socket, and has it look up the address of a name.
    pub look_up:
        unsafe extern "C" fn(host: *const FwHost, socket: u32, name: *const c_char) -> FwFault,
    /// Moves what data can be moved, and fills in `*status` as far as its `size` goes. Call it now
    /// and then for each socket that is in use.
    pub poll: unsafe extern "C" fn(host: *const FwHost, socket: u32, status: *mut FwTcpStatus),
    /// Takes up to `length` bytes that have arrived, and returns how many.
    pub read: unsafe extern "C" fn(
        host: *const FwHost,
        socket: u32,
        bytes: *mut u8,
        length: usize,
    ) -> usize,
    /// Sends all of these bytes, or none: it is `FW_FAULT_FULL` if over 1 MB would be waiting.
    pub write: unsafe extern "C" fn(
        host: *const FwHost,
        socket: u32,
        bytes: *const u8,
        length: usize,
    ) -> FwFault,
    /// Closes a socket.
    pub close: unsafe extern "C" fn(host: *const FwHost, socket: u32),
}
