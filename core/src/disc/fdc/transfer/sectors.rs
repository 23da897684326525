//! Finding sectors, and reading, writing or scanning them.

use super::{Event, Passing, Transfer};
use crate::disc::drive::Drive;
use crate::disc::fdc::command::{MF, MT, Operation, SK};
use crate::disc::fdc::status::{St1, St2};
use crate::disc::track::{CRC, ID_FIELD, ID_TO_DATA, ID_TO_DATA_MARK, MARK, Mark, sector_size};

/// In MFM, the real chip hands over only this much of a 128-byte sector, whatever DTL says.
const SHORT_SECTOR_READ: usize = 80;

impl Transfer {
    /// End of track: the number of the last sector.
    fn eot(&self) -> u8 {
        self.command[6]
    }

    /// The data length of 128-byte sectors, or in a scan the step between sectors.
    fn dtl_or_stp(&self) -> u8 {
        self.command[8]
    }

    /// Looks for the wanted ID until the index hole has passed twice.
    pub(super) fn search(&mut self, drive: &Drive) {
        let Some(track) = drive.track(self.side).filter(|_| drive.is_ready(self.due)) else {
            return self.abandon(self.due);
        };
        self.position %= track.length() as u32;
        let (mut st1, mut st2) = (St1::MA, St2::empty());
        // The CPC's data separator cannot read FM.
        let is_mfm = self.has(MF);
        for (at, found) in track.ids_from(self.position()).filter(|_| is_mfm) {
            let id = found.contents;
            let is_wanted = match self.operation {
                Operation::ReadId => !found.damaged,
                Operation::ReadTrack => true,
                _ => id == self.id,
            };
            if is_wanted {
                if self.operation == Operation::ReadId {
                    self.id = id;
                } else if id != self.id {
                    self.flag(St1::ND, St2::empty());
                }
                let event = Event::Id { at: at as u32, damaged: found.damaged };
                return self.await_cell(at + ID_FIELD, event);
            }
            st1 = St1::ND;
            if id.c != self.id.c && !found.damaged {
                st2 |= if id.c == 0xFF { St2::BC } else { St2::WC };
            }
        }
        self.flag(st1, st2);
        self.await_cell(2 * track.length(), Event::End);
    }

    pub(super) fn found_id(&mut self, at: usize, damaged: bool, drive: &Drive) {
        if damaged {
            self.flag(St1::DE, St2::empty());
        }
        if self.operation == Operation::ReadId || damaged && self.operation != Operation::ReadTrack
        {
            self.event = Event::End;
        } else if self.operation.writes() {
            let size = sector_size(self.id.n);
            let wanted = if self.id.n == 0 { size.min(self.dtl_or_stp().into()) } else { size };
            self.begin_field(at + ID_TO_DATA_MARK, vec![0; size], wanted);
            // Each byte is asked for while the one before it is being written.
            self.await_cell(at + ID_TO_DATA - 1, Event::Byte);
        } else if let Some((mark, kind)) =
            drive.track(self.side).and_then(|t| t.data_mark_after(at))
        {
            self.await_cell(mark + MARK, Event::DataMark { deleted: kind == Mark::DeletedData });
        } else {
            self.flag(St1::MA, St2::MD);
            self.await_cell(at + ID_TO_DATA, Event::End);
        }
    }

    pub(super) fn found_data(&mut self, deleted: bool, drive: &mut Drive) {
        if deleted != (self.operation == Operation::ReadDeletedData) {
            self.flag(St1::empty(), St2::CM);
            if self.has(SK) {
                return self.next_sector(drive);
            }
        }
        let mark = self.position().saturating_sub(MARK);
        let size = sector_size(self.id.n);
        let Some(field) = drive.read(self.side, mark, size) else { return self.abandon(self.due) };
        let is_short = self.id.n == 0 && self.operation.gives_data();
        self.begin_field(mark, field.contents, if is_short { SHORT_SECTOR_READ } else { size });
        self.field.damaged = field.damaged;
        self.await_cell(self.position() + 1, Event::Byte);
    }

    fn begin_field(&mut self, mark: usize, bytes: Vec<u8>, wanted: usize) {
        let end = (mark + MARK + bytes.len() + CRC) as u32;
        self.field = Passing { bytes, wanted, mark: mark as u32, end, ..Passing::default() };
    }

    pub(super) fn end_field(&mut self, drive: &mut Drive) {
        match self.operation {
            Operation::WriteData => self.record_field(Mark::Data, drive),
            Operation::WriteDeletedData => self.record_field(Mark::DeletedData, drive),
            _ => {}
        }
        let stops_at_faults = self.operation != Operation::ReadTrack;
        let met_control_mark = self.st2 & St2::CM.bits() != 0 && !self.has(SK);
        if self.field.damaged && stops_at_faults {
            // The chip reports the CRC error in place of any overrun.
            self.st1 = 0;
            return self.end(St1::DE, St2::DD);
        } else if self.field.damaged {
            self.flag(St1::DE, St2::DD);
        }
        if self.overran() {
            self.event = Event::End;
        } else if let Some(hit) = self.scan_hit() {
            self.end(St1::empty(), hit);
        } else if met_control_mark && stops_at_faults {
            self.end(St1::empty(), if self.operation.scans() { St2::SN } else { St2::empty() });
        } else {
            self.next_sector(drive);
        }
    }

    fn record_field(&self, mark: Mark, drive: &mut Drive) {
        if let Some(track) = drive.track_mut(self.side) {
            track.write_field(self.field.mark as usize, mark, &self.field.bytes);
        }
    }

    /// The status of a scan that the last sector satisfied.
    fn scan_hit(&self) -> Option<St2> {
        match (self.operation, self.field.lower, self.field.higher) {
            (operation, false, false) if operation.scans() => Some(St2::SH),
            (Operation::ScanLowOrEqual, _, false) | (Operation::ScanHighOrEqual, false, _) => {
                Some(St2::empty())
            }
            _ => None,
        }
    }

    /// Without TC the chip stops only by running off the end, and leaves R at the last sector.
    fn next_sector(&mut self, drive: &Drive) {
        if self.id.r != self.eot() {
            let step = if self.operation.scans() { self.dtl_or_stp() } else { 1 };
            self.id.r = self.id.r.wrapping_add(step);
        } else if self.has(MT) && self.id.h & 1 == 0 {
            // It is H, not the head in use, that tells the chip which side it is on.
            (self.id.h, self.id.r, self.side) = (self.id.h | 1, 1, !self.side);
        } else if self.operation.scans() {
            return self.end(St1::empty(), St2::SN);
        } else {
            return self.end(St1::EN, St2::empty());
        }
        self.search(drive);
    }
}
