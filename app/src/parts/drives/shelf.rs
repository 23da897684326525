//! The discs that have been taken out, which a state or a rewind may bring back.

use fiftyway_core::Machine;
use fiftyway_core::disc::DriveId;

use super::image::Image;
use super::{Drives, Sleeve, Slot};
use crate::formats::names;
use crate::host::notice::Notices;

const MOST_SHELVED: usize = 16;

impl Drives {
    /// Takes a disc that has been saved.
    pub(super) fn shelve(&mut self, slot: Slot) {
        self.shelf.retain(|older| older.file.is_none() || older.file != slot.file);
        self.shelf.push(slot);
        self.shelf.drain(..self.shelf.len().saturating_sub(MOST_SHELVED));
    }

    /// Has a disc at hand, in case a state turns out to hold it.
    pub(crate) fn keep_at_hand(&mut self, Sleeve { disc, image, file, .. }: Sleeve) {
        self.shelve(self.slot(image, file, &disc));
    }

    /// Whether a disc of this name is in a drive or at hand.
    pub(crate) fn knows(&self, name: &str) -> bool {
        self.slots.iter().flatten().chain(&self.shelf).any(|slot| slot.name == name)
    }

    /// Must follow every rewind and every loading of a state. Each disc gets its own name and file
    /// back. One that now differs from its file leaves the file alone: if it is written to, it goes
    /// to a copy.
    pub(crate) fn after_jump(&mut self, machine: &mut Machine, notices: &mut Notices) {
        let mut known: Vec<_> = self.shelf.drain(..).map(|slot| (None, slot)).collect();
        for (drive, slot) in DriveId::ALL.into_iter().zip(&mut self.slots) {
            known.extend(slot.take().map(|slot| (Some(drive), slot)));
        }
        for drive in DriveId::ALL {
            self.slots[drive as usize] = machine.disc(drive).map(|disc| {
                let label = machine.labels().discs[drive as usize].as_deref().map(names::printable);
                let likeness = |(place, (from, slot)): (usize, &(Option<DriveId>, Slot))| {
                    let named = label.as_ref() == Some(&slot.name);
                    let (same, here) = (slot.kept == *disc, *from == Some(drive));
                    let may_be = named || same && here || label.is_none() && (same || here);
                    may_be.then_some((named, same, here, place))
                };
                let Some((.., place)) = known.iter().enumerate().filter_map(likeness).max() else {
                    let name = label.as_deref().unwrap_or("restored.dsk");
                    return self.slot(
                        Image::nowhere(name, "it came from a saved state"),
                        None,
                        disc,
                    );
                };
                Slot { seen: disc.clone(), ..known.remove(place).1 }
            });
            self.label(drive, machine);
        }
        for (from, mut slot) in known {
            if from.is_some() {
                slot.flush(None, notices).unwrap_or_else(|error| notices.error(&error));
            }
            self.shelve(slot);
        }
    }

    pub(super) fn label(&self, drive: DriveId, machine: &mut Machine) {
        let name = self.slots[drive as usize].as_ref().map(|slot| slot.name.clone());
        machine.labels_mut().discs[drive as usize] = name;
    }
}
