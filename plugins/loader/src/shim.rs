//! The `FwHost` that a board is given, which passes each of its calls on to a [`Host`].
//!
//! Every function here relies on the interface's rules: `host` is the pointer that came with the
//! call under way, and every other pointer is null or valid as documented.

mod clock;
mod extensions;
mod fault;
mod folder;
mod images;
mod network;

use std::ffi::{CStr, CString, c_char};

use fiftyway_abi::{self as abi, Cycles, Decode, FwHost, FwStatus, Pins};

use crate::foreign::{self, named, text};
use crate::{Failure, Host};

const MOST_DECODES: usize = 64;
const EVENTS: abi::FwEvents = (abi::FW_EVENT_PREFIXES << 1) - 1;

/// What a call to a board may do to the machine, and what one of the host's functions does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Access {
    Look,
    Change,
}

/// The table comes first, so that a pointer to it is a pointer to the whole.
#[repr(C)]
pub(crate) struct Shim<'call> {
    table: FwHost,
    host: &'call mut dyn Host,
    access: Access,
    /// Made when first needed, as it is in few calls.
    notes: Option<Box<Notes>>,
}

/// What the host's functions keep for the rest of a call.
#[derive(Default)]
struct Notes {
    /// The board's explanation, or else the host's last error.
    reason: String,
    /// How the board first broke the interface's rules.
    misuse: Option<String>,
    /// What has been returned to the board, which must last until the call ends.
    lent: Vec<Vec<u8>>,
    listed: Vec<Vec<abi::FwFolderEntry>>,
}

impl Shim<'_> {
    /// Lends `host` to one call of a board, and interprets what the board returns.
    #[inline(always)]
    pub(crate) fn lend(
        host: &mut dyn Host,
        access: Access,
        call: impl FnOnce(*const FwHost) -> FwStatus,
    ) -> Result<(), Failure> {
        let mut shim = Shim { table: TABLE, host, access, notes: None };
        let status = call((&raw mut shim).cast());
        let notes = shim.notes;
        if status != abi::FW_OK || notes.is_some() {
            return Self::outcome(status, notes);
        }
        // There is nothing to drop, and the compiler would make a call to find that out.
        std::mem::forget(notes);
        Ok(())
    }

    #[cold]
    fn outcome(status: FwStatus, notes: Option<Box<Notes>>) -> Result<(), Failure> {
        let Notes { reason, misuse, .. } = *notes.unwrap_or_default();
        let reason = if reason.is_empty() { "it gave no reason".to_owned() } else { reason };
        match (misuse, status) {
            (Some(misuse), _) => Err(Failure::Broken(misuse)),
            (None, abi::FW_OK) => Ok(()),
            (None, abi::FW_REFUSED) => Err(Failure::Refused(reason)),
            (None, _) => Err(Failure::Broken(reason)),
        }
    }

    fn notes(&mut self) -> &mut Notes {
        self.notes.get_or_insert_default()
    }

    /// Keeps the first misuse for the end of the call, and gives the board a harmless result.
    fn check<T: Default>(&mut self, result: Result<T, String>) -> T {
        result.unwrap_or_else(|misuse| {
            self.notes().misuse.get_or_insert(misuse);
            T::default()
        })
    }

    #[cold]
    fn forbid<T: Default>(&mut self, function: &str) -> T {
        self.check(Err(format!("it called `{function}` while it was only to be looked at")))
    }

    /// Keeps an error for `last_error`.
    fn note<T>(&mut self, result: Result<T, String>) -> Option<T> {
        result.map_err(|error| self.notes().reason = error).ok()
    }

    fn lend_bytes(&mut self, bytes: Vec<u8>) -> *const u8 {
        let start = bytes.as_ptr();
        self.notes().lent.push(bytes);
        start
    }

    fn lend_text(&mut self, text: String) -> *const c_char {
        self.lend_bytes(CString::new(text).unwrap_or_default().into_bytes_with_nul()).cast()
    }
}

/// Declares functions of the host, with `$shim` standing for the shim behind their pointer.
macro_rules! host_functions {
    ($access:path: $(fn $name:ident($shim:ident $(, $argument:ident: $kind:ty)*) $(-> $result:ty)? $body:block)*) => {$(
        unsafe extern "C" fn $name(host: *const FwHost $(, $argument: $kind)*) $(-> $result)? {
            // SAFETY: `lend` made this pointer from a shim that nothing else touches meanwhile.
            let $shim = unsafe { &mut *host.cast_mut().cast::<Shim>() };
            if $shim.access < $access {
                return $shim.forbid(stringify!($name));
            }
            $body
        }
    )*};
}
use host_functions;

const TABLE: FwHost = FwHost {
    size: size_of::<FwHost>() as u32,
    extension: extensions::look_up,
    explain,
    last_error,
    now,
    set_timer,
    decode,
    listen,
    drive,
    sense,
    answer_late,
    transfer,
};

host_functions! {
    Access::Look:

    fn explain(shim, reason: *const c_char) {
        // SAFETY: the board passes text.
        shim.notes().reason = unsafe { text(reason) };
    }

    fn last_error(shim) -> *const c_char {
        let reason = shim.notes().reason.clone();
        shim.lend_text(reason)
    }

    fn now(shim) -> u64 {
        shim.host.now()
    }
}

host_functions! {
    Access::Change:

    fn set_timer(shim, timer: u32, at: u64) {
        let result = shim.host.set_timer(timer, at);
        shim.check(result);
    }

    fn decode(shim, decodes: *const abi::FwDecode, count: usize) {
        let decodes = if count <= MOST_DECODES {
            // SAFETY: the board passes this many.
            unsafe { foreign::read_array(decodes, count, "one of its decodes") }
        } else {
            Err(format!("it gave more than {MOST_DECODES} decodes"))
        };
        let decodes = shim.check(decodes.and_then(|raw| raw.iter().map(decode_from_abi).collect()));
        shim.host.decode(decodes);
    }

    fn listen(shim, events: abi::FwEvents) {
        let events = shim.check(named(events, EVENTS, "the events that it listens for"));
        shim.host.listen(events);
    }

    fn drive(shim, pins: abi::FwPins, active: bool) {
        let result = shim.host.drive(Pins::from_bits_retain(pins), active);
        shim.check(result);
    }

    fn sense(shim) -> abi::FwPins {
        shim.host.sense().bits()
    }

    fn answer_late(shim, data: u8) {
        shim.host.answer_late(data);
    }

    fn transfer(shim, kind: abi::FwCycles, address: u16, data: u8) {
        let result = shim.host.transfer(Cycles::from_bits_retain(kind), address, data);
        shim.check(result);
    }
}

fn decode_from_abi(raw: &abi::FwDecode) -> Result<Decode, String> {
    let cycles = named(raw.cycles, Cycles::all().bits(), "the cycles that it decodes")?;
    named(raw.flags.into(), abi::FW_DECODE_SETTLED.into(), "the flags of one of its decodes")?;
    let decode = Decode::masked(Cycles::from_bits_retain(cycles), raw.mask, raw.value)
        .with_data(raw.data_mask, raw.data_value);
    Ok(if raw.flags & abi::FW_DECODE_SETTLED == 0 { decode } else { decode.settled() })
}

/// A key, path or address exactly as the board gave it. Null is empty.
///
/// The pointer must be null or end with a NUL, and outlive the result.
unsafe fn name<'call>(pointer: *const c_char) -> &'call str {
    if pointer.is_null() {
        return "";
    }
    // SAFETY: promised by the caller.
    unsafe { CStr::from_ptr(pointer) }.to_str().unwrap_or_default()
}
