//! A place in the rack.

use std::sync::Arc;

use fiftyway_abi::Layers;
use fiftyway_loader::{Instance, Kind, Value};

use super::resources::Resources;
use super::wiring::Wiring;
use super::{BoardId, Services};
use crate::TStates;
use crate::motherboard::Motherboard;

/// A kind of board, and a value for each of its items.
#[derive(Debug, Clone)]
pub(super) struct Panel {
    pub(super) kind: Kind,
    pub(super) values: Vec<Option<Value>>,
}

impl Panel {
    pub(super) fn new(kind: &Kind) -> Self {
        Self {
            kind: kind.clone(),
            values: kind.items().iter().map(|item| item.preset.clone()).collect(),
        }
    }

    /// The place of the item with this key, or a message that lists the keys.
    pub(super) fn position(&self, key: &str) -> Result<usize, String> {
        self.kind.position(key).ok_or_else(|| {
            let usual =
                self.kind.items().iter().filter(|item| item.kind.is_setting() && !item.advanced);
            match usual.map(|item| item.key.as_str()).collect::<Vec<_>>().join(", ") {
                keys if keys.is_empty() => format!("it has no setting `{key}`, nor any other"),
                keys => format!("it has no setting `{key}`; it has {keys}"),
            }
        })
    }

    /// Takes a value as a user wrote it, and returns the item's place. No text restores the preset.
    pub(super) fn set(&mut self, key: &str, text: &str) -> Result<usize, String> {
        let position = self.position(key)?;
        let item = &self.kind.items()[position];
        self.values[position] = item.parse(text)?.or_else(|| item.preset.clone());
        Ok(position)
    }

    /// How messages name the board: by its id, and its library if it has one.
    pub(super) fn title(&self) -> String {
        match self.kind.library() {
            Some(library) => format!("board `{}` ({})", self.kind.id(), library.display()),
            None => format!("board `{}`", self.kind.id()),
        }
    }
}

pub(super) struct Slot {
    pub(super) id: BoardId,
    pub(super) panel: Panel,
    /// `None` once it has been unplugged.
    pub(super) board: Option<Instance>,
    pub(super) wiring: Wiring,
    pub(super) resources: Resources,
    /// Why it was unplugged.
    pub(super) fault: Option<String>,
    /// It has kept the CPU stopped for long enough to be named.
    pub(super) stalling: bool,
}

impl Slot {
    pub(super) fn new(id: BoardId, panel: Panel, services: Arc<dyn Services>) -> Self {
        let (wiring, resources) = (Wiring::default(), Resources::new(services));
        Self { id, panel, board: None, wiring, resources, fault: None, stalling: false }
    }

    /// The place in the arena of what the board has mapped on this page in this layer.
    #[inline]
    pub(super) fn place(&self, layer: Layers, page: usize) -> Option<usize> {
        let page = self.wiring.layer(layer)[page]?;
        Some(self.resources.chips.get(page.memory)?.span.start + page.offset as usize)
    }

    /// Destroys the board, and takes back all that it held.
    pub(super) fn release(&mut self, motherboard: &mut Motherboard, now: TStates) {
        self.board = None;
        let [left, right] = std::mem::take(&mut self.wiring).sound;
        motherboard.sound.add_step(now, -left, -right);
        self.resources.release(motherboard);
    }
}
