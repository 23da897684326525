//! A kind of board that a plugin offers.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use fiftyway_abi::Pins;

use crate::instance::Calls;
use crate::{Guide, Item};

/// A kind of board, checked and ready to be fitted any number of times. Clones are cheap.
#[derive(Debug, Clone)]
pub struct Kind(pub(crate) Arc<Description>);

#[derive(Debug)]
pub(crate) struct Description {
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) drives: Pins,
    pub(crate) items: Vec<Item>,
    pub(crate) guide: Guide,
    pub(crate) library: Option<PathBuf>,
    pub(crate) calls: Calls,
}

impl Kind {
    /// The name for `--board`.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// The name for people.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// What it is, in a sentence that may be empty.
    pub fn description(&self) -> &str {
        &self.0.summary
    }

    /// Its help and its example.
    pub fn guide(&self) -> &Guide {
        &self.0.guide
    }

    /// The control lines that it may drive.
    pub fn drives(&self) -> Pins {
        self.0.drives
    }

    /// Its settings, controls and read-outs.
    pub fn items(&self) -> &[Item] {
        &self.0.items
    }

    /// The place among [`Self::items`] of the one with this key.
    pub fn position(&self, key: &str) -> Option<usize> {
        self.0.items.iter().position(|item| item.key == key)
    }

    /// The library that it came from, or `None` if it is linked into the program.
    pub fn library(&self) -> Option<&Path> {
        self.0.library.as_deref()
    }

    /// Whether it can save and load a state of its own.
    pub fn saves_state(&self) -> bool {
        self.0.calls.state.is_some()
    }
}
