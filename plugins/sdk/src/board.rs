//! What a board is.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Cycle, Event, Guide, Host, Item, Pins, Reading, Result};

/// A board's names, and the control lines that it is wired to.
#[derive(Debug, Clone, Copy)]
pub struct Info {
    pub(crate) id: &'static str,
    pub(crate) name: &'static str,
    pub(crate) description: &'static str,
    pub(crate) drives: Pins,
}

impl Info {
    /// `id` is for `--board`, in lower-case letters, digits and hyphens; `name` is for people.
    pub const fn new(id: &'static str, name: &'static str) -> Self {
        Self { id, name, description: "", drives: Pins::empty() }
    }

    /// Says what the board is, in a sentence.
    #[must_use]
    pub const fn describe(self, description: &'static str) -> Self {
        Self { description, ..self }
    }

    /// Adds lines that the board may pass to [`Host::drive`].
    #[must_use]
    pub const fn drives(self, pins: Pins) -> Self {
        Self { drives: self.drives.union(pins), ..self }
    }
}

/// Data that can go into a saved state: anything that `serde` can write and read.
///
/// Fields are stored by name, so a later version of a board can add some with `#[serde(default)]`.
pub trait State: Serialize + DeserializeOwned {}

impl<T: Serialize + DeserializeOwned> State for T {}

/// A circuit on the expansion connector. A machine may hold several of one kind.
///
/// Calls to one board never overlap, though they may come from any thread.
#[expect(unused_variables, reason = "the names document the methods that do nothing by default")]
pub trait Board: Sized + Send + 'static {
    /// Its names and wiring.
    const INFO: Info;

    /// Its help and its example.
    const GUIDE: Guide = Guide::new();

    /// Its settings, controls and read-outs, in the order to show them.
    fn panel() -> Vec<Item> {
        Vec::new()
    }

    /// Builds the board from its settings, and declares what it decodes. [`Self::reset`] follows.
    fn new(host: &mut Host) -> Result<Self>;

    /// RESET: the machine was reset, or the board has just been fitted. Its lines, timers and
    /// mapped memory stay as they are unless it clears them.
    fn reset(&mut self, host: &mut Host) {}

    /// A bus cycle matches what the board gave to [`Host::decode`].
    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {}

    /// Something other than a bus cycle has happened.
    fn event(&mut self, host: &mut Host, event: Event) {}

    /// A [live](Item::live) setting has a new value, or a button was pressed. After an error the
    /// setting goes back, so the board should be as it was.
    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        Ok(())
    }

    /// What one of the read-outs shows.
    fn read_out(&self, host: &Host, key: &str) -> Reading {
        Reading::Lamp(false)
    }

    /// Its latches and counters, for saved states and rewind. The host itself saves the board's
    /// decoding, lines, timers, mappings, RAM and sound level.
    ///
    /// Loading a state replaces all of it, so keep settings, a [`crate::Memory`] and a
    /// [`crate::Stream`] outside it. Only a board that remembers nothing can do without one.
    fn state(&mut self) -> &mut impl State {
        Box::leak(Box::new(()))
    }

    /// A state has just been loaded. It came from a file, so bring its values into range.
    fn restored(&mut self, host: &mut Host) {}
}
