//! Fitting a saved rack, whose libraries and files may have gone since.

use std::fmt;

use fiftyway_core::Machine;

use super::{BoardSpec, Boards};
use crate::host::notice::Notices;

/// A part of the saved rack that could not be fitted. It stays saved until the user gives it up.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum LeftOut {
    Board(BoardSpec),
    Setting { board: String, key: String, value: String },
}

impl LeftOut {
    pub(crate) fn remove_from(&self, saved: &mut Vec<BoardSpec>) {
        match self {
            Self::Board(gone) => {
                if let Some(place) = saved.iter().position(|board| board == gone) {
                    saved.remove(place);
                }
            }
            Self::Setting { board, key, value } => {
                for saved in saved.iter_mut().filter(|saved| saved.id == *board) {
                    saved.settings.retain(|other, text| (other, &*text) != (key, value));
                }
            }
        }
    }
}

impl fmt::Display for LeftOut {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Board(board) => out.write_str(&board.id),
            Self::Setting { board, key, value } => write!(out, "{board}: {key} = {value}"),
        }
    }
}

impl Boards {
    /// Fits boards that were saved. One whose library has gone is left out, and a setting whose
    /// file has gone is left unset, each with a warning.
    pub(crate) fn restore<'a>(
        &mut self,
        saved: impl IntoIterator<Item = &'a BoardSpec>,
        machine: &mut Machine,
        notices: &mut Notices,
    ) {
        self.left_out.clear();
        for board in saved {
            let Err(error) = self.fit(board, machine, notices) else { continue };
            notices.warn(format!("{error:#}"));
            let Ok(id) = self.fit(&BoardSpec::bare(&board.id), machine, notices) else {
                self.left_out.push(LeftOut::Board(board.clone()));
                continue;
            };
            for (key, value) in board.settings.clone() {
                if machine.set_board(id, &key, &value).is_err() {
                    let board = board.id.clone();
                    self.left_out.push(LeftOut::Setting { board, key, value });
                }
            }
        }
    }
}
