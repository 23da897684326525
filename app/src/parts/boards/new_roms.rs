//! Which boards have brought a ROM that the firmware, which looks only as it starts, has not seen.

use fiftyway_core::{BoardId, FittedBoard, Machine, Model};
use fiftyway_loader::{ItemKind, Value};

use super::DDI_1;

const DISC_ROM: u8 = 7;

/// The boards' ROMs as they were before the user's first change since the last reset.
#[derive(Default)]
pub(crate) struct NewRoms(Option<Vec<Roms>>);

#[derive(PartialEq)]
struct Roms {
    board: BoardId,
    numbers: Vec<u8>,
    images: Vec<Option<Value>>,
}

impl Roms {
    fn of(board: FittedBoard, machine: &Machine) -> Self {
        let brings_discs = board.kind().id() == DDI_1
            && matches!(machine.config().model, Model::Cpc464 | Model::Plus464);
        let sockets = board.items().filter(|(item, _)| item.kind == ItemKind::Rom);
        Self {
            board: board.id(),
            numbers: board.roms().chain(brings_discs.then_some(DISC_ROM)).collect(),
            images: sockets.map(|(_, image)| image.cloned()).collect(),
        }
    }
}

impl NewRoms {
    pub(crate) fn before_change(&mut self, machine: &Machine) {
        let present = || machine.boards().map(|board| Roms::of(board, machine)).collect();
        self.0.get_or_insert_with(present);
    }

    pub(crate) fn after_reset(&mut self) {
        self.0 = None;
    }

    pub(crate) fn are_on(&self, board: FittedBoard, machine: &Machine) -> bool {
        let roms = Roms::of(board, machine);
        !roms.numbers.is_empty() && self.0.as_ref().is_some_and(|seen| !seen.contains(&roms))
    }
}
