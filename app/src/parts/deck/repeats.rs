//! Keeps a machine that has gone back in time from recording the same save again.

use std::collections::BTreeMap;
use std::mem;

use fiftyway_core::tape::Burst;

/// The firmware writes two bursts for each 2K, so this is 4 MB of its files.
const MOST_REMEMBERED: usize = 4096;

/// The latest bursts that were recorded. The machine numbers them, so the numbers go back with it.
#[derive(Default)]
pub(super) struct Repeats {
    fingerprints: BTreeMap<u64, u64>,
    held: Vec<Burst>,
}

impl Repeats {
    /// What to record now that the CPC has written `burst`: nothing if it wrote the same at that
    /// point before. If it wrote something else, the bursts that were held back are recorded after
    /// all, since new data cannot be loaded without its header.
    pub(super) fn unrecorded(&mut self, burst: Burst) -> Vec<Burst> {
        let (number, fingerprint) = (burst.number(), burst.fingerprint());
        let before = self.fingerprints.insert(number, fingerprint);
        self.held.retain(|held| before.is_some() && held.number() < number);
        self.held.push(burst);
        if before == Some(fingerprint) {
            return Vec::new();
        }
        self.fingerprints.retain(|&other, _| other <= number);
        if self.fingerprints.len() > MOST_REMEMBERED {
            self.fingerprints.pop_first();
        }
        mem::take(&mut self.held)
    }
}
