//! Fitting, setting, moving and removing boards, all while the machine runs.

use std::sync::Arc;

use fiftyway_abi::{FW_EVENT_RESET, Pins};
use fiftyway_loader::{Failure, Instance, Item, ItemKind, Kind, Reading, Value};

use super::host::Changes;
use super::slot::{Panel, Slot};
use super::{Expansion, PortClaim, Services};
use crate::Machine;
use crate::machine::Bus;

/// No real connector could drive more.
const MOST_BOARDS: usize = 64;

/// One fitted board. It stays the same when the rack is reordered or the board is set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BoardId(u32);

/// Why a board could not be fitted or set. The rack is as it was.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{board}: {cause}")]
pub struct BoardError {
    board: String,
    cause: String,
}

impl BoardError {
    pub(super) fn new(kind: &Kind, cause: &impl ToString) -> Self {
        Self { board: format!("board `{}`", kind.id()), cause: cause.to_string() }
    }
}

/// A board in the rack.
#[derive(Clone, Copy)]
pub struct FittedBoard<'machine>(&'machine Slot);

impl<'machine> FittedBoard<'machine> {
    /// Which one it is.
    pub fn id(self) -> BoardId {
        self.0.id
    }

    /// What it is.
    pub fn kind(self) -> &'machine Kind {
        &self.0.panel.kind
    }

    /// Each item of its panel, with its value if it is a setting that is set.
    pub fn items(self) -> impl Iterator<Item = (&'machine Item, Option<&'machine Value>)> {
        self.kind().items().iter().zip(self.0.panel.values.iter().map(Option::as_ref))
    }

    /// The key and value of each setting that differs from its preset: enough to fit its like.
    pub fn settings(self) -> impl Iterator<Item = (&'machine str, &'machine str)> {
        let changed = self.items().filter(|(item, value)| item.preset.as_ref() != *value);
        changed.filter_map(|(item, value)| Some((item.key.as_str(), value?.text.as_str())))
    }

    /// The I/O ports that it decodes.
    pub fn ports(self) -> impl Iterator<Item = PortClaim> {
        self.0.wiring.decodes.iter().filter_map(PortClaim::of)
    }

    /// The upper ROM numbers that it answers to.
    pub fn roms(self) -> impl Iterator<Item = u8> {
        self.0.resources.roms.iter().copied()
    }

    /// Whether it is plugged into the printer socket.
    pub fn has_printer_socket(self) -> bool {
        self.0.wiring.listens_for(fiftyway_abi::FW_EVENT_PRINTER)
    }

    /// The control lines that it holds.
    pub fn lines(self) -> Pins {
        self.0.wiring.control_lines()
    }

    /// Why it has been unplugged. Changing a setting plugs it in again.
    pub fn fault(self) -> Option<&'machine str> {
        self.0.fault.as_deref()
    }

    /// Whether it has been keeping the CPU stopped.
    pub fn is_stalling(self) -> bool {
        self.0.stalling
    }
}

