//! A Dandanator takes the machine over: opening an image fits one, and other titles need it out of the way.

use anyhow::{Context, Result};
use fiftyway_core::{BoardId, FittedBoard};

use super::Session;
use crate::formats::medium::Medium;
use crate::host::media::image_file;
use crate::parts::boards::BoardSpec;

const BOARD: &str = "dandanator";
const IMAGE: &str = "rom";
const START: &str = "start";

impl Session {
    /// Puts the image in the Dandanator, fitting one if need be, and starts it.
    pub(super) fn open_dandanator(&mut self, medium: &Medium) -> Result<()> {
        let file = image_file(medium)?;
        let path = file.to_str().context("an image's path must be Unicode")?;
        self.make_way_for_basic()?;
        if let Some(board) = self.dandanator() {
            self.machine.set_board(board, IMAGE, path)?;
            self.machine.set_board(board, START, "")?;
        } else {
            let settings = [(IMAGE.to_owned(), path.to_owned())].into();
            self.fit_board(&BoardSpec { id: BOARD.into(), settings })?;
        }
        self.watcher.program = None;
        self.note_tape(medium);
        self.power_cycle();
        Ok(())
    }

    /// Must precede the start of any other title.
    pub(super) fn page_out_dandanator(&mut self) -> Result<()> {
        self.dandanator().map_or(Ok(()), |board| Ok(self.machine.set_board(board, START, "cpc")?))
    }

    /// Loads a state, which may know nothing of a Dandanator that is paged in.
    pub(super) fn past_dandanator(
        &mut self,
        load: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if self.dandanator().is_none() {
            return load(self);
        }
        self.or_undo(|session| session.page_out_dandanator().and_then(|()| load(session)))
    }

    fn dandanator(&self) -> Option<BoardId> {
        self.machine.boards().find(|board| board.kind().id() == BOARD).map(FittedBoard::id)
    }
}
