//! What every board can ask of the machine.

use std::ffi::{c_char, c_void};

use crate::{FwCycles, FwDecode, FwEvents, FwPins};

/// How many timers a board has, numbered from zero.
pub const FW_TIMERS: u32 = 8;
/// The time that cancels a timer.
pub const FW_NEVER: u64 = 0xFFFF_FFFF_FFFF_FFFF;

/// The machine, as one board sees it during one call: do not keep the pointer. Each function takes
/// it first. A call that breaks the rules given here gets the board unplugged, with a message that
/// says how.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHost {
    /// `sizeof(FwHost)`.
    pub size: u32,
    /// The host's table for an `FW_EXT_` id, which may be kept, or null for an id that it does not
    /// know. Every host has those of this header. Only looks.
    pub extension: unsafe extern "C" fn(host: *const FwHost, id: *const c_char) -> *const c_void,
    /// Gives the reason for the `FW_REFUSED` or `FW_BROKEN` that the board is about to return.
    /// Only looks.
    pub explain: unsafe extern "C" fn(host: *const FwHost, reason: *const c_char),
    /// Why the host's last call failed. It is also the reason shown if the board gives none.
    /// Only looks.
    pub last_error: unsafe extern "C" fn(host: *const FwHost) -> *const c_char,
    /// CLOCK: the moment of this call. It runs backwards only when a state is loaded. Only looks.
    pub now: unsafe extern "C" fn(host: *const FwHost) -> u64,
    /// Sends `FW_EVENT_TIMER` once, at that moment or, if it has come, in the next T-state. It
    /// replaces the timer's earlier setting.
    pub set_timer: unsafe extern "C" fn(host: *const FwHost, timer: u32, at: u64),
    /// Replaces the board's address decoding with a copy of these entries, 64 at the most.
    pub decode: unsafe extern "C" fn(host: *const FwHost, decodes: *const FwDecode, count: usize),
    /// Replaces the set of optional events that the board receives.
    pub listen: unsafe extern "C" fn(host: *const FwHost, events: FwEvents),
    /// Holds or releases lines named in `FwBoard.drives`. A line is active while anyone holds it.
    pub drive: unsafe extern "C" fn(host: *const FwHost, pins: FwPins, active: bool),
    /// The active lines among HALT, BUSAK, CURSOR and `FW_PINS_CONTROL`.
    pub sense: unsafe extern "C" fn(host: *const FwHost) -> FwPins,
    /// Answers a read that the board has been holding with READY. Call it before letting go.
    pub answer_late: unsafe extern "C" fn(host: *const FwHost, data: u8),
    /// Runs one read, write, input or output as soon as the board has the bus, and then sends
    /// `FW_EVENT_TRANSFERRED`. It takes as long as the CPU's would, and other boards see it. It
    /// replaces a transfer that has not begun.
    pub transfer: unsafe extern "C" fn(host: *const FwHost, kind: FwCycles, address: u16, data: u8),
}
