//! Reads and checks a plugin's descriptors.

use std::ffi::CStr;
use std::path::Path;
use std::sync::Arc;

use fiftyway_abi::{self as abi, Entry, Pins};

use crate::foreign::{self, Growing, text};
use crate::instance::Calls;
use crate::kind::Description;
use crate::{Guide, Item, ItemKind, Kind, Reach};

const MOST_BOARDS: usize = 256;
const MOST_ITEMS: usize = 1024;
const LONGEST_KEY: usize = 64;

pub(crate) fn read_plugin(entry: Entry, library: Option<&Path>) -> Result<Vec<Kind>, String> {
    let pointer = entry.call();
    // SAFETY: an `Entry` returns null or a descriptor that starts with its size and its version.
    let start = unsafe { pointer.cast::<[u32; 2]>().as_ref() };
    let [_, version] = *start.ok_or("its entry point returned no descriptor")?;
    if !(1..=abi::FW_ABI_VERSION).contains(&version) {
        let ours = abi::FW_ABI_VERSION;
        let advice = if version > ours { ": it needs a newer Fiftyway" } else { "" };
        return Err(format!(
            "it is built for plugin ABI version {version}, and this is {ours}{advice}"
        ));
    }
    // SAFETY: as above.
    let plugin = unsafe { foreign::read(pointer, "its descriptor") }?;
    if plugin.boards.is_null() || !(1..=MOST_BOARDS).contains(&plugin.board_count) {
        return Err(format!("its descriptor must list 1 to {MOST_BOARDS} boards"));
    }
    let mut kinds: Vec<Kind> = Vec::new();
    for index in 0..plugin.board_count {
        let what = format!("the descriptor of board {}", index + 1);
        // SAFETY: the descriptor says that it has this many.
        let board = unsafe { foreign::read(*plugin.boards.add(index), &what) }?;
        // SAFETY: text in a descriptor.
        let id = checked_key(unsafe { text(board.id) }, "a board's id")?;
        if kinds.iter().any(|kind| kind.id() == id) {
            return Err(format!("it offers two boards with the id `{id}`"));
        }
        let kind = read_board(&board, &id, library);
        kinds.push(kind.map_err(|cause| format!("board `{id}`: {cause}"))?);
    }
    Ok(kinds)
}

fn checked_key(key: String, what: &str) -> Result<String, String> {
    let plain = key.bytes().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == b'-');
    if plain && (1..=LONGEST_KEY).contains(&key.len()) {
        Ok(key)
    } else {
        Err(format!(
            "{what} must be 1 to {LONGEST_KEY} lower-case letters, digits and hyphens, not `{key}`"
        ))
    }
}

fn read_board(board: &abi::FwBoard, id: &str, library: Option<&Path>) -> Result<Kind, String> {
    // SAFETY: text in a descriptor.
    let (name, summary) = unsafe { (text(board.name), text(board.description)) };
    if name.is_empty() {
        return Err("it has no name".to_owned());
    }
    if board.drives & !(abi::FW_PINS_CONTROL | abi::FW_PIN_A15 | abi::FW_PIN_IEO) != 0 {
        return Err("`drives` names a pin that is no control line".to_owned());
    }
    // SAFETY: these ids go with these tables.
    let (panel, state) = unsafe {
        let panel = extension::<abi::FwPanel>(board, abi::FW_EXT_PANEL, "its panel")?;
        (panel, extension::<abi::FwState>(board, abi::FW_EXT_STATE, "its state table")?)
    };
    let state = state.map(|state| state.save.zip(state.load).ok_or("it lacks `save` or `load`"));
    let calls = Calls {
        create: board.create.ok_or("it has no `create` function")?,
        destroy: board.destroy.ok_or("it has no `destroy` function")?,
        cycle: board.cycle,
        event: board.event,
        changed: panel.and_then(|panel| panel.changed),
        read: panel.and_then(|panel| panel.read),
        state: state.transpose()?,
    };
    let items = panel.as_ref().map(read_panel).transpose()?.unwrap_or_default();
    // SAFETY: this id goes with this table.
    let guide = unsafe { extension::<abi::FwGuide>(board, abi::FW_EXT_GUIDE, "its guide") }?;
    let guide = guide.map(|guide| Guide::read(&guide, &items)).transpose()?.unwrap_or_default();
    Ok(Kind(Arc::new(Description {
        id: id.to_owned(),
        name,
        summary,
        drives: Pins::from_bits_retain(board.drives),
        items,
        guide,
        library: library.map(Path::to_owned),
        calls,
    })))
}

