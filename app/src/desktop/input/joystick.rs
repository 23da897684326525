//! A joystick whose shortest flick still lasts long enough to be read.

pub(super) const UP: u8 = 1 << 0;
pub(super) const DOWN: u8 = 1 << 1;
pub(super) const LEFT: u8 = 1 << 2;
pub(super) const RIGHT: u8 = 1 << 3;
/// The main button, and the only one on most joysticks.
pub(super) const FIRE_2: u8 = 1 << 4;
pub(super) const FIRE_1: u8 = 1 << 5;

#[derive(Debug, Default)]
pub(super) struct Joystick {
    closed: u8,
    /// What has closed since the last frame began.
    fresh: u8,
    /// What closed before that, and is held for one scan.
    unread: u8,
}

impl Joystick {
    pub(super) fn set(&mut self, switches: u8) {
        self.fresh |= switches & !self.closed;
        self.closed = switches;
    }

    /// The CPC has read the switches.
    pub(super) fn scanned(&mut self) {
        self.unread = std::mem::take(&mut self.fresh);
    }

    /// What the CPC should see. A lever cannot lean both ways, and some games crash if it does.
    pub(super) fn switches(&self) -> u8 {
        let switches = self.closed | self.fresh | self.unread;
        let opposed = [UP | DOWN, LEFT | RIGHT].into_iter().filter(|&axis| switches & axis == axis);
        opposed.fold(switches, |switches, axis| {
            let still_held = self.closed & axis;
            switches & !axis | if still_held == axis { 0 } else { still_held }
        })
    }
}
