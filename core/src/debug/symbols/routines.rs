//! Which labels are routines' names.

use super::{Bank, Label, Symbols};

/// No routine is taken to be longer than this.
const LONGEST: u16 = 0x800;

impl Symbols {
    /// The last label at or before this address that may begin a routine, and how far back it is.
    pub fn routine_at(&self, address: u16, bank: Bank) -> Option<(&str, u16)> {
        let end = self.labels.partition_point(|label| label.address <= address);
        let before = self.labels[..end].iter().rev();
        let near = before.take_while(|label| address - label.address < LONGEST);
        let mut fitting = near.filter(|label| label.begins_routine(bank));
        let last = fitting.next()?;
        let label =
            fitting.take_while(|label| label.address == last.address).last().unwrap_or(last);
        Some((&label.name, address - label.address))
    }
}

impl Label {
    /// Assemblers write a local label as `routine.loop`, `@loop`, `1$` or the like.
    fn begins_routine(&self, bank: Bank) -> bool {
        let local = self.name.contains(['.', '@', '$']);
        !self.constant && !local && self.bank.is_none_or(|own| own == bank)
    }
}
