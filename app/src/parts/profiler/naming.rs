//! What to call the places that a profile has found.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use fiftyway_core::debug::{Arrival, Bank, Node, Place, Symbols, Task, firmware_call};

use super::Routine;
use crate::formats::names;

pub(super) const HALTED: &str = "(halted)";

const RESTARTS: Range<u16> = 0..0x40;
/// The firmware's code in RAM: the kernel, and the jumpblocks.
const RESIDENT: Range<u16> = 0xB900..0xBF00;
const MAIN_JUMPBLOCK: Range<u16> = 0xBB00..0xBDCD;
const MODE_1_HANDLER: u16 = 0x38;
const NMI_HANDLER: u16 = 0x66;

/// How a routine stands to the firmware, whose nameless insides count as the call that led to them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Program,
    /// An entry of the main jumpblock, which the disc ROM or another may have taken over.
    Service,
    /// Any other of the firmware's published entries.
    Entry,
    /// A restart, or the OS's nameless code.
    Kernel,
    /// An upper ROM's nameless code.
    Rom,
}

impl Part {
    pub(super) fn is_inside(self, caller: Self) -> bool {
        matches!(
            (self, caller),
            (Self::Kernel, Self::Service | Self::Entry | Self::Kernel) | (Self::Rom, Self::Service)
        )
    }
}

pub(super) struct Namer<'symbols> {
    symbols: &'symbols Symbols,
    /// Most symbol files do not say which bank they are for. They are taken to be for any in which
    /// most of the routines have labels, so that a game's do not name the ROM that lies over it.
    labelled: HashSet<Bank>,
}

impl<'symbols> Namer<'symbols> {
    pub(super) fn new(nodes: &[Node], symbols: &'symbols Symbols) -> Self {
        let entry = |node: &Node| match node.task {
            Task::Routine { entry, .. } => Some(entry),
            _ => None,
        };
        let mut votes = HashMap::new();
        for Place { address, bank } in nodes.iter().filter_map(entry).collect::<HashSet<_>>() {
            let has_label = symbols.at(address, bank).is_some();
            *votes.entry(bank).or_insert(0) += if has_label { 1 } else { -1 };
        }
        let labelled = votes.into_iter().filter(|&(_, votes)| votes >= 0).map(|(bank, _)| bank);
        Self { symbols, labelled: labelled.chain((0..4).map(Bank::Ram)).collect() }
    }

    pub(super) fn identify(&self, task: Task) -> (Routine, Part) {
        let heading = |name: &str| Routine { name: name.into(), place: None };
        let Task::Routine { entry, arrival, with_firmware, .. } = task else {
            return (heading(HALTED), Part::Program);
        };
        let Place { address, bank } = entry;
        let restart = with_firmware && RESTARTS.contains(&address);
        let resident = with_firmware && RESIDENT.contains(&address);
        let published = firmware_call(address).filter(|_| restart || resident);
        let part = match bank {
            _ if resident && published.is_some() && MAIN_JUMPBLOCK.contains(&address) => {
                Part::Service
            }
            _ if resident && published.is_some() => Part::Entry,
            _ if restart || resident => Part::Kernel,
            Bank::LowerRom if with_firmware => Part::Kernel,
            Bank::Rom(_) if with_firmware => Part::Rom,
            _ => Part::Program,
        };
        // A small constant must not name a restart, nor the program's last label the kernel.
        let own = self.label(entry, arrival).filter(|_| !restart && published.is_none());
        if let Some(routine) =
            own.filter(|own| !resident || own.place == Some(entry) && self.is_exact(entry))
        {
            return (routine, Part::Program);
        }
        let routine = match (arrival, address, published) {
            (Arrival::Start, ..) => heading("(start)"),
            (Arrival::Interrupt, MODE_1_HANDLER, _) => heading("(interrupt)"),
            (Arrival::Interrupt, NMI_HANDLER, _) => heading("(NMI)"),
            // The restarts are the same in the lower ROM and beneath it.
            (.., Some(name)) => {
                let bank = if restart { Bank::Ram(0) } else { bank };
                Routine { name: name.into(), place: Some(Place { address, bank }) }
            }
            _ => Routine { name: whereabouts(entry), place: Some(entry) },
        };
        (routine, part)
    }

    fn is_exact(&self, Place { address, bank }: Place) -> bool {
        self.symbols.at(address, bank).is_some_and(|(_, constant)| !constant)
    }

    /// A call into the middle of a routine is another routine, but a jump there is not.
    fn label(&self, entry: Place, arrival: Arrival) -> Option<Routine> {
        let Place { address, bank } = entry;
        let trusted = self.labelled.contains(&bank);
        let (name, address) = match self.symbols.routine_at(address, bank) {
            _ if !trusted && !matches!(bank, Bank::Ram(_)) => return None,
            Some((name, 0)) => (name.into(), address),
            Some((name, offset))
                if trusted && matches!(arrival, Arrival::Jump | Arrival::Start) =>
            {
                (name.into(), address - offset)
            }
            _ if self.is_exact(entry) => (self.symbols.at(address, bank)?.0.into(), address),
            Some((name, offset)) if trusted && arrival == Arrival::Call => {
                (format!("{name}+{offset}"), address)
            }
            _ => return None,
        };
        Some(Routine { name: names::printable(&name), place: Some(Place { address, bank }) })
    }
}

pub(super) fn arrival(task: Task) -> Option<Arrival> {
    if let Task::Routine { arrival, .. } = task { Some(arrival) } else { None }
}

/// The bank is left out where it is the usual one for the address.
pub(super) fn whereabouts(Place { address, bank }: Place) -> String {
    if bank == Bank::Ram((address >> 14) as u8) {
        format!("&{address:04X}")
    } else {
        format!("&{address:04X} {bank}")
    }
}

/// Adds their places to the names of routines that would otherwise have the same one.
pub(super) fn tell_apart(routines: &mut [Routine]) {
    let mut uses = HashMap::new();
    for routine in &*routines {
        *uses.entry(routine.name.clone()).or_insert(0) += 1;
    }
    for routine in routines.iter_mut().filter(|routine| uses[&routine.name] > 1) {
        routine.name = format!("{} ({})", routine.name, routine.whereabouts());
    }
}
