//! The tapes that have been taken out, which a state or a rewind may bring back.

use std::path::PathBuf;

use fiftyway_core::Machine;

use super::{Deck, sides};
use crate::formats::medium::Medium;
use crate::formats::names;
use crate::host::media;

impl Deck {
    /// Remembers where the tape in the deck came from.
    pub(super) fn shelve(&mut self) {
        if !self.sides.is_empty() {
            self.shelf.insert(names::printable(&self.name), self.sides.clone());
        }
    }

    /// Has a tape at hand, in case a state turns out to name it.
    pub(crate) fn keep_at_hand(&mut self, medium: &Medium) {
        let sides: Vec<PathBuf> =
            [medium.address()].into_iter().chain(sides::other(medium)).collect();
        self.shelf.entry(names::printable(&medium.name())).or_insert(sides);
    }

    /// Puts in the tape that a restored machine names, rewound, if that is another and can still be
    /// read. Returns whether it did.
    pub(crate) fn follow_label(&mut self, machine: &mut Machine) -> bool {
        let label =
            machine.labels().tape.as_ref().filter(|&label| *label != names::printable(&self.name));
        let Some(sides) = label.and_then(|label| self.shelf.get(label)).cloned() else {
            return false;
        };
        let media = media::read(&sides[0]);
        let is_back = media.and_then(|media| self.load(&media[0], machine)).is_ok();
        if is_back {
            self.sides = sides;
        }
        is_back
    }

    /// Must follow every change of tape, and every jump in time.
    pub(crate) fn label(&self, machine: &mut Machine) {
        machine.labels_mut().tape = machine.tape().map(|_| names::printable(&self.name));
    }
}
