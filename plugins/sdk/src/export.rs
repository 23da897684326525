//! Turns a [`Board`] into the C descriptor that the host loads.

mod calls;

use std::ffi::{CStr, c_char, c_void};
use std::ptr;

use fiftyway_abi as abi;

use crate::host::c_text;
use crate::{Board, Item};

/// Exports one or more boards as this library's plugin. Use it once in a library.
#[macro_export]
macro_rules! export {
    ($($board:ty),+ $(,)?) => {
        #[unsafe(no_mangle)]
        extern "C" fn fiftyway_plugin(_host_version: u32) -> *const ::std::ffi::c_void {
            $crate::Plugin::default()$(.with::<$board>())+.leak()
        }
    };
}

/// The boards of one library. Most have no need of this, since [`export!`] builds it for them.
#[derive(Debug, Default)]
#[must_use]
pub struct Plugin(Vec<*const abi::FwBoard>);

impl Plugin {
    /// Adds a board.
    pub fn with<B: Board>(mut self) -> Self {
        self.0.push(Box::into_raw(Box::new(descriptor::<B>())));
        self
    }

    /// What `fiftyway_plugin` returns: a descriptor that lasts for ever.
    pub fn leak(self) -> *const c_void {
        let boards = self.0.leak();
        let plugin = abi::FwPlugin {
            size: size_of::<abi::FwPlugin>() as u32,
            abi_version: abi::FW_ABI_VERSION,
            board_count: boards.len(),
            boards: boards.as_ptr(),
        };
        Box::into_raw(Box::new(plugin)).cast()
    }

    /// The entry point of one board, for a program that links it in and so can export no name.
    pub const fn linked<B: Board>() -> abi::Entry {
        extern "C" fn entry<B: Board>(_host_version: u32) -> *const abi::FwPlugin {
            Plugin::default().with::<B>().leak().cast()
        }
        // SAFETY: every descriptor behind it is the SDK's.
        unsafe { abi::Entry::new(entry::<B>) }
    }
}

/// Text that lasts as long as the library, or null for none.
pub(crate) fn leak(text: &str) -> *const c_char {
    if text.is_empty() { ptr::null() } else { c_text(text).into_raw() }
}

fn descriptor<B: Board>() -> abi::FwBoard {
    abi::FwBoard {
        size: size_of::<abi::FwBoard>() as u32,
        drives: B::INFO.drives.bits(),
        id: leak(B::INFO.id),
        name: leak(B::INFO.name),
        description: leak(B::INFO.description),
        create: Some(calls::create::<B>),
        destroy: Some(calls::destroy::<B>),
        cycle: Some(calls::cycle::<B>),
        event: Some(calls::event::<B>),
        extension: Some(extension::<B>),
    }
}

unsafe extern "C" fn extension<B: Board>(id: *const c_char) -> *const c_void {
    // SAFETY: the host passes text.
    let id = unsafe { CStr::from_ptr(id) };
    if id == abi::FW_EXT_PANEL {
        Box::into_raw(Box::new(panel::<B>())).cast()
    } else if id == abi::FW_EXT_STATE {
        let size = size_of::<abi::FwState>() as u32;
        let state =
            abi::FwState { size, save: Some(calls::save::<B>), load: Some(calls::load::<B>) };
        Box::into_raw(Box::new(state)).cast()
    } else if id == abi::FW_EXT_GUIDE {
        Box::into_raw(Box::new(B::GUIDE.to_abi())).cast()
    } else {
        ptr::null()
    }
}

fn panel<B: Board>() -> abi::FwPanel {
    // A panic cannot be explained this early, so it becomes items that the host will find missing.
    let items = std::panic::catch_unwind(B::panel).ok();
    let items = items.map(|items| items.iter().map(Item::to_abi).collect::<Vec<_>>().leak());
    abi::FwPanel {
        size: size_of::<abi::FwPanel>() as u32,
        item_count: items.as_ref().map_or(1, |items| items.len()),
        items: items.map_or(ptr::null(), |items| items.as_ptr()),
        changed: Some(calls::changed::<B>),
        read: Some(calls::read::<B>),
    }
}
