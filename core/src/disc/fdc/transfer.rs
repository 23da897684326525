//! The execution phase of the commands that use the head.
//!
//! A transfer is a chain of events, each due when a certain cell has passed. Nothing happens
//! between them, so a search for a sector is one event, however long it takes.

mod format;
mod sectors;

use serde::{Deserialize, Serialize};

use super::command::{LONGEST, Operation};
use super::status::{HD, Msr, St0, St1, St2, US};
use crate::TStates;
use crate::disc::drive::{CELL, Drive};
use crate::disc::track::{Id, NOMINAL_LENGTH, Track, sector_size};

/// A byte from the CPU that satisfies any scan.
const SCAN_WILDCARD: u8 = 0xFF;
/// A scan can skip deleted sectors for ever, so catching up looks back no further than this.
const LONGEST_ABSENCE: TStates = TStates::from_millis(600_000);
/// From the end of a command's last data field to the end of the execution phase, and from then to
/// the result. Both are from Kevin Thacker's timing tests.
const WINDING_UP: TStates = TStates::from_micros(88);
const REPORTING: TStates = TStates::from_micros(22);
/// How often a transfer looks again at a drive that says it is ready and has no disc turning.
const PATIENCE: TStates = TStates::from_millis(10);

/// What will have happened when the transfer is next due.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
enum Event {
    HeadLoaded,
    Index,
    /// The ID that was looked for has passed. Its mark was at `at`.
    Id {
        at: u32,
        damaged: bool,
    },
    /// The data mark of the sector has passed.
    DataMark {
        deleted: bool,
    },
    /// It is time to exchange the next byte with the CPU.
    Byte,
    /// A data field and its CRC have passed.
    FieldEnd,
    /// Gap 4b has been written up to the index hole.
    Formatted,
    /// The execution phase is over, after a data field.
    WoundUp,
    /// The result is ready, after that.
    Reported,
    End,
}

/// The field that is passing the head.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
struct Passing {
    /// What was read, or is to be written. In a format, all the IDs so far.
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    /// How many of the bytes are exchanged with the CPU, and how many have been requested.
    wanted: usize,
    requested: usize,
    /// The CPU has yet to answer the last request.
    waiting: bool,
    mark: u32,
    end: u32,
    damaged: bool,
    /// In a scan: some byte on the disc was below the CPU's, or above it.
    lower: bool,
    higher: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Transfer {
    operation: Operation,
    /// The command as it was sent.
    command: [u8; LONGEST],
    id: Id,
    side: bool,
    not_ready: bool,
    st1: u8,
    st2: u8,
    event: Event,
    due: TStates,
    /// The cell that reaches the head at `due`.
    position: u32,
    field: Passing,
}

impl Transfer {
    /// A transfer whose head is loaded at `start`. `id` is what the ID register holds.
    pub(super) fn new(
        operation: Operation,
        command: [u8; LONGEST],
        id: Id,
        start: TStates,
    ) -> Self {
        let id = match (operation, command) {
            (Operation::ReadId, _) => id,
            // Format borrows the register: H for the size in 128-byte units, R for SC.
            (Operation::Format, [_, _, n, sc, ..]) => {
                Id { c: id.c, h: (sector_size(n) / 128) as u8, r: sc, n }
            }
            (_, [_, _, c, h, r, n, ..]) => Id { c, h, r, n },
        };
        Self {
            operation,
            command,
            id,
            side: command[1] & HD != 0,
            not_ready: false,
            st1: 0,
            st2: 0,
            event: Event::HeadLoaded,
            due: start,
            position: 0,
            field: Passing::default(),
        }
    }

    fn has(&self, option: u8) -> bool {
        self.command[0] & option != 0
    }

    pub(super) fn progress(&self) -> (&[u8], Id) {
        (&self.command, self.id)
    }

    pub(super) fn due(&self) -> TStates {
        self.due
    }

    pub(super) fn id(&self) -> Id {
        self.id
    }

    pub(super) fn status(&self, non_dma: bool) -> Msr {
        // Nothing answers DRQ, so in DMA mode a transfer of data runs unseen into an overrun.
        let is_unseen = !non_dma && self.operation != Operation::ReadId;
        if is_unseen || matches!(self.event, Event::Reported) {
            return Msr::CB;
        }
        let mut status = Msr::CB | Msr::EXM;
        status.set(Msr::DIO, self.operation.gives_data());
        status.set(Msr::RQM, self.field.waiting);
        status
    }

    /// Ends the transfer at once if the drive cannot do it.
    pub(super) fn check_drive(&mut self, now: TStates, drive: &Drive) {
        if !drive.is_ready(now) {
            self.abandon(now);
        } else if self.operation.writes() && drive.write_protected {
            self.due = now;
            self.end(St1::NW, St2::empty());
        }
    }

    /// Ends the transfer because the drive is not ready.
    pub(super) fn abandon(&mut self, now: TStates) {
        (self.not_ready, self.event, self.due) = (true, Event::End, now);
    }

