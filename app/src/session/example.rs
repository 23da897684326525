//! Running the example that a board carries.

use std::path::Path;

use anyhow::{Context, Result};
use fiftyway_core::{BoardId, FittedBoard};
use fiftyway_loader::{Example, Item, ItemKind};

use super::Session;
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;

impl Session {
    /// Makes the settings that a board's example relies on, and runs it on a machine that is switched
    /// off and on for it.
    pub(crate) fn run_example(&mut self, id: BoardId) -> Result<()> {
        let board = self.machine.boards().find(|board| board.id() == id);
        let board = board.context("the board is no longer fitted")?;
        let kind = board.kind().clone();
        let example = kind.guide().example.as_ref().context("the board has no example")?;
        let changes = changes(board, example);
        self.keep_place();
        // A memory may be about to lose its file.
        self.boards.store(&mut self.machine);
        for (item, value) in changes {
            self.machine.set_board(id, &item.key, value)?;
            self.notices.info(match value {
                "" => format!("The example has cleared “{}”", item.label),
                _ => format!("The example has set “{}” to {value}", item.label),
            });
        }
        self.watcher.program = None;
        let listing = example.listing.clone().into_bytes();
        self.open_program(&Medium::new(Path::new("The example"), Kind::Listing, listing), true)
            .context("cannot run the example")
    }
}

/// Those of the example's settings that the board lacks.
fn changes<'example>(board: FittedBoard, example: &'example Example) -> Vec<(Item, &'example str)> {
    let change = |(key, wanted): &'example (String, String)| {
        let (item, present) = board.items().find(|(item, _)| item.key == *key)?;
        let leads_somewhere = matches!(item.kind, ItemKind::Stream | ItemKind::Folder);
        let is_the_user_s = item.permission || leads_somewhere && present.is_some();
        let value = item.parse(wanted).ok()?.or_else(|| item.preset.clone());
        (!is_the_user_s && value.as_ref() != present).then(|| (item.clone(), wanted.as_str()))
    };
    example.settings.iter().filter_map(change).collect()
}
