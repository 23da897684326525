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
        $crate::entry_point!([#[unsafe(no_mangle)]] $($board),+);
    };
}

/// Defines an entry point. Several can be linked into one program if none is exported.
#[doc(hidden)]
#[macro_export]
macro_rules! entry_point {
    ([$($export:tt)*] $($board:ty),+) => {
        #[allow(unsafe_code)]
        $($export)*
        extern "C" fn fiftyway_plugin(_host_version: u32) -> *const $crate::private::FwPlugin {
            static PLUGIN: $crate::private::Plugin = $crate::private::Plugin::new();
            PLUGIN.get(|| vec![$($crate::private::describe::<$board>()),+])
        }

        #[allow(unsafe_code, dead_code)]
        // SAFETY: every descriptor behind it is the SDK's.
        pub(crate) const FIFTYWAY_ENTRY: $crate::private::Entry =
            unsafe { $crate::private::Entry::new(fiftyway_plugin) };
    };
}

/// What [`export!`] expands to. It is no part of the SDK's promises.
pub mod private {
    use std::sync::OnceLock;
    use std::sync::atomic::{AtomicPtr, Ordering};

    pub use fiftyway_abi::{Entry, FwPlugin};
    use fiftyway_abi::{FW_ABI_VERSION, FwBoard};

    /// A plugin's descriptor, built on first use.
    #[derive(Default)]
    pub struct Plugin(OnceLock<AtomicPtr<FwPlugin>>);

    impl Plugin {
        /// Not yet built.
        pub const fn new() -> Self {
            Self(OnceLock::new())
        }

        /// The descriptor of these boards.
        pub fn get(&self, boards: fn() -> Vec<*const FwBoard>) -> *const FwPlugin {
            let build = || {
                let boards = boards().leak();
                AtomicPtr::new(Box::into_raw(Box::new(FwPlugin {
                    size: size_of::<FwPlugin>() as u32,
                    abi_version: FW_ABI_VERSION,
                    board_count: boards.len(),
                    boards: boards.as_ptr(),
                })))
            };
            self.0.get_or_init(build).load(Ordering::Relaxed)
        }
    }

    /// A board's descriptor, which lasts for ever.
    pub fn describe<B: crate::Board>() -> *const FwBoard {
        Box::into_raw(Box::new(super::descriptor::<B>()))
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
