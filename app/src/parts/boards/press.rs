//! `--press`: a board's button, pressed at a given moment.

use std::str::FromStr;

use anyhow::{Context, Result};
use fiftyway_core::{BoardId, Machine, TStates};
use fiftyway_loader::ItemKind;

use crate::formats::number;

/// `ID.BUTTON@SECONDS`.
#[derive(Debug, Clone)]
pub(crate) struct Press {
    id: String,
    pub(super) button: String,
    pub(super) after: TStates,
}

impl FromStr for Press {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts =
            text.split_once('@').and_then(|(what, when)| Some((what.split_once('.')?, when)));
        let ((id, button), when) =
            parts.ok_or("it must be ID.BUTTON@SECONDS, such as multiface-2.stop@5")?;
        Ok(Self { id: id.to_owned(), button: button.to_owned(), after: number::seconds(when)? })
    }
}

impl Press {
    /// The first fitted board that has this button.
    pub(super) fn board(&self, machine: &Machine) -> Result<BoardId> {
        let Self { id, button, .. } = self;
        let board = machine.boards().find(|board| {
            let mut items = board.kind().items().iter();
            board.kind().id() == id
                && items.any(|item| item.key == *button && item.kind == ItemKind::Button)
        });
        Ok(board
            .with_context(|| format!("no board `{id}` with a button `{button}` is fitted"))?
            .id())
    }
}
