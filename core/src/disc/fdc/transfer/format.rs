//! Formatting a track.

use super::{Event, Transfer};
use crate::disc::drive::Drive;
use crate::disc::fdc::command::MF;
use crate::disc::track::{FIRST_ID, Formatting, Id, MARK, NOMINAL_LENGTH, SYNC, Track};

impl Transfer {
    /// The number of sectors to format, and how.
    fn formatting(&self) -> (usize, Formatting) {
        let count = |byte: u8| usize::from(byte.wrapping_sub(1)) + 1;
        let [_, _, n, sc, gpl, filler, ..] = self.command;
        (count(sc), Formatting { n, gap_3: count(gpl), filler })
    }

    /// Asks for the ID of the next sector to be formatted, as it is about to be written.
    pub(super) fn request_format_id(&mut self) {
        let (_, formatting) = self.formatting();
        let at = FIRST_ID + self.format_ids().len() * formatting.pitch();
        self.field.bytes.extend(Id::default().bytes());
        self.field.wanted = self.field.bytes.len();
        self.field.end = (at + formatting.pitch() - SYNC) as u32;
        self.await_cell(at + MARK - 1, Event::Byte);
    }

    fn format_ids(&self) -> &[[u8; 4]] {
        self.field.bytes.as_chunks().0
    }

    pub(super) fn end_format_sector(&mut self, drive: &mut Drive) {
        if self.overran() || !drive.is_ready(self.due) {
            self.not_ready = !drive.is_ready(self.due);
            self.record_format(drive);
        } else if self.format_ids().len() < self.formatting().0 {
            self.request_format_id();
        } else {
            self.await_cell(self.position().next_multiple_of(NOMINAL_LENGTH), Event::Formatted);
        }
    }

    /// The track changes all at once, so that an image never holds half of a format.
    pub(super) fn record_format(&mut self, drive: &mut Drive) {
        let ids: Vec<Id> = self.format_ids().iter().copied().map(Id::from).collect();
        match drive.track_mut(self.side) {
            Some(track) if self.has(MF) => track.format(&ids, self.formatting().1, self.position()),
            Some(track) => *track = Track::blank(NOMINAL_LENGTH),
            None => {}
        }
        self.event = Event::End;
    }
}
