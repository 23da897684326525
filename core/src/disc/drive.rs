//! A disc drive: a spindle, a stepping head and three sensors.

use serde::{Deserialize, Serialize};

use super::Disc;
use super::track::{Field, NOMINAL_LENGTH, Track};
use crate::TStates;

/// The time for one byte cell to pass the head, at 250 kbit/s.
pub(super) const CELL: TStates = TStates::from_micros(32);
/// From rest until the drive reports itself ready. Kevin Thacker's drive test found 370 to 550 ms
/// on a 6128, and that READY falls as soon as the motor is switched off.
const SPIN_UP: TStates = TStates::from_millis(400);
/// The head's inner end stop, as on an 80-track drive, so that any image can be used.
const LAST_CYLINDER: u8 = 85;
/// How many weak fields are counted apart.
const WEAK_PLACES: usize = 32;

/// One of the two drives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DriveId {
    /// The built-in drive, or the first on a DDI-1.
    A,
    /// The second drive.
    B,
}

impl DriveId {
    /// Both drives, in order.
    pub const ALL: [Self; 2] = [Self::A, Self::B];

    /// The drive that answers to one of the controller's four units. US1 is not connected.
    pub(super) fn of_unit(unit: u8) -> Self {
        Self::ALL[usize::from(unit & 1)]
    }
}

impl std::fmt::Display for DriveId {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        std::fmt::Debug::fmt(self, f)
    }
}

/// How far round the disc was when last looked at.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
struct Angle {
    at: TStates,
    position: u32,
    /// The length of the track that `position` was on; zero before the first look.
    length: u32,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Drive {
    #[serde(skip)]
    pub disc: Option<Disc>,
    pub write_protected: bool,
    cylinder: u8,
    /// When the disc is, or will be, up to speed. `None` while the motor is off.
    at_speed: Option<TStates>,
    /// When the disc is, or will be, at rest after the motor went off.
    at_rest: TStates,
    angle: Angle,
    /// How often weak fields have been read, by a hash of their place, so that each in turn gives
    /// all of its readings.
    weak_passes: [u8; WEAK_PLACES],
    /// The cylinder and mark of the last field to be read, and how often it was then read again.
    last_read: Option<((u8, usize), u8)>,
}

impl Drive {
    /// A disc gains and loses speed at about the same rate, so a short stop is soon made up.
    pub(super) fn set_motor(&mut self, now: TStates, on: bool) {
        match self.at_speed {
            None if on => self.at_speed = Some(now + (SPIN_UP - (self.at_rest - now))),
            Some(at_speed) if !on => {
                self.at_rest = now + (SPIN_UP - (at_speed - now));
                self.at_speed = None;
            }
            _ => {}
        }
    }

    pub(super) fn motor(&self) -> bool {
        self.at_speed.is_some()
    }

    /// Changes the disc, which starts from rest. Returns the old one.
    pub(super) fn change(&mut self, now: TStates, disc: Option<Disc>) -> Option<Disc> {
        self.at_speed = self.at_speed.map(|_| now + SPIN_UP);
        std::mem::replace(&mut self.disc, disc)
    }

    /// Sets the drive as if it had been this way for a long time.
    pub(super) fn settle(&mut self, motor: bool, cylinder: u8) {
        self.at_speed = motor.then_some(TStates(0));
        self.cylinder = cylinder.min(LAST_CYLINDER);
    }

    pub(super) fn is_ready(&self, now: TStates) -> bool {
        self.disc.is_some() && self.at_speed.is_some_and(|at_speed| now >= at_speed)
    }

    pub(super) fn cylinder(&self) -> u8 {
        self.cylinder
    }

    /// Moves the head one cylinder inwards (+1) or outwards (-1).
    pub(super) fn step(&mut self, direction: i8) {
        self.cylinder = self.cylinder.saturating_add_signed(direction).min(LAST_CYLINDER);
    }

    pub(super) fn track(&self, side: bool) -> Option<&Track> {
        Some(self.disc.as_ref()?.track(self.cylinder.into(), side.into()))
    }

    pub(super) fn track_mut(&mut self, side: bool) -> Option<&mut Track> {
        Some(self.disc.as_mut()?.track_mut(self.cylinder.into(), side.into()))
    }

    /// The next cell to reach the head on a track of `length` cells, and when it does.
    pub(super) fn locate(&mut self, now: TStates, length: usize) -> (usize, TStates) {
        let Angle { at, position, length: old_length } = self.angle;
        let old_length = if old_length == 0 { NOMINAL_LENGTH as u64 } else { old_length.into() };
        let cells = (now - at).0.div_ceil(CELL.0);
        let position = (u64::from(position) + cells) % old_length * length as u64 / old_length;
        let at = at.min(now) + TStates(cells * CELL.0);
        self.angle = Angle { at, position: position as u32, length: length as u32 };
        (position as usize, at)
    }

    /// Reads `size` bytes after the data mark at `mark`.
    pub(super) fn read(&mut self, side: bool, mark: usize, size: usize) -> Option<Field<Vec<u8>>> {
        let track = self.disc.as_ref()?.track(self.cylinder.into(), side.into());
        let place = usize::from(self.cylinder) + mark % track.length() / 128;
        let passes = &mut self.weak_passes[place % WEAK_PLACES];
        let mut field = track.read(mark, size, (*passes).into());
        if track.reading_at(mark).is_some_and(|reading| reading.copies.len() > 1) {
            *passes = passes.wrapping_add(1);
        }

        let this = (self.cylinder, mark % track.length());
        let repeated = self.last_read.filter(|&(last, _)| last == this);
        let rereads = repeated.map_or(0, |(_, rereads)| rereads.wrapping_add(1));
        self.last_read = Some((this, rereads));
        if field.damaged && track.listing.as_ref().is_some_and(|it| it.hides_weak_sector(size)) {
            waver(&mut field.contents, rereads);
        }
        Some(field)
    }

    pub(super) fn mend(&mut self) {
        self.cylinder = self.cylinder.min(LAST_CYLINDER);
    }
}

/// Stands in for weak bits that an image does not record. Protections want a steady beginning,
/// which is half a sector of filler or a key, and then bytes that change. With no rereads nothing
/// changes, for the programs that want the data.
fn waver(contents: &mut [u8], rereads: u8) {
    const KEY: usize = 100;
    let filler = contents.iter().take_while(|&&byte| byte == contents[0]).count();
    let steady = filler.max(KEY).min(contents.len() / 2);
    for (byte, odd) in contents[steady..].iter_mut().zip((1..=u8::MAX).step_by(2).cycle()) {
        *byte ^= rereads.wrapping_mul(odd);
    }
}
