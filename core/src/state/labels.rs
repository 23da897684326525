//! What the host calls the discs, the tape and the cartridge. The machine only keeps the names, so that they go
//! back in time with it.

use serde::{Deserialize, Serialize};

use super::State;
use crate::Machine;

const LONGEST_NAME: usize = 255;

/// The names of the media in a machine. States from release 1.0.0 have none.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Labels {
    /// Those of the discs in drives A and B.
    pub discs: [Option<String>; 2],
    /// That of the tape.
    pub tape: Option<String>,
    /// That of the cartridge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cartridge: Option<String>,
}

impl Labels {
    pub(super) fn mend(&mut self) {
        for name in self.discs.iter_mut().chain([&mut self.tape, &mut self.cartridge]).flatten() {
            *name = name.chars().take(LONGEST_NAME).collect();
        }
    }
}

impl State {
    /// The names of the media that it was saved with.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }
}

impl Machine {
    /// The names of its media, which a state saves and restores.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// The same, for the host to write on.
    pub fn labels_mut(&mut self) -> &mut Labels {
        &mut self.labels
    }
}
