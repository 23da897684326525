//! Loads a library and checks its descriptors.

use std::ffi::{CStr, c_char};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fiftyway_abi::{self as abi, Entry, Pins};

use crate::instance::Calls;
use crate::kind::Description;
use crate::{Item, ItemKind, Kind};

const MOST_BOARDS: usize = 256;
const MOST_ITEMS: usize = 1024;
const LONGEST_KEY: usize = 64;

/// Why a library cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct LoadError {
    path: PathBuf,
    cause: String,
}

/// Loads a plugin, which runs its code. It is never unloaded, so its boards stay valid.
pub fn load(path: &Path) -> Result<Vec<Kind>, LoadError> {
    load_copy(path, path)
}

/// Loads a copy of the plugin at `path` in its name. The system loads each file only once, so a new
/// build can be loaded only under a new name.
pub fn load_copy(path: &Path, copy: &Path) -> Result<Vec<Kind>, LoadError> {
    let fail = |cause| LoadError { path: path.to_owned(), cause };
    // A bare name would make the system search its own folders.
    let whole = |path| std::fs::canonicalize(path).map_err(|error| fail(error.to_string()));
    let entry = open(&whole(copy)?).map_err(fail)?;
    read_plugin(entry, Some(&whole(path)?)).map_err(fail)
}

/// The boards of a plugin that is linked into the program.
pub fn linked(entry: Entry) -> Result<Vec<Kind>, LoadError> {
    read_plugin(entry, None).map_err(|cause| LoadError { path: "built-in plugin".into(), cause })
}

fn open(path: &Path) -> Result<Entry, String> {
    // SAFETY: a plugin is native code that the user chose to run.
    let library = unsafe { libloading::Library::new(path) }.map_err(|error| {
        let detail =
            std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string);
        let detail = detail.trim_start_matches(&format!("{}: ", path.display()));
        format!("not a library that this system can load ({detail})")
    })?;
    // SAFETY: by exporting this name the library promises to keep the interface's rules.
    let entry = unsafe { library.get::<abi::FwEntry>("fiftyway_plugin").map(|at| Entry::new(*at)) };
    let entry = entry.map_err(|_| "not a Fiftyway plugin: it exports no `fiftyway_plugin`")?;
    std::mem::forget(library);
    Ok(entry)
}

/// Copies one of the interface's structs, all of which start with their size.
///
/// The pointer must be null, or valid for as many bytes as its first field says.
pub(crate) unsafe fn sized<T: Copy>(pointer: *const T, what: &str) -> Result<T, String> {
    if pointer.is_null() || !pointer.is_aligned() {
        return Err(format!("{what} is missing"));
    }
    // SAFETY: promised by the caller.
    let size = unsafe { pointer.cast::<u32>().read_unaligned() } as usize;
    if size < size_of::<T>() {
        return Err(format!("{what} gives its size as {size}, and needs {}", size_of::<T>()));
    }
    // SAFETY: it says that it is long enough.
    Ok(unsafe { pointer.read() })
}

/// Copies an array of the interface's structs, each as long as the first says.
///
/// The pointer must be null, or valid for `count` such structs.
pub(crate) unsafe fn sized_array<T: Copy>(
    first: *const T,
    count: usize,
    what: &str,
) -> Result<Vec<T>, String> {
    if count == 0 {
        return Ok(Vec::new());
    }
    // SAFETY: promised by the caller; `sized` vouches for the first struct before its size is read.
    unsafe {
        sized(first, what)?;
        let stride = first.cast::<u32>().read_unaligned() as usize;
        (0..count).map(|index| sized(first.byte_add(index * stride), what)).collect()
    }
}

/// Copies a plugin's text, with nothing in it that a terminal would obey. Null is empty.
///
/// The pointer must be null or end with a NUL.
pub(crate) unsafe fn text(pointer: *const c_char) -> String {
    if pointer.is_null() {
        return String::new();
    }
    // SAFETY: promised by the caller.
    unsafe { CStr::from_ptr(pointer) }.to_string_lossy().replace(char::is_control, " ")
}

fn read_plugin(entry: Entry, library: Option<&Path>) -> Result<Vec<Kind>, String> {
    let pointer = entry.call();
    // SAFETY: an `Entry` returns null or a descriptor that starts with its size and its version.
    let start = unsafe { pointer.cast::<[u32; 2]>().as_ref() };
    let [_, version] = *start.ok_or("its entry point returned no descriptor")?;
    if !(1..=abi::FW_ABI_VERSION).contains(&version) {
        let ours = abi::FW_ABI_VERSION;
        return Err(format!("it is built for plugin ABI version {version}, and this is {ours}"));
    }
    // SAFETY: as above.
    let plugin = unsafe { sized(pointer, "its descriptor") }?;
    if plugin.boards.is_null() || !(1..=MOST_BOARDS).contains(&plugin.board_count) {
        return Err(format!("its descriptor must list 1 to {MOST_BOARDS} boards"));
    }
    let mut kinds: Vec<Kind> = Vec::new();
    for index in 0..plugin.board_count {
        let what = format!("the descriptor of board {}", index + 1);
        // SAFETY: the descriptor says that it has this many.
        let board = unsafe { sized(*plugin.boards.add(index), &what) }?;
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
    if board.drives & !abi::FW_PINS_CONTROL != 0 {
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
    Ok(Kind(Arc::new(Description {
        id: id.to_owned(),
        name,
        summary,
        drives: Pins::from_bits_retain(board.drives),
        items: panel.as_ref().map(read_panel).transpose()?.unwrap_or_default(),
        library: library.map(Path::to_owned),
        calls,
    })))
}

/// `T` must be the table that goes with `id`.
unsafe fn extension<T: Copy>(
    board: &abi::FwBoard,
    id: &CStr,
    what: &str,
) -> Result<Option<T>, String> {
    // SAFETY: the function returns null or the table for this id.
    unsafe {
        let table = board.extension.map(|look_up| look_up(id.as_ptr()));
        table.filter(|table| !table.is_null()).map(|table| sized(table.cast(), what)).transpose()
    }
}

fn read_panel(panel: &abi::FwPanel) -> Result<Vec<Item>, String> {
    if panel.item_count > MOST_ITEMS {
        return Err(format!("its panel has more than {MOST_ITEMS} items"));
    }
    let mut items: Vec<Item> = Vec::new();
    // SAFETY: the panel says that it has this many.
    for raw in unsafe { sized_array(panel.items, panel.item_count, "an item of its panel") }? {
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
        abi::FW_ITEM_OUTPUT_FILE => ItemKind::OutputFile,
        abi::FW_ITEM_STREAM => ItemKind::Stream,
        abi::FW_ITEM_BUTTON => ItemKind::Button,
        abi::FW_ITEM_LAMP => ItemKind::Lamp,
        abi::FW_ITEM_METER => ItemKind::Meter,
        abi::FW_ITEM_TEXT => ItemKind::Text,
        other => return Err(format!("`{key}` is of an unknown kind, {other}")),
    };
    let live = kind == ItemKind::Button || (raw.live && kind.is_setting());
    let label = if label.is_empty() { key.clone() } else { label };
    let mut item = Item { key, label, help, kind, preset: None, live, advanced: raw.advanced };
    if item.kind.is_setting() {
        item.preset = item.parse(&preset).map_err(|cause| format!("the preset of {cause}"))?;
    }
    Ok(item)
}