/// `T` must be the table that goes with `id`.
unsafe fn extension<T: Growing>(
    board: &abi::FwBoard,
    id: &CStr,
    what: &str,
) -> Result<Option<T>, String> {
    // SAFETY: the function returns null or the table for this id.
    unsafe {
        let table = board.extension.map(|look_up| look_up(id.as_ptr()));
        table
            .filter(|table| !table.is_null())
            .map(|table| foreign::read(table.cast(), what))
            .transpose()
    }
}

fn read_panel(panel: &abi::FwPanel) -> Result<Vec<Item>, String> {
    if panel.item_count > MOST_ITEMS {
        return Err(format!("its panel has more than {MOST_ITEMS} items"));
    }
    let mut items: Vec<Item> = Vec::new();
    // SAFETY: the panel says that it has this many.
    let raws =
        unsafe { foreign::read_array(panel.items, panel.item_count, "an item of its panel") }?;
    for raw in raws {
        let item = read_item(&raw)?;
        let key = &item.key;
        if items.iter().any(|other| other.key == *key) {
            return Err(format!("two items of its panel have the key `{key}`"));
        }
        if item.kind.is_read_out() && panel.read.is_none() {
            return Err(format!("`{key}` is a read-out, but the panel has no `read` function"));
        }
        if item.live && panel.changed.is_none() {
            return Err(format!("`{key}` is a control, but the panel has no `changed` function"));
        }
        items.push(item);
    }
    Ok(items)
}

fn read_item(raw: &abi::FwItem) -> Result<Item, String> {
    // SAFETY: text in a descriptor.
    let [key, label, help, preset, choices] =
        [raw.key, raw.label, raw.help, raw.preset, raw.choices].map(|at| unsafe { text(at) });
    let key = checked_key(key, "a key")?;
    let kind = match raw.kind {
        abi::FW_ITEM_NUMBER | abi::FW_ITEM_ADDRESS if raw.min > raw.max => {
            return Err(format!("`{key}` has a minimum above its maximum"));
        }
        abi::FW_ITEM_CHOICE if choices.is_empty() => return Err(format!("`{key}` has no choices")),
        abi::FW_ITEM_NUMBER => ItemKind::Number(raw.min..=raw.max),
        abi::FW_ITEM_ADDRESS => ItemKind::Address(raw.min..=raw.max),
        abi::FW_ITEM_SWITCH => ItemKind::Switch,
        abi::FW_ITEM_CHOICE => ItemKind::Choice(choices.split('|').map(str::to_owned).collect()),
        abi::FW_ITEM_FILE => ItemKind::File,
        abi::FW_ITEM_ROM => ItemKind::Rom,
        abi::FW_ITEM_HARD_DISC => ItemKind::HardDisc,
        abi::FW_ITEM_OUTPUT_FILE => ItemKind::OutputFile,
        abi::FW_ITEM_STREAM => ItemKind::Stream,
        abi::FW_ITEM_BUTTON => ItemKind::Button,
        abi::FW_ITEM_LAMP => ItemKind::Lamp,
        abi::FW_ITEM_METER => ItemKind::Meter,
        abi::FW_ITEM_TEXT => ItemKind::Text,
        abi::FW_ITEM_TRACE => ItemKind::Trace,
        abi::FW_ITEM_FOLDER => ItemKind::Folder,
        abi::FW_ITEM_NETWORK => ItemKind::Choice(Reach::NAMED.map(|(_, name)| name.into()).into()),
        other => return Err(format!("`{key}` is of an unknown kind, {other}")),
    };
    let known = abi::FW_ITEM_FLAG_LIVE | abi::FW_ITEM_FLAG_ADVANCED | abi::FW_ITEM_FLAG_PERMISSION;
    let flags = foreign::named(raw.flags, known, &format!("the flags of `{key}`"))?;
    let live =
        kind == ItemKind::Button || (flags & abi::FW_ITEM_FLAG_LIVE != 0 && kind.is_setting());
    let advanced = flags & abi::FW_ITEM_FLAG_ADVANCED != 0;
    let label = if label.is_empty() { key.clone() } else { label };
    let network = raw.kind == abi::FW_ITEM_NETWORK;
    let permission = network || flags & abi::FW_ITEM_FLAG_PERMISSION != 0;
    let preset = if network { "off".to_owned() } else { preset };
    let mut item =
        Item { key, label, help, kind, preset: None, live, advanced, permission, network };
    if item.kind.is_setting() {
        item.preset = item.parse(&preset).map_err(|cause| format!("the preset of {cause}"))?;
    }
    Ok(item)
}
