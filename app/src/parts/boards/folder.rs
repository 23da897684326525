//! A folder as the CPC's drive.

use std::path::Path;

use anyhow::{Context, Result};
use fiftyway_core::{FittedBoard, Machine};

use super::{BoardSpec, Boards};
use crate::host::files;
use crate::host::notice::Notices;

/// The board that opening a folder fits, and its settings.
const HOST_FOLDER: &str = "host-folder";
const PATH: &str = "path";
pub(crate) const WRITABLE: &str = "writable";

/// The boards whose ROMs take the firmware's file calls as they start, each once it has this setting.
const DRIVES: [(&str, &str); 2] = [(HOST_FOLDER, PATH), ("m4", "rom")];

fn setting<'machine>(board: FittedBoard<'machine>, key: &str) -> Option<&'machine str> {
    board.settings().find(|&(other, _)| other == key).map(|(_, value)| value)
}

impl Boards {
    /// Gives the CPC this folder, fitting a board if need be, and says whether it may write there.
    /// Leave to write in one folder does not pass to another.
    pub(crate) fn give_folder(
        &mut self,
        folder: &Path,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<&'static str> {
        let path = folder.to_str().context("a folder's path must be Unicode")?;
        let Some(board) = machine.boards().find(|board| board.kind().id() == HOST_FOLDER) else {
            let settings = [(PATH.to_owned(), path.to_owned())].into();
            self.fit(&BoardSpec { id: HOST_FOLDER.to_owned(), settings }, machine, notices)?;
            return Ok("read-only");
        };
        let is_same = setting(board, PATH).is_none_or(|old| files::is_same(old.as_ref(), folder));
        let (id, stays_writable) = (board.id(), is_same && setting(board, WRITABLE).is_some());
        machine.set_board(id, PATH, path)?;
        machine.set_board(id, WRITABLE, if stays_writable { "on" } else { "off" })?;
        Ok(if stays_writable { "writable" } else { "read-only" })
    }

    /// Whether it takes `|DISC` to reach the disc after a reset.
    pub(crate) fn displace_disc(machine: &Machine) -> bool {
        let is_drive = |board: FittedBoard| {
            DRIVES.iter().any(|&(id, key)| board.kind().id() == id && setting(board, key).is_some())
        };
        machine.boards().any(is_drive)
    }
}
