//! The menu with which the Plus's system cartridge starts, where f1 leads to BASIC.

use fiftyway_core::{Font, Key, Machine};

/// The first line of the menu.
pub(crate) const MENU: &str = "f1 Amstrad BASIC";
pub(crate) const TO_BASIC: Key = Key::F1;

/// For how many frames the menu stands before f1 is pressed, which is long enough to read it whole.
const DRAWING: u8 = 12;
/// Text that outlasts f1 by a second is some program's, and no menu.
const PATIENCE: u8 = DRAWING + 50;

/// What to do about the menu in this frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Advice {
    TypeOn,
    Wait,
    Choose,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Menu {
    /// Whether to look for it at the end of this frame.
    pub(super) is_sought: bool,
    /// For how many frames it has stood.
    seen: u8,
}

impl Menu {
    /// Once the menu has been found, it is watched until it goes.
    pub(super) fn advise(&mut self, shows: impl FnOnce() -> bool) -> Advice {
        let looks = std::mem::take(&mut self.is_sought) || self.seen > 0;
        self.seen = if looks && shows() { self.seen.saturating_add(1) } else { 0 };
        match self.seen {
            DRAWING => Advice::Choose,
            1..PATIENCE => Advice::Wait,
            _ => Advice::TypeOn,
        }
    }

    pub(super) fn is_in_the_way(&self) -> bool {
        (1..PATIENCE).contains(&self.seen)
    }
}

pub(super) fn is_shown(machine: &Machine, font: &Font) -> bool {
    let words: Vec<Vec<u8>> = MENU.split(' ').map(Vec::from).collect();
    font.shows(machine.frame(), &words)
}
