//! The NEC µPD765A floppy disc controller, as the CPC wires it: a 4 MHz clock, which doubles the
//! data sheet's times, and nothing on TC, INT, DRQ or DACK.
//!
//! Where the data sheet is silent or wrong, this follows what Kevin Thacker's controller tests
//! record of real machines.

mod command;
mod status;
#[cfg(test)]
mod tests;
mod transfer;
mod unit;
mod view;

use serde::{Deserialize, Serialize};

use self::command::{Command, LONGEST, Operation};
use self::status::{HD, Msr, St0, St3, US};
pub(super) use self::status::{St1, St2};
use self::transfer::Transfer;
use self::unit::{Goal, Unit};
pub(crate) use self::view::Controller;
use super::DriveId;
use super::drive::Drive;
use super::track::Id;
use crate::TStates;

/// The controller's timers count these: what its data sheet calls a millisecond, at 8 MHz. It also
/// looks at all four READY lines once in each.
const TICK: TStates = TStates::from_micros(2048);
/// How long CB stays up after the last byte of Seek or Recalibrate.
const DECODING: TStates = TStates::from_micros(44);
/// From the head being loaded until the status shows the execution phase. Some loaders take a status
/// that shows it any sooner for the previous command's.
const PREPARING: TStates = TStates::from_micros(304);

type Drives = [Drive; 2];

/// The two parameter bytes of Specify.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Specified {
    srt_hut: u8,
    hlt_nd: u8,
}

impl Specified {
    fn step_time(self) -> TStates {
        ticks(16 - u64::from(self.srt_hut >> 4))
    }

    /// The counters run down, so zero is the longest time, not the shortest.
    fn head_unload_time(self) -> TStates {
        ticks(16 * (u64::from(self.srt_hut.wrapping_sub(1) & 0x0F) + 1))
    }

    /// A tick short of the data sheet, as measured for the shortest setting.
    fn head_load_time(self) -> TStates {
        ticks(2 * u64::from(self.hlt_nd.wrapping_sub(2) >> 1) + 1)
    }

    fn non_dma(self) -> bool {
        self.hlt_nd & 1 != 0
    }
}

