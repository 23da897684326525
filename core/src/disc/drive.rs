//! A disc drive: a spindle, a stepping head and three sensors.

use serde::{Deserialize, Serialize};

use super::Disc;
use super::medium::UNFORMATTED;
use super::track::{Field, NOMINAL_LENGTH, Track};
use crate::TStates;

/// The time for one byte cell to pass the head, at 250 kbit/s.
pub(super) const CELL: TStates = TStates::from_micros(32);
/// From rest until the disc is up to speed. Kevin Thacker's drive test found 215 to 550 ms for
/// 3-inch drives, and that READY falls as soon as the motor is switched off.
const SPIN_UP: TStates = TStates::from_millis(220);
/// The drive judges its speed by the index pulses, so it cannot notice a shorter stop than this.
const REVOLUTION: TStates = TStates::from_millis(200);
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

/// What sort of drive one is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DriveKind {
    /// Amstrad's, which is ready only while a disc is up to speed.
    #[default]
    #[serde(rename = "3-inch")]
    ThreeInch,
    /// A PC's, with two heads. It has no READY output, so its cable holds that line active.
    #[serde(rename = "3.5-inch")]
    ThreeAndAHalfInch,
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
    #[serde(default)]
    pub kind: DriveKind,
    /// Holds the side signal at side 1, since AMSDOS never asks for it.
    #[serde(default)]
    pub side_switch: bool,
    /// Until then, one disc is on its way out and another on its way in.
    #[serde(default)]
    swapped: TStates,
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
    /// A disc gains and loses speed at about the same rate, so a short stop is soon made up. Some
    /// loaders switch the motor off and straight on again, and expect to find the drive ready.
    pub(super) fn set_motor(&mut self, now: TStates, on: bool) {
        match self.at_speed {
            None if on => self.at_speed = Some(now + (SPIN_UP - (self.at_rest - now))),
            Some(at_speed) if !on => {
                let unnoticed = if now >= at_speed { REVOLUTION } else { TStates(0) };
                self.at_rest = now + unnoticed + (SPIN_UP - (at_speed - now));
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
        if self.disc.is_some() {
            self.swapped = now + SPIN_UP;
        }
        std::mem::replace(&mut self.disc, disc)
    }

    /// With no disc to block its light, the sensor sees an open write-protect hole. Some programs
    /// watch for that to learn that the disc has been turned over.
    pub(super) fn senses_protection(&self, now: TStates) -> bool {
        self.write_protected || self.disc.is_none() || now < self.swapped
    }

    /// Sets the drive as if it had been this way for a long time.
    pub(super) fn settle(&mut self, motor: bool, cylinder: u8) {
        self.at_speed = motor.then_some(TStates(0));
        self.cylinder = cylinder.min(LAST_CYLINDER);
    }

    pub(super) fn is_ready(&self, now: TStates) -> bool {
        self.kind == DriveKind::ThreeAndAHalfInch || self.is_turning(now)
    }

    /// Whether a disc is passing the head at its proper speed.
    pub(super) fn is_turning(&self, now: TStates) -> bool {
        self.disc.is_some() && self.at_speed.is_some_and(|at_speed| now >= at_speed)
    }

    pub(super) fn cylinder(&self) -> u8 {
        self.cylinder
    }

    /// Moves the head one cylinder inwards (+1) or outwards (-1).
    pub(super) fn step(&mut self, direction: i8) {
        self.cylinder = self.cylinder.saturating_add_signed(direction).min(LAST_CYLINDER);
    }

    /// The side under the head when the controller asks for `side`.
    fn head(&self, side: bool) -> usize {
        usize::from(side || self.side_switch)
    }

    /// Whether that is the back of a single-sided image, which only a second head can reach.
    fn faces_missing_side(&self, side: bool) -> bool {
        self.kind == DriveKind::ThreeAndAHalfInch
            && self.disc.as_ref().is_some_and(|disc| self.head(side) == disc.sides())
    }

    pub(super) fn track(&self, side: bool) -> Option<&Track> {
        let track = self.disc.as_ref()?.track(self.cylinder.into(), self.head(side));
        Some(if self.faces_missing_side(side) { &UNFORMATTED } else { track })
    }

    pub(super) fn track_mut(&mut self, side: bool) -> Option<&mut Track> {
        let (head, needs_side) = (self.head(side), self.faces_missing_side(side));
        let disc = self.disc.as_mut()?;
        if needs_side {
            disc.add_side();
        }
        Some(disc.track_mut(self.cylinder.into(), head))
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
        let track = self.disc.as_ref()?.track(self.cylinder.into(), self.head(side));
        let place = usize::from(self.cylinder) + mark % track.length() / 128;
        let passes = &mut self.weak_passes[place % WEAK_PLACES];
        let mut field = track.read(mark, size, (*passes).into());
        if track.is_weak(mark) {
            *passes = passes.wrapping_add(1);
        }

        let this = (self.cylinder, mark % track.length());
        let repeated = self.last_read.filter(|&(last, _)| last == this);
        let rereads = repeated.map_or(0, |(_, rereads)| rereads.wrapping_add(1));
        self.last_read = Some((this, rereads));
        if let Some(listing) = &track.listing
            && field.damaged
            && listing.hides_weak_sector(size)
        {
            listing.waver(&mut field.contents, rereads);
        }
        Some(field)
    }

    pub(super) fn mend(&mut self) {
        self.cylinder = self.cylinder.min(LAST_CYLINDER);
    }
}
