//! POKEs: finding the byte that counts a game's lives, and holding it.

use fiftyway_core::Machine;
use serde::{Deserialize, Serialize};

/// A byte of RAM, and the value to hold it at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Poke {
    /// From &10000 up, it is in a 6128's second 64K.
    pub(crate) address: u32,
    pub(crate) value: u8,
}

#[derive(Default)]
pub(crate) struct Cheats {
    /// The POKEs that are on, each with the byte that it replaced.
    held: Vec<(Poke, u8)>,
    /// The title that they are for.
    title: String,
}

impl Cheats {
    /// Holds these from now on. One that goes off puts its byte back, since that may be code.
    pub(crate) fn hold(&mut self, pokes: &[Poke], machine: &mut Machine) {
        for (poke, before) in self.held.drain(..).rev() {
            set(machine, Poke { value: before, ..poke });
        }
        let replaced = |&poke: &Poke| Some((poke, *machine.ram().get(poke.address as usize)?));
        self.held = pokes.iter().filter_map(replaced).collect();
        for &poke in pokes {
            set(machine, poke);
        }
    }

    pub(crate) fn held(&self) -> Vec<Poke> {
        self.held.iter().map(|&(poke, _)| poke).collect()
    }

    pub(crate) fn serve(&mut self, title: &str, machine: &mut Machine) {
        if self.title != title {
            *self = Self { held: Vec::new(), title: title.into() };
        }
        self.held.iter().for_each(|&(poke, _)| set(machine, poke));
    }
}

fn set(machine: &mut Machine, Poke { address, value }: Poke) {
    if let Some(byte) = machine.ram_mut().get_mut(address as usize) {
        *byte = value;
    }
}

/// What the player has seen of the number since the last look.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Clue {
    Is(u8),
    Fell,
    Rose,
    Stayed,
}

impl Clue {
    fn fits(self, before: u8, now: u8) -> bool {
        match self {
            // It may be kept as it is, as two decimal digits, or as the character that is shown.
            Self::Is(number) => {
                let decimal = (number < 100).then(|| number / 10 * 16 + number % 10);
                [Some(number), decimal, (number < 10).then(|| b'0' + number)].contains(&Some(now))
            }
            Self::Fell => now < before,
            Self::Rose => now > before,
            Self::Stayed => now == before,
        }
    }
}

/// The bytes that have fitted every clue so far, as they were at the last.
pub(crate) struct Search(Vec<Poke>);

impl Search {
    pub(crate) fn new(ram: &[u8]) -> Self {
        Self((0..).zip(ram).map(|(address, &value)| Poke { address, value }).collect())
    }

    pub(crate) fn narrow(&mut self, clue: Clue, ram: &[u8]) {
        self.0.retain_mut(|byte| {
            let now = ram.get(byte.address as usize);
            now.is_some_and(|&now| clue.fits(std::mem::replace(&mut byte.value, now), now))
        });
    }

    pub(crate) fn found(&self) -> &[Poke] {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_found_in_each_form_that_games_keep_it() {
        let mut search = Search::new(&[0; 4]);
        search.narrow(Clue::Is(12), &[12, 0x12, 12, 13]);
        search.narrow(Clue::Fell, &[11, 0x11, 12, 0]);
        assert_eq!(
            search.found(),
            [Poke { address: 0, value: 11 }, Poke { address: 1, value: 0x11 }]
        );
        assert!(Clue::Is(3).fits(0, b'3') && !Clue::Is(255).fits(0, 0));
    }
}
