//! The time of day that boards are told.

use std::sync::atomic::{AtomicI64, Ordering};

use chrono::{DateTime, Datelike, Local, Timelike};
use fiftyway_abi::FwTimeOfDay;
use fiftyway_core::TStates;

// In microseconds, from the start of 1970.
const YEAR_2000: i64 = 946_684_800 * SECOND;
const SECOND: i64 = 1_000_000;

/// It runs with the machine, so a run with nobody to set it is the same every time.
pub(crate) struct Clock {
    /// What it would have shown at the machine's power-on.
    origin: AtomicI64,
}

impl Default for Clock {
    fn default() -> Self {
        Self { origin: YEAR_2000.into() }
    }
}

impl Clock {
    /// Sets it to the computer's local time, if it is a second out.
    pub(crate) fn correct(&self, now: TStates) {
        let origin = Local::now().naive_local().and_utc().timestamp_micros() - microseconds(now);
        if (origin - self.origin.load(Ordering::Relaxed)).abs() >= SECOND {
            self.origin.store(origin, Ordering::Relaxed);
        }
    }

    pub(crate) fn time_of_day(&self, now: TStates) -> FwTimeOfDay {
        let moment = self.origin.load(Ordering::Relaxed) + microseconds(now);
        let time = DateTime::from_timestamp_micros(moment).unwrap_or_default();
        FwTimeOfDay {
            size: 0,
            year: time.year() as u16,
            month: time.month() as u8,
            day: time.day() as u8,
            weekday: time.weekday().num_days_from_sunday() as u8,
            hour: time.hour() as u8,
            minute: time.minute() as u8,
            second: time.second() as u8,
            microsecond: time.timestamp_subsec_micros(),
        }
    }
}

fn microseconds(time: TStates) -> i64 {
    (time.0 / TStates::PER_MICROSECOND) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn left_alone_it_counts_the_machine_s_time_from_the_year_2000() {
        let time = Clock::default().time_of_day(TStates::from_millis(59 * 86_400_000 + 3_723_250));
        let FwTimeOfDay { year, month, day, weekday, hour, minute, second, microsecond, .. } = time;
        // A leap day, and a Tuesday.
        assert_eq!((year, month, day, weekday), (2000, 2, 29, 2));
        assert_eq!((hour, minute, second, microsecond), (1, 2, 3, 250_000));
    }
}
