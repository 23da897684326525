//! The DS12887A's clock and its four control registers. Its interrupt pin goes nowhere.
//!
//! It counts the seconds that the host's time of day does, from whatever it is set to. The time is
//! held in binary, so unlike the real chip it stays right when a program changes the format.

use chrono::{Datelike, Days, NaiveDate, NaiveDateTime, TimeDelta, Timelike};
use fiftyway_sdk::TimeOfDay;
use serde::{Deserialize, Serialize};

/// The registers after these are plain RAM.
pub(super) const REGISTERS: u8 = 14;

// Each of the first three has its alarm in the next register.
const SECOND: usize = 0;
const MINUTE: usize = 2;
const HOUR: usize = 4;
const WEEKDAY: usize = 6;
const DAY: usize = 7;
const MONTH: usize = 8;
const YEAR: usize = 9;
const A: usize = 10;
const B: usize = 11;
const C: usize = 12;
const D: usize = 13;

// Register A.
const UPDATING: u8 = 1 << 7;
const DIVIDER: u8 = 0x70;
const DIVIDER_RUNS: u8 = 0x20;
const RATE: u8 = 0x0F;
const RATE_1024_HZ: u8 = 6;
// Register B. Bits 4 to 6 let the same bits of C make a request.
const SET: u8 = 1 << 7;
const BINARY: u8 = 1 << 2;
const HOURS_24: u8 = 1 << 1;
// Register C.
const REQUEST: u8 = 1 << 7;
const PERIODIC: u8 = 1 << 6;
const ALARM: u8 = 1 << 5;
const UPDATED: u8 = 1 << 4;
// Register D.
const BATTERY_GOOD: u8 = 1 << 7;

const PM: u8 = 1 << 7;
/// An alarm register from here up matches any value.
const ANY: u8 = 0xC0;
const CRYSTAL_HZ: i64 = 32_768;
/// An update is announced this many of the crystal's cycles ahead, which is 244 µs.
const WARNING: i64 = 8;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Clock {
    registers: [u8; REGISTERS as usize],
    /// The time of day when it was last looked at, in the crystal's cycles.
    cycles: i64,
}

impl Clock {
    pub(super) fn set_to(time: TimeOfDay) -> Self {
        let mut clock = Self { cycles: cycles(time), ..Self::default() };
        clock.show(moment(time));
        clock.registers[WEEKDAY] = time.weekday + 1;
        (clock.registers[A], clock.registers[B]) = (DIVIDER_RUNS | RATE_1024_HZ, HOURS_24);
        clock
    }

    pub(super) fn read(&mut self, time: TimeOfDay, register: u8) -> u8 {
        self.catch_up(time);
        let value = self.registers[usize::from(register)];
        match usize::from(register) {
            A if self.counts() && self.cycles % CRYSTAL_HZ >= CRYSTAL_HZ - WARNING => {
                value | UPDATING
            }
            C => {
                self.registers[C] = 0;
                if value & self.registers[B] == 0 { value } else { value | REQUEST }
            }
            D => BATTERY_GOOD,
            register => self.formatted(register),
        }
    }

    pub(super) fn write(&mut self, time: TimeOfDay, register: u8, byte: u8) {
        self.catch_up(time);
        self.registers[usize::from(register)] = match usize::from(register) {
            HOUR if self.registers[B] & HOURS_24 == 0 => {
                self.number(byte & !PM) % 12 + if byte & PM == 0 { 0 } else { 12 }
            }
            SECOND | MINUTE | HOUR | WEEKDAY..=YEAR => self.number(byte),
            A => byte & !UPDATING,
            C | D => return,
            _ => byte,
        };
    }

    fn formatted(&self, register: usize) -> u8 {
        let is_binary = self.registers[B] & BINARY != 0;
        let digits = |value: u8| if is_binary { value } else { (value / 10) << 4 | (value % 10) };
        match (register, self.registers[register]) {
            (HOUR, hour) if self.registers[B] & HOURS_24 == 0 => {
                digits((hour % 12 + 11) % 12 + 1) | if hour < 12 { 0 } else { PM }
            }
            (SECOND | MINUTE | HOUR | WEEKDAY..=YEAR, value) => digits(value),
            (_, value) => value,
        }
    }

    fn number(&self, byte: u8) -> u8 {
        if self.registers[B] & BINARY == 0 { (byte >> 4) * 10 + (byte & 15) } else { byte }
    }

    fn oscillates(&self) -> bool {
        self.registers[A] & DIVIDER == DIVIDER_RUNS
    }

    fn counts(&self) -> bool {
        self.oscillates() && self.registers[B] & SET == 0
    }

    fn catch_up(&mut self, time: TimeOfDay) {
        let (now, before) = (cycles(time), std::mem::replace(&mut self.cycles, cycles(time)));
        // Rates 1 and 2 repeat 8 and 9.
        let rate = self.registers[A] & RATE;
        let shift = if rate < 3 { rate + 6 } else { rate - 1 };
        if self.oscillates() && rate != 0 && now >> shift != before >> shift {
            self.registers[C] |= PERIODIC;
        }
        let seconds = now / CRYSTAL_HZ - before / CRYSTAL_HZ;
        if self.counts() && seconds != 0 {
            self.advance(seconds);
            let rings = [SECOND, MINUTE, HOUR].into_iter().all(|register| {
                let alarm = self.registers[register + 1];
                alarm >= ANY || alarm == self.formatted(register)
            });
            self.registers[C] |= if rings { UPDATED | ALARM } else { UPDATED };
        }
    }

    /// A register that is out of its range carries into the next.
    fn advance(&mut self, seconds: i64) -> Option<()> {
        let field = |register: usize| self.registers[register];
        let (year, month) = (2000 + i32::from(field(YEAR)), field(MONTH).clamp(1, 12));
        let day = NaiveDate::from_ymd_opt(year, month.into(), 1)?
            .checked_add_days(Days::new(field(DAY).saturating_sub(1).into()))?;
        let of_day =
            [HOUR, MINUTE, SECOND].iter().fold(0, |sum, &at| sum * 60 + i64::from(field(at)));
        let then = NaiveDateTime::from(day)
            .checked_add_signed(TimeDelta::try_seconds(of_day + seconds)?)?;
        let weekday = i64::from(field(WEEKDAY)) - 1 + (then.date() - day).num_days();
        self.registers[WEEKDAY] = weekday.rem_euclid(7) as u8 + 1;
        self.show(then);
        Some(())
    }

    fn show(&mut self, time: NaiveDateTime) {
        let year = time.year().rem_euclid(100) as u32;
        let fields = [time.second(), time.minute(), time.hour(), time.day(), time.month(), year];
        for (register, value) in [SECOND, MINUTE, HOUR, DAY, MONTH, YEAR].into_iter().zip(fields) {
            self.registers[register] = value as u8;
        }
    }
}

fn moment(time: TimeOfDay) -> NaiveDateTime {
    NaiveDate::from_ymd_opt(time.year.into(), time.month.into(), time.day.into())
        .and_then(|day| day.and_hms_opt(time.hour.into(), time.minute.into(), time.second.into()))
        .unwrap_or_default()
}

fn cycles(time: TimeOfDay) -> i64 {
    let fraction = i64::from(time.microsecond) * CRYSTAL_HZ / 1_000_000;
    moment(time).and_utc().timestamp() * CRYSTAL_HZ + fraction
}
