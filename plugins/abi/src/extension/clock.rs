//! The time of day.

use std::ffi::CStr;

use crate::FwHost;

/// The id of the host's `FwHostClock`.
pub const FW_EXT_CLOCK: &CStr = c"fiftyway.clock/1";

/// A date and a time, as a clock on the user's wall shows them.
#[repr(C)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FwTimeOfDay {
    /// `sizeof(FwTimeOfDay)`, set by the board.
    pub size: u32,
    /// In full, such as 2000.
    pub year: u16,
    /// From 1 to 12.
    pub month: u8,
    /// From 1 to 31.
    pub day: u8,
    /// From 0 for Sunday to 6.
    pub weekday: u8,
    /// From 0 to 23.
    pub hour: u8,
    /// From 0 to 59.
    pub minute: u8,
    /// From 0 to 59.
    pub second: u8,
    /// From 0 to 999,999.
    pub microsecond: u32,
}

/// The start of the year 2000, which was a Saturday.
impl Default for FwTimeOfDay {
    fn default() -> Self {
        let (year, month, day, weekday) = (2000, 1, 1, 6);
        Self { size: 0, year, month, day, weekday, hour: 0, minute: 0, second: 0, microsecond: 0 }
    }
}

/// The host's table for `FW_EXT_CLOCK`. Since version 2.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwHostClock {
    /// `sizeof(FwHostClock)`.
    pub size: u32,
    /// Fills in `*time`, as far as its `size` goes. It runs with `FwHost.now`. In a window it is
    /// kept near the computer's local time, so it may jump either way. With no window it is
    /// 1 January 2000 at power-on, so that every run is the same. Only looks.
    pub time_of_day: unsafe extern "C" fn(host: *const FwHost, time: *mut FwTimeOfDay),
}
