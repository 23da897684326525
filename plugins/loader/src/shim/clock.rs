//! The host's table for the time of day.

use fiftyway_abi::{FwHost, FwHostClock, FwTimeOfDay};

use super::{Access, Shim, host_functions};
use crate::foreign;

pub(super) static TABLE: FwHostClock =
    FwHostClock { size: size_of::<FwHostClock>() as u32, time_of_day };

host_functions! {
    Access::Look:

    fn time_of_day(shim, time: *mut FwTimeOfDay) {
        // SAFETY: the board passes a struct that is as long as it says.
        let result = unsafe { foreign::fill(time, &shim.host.time_of_day(), "its `FwTimeOfDay`") };
        shim.check(result);
    }
}
