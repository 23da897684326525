//! The machine as a board sees it: the clock and the connector here, the rest in submodules.

mod clock;
mod fault;
mod folder;
mod images;
mod memory;
mod network;
mod outside;
mod settings;

use std::ffi::{CStr, CString, c_char};
use std::marker::PhantomData;

use fiftyway_abi as abi;

pub use self::clock::TimeOfDay;
pub use self::folder::{Folder, FolderEntry};
pub use self::images::Image;
pub use self::memory::Memory;
pub use self::network::{Tcp, TcpPhase, TcpStatus};
pub use self::outside::{Pointer, Stream};
use crate::{Cycles, Decode, Events, Pins};

/// Calls a function of the host, or of one of its extensions.
macro_rules! call {
    ($host:expr, $function:ident($($argument:expr),*)) => {
        // SAFETY: a `Host` lives only during a call from the host, when its pointer is valid, and
        // each pointer argument comes from a reference that outlives this call.
        unsafe { ((*$host.raw).$function)($host.raw, $($argument),*) }
    };
    ($host:expr, $table:ident[$id:ident].$function:ident($($argument:expr),*)) => {{
        let table = $host.extension(abi::$id).cast::<abi::$table>();
        // SAFETY: as above; and the table that goes with this id is of this type.
        unsafe { ((*table).$function)($host.raw, $($argument),*) }
    }};
}
use call;

/// The machine, for the length of one call to a board.
///
/// A call that breaks the rules given here gets the board unplugged, with a message that says how.
#[derive(Debug)]
pub struct Host<'call> {
    raw: *const abi::FwHost,
    call: PhantomData<&'call ()>,
}

impl Host<'_> {
    /// The caller must be inside a call from the host that `raw` came with, until this is dropped.
    pub(crate) unsafe fn from_abi(raw: *const abi::FwHost) -> Self {
        Self { raw, call: PhantomData }
    }

    /// CLOCK: the moment of this call. It runs backwards only when a state is loaded.
    pub fn now(&self) -> u64 {
        call!(self, now())
    }

    /// Sends [`crate::Event::Timer`] once, at that moment or, if it has come, in the next T-state.
    /// A board has timers 0 to 7, and setting one replaces its earlier setting.
    pub fn set_timer(&mut self, timer: u32, at: u64) {
        call!(self, set_timer(timer, at));
    }

    /// Stops a timer.
    pub fn cancel_timer(&mut self, timer: u32) {
        self.set_timer(timer, abi::FW_NEVER);
    }

    /// Replaces the board's address decoding, with 64 entries at the most. Decoding memory cycles
    /// makes the host run cycle by cycle; [mapping](Self::map) memory does not.
    pub fn decode(&mut self, decodes: &[Decode]) {
        let to_abi = |decode: &Decode| abi::FwDecode {
            size: size_of::<abi::FwDecode>() as u32,
            cycles: decode.cycles.bits(),
            mask: decode.mask,
            value: decode.value,
            data_mask: decode.data_mask,
            data_value: decode.data_value,
            flags: if decode.settled { abi::FW_DECODE_SETTLED } else { 0 },
        };
        let decodes: Vec<_> = decodes.iter().map(to_abi).collect();
        call!(self, decode(decodes.as_ptr(), decodes.len()));
    }

    /// Replaces the set of optional events that the board receives.
    pub fn listen(&mut self, events: Events) {
        call!(self, listen(events.0));
    }

    /// Holds or releases lines named in [`crate::Info::drives`]. A line is active while any board
    /// holds it.
    pub fn drive(&mut self, pins: Pins, active: bool) {
        call!(self, drive(pins.bits(), active));
    }

    /// Holds lines and releases them at once: an edge for NMI, LIGHT PEN or BUS RESET.
    pub fn pulse(&mut self, pins: Pins) {
        self.drive(pins, true);
        self.drive(pins, false);
    }

    /// The active lines among HALT, BUSAK, CURSOR and those that boards drive.
    pub fn sense(&mut self) -> Pins {
        Pins::from_bits_retain(call!(self, sense()))
    }

    /// Answers a read that the board has been holding with READY. Call it before letting go.
    pub fn answer_late(&mut self, byte: u8) {
        call!(self, answer_late(byte));
    }

    /// Runs one read, write, input or output as soon as the board has the bus, and then sends
    /// [`crate::Event::Transferred`]. It takes as long as the CPU's would, and other boards see it.
    pub fn transfer(&mut self, kind: Cycles, address: u16, data: u8) {
        call!(self, transfer(kind.bits(), address, data));
    }

    pub(crate) fn explain(&mut self, reason: &str) {
        let reason = c_text(reason);
        call!(self, explain(reason.as_ptr()));
    }

    fn extension(&self, id: &CStr) -> *const std::ffi::c_void {
        let table = call!(self, extension(id.as_ptr()));
        assert!(!table.is_null(), "this host has no {}", id.to_string_lossy());
        table
    }

    fn last_error(&self) -> Box<dyn std::error::Error> {
        Self::copy(call!(self, last_error())).unwrap_or_default().into()
    }

    /// Takes only what the host has just returned.
    fn copy(text: *const c_char) -> Option<String> {
        // SAFETY: text from the host ends with a NUL and is valid until the board returns.
        (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
    }
}

/// Text for C, without any NUL that it held.
pub(crate) fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap_or_default()
}
