//! The time of day.

use fiftyway_abi::{self as abi, FwTimeOfDay};

use super::{Host, call};

/// A date and a time, as a clock on the user's wall shows them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct TimeOfDay {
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

impl Host<'_> {
    /// The date and time, which run with [`Self::now`]. In a window they are kept near the
    /// computer's local time, so they may jump either way. With no window it is 1 January 2000 at
    /// power-on, so that every run is the same.
    pub fn time_of_day(&self) -> TimeOfDay {
        let mut time = FwTimeOfDay { size: size_of::<FwTimeOfDay>() as u32, ..Default::default() };
        call!(self, FwHostClock[FW_EXT_CLOCK].time_of_day(&raw mut time));
        let FwTimeOfDay { year, month, day, weekday, hour, minute, second, microsecond, .. } = time;
        TimeOfDay { year, month, day, weekday, hour, minute, second, microsecond }
    }
}
