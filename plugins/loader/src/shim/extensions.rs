//! The host's extension tables.

use std::ffi::{CStr, c_char, c_void};
use std::{ptr, slice};

use fiftyway_abi::{self as abi, FwHost, FwMemory, FwStream, Layers};

use super::{Access, Shim, host_functions, name};
use crate::foreign::{self, named, text};

/// A pointer to a table that lasts for ever.
macro_rules! table {
    ($table:ident { $($field:ident: $function:ident),* $(,)? }) => {{
        static TABLE: abi::$table =
            abi::$table { size: size_of::<abi::$table>() as u32, $($field: $function),* };
        (&raw const TABLE).cast()
    }};
}

pub(super) unsafe extern "C" fn look_up(_: *const FwHost, id: *const c_char) -> *const c_void {
    if id.is_null() {
        return ptr::null();
    }
    // SAFETY: the board passes text.
    match unsafe { CStr::from_ptr(id) } {
        id if id == abi::FW_EXT_MEMORY => table!(FwHostMemory {
            create: create_memory,
            destroy: destroy_memory,
            read: read_memory,
            write: write_memory,
            map: map,
            claim_rom: claim_rom,
        }),
        id if id == abi::FW_EXT_IMAGES => (&raw const super::images::TABLE).cast(),
        id if id == abi::FW_EXT_CLOCK => (&raw const super::clock::TABLE).cast(),
        id if id == abi::FW_EXT_SOUND => table!(FwHostSound { output: sound, level: psg_level }),
        id if id == abi::FW_EXT_STREAMS => table!(FwHostStreams {
            open: open_stream,
            close: close_stream,
            connected: is_connected,
            read: receive,
            write: send,
        }),
        id if id == abi::FW_EXT_FOLDER => (&raw const super::folder::TABLE).cast(),
        id if id == abi::FW_EXT_NETWORK => (&raw const super::network::TABLE).cast(),
        id if id == abi::FW_EXT_PANEL => table!(FwHostPanel { number: number, text: setting_text }),
        id if id == abi::FW_EXT_POINTER => {
            table!(FwHostPointer { pointer: pointer, beam_time: beam_time, brightness: brightness })
        }
        id if id == abi::FW_EXT_SOCKETS => {
            table!(FwHostSockets { printer_ready: printer_ready, joystick: joystick })
        }
        id if id == abi::FW_EXT_FILES => {
            table!(FwHostFiles { read: read_file, read_rom: read_rom, keep: keep })
        }
        id if id == abi::FW_EXT_LOG => table!(FwHostLog { log: log }),
        _ => ptr::null(),
    }
}

impl Shim<'_> {
    /// Part of a memory, or nothing if the board asked for too much.
    fn span(&mut self, memory: FwMemory, offset: usize, length: usize) -> &mut [u8] {
        let span = self.host.memory(memory).and_then(|bytes| {
            let size = bytes.len();
            let span = bytes.get_mut(offset..offset.saturating_add(length));
            span.ok_or_else(|| {
                format!("it used {length} bytes at offset {offset} of a memory of {size}")
            })
        });
        span.unwrap_or_else(|misuse| {
            self.notes.get_or_insert_default().misuse.get_or_insert(misuse);
            &mut []
        })
    }

    fn lend_file(
        &mut self,
        file: Result<Vec<u8>, String>,
        length: Option<&mut usize>,
    ) -> *const u8 {
        let (Some(bytes), Some(length)) = (self.note(file), length) else { return ptr::null() };
        *length = bytes.len();
        self.lend_bytes(bytes)
    }
}

/// The pointer must be null or valid for `length` bytes while the result lives.
pub(super) unsafe fn given<'call>(bytes: *const u8, length: usize) -> &'call [u8] {
    // SAFETY: promised by the caller.
    if bytes.is_null() { &[] } else { unsafe { slice::from_raw_parts(bytes, length) } }
}

/// As for [`given`], and nothing else may use the bytes meanwhile.
pub(super) unsafe fn room<'call>(bytes: *mut u8, length: usize) -> &'call mut [u8] {
    // SAFETY: promised by the caller.
    if bytes.is_null() { &mut [] } else { unsafe { slice::from_raw_parts_mut(bytes, length) } }
}

