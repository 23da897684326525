//! What a state needs and does not hold: its boards, and the files of its discs and tape.

use anyhow::{Result, anyhow};
use fiftyway_core::state::{Error, Labels, State};
use fiftyway_core::{Firmware, Machine};

use super::Session;
use crate::formats::kind::Kind;
use crate::formats::names::printable;
use crate::host::{media, plugins};
use crate::parts::boards::BoardSpec;
use crate::parts::deck::Deck;

/// Far more than any rack has.
const MOST_FITTED: usize = 64;

impl Session {
    /// Gives the machine this state, fitting any stock board that it lacks if a person is there to
    /// be told. A failure changes nothing.
    pub(super) fn restore_with_boards(&mut self, state: &State, firmware: Firmware) -> Result<()> {
        let mut fitted = Vec::new();
        let result = loop {
            match restore(state, firmware, &mut self.machine, &mut self.deck) {
                Err(Error::MissingBoard(id))
                    if self.attended && fitted.len() < MOST_FITTED && plugins::is_stock(&id) =>
                {
                    let spec = BoardSpec::bare(&id);
                    match self.boards.fit(&spec, &mut self.machine, &mut self.notices) {
                        Ok(board) => fitted.push((board, id)),
                        Err(error) => break Err(error),
                    }
                }
                other => break other.map_err(|error| advise(error, &self.machine)),
            }
        };
        for (board, id) in fitted {
            if result.is_ok() {
                self.notices.info(format!("Fitted a `{id}` board, which the state needs"));
            } else {
                self.machine.remove_board(board);
            }
        }
        result
    }

    /// Reads the media of these names that are among the user's recent files. A state names no
    /// path, so it can lead only to what the user has opened.
    pub(super) fn look_for(&mut self, labels: &Labels) {
        let discs = labels.discs.iter().flatten().filter(|name| !self.drives.knows(name));
        let wanted: Vec<&String> = discs.chain(&labels.tape).collect();
        for path in &self.recent {
            let address = printable(&path.to_string_lossy());
            if !wanted.iter().any(|name| address.ends_with(*name)) {
                continue;
            }
            for medium in media::read(path).into_iter().flatten().take(1) {
                if medium.kind == Kind::Tape {
                    self.deck.keep_at_hand(&medium);
                } else if let Ok(disc) =
                    self.drives.read(&medium, None, &self.machine, &mut self.notices)
                {
                    self.drives.keep_at_hand(disc);
                }
            }
        }
    }
}

/// Gives `machine` this state, and the tape that goes with it if the deck has had that.
pub(super) fn restore(
    state: &State,
    firmware: Firmware,
    machine: &mut Machine,
    deck: &mut Deck,
) -> Result<(), Error> {
    machine.restore(state, firmware)?;
    if deck.follow_label(machine) {
        // Once more, to wind the tape, and without the warning that it was missing.
        machine.take_notices();
        machine.restore(state, firmware)?;
    }
    Ok(())
}

/// Adds what the user can do about it.
fn advise(error: Error, machine: &Machine) -> anyhow::Error {
    let is_fitted = |id: &str| machine.boards().any(|board| board.kind().id() == id);
    match &error {
        Error::MissingBoard(id) if is_fitted(id) => {
            anyhow!("it needs one more `{id}` board: fit it first, or add another `--board {id}`")
        }
        Error::MissingBoard(id) => anyhow!("{error}: fit it first, or add `--board {id}`"),
        Error::OtherFirmware(_) => anyhow!("{error}: import it, or name it with --firmware"),
        _ => error.into(),
    }
}