    /// An access to the data register, which holds `value`; returns what it holds afterwards.
    /// The chip does not check the direction: either kind of access answers a request.
    pub(super) fn exchange(&mut self, value: u8) -> u8 {
        let field = &mut self.field;
        let was_waiting = std::mem::take(&mut field.waiting);
        let Some(byte) = field.bytes.get_mut(field.requested.wrapping_sub(1)) else { return value };
        if self.operation.gives_data() {
            return *byte;
        } else if self.operation.writes() {
            // Until a byte of data is recorded, another can take its place.
            let is_open = self.operation != Operation::Format && matches!(self.event, Event::Byte);
            if was_waiting || is_open {
                *byte = value;
            }
        } else if was_waiting && value != SCAN_WILDCARD {
            field.lower |= *byte < value;
            field.higher |= *byte > value;
        }
        value
    }

    /// Runs the events that are due by `now`. Returns the result if the transfer has ended.
    pub(super) fn catch_up(&mut self, now: TStates, drive: &mut Drive) -> Option<[u8; 7]> {
        self.due = self.due.max(now - LONGEST_ABSENCE);
        while self.due <= now {
            match self.event {
                Event::End | Event::Reported => return Some(self.result()),
                Event::WoundUp => self.await_time(REPORTING, Event::Reported),
                Event::Byte => self.request_byte(),
                // Once its data has begun, a disc that loses its motor coasts through the field.
                Event::FieldEnd if self.operation == Operation::Format => {
                    self.end_format_sector(drive);
                }
                Event::FieldEnd => {
                    self.end_field(drive);
                    if matches!(self.event, Event::End) {
                        self.await_time(WINDING_UP, Event::WoundUp);
                    }
                }
                _ if !drive.is_ready(self.due) => self.abandon(self.due),
                Event::Formatted => self.record_format(drive),
                // With READY forced, the chip waits for marks and index pulses that do not come.
                _ if !drive.is_turning(self.due) => self.await_time(PATIENCE, Event::HeadLoaded),
                Event::HeadLoaded => self.begin(drive),
                Event::Index => self.begin_track(drive),
                Event::Id { at, damaged } => self.found_id(at as usize, damaged, drive),
                Event::DataMark { deleted } => self.found_data(deleted, drive),
            }
        }
        None
    }

    fn result(&self) -> [u8; 7] {
        let mut st0 = St0::empty();
        st0.set(St0::ABNORMAL, self.st1 != 0 || self.not_ready);
        st0.set(St0::NR, self.not_ready);
        let st0 = st0.bits() | if self.side { HD } else { 0 } | self.command[1] & US;
        let Id { c, h, r, n } = self.id;
        [st0, self.st1, self.st2, c, h, r, n]
    }

    fn flag(&mut self, st1: St1, st2: St2) {
        self.st1 |= st1.bits();
        self.st2 |= st2.bits();
    }

    fn end(&mut self, st1: St1, st2: St2) {
        self.flag(st1, st2);
        self.event = Event::End;
    }

    fn overran(&self) -> bool {
        self.st1 & St1::OR.bits() != 0
    }

    fn position(&self) -> usize {
        self.position as usize
    }

    /// Makes `event` due when the disc has turned to `position`.
    fn await_cell(&mut self, position: usize, event: Event) {
        self.due += TStates(position.saturating_sub(self.position()) as u64 * CELL.0);
        self.position = position as u32;
        self.event = event;
    }

    fn await_time(&mut self, time: TStates, event: Event) {
        (self.due, self.event) = (self.due + time, event);
    }

    fn begin(&mut self, drive: &mut Drive) {
        let track = drive.track(self.side).filter(|_| self.operation != Operation::Format);
        let length = track.map_or(NOMINAL_LENGTH, Track::length);
        let (position, due) = drive.locate(self.due, length);
        (self.position, self.due) = (position as u32, due);
        match self.operation {
            Operation::ReadTrack | Operation::Format => self.await_cell(length, Event::Index),
            _ => self.search(drive),
        }
    }

    fn begin_track(&mut self, drive: &Drive) {
        self.position = 0;
        if self.operation == Operation::Format {
            self.request_format_id();
        } else {
            // Read a Track counts sectors in R, whatever R it was given.
            self.id.r = 1;
            self.search(drive);
        }
    }

    /// An overrun ends the command only after the field, whose bytes go on being offered: some
    /// copy protection reads with interrupts enabled. The µPD765A misses one on the last byte.
    fn request_byte(&mut self) {
        let missed = std::mem::take(&mut self.field.waiting);
        let is_last = self.field.requested >= self.field.wanted;
        if missed && !is_last {
            self.flag(St1::OR, St2::empty());
        }
        if is_last {
            self.await_cell(self.field.end as usize, Event::FieldEnd);
        } else {
            // A byte that comes too late to be written leaves the one before in the data register.
            if matches!(self.operation, Operation::WriteData | Operation::WriteDeletedData)
                && let Some(last) = self.field.requested.checked_sub(1)
            {
                self.field.bytes[last + 1] = self.field.bytes[last];
            }
            self.field.requested += 1;
            self.field.waiting = true;
            self.await_cell(self.position() + 1, Event::Byte);
        }
    }

    pub(super) fn mend(&mut self) {
        const FURTHEST: u32 = 1 << 24;
        let is_format = self.operation == Operation::Format;
        self.field.bytes.truncate(if is_format { 4 * 256 } else { sector_size(u8::MAX) });
        self.field.wanted = self.field.wanted.min(self.field.bytes.len());
        self.field.end = self.field.end.min(FURTHEST);
        self.position = self.position.min(FURTHEST);
        if let Event::Id { at, .. } = &mut self.event {
            *at = FURTHEST.min(*at);
        }
    }
}