host_functions! {
    Access::Look:

    fn read_memory(shim, memory: FwMemory, offset: usize, bytes: *mut u8, length: usize) {
        // SAFETY: the board passes room for this many bytes.
        let room = unsafe { room(bytes, length) };
        let span = shim.span(memory, offset, room.len());
        room[..span.len()].copy_from_slice(span);
    }

    fn is_connected(shim, stream: FwStream) -> bool {
        let result = shim.host.is_connected(stream);
        shim.check(result)
    }

    fn number(shim, key: *const c_char, value: *mut i64) -> bool {
        // SAFETY: the board passes text, and room for a number.
        let (key, room) = unsafe { (name(key), value.as_mut()) };
        let number = shim.host.setting(key).map(|value| value.map(|value| value.number));
        shim.check(number).zip(room).map(|(number, room)| *room = number).is_some()
    }

    fn setting_text(shim, key: *const c_char) -> *const c_char {
        // SAFETY: the board passes text.
        let value = shim.host.setting(unsafe { name(key) });
        let text = value.map(|value| value.map(|value| value.text.clone()));
        shim.check(text).map_or(ptr::null(), |text| shim.lend_text(text))
    }

    fn log(shim, warning: bool, line: *const c_char) {
        // SAFETY: the board passes text.
        shim.host.log(warning, unsafe { text(line) });
    }

    fn pointer(shim, pointer: *mut abi::FwPointer) {
        // SAFETY: the board passes a struct that is as long as it says.
        let result = unsafe { foreign::fill(pointer, &shim.host.pointer(), "its `FwPointer`") };
        shim.check(result);
    }
}

host_functions! {
    Access::Change:

    fn create_memory(shim, length: usize, ram: bool) -> FwMemory {
        let result = shim.host.create_memory(length, ram);
        shim.note(result).unwrap_or(0)
    }

    fn destroy_memory(shim, memory: FwMemory) {
        let result = shim.host.destroy_memory(memory);
        shim.check(result);
    }

    fn write_memory(shim, memory: FwMemory, offset: usize, bytes: *const u8, length: usize) {
        // SAFETY: the board passes this many bytes.
        let bytes = unsafe { given(bytes, length) };
        let span = shim.span(memory, offset, bytes.len());
        span.copy_from_slice(&bytes[..span.len()]);
    }

    fn map(shim, layers: u32, address: u16, length: usize, memory: FwMemory, offset: usize) {
        let layers = shim.check(named(layers, Layers::all().bits(), "the layers that it maps"));
        let result = shim.host.map(Layers::from_bits_retain(layers), address, length, memory, offset);
        shim.check(result);
    }

    fn claim_rom(shim, number: u8, claimed: bool) {
        shim.host.claim_rom(number, claimed);
    }

    fn read_file(shim, path: *const c_char, length: *mut usize) -> *const u8 {
        // SAFETY: the board passes text, and room for a length.
        let (path, length) = unsafe { (name(path), length.as_mut()) };
        let file = shim.host.read_file(path);
        shim.lend_file(file, length)
    }

    fn read_rom(shim, path: *const c_char, length: *mut usize) -> *const u8 {
        // SAFETY: the board passes text, and room for a length.
        let (path, length) = unsafe { (name(path), length.as_mut()) };
        let file = shim.host.read_rom(path);
        shim.lend_file(file, length)
    }

    fn keep(shim, memory: FwMemory, path: *const c_char) -> bool {
        // SAFETY: the board passes text.
        let result = shim.host.keep(memory, unsafe { name(path) });
        shim.note(result).is_some()
    }

    fn open_stream(shim, address: *const c_char, printer: bool) -> FwStream {
        // SAFETY: the board passes text.
        let result = shim.host.open_stream(unsafe { name(address) }, printer);
        shim.note(result).unwrap_or(0)
    }

    fn close_stream(shim, stream: FwStream) {
        let result = shim.host.close_stream(stream);
        shim.check(result);
    }

    fn receive(shim, stream: FwStream, bytes: *mut u8, length: usize) -> usize {
        // SAFETY: the board passes room for this many bytes.
        let result = shim.host.receive(stream, unsafe { room(bytes, length) });
        shim.check(result)
    }

    fn send(shim, stream: FwStream, bytes: *const u8, length: usize) {
        // SAFETY: the board passes this many bytes.
        let result = shim.host.send(stream, unsafe { given(bytes, length) });
        shim.check(result);
    }

    fn sound(shim, at: u64, left: f32, right: f32) {
        shim.host.output_sound(at, left, right);
    }

    fn psg_level(shim) -> f32 {
        shim.host.psg_level()
    }

    fn beam_time(shim, x: u16, y: u16) -> u64 {
        shim.host.beam_time(x, y)
    }

    fn brightness(shim, x: u16, y: u16) -> f32 {
        shim.host.brightness(x, y)
    }

    fn printer_ready(shim, ready: bool) {
        shim.host.set_printer_ready(ready);
    }

    fn joystick(shim, joystick: u8, switches: u8) {
        let result = shim.host.set_joystick(joystick, switches);
        shim.check(result);
    }
}