impl Machine {
    /// The boards, nearest to the CPC first.
    pub fn boards(&self) -> impl ExactSizeIterator<Item = FittedBoard<'_>> {
        self.bus.expansion.slots.iter().map(FittedBoard)
    }

    /// Fits a board at the end of the rack, with settings as a user would write them.
    pub fn fit_board<'text>(
        &mut self,
        kind: &Kind,
        settings: impl IntoIterator<Item = (&'text str, &'text str)>,
        services: Arc<dyn Services>,
    ) -> Result<BoardId, BoardError> {
        let fail = |cause: String| BoardError::new(kind, &cause);
        let expansion = &mut self.bus.expansion;
        if expansion.slots.len() >= MOST_BOARDS {
            return Err(fail(format!("the rack is full, with {MOST_BOARDS} boards")));
        }
        let mut panel = Panel::new(kind);
        settings
            .into_iter()
            .try_for_each(|(key, text)| panel.set(key, text).map(drop))
            .map_err(fail)?;
        let id = BoardId(expansion.next_id);
        expansion.next_id += 1;
        self.bus.plug_in(Slot::new(id, panel, services))?;
        Ok(id)
    }

    /// Takes a board out, first writing its non-volatile memory.
    pub fn remove_board(&mut self, id: BoardId) {
        if let Some(index) = self.bus.expansion.position(id) {
            self.bus.pull_out(index);
        }
    }

    /// Moves a board to this place in the rack, counted from zero.
    pub fn move_board(&mut self, id: BoardId, to: usize) {
        if let Some(from) = self.bus.expansion.position(id) {
            self.bus.rearrange(|slots| {
                let slot = slots.remove(from);
                slots.insert(to.min(slots.len()), slot);
            });
        }
    }

    /// Changes a setting; no text restores its preset. Unless it is live, the board is made anew.
    pub fn set_board(&mut self, id: BoardId, key: &str, text: &str) -> Result<(), BoardError> {
        let Some(index) = self.bus.expansion.position(id) else { return Ok(()) };
        let slot = &mut self.bus.expansion.slots[index];
        let mut panel = slot.panel.clone();
        let position =
            panel.set(key, text).map_err(|cause| BoardError::new(&panel.kind, &cause))?;
        if !panel.kind.items()[position].live || slot.board.is_none() {
            return self.bus.remake(index, panel);
        }
        let before = std::mem::replace(&mut slot.panel, panel);
        slot.resources.beyond.follow(&slot.panel);
        self.bus.tell_changed(index, key).inspect_err(|_| {
            let slot = &mut self.bus.expansion.slots[index];
            slot.panel = before;
            slot.resources.beyond.follow(&slot.panel);
        })
    }

    /// Makes a board anew as this kind, such as a new build of its own. It keeps its place, and
    /// those of its settings that the new kind accepts.
    pub fn replace_board(&mut self, id: BoardId, kind: &Kind) -> Result<(), BoardError> {
        let Some(index) = self.bus.expansion.position(id) else { return Ok(()) };
        let mut panel = Panel::new(kind);
        for (key, text) in FittedBoard(&self.bus.expansion.slots[index]).settings() {
            if let Err(cause) = panel.set(key, text) {
                self.bus.motherboard.notices.warn(BoardError::new(kind, &cause).to_string());
            }
        }
        self.bus.remake(index, panel)
    }

    /// Presses one of a board's buttons.
    pub fn press_board(&mut self, id: BoardId, key: &str) -> Result<(), BoardError> {
        let Some(index) = self.bus.expansion.position(id) else { return Ok(()) };
        let kind = &self.bus.expansion.slots[index].panel.kind;
        if !kind.items().iter().any(|item| item.key == key && item.kind == ItemKind::Button) {
            return Err(BoardError::new(kind, &format!("it has no button `{key}`")));
        }
        self.bus.tell_changed(index, key)
    }

    /// What one of a board's read-outs shows, if it has one with this key.
    pub fn read_board(&mut self, id: BoardId, key: &str) -> Option<Reading> {
        let Bus { expansion, motherboard, now, .. } = &mut self.bus;
        let index = expansion.position(id)?;
        let items = expansion.slots[index].panel.kind.items();
        items.iter().find(|item| item.key == key && item.kind.is_read_out())?;
        expansion.look(motherboard, *now, index, |board, link| board.read_out(link, key))
    }

    /// Writes each non-volatile memory that has changed, and returns what went wrong.
    pub fn store_boards(&mut self) -> Vec<String> {
        let Bus { expansion, motherboard, .. } = &mut self.bus;
        let slots = expansion.slots.iter_mut();
        slots.flat_map(|slot| slot.resources.store(&motherboard.memory)).collect()
    }
}

impl Expansion {
    fn position(&self, id: BoardId) -> Option<usize> {
        self.slots.iter().position(|slot| slot.id == id)
    }
}

impl Bus {
    /// Makes a slot's board at the end of the rack, and resets it.
    fn plug_in(&mut self, slot: Slot) -> Result<(), BoardError> {
        let (kind, index) = (slot.panel.kind.clone(), self.expansion.slots.len());
        self.expansion.slots.push(slot);
        let made = self.expansion.link(&mut self.motherboard, self.now, index, |board, link| {
            board.insert(Instance::create(&kind, link)?).event(link, FW_EVENT_RESET, 0)
        });
        if let Err(failure) = made {
            self.pull_out(index);
            return Err(BoardError::new(&kind, &failure));
        }
        self.rearrange(|_| {});
        Ok(())
    }

    fn pull_out(&mut self, index: usize) {
        self.expansion.slots[index].release(&mut self.motherboard, self.now);
        self.rearrange(|slots| drop(slots.remove(index)));
    }

    /// Puts a new board in an old one's place. The old one stays unless the new one works.
    fn remake(&mut self, index: usize, panel: Panel) -> Result<(), BoardError> {
        let Slot { id, resources, .. } = &mut self.expansion.slots[index];
        // The new board may read the file that keeps the old one's memory.
        if let Some(cause) = resources.store(&self.motherboard.memory).first() {
            return Err(BoardError::new(&panel.kind, cause));
        }
        let slot = Slot::new(*id, panel, resources.services.clone());
        self.plug_in(slot)?;
        let last = self.expansion.slots.len() - 1;
        self.expansion.slots.swap(index, last);
        self.pull_out(last);
        Ok(())
    }

    fn tell_changed(&mut self, index: usize, key: &str) -> Result<(), BoardError> {
        let Self { expansion, motherboard, now, .. } = self;
        let told = expansion.call(motherboard, *now, index, |board, link| board.changed(link, key));
        told.map_err(|failure| {
            if matches!(failure, Failure::Broken(_)) {
                expansion.unplug(motherboard, index, &failure);
            }
            BoardError::new(&expansion.slots[index].panel.kind, &failure)
        })
    }

    /// Changes the order or number of the slots. The bus master keeps the bus if it stays.
    fn rearrange(&mut self, change: impl FnOnce(&mut Vec<Slot>)) {
        let expansion = &mut self.expansion;
        let master =
            expansion.control.master.and_then(|index| Some(expansion.slots.get(index)?.id));
        change(&mut expansion.slots);
        expansion.control.master = master.and_then(|id| expansion.position(id));
        expansion.contentions.clear();
        expansion.sum(&mut self.motherboard, Changes::all());
    }
}