/// What AMSDOS specifies, since snapshots do not record it: 12 ms steps, and no DMA.
impl Default for Specified {
    fn default() -> Self {
        Self { srt_hut: 0xA1, hlt_nd: 0x03 }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
enum Phase {
    /// The bytes of a command so far. With none, the controller is idle.
    Command(Vec<u8>),
    Execution(Transfer),
    /// The bytes still to be read, last first.
    Result(Vec<u8>),
}

impl Phase {
    const IDLE: Self = Self::Command(Vec::new());

    fn result(bytes: &[u8]) -> Self {
        Self::Result(bytes.iter().rev().copied().collect())
    }
}

impl Default for Phase {
    fn default() -> Self {
        Self::IDLE
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Fdc {
    phase: Phase,
    /// The last byte through the data register.
    data: u8,
    /// The ID register. Commands that do not load it return what the last one left there.
    id: Id,
    specified: Specified,
    units: [Unit; 4],
    selected_unit: u8,
    head_unloads: TStates,
    next_poll: TStates,
    busy_until: TStates,
    /// The main status register, which holds until `status_expires`: polling it is one comparison.
    #[serde(skip)]
    status: u8,
    #[serde(skip)]
    status_expires: TStates,
}

impl Fdc {
    /// An idle controller that knows the state of its drives.
    pub(super) fn settled(drives: &Drives) -> Self {
        let units = std::array::from_fn(|unit| Unit::settled(&drives[drive_index(unit as u8)]));
        Self { units, ..Self::default() }
    }

    /// Reset does not affect what was specified.
    pub(super) fn reset(&mut self) {
        *self = Self { specified: self.specified, ..Self::default() };
    }

    pub(super) fn selected(&self) -> DriveId {
        DriveId::of_unit(self.selected_unit)
    }

    #[inline]
    pub(super) fn read_status(&mut self, now: TStates, drives: &mut Drives) -> u8 {
        if now >= self.status_expires {
            self.catch_up(now, drives);
        }
        self.status
    }

    pub(super) fn read_data(&mut self, now: TStates, drives: &mut Drives) -> u8 {
        self.read_status(now, drives);
        match &mut self.phase {
            Phase::Execution(transfer) if self.specified.non_dma() => {
                self.data = transfer.exchange(self.data);
            }
            Phase::Command(_) | Phase::Execution(_) => {}
            Phase::Result(bytes) => {
                self.data = bytes.pop().unwrap_or(self.data);
                if bytes.is_empty() {
                    self.phase = Phase::IDLE;
                    self.next_poll = self.next_poll.min(now + TICK);
                }
            }
        }
        self.refresh_status(now);
        self.data
    }

    pub(super) fn write_data(&mut self, now: TStates, value: u8, drives: &mut Drives) {
        self.catch_up(now, drives);
        self.data = value;
        match &mut self.phase {
            Phase::Command(bytes) => {
                bytes.push(value);
                let command = Command::decode(bytes[0]);
                if bytes.len() >= command.length() {
                    let bytes = std::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0));
                    self.phase = self.execute(now, command, bytes, drives);
                }
            }
            Phase::Execution(transfer) if self.specified.non_dma() => _ = transfer.exchange(value),
            Phase::Execution(_) | Phase::Result(_) => {}
        }
        self.refresh_status(now);
    }

    /// Catches up before a READY line changes, which the poll will take a while to notice.
    pub(super) fn before_ready_changes(&mut self, now: TStates, drives: &mut Drives) {
        self.catch_up(now, drives);
        self.next_poll = self.next_poll.max(now + TICK);
    }

    /// Ends any transfer on `drive`.
    pub(super) fn disc_removed(&mut self, now: TStates, drive: DriveId, drives: &mut Drives) {
        if self.selected() == drive
            && let Phase::Execution(transfer) = &mut self.phase
        {
            transfer.abandon(now);
            self.catch_up(now, drives);
        }
    }

    pub(super) fn catch_up(&mut self, now: TStates, drives: &mut Drives) {
        if let Phase::Execution(transfer) = &mut self.phase
            && let Some(result) =
                transfer.catch_up(now, &mut drives[drive_index(self.selected_unit)])
        {
            let end = transfer.due();
            self.id = transfer.id();
            self.busy_until = self.busy_until.min(end);
            self.head_unloads = end + self.specified.head_unload_time();
            self.units.iter_mut().for_each(|unit| unit.postpone(end));
            // Polling takes place between commands, so it starts afresh when the result is read.
            self.next_poll = TStates::NEVER;
            self.phase = Phase::result(&result);
        }
        if !matches!(self.phase, Phase::Execution(_)) {
            self.tend_units(now, drives);
        }
        self.refresh_status(now);
    }

    fn tend_units(&mut self, now: TStates, drives: &mut Drives) {
        let is_idle = matches!(&self.phase, Phase::Command(bytes) if bytes.is_empty());
        for (number, unit) in (0..).zip(&mut self.units) {
            let drive = &mut drives[drive_index(number)];
            unit.catch_up(now, self.specified.step_time(), drive);
            if is_idle && now >= self.next_poll {
                unit.poll(drive.is_ready(now));
            }
        }
    }

    fn refresh_status(&mut self, now: TStates) {
        let (status, expires) = match &self.phase {
            Phase::Command(bytes) if !bytes.is_empty() => (Msr::RQM | Msr::CB, TStates::NEVER),
            Phase::Command(_) if now < self.busy_until => (Msr::RQM | Msr::CB, self.busy_until),
            Phase::Command(_) => (Msr::RQM, TStates::NEVER),
            Phase::Execution(transfer) if now < self.busy_until => {
                (Msr::CB, self.busy_until.min(transfer.due()))
            }
            Phase::Execution(transfer) => {
                (transfer.status(self.specified.non_dma()), transfer.due())
            }
            Phase::Result(_) => (Msr::RQM | Msr::DIO | Msr::CB, TStates::NEVER),
        };
        let seeking =
            self.units.iter().rev().fold(0, |bits, unit| bits << 1 | u8::from(unit.is_busy()));
        (self.status, self.status_expires) = (status.bits() | seeking, expires);
    }

    /// Carries out a command whose last byte has arrived, and returns the phase that follows.
    fn execute(
        &mut self,
        now: TStates,
        command: Command,
        bytes: [u8; LONGEST],
        drives: &mut Drives,
    ) -> Phase {
        let [_, first, second, ..] = bytes;
        match command {
            Command::Specify => {
                self.specified = Specified { srt_hut: first, hlt_nd: second };
                Phase::IDLE
            }
            Command::Recalibrate => self.seek(now, first, Goal::RECALIBRATE),
            Command::Seek => {
                // Seek borrows the ID register, as a Read ID that then finds nothing shows.
                (self.id.c, self.id.r) = (second, 1);
                self.seek(now, first, Goal::Cylinder(second))
            }
            Command::SenseDriveStatus => {
                let st3 = drive_status(now, &drives[drive_index(first)]);
                Phase::result(&[st3.bits() | first & (HD | US)])
            }
            Command::SenseInterruptStatus => self.sense_interrupt_status(),
            Command::Transfer(operation) => self.start_transfer(now, operation, bytes, drives),
            Command::Invalid => Phase::result(&[St0::INVALID.bits()]),
        }
    }

    fn seek(&mut self, now: TStates, unit: u8, goal: Goal) -> Phase {
        self.selected_unit = unit & US;
        self.busy_until = now + DECODING;
        self.units[usize::from(self.selected_unit)].seek(now, goal);
        Phase::IDLE
    }

    fn sense_interrupt_status(&mut self) -> Phase {
        let number = (self.units.iter().position(Unit::has_ended_seek))
            .or_else(|| self.units.iter().position(Unit::has_interrupt))
            .unwrap_or(0);
        let unit = &mut self.units[number];
        match unit.take_interrupt() {
            Some(st0) => Phase::result(&[st0 | number as u8, unit.pcn]),
            None => Phase::result(&[St0::INVALID.bits()]),
        }
    }

    fn start_transfer(
        &mut self,
        now: TStates,
        operation: Operation,
        bytes: [u8; LONGEST],
        drives: &Drives,
    ) -> Phase {
        self.selected_unit = bytes[1] & US;
        let is_loaded = now < self.head_unloads;
        let start = if is_loaded { now } else { now + self.specified.head_load_time() };
        self.busy_until = start + PREPARING;
        let mut transfer = Transfer::new(operation, bytes, self.id, start);
        transfer.check_drive(now, &drives[drive_index(self.selected_unit)]);
        Phase::Execution(transfer)
    }

    pub(super) fn mend(&mut self) {
        self.selected_unit &= US;
        self.status_expires = TStates(0);
        if let Phase::Execution(transfer) = &mut self.phase {
            transfer.mend();
        }
    }
}

fn ticks(count: u64) -> TStates {
    TStates(count * TICK.0)
}

fn drive_index(unit: u8) -> usize {
    DriveId::of_unit(unit) as usize
}

fn drive_status(now: TStates, drive: &Drive) -> St3 {
    let mut st3 = St3::empty();
    st3.set(St3::WP | St3::TS, drive.senses_protection(now));
    st3.set(St3::RY, drive.is_ready(now));
    st3.set(St3::T0, drive.cylinder() == 0);
    st3
}
