//! A living board.

use std::ffi::{CString, c_char, c_void};
use std::ptr;

use fiftyway_abi::{self as abi, FwAppend, FwCycle, FwEvent, FwHost, FwReading, FwStatus};

use crate::foreign::text;
use crate::shim::{Access, Shim};
use crate::{Host, Kind};

type Board = *mut c_void;
type Save = unsafe extern "C" fn(Board, *const FwHost, *mut c_void, FwAppend) -> FwStatus;
type Read = unsafe extern "C" fn(Board, *const FwHost, *const c_char, *mut FwReading) -> FwStatus;
type Load = unsafe extern "C" fn(Board, *const FwHost, *const u8, usize) -> FwStatus;

/// A kind's functions, gathered from its descriptor and its extensions.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Calls {
    pub(crate) create: unsafe extern "C" fn(*const FwHost, *mut Board) -> FwStatus,
    pub(crate) destroy: unsafe extern "C" fn(Board),
    pub(crate) cycle: Option<unsafe extern "C" fn(Board, *const FwHost, *mut FwCycle) -> FwStatus>,
    pub(crate) event:
        Option<unsafe extern "C" fn(Board, *const FwHost, *const FwEvent) -> FwStatus>,
    pub(crate) changed:
        Option<unsafe extern "C" fn(Board, *const FwHost, *const c_char) -> FwStatus>,
    pub(crate) read: Option<Read>,
    pub(crate) state: Option<(Save, Load)>,
}

/// Why a call to a board failed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// It turned down a setting or a state, and can go on.
    #[error("{0}")]
    Refused(String),
    /// It cannot go on.
    #[error("{0}")]
    Broken(String),
}

/// What a read-out shows.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// For a lamp or a meter, from 0 to 1.
    pub level: f32,
    /// For text.
    pub text: String,
    /// For a trace, levels from 0 to 1, oldest first.
    pub points: Vec<f32>,
}

/// One board of some [`Kind`]. It is destroyed when dropped.
#[derive(Debug)]
pub struct Instance {
    board: Board,
    calls: Calls,
}

// SAFETY: the interface lets the host call a board from any one thread at a time.
unsafe impl Send for Instance {}

impl Instance {
    /// Makes a board.
    pub fn create(kind: &Kind, host: &mut dyn Host) -> Result<Self, Failure> {
        let calls = kind.0.calls;
        let mut made = None;
        Shim::lend(host, Access::Change, |host| {
            let mut board = ptr::null_mut();
            // SAFETY: both pointers are valid for the call.
            let status = unsafe { (calls.create)(host, &raw mut board) };
            made = (status == abi::FW_OK).then(|| Self { board, calls });
            status
        })?;
        made.ok_or_else(|| Failure::Broken("it was not made".to_owned()))
    }

    /// Shows it a bus cycle, in which it may leave an answer.
    #[inline(always)]
    pub fn cycle(&mut self, host: &mut dyn Host, cycle: &mut FwCycle) -> Result<(), Failure> {
        let Some(call) = self.calls.cycle else { return Ok(()) };
        // SAFETY: the board is alive and ours alone, and the pointers are valid for the call.
        Shim::lend(host, Access::Change, |host| unsafe { call(self.board, host, cycle) })
    }

    /// Tells it of an event.
    pub fn event(
        &mut self,
        host: &mut dyn Host,
        kind: abi::FwEvents,
        value: u32,
    ) -> Result<(), Failure> {
        let Some(call) = self.calls.event else { return Ok(()) };
        let event = FwEvent { size: size_of::<FwEvent>() as u32, kind, value };
        // SAFETY: as in `cycle`.
        Shim::lend(host, Access::Change, |host| unsafe { call(self.board, host, &raw const event) })
    }

    /// Tells it that a live setting has changed or a button was pressed.
    pub fn changed(&mut self, host: &mut dyn Host, key: &str) -> Result<(), Failure> {
        let Some(call) = self.calls.changed else { return Ok(()) };
        let key = CString::new(key).unwrap_or_default();
        // SAFETY: as in `cycle`.
        Shim::lend(host, Access::Change, |host| unsafe { call(self.board, host, key.as_ptr()) })
    }

    /// Reads one of its read-outs.
    pub fn read_out(&mut self, host: &mut dyn Host, key: &str) -> Result<Reading, Failure> {
        let Some(call) = self.calls.read else { return Ok(Reading::default()) };
        let mut reading = FwReading {
            size: size_of::<FwReading>() as u32,
            level: 0.0,
            text: [0; abi::FW_READING_TEXT],
            point_count: 0,
            points: [0.0; abi::FW_READING_POINTS],
        };
        let key = CString::new(key).unwrap_or_default();
        // SAFETY: as in `cycle`.
        let read = |host| unsafe { call(self.board, host, key.as_ptr(), &raw mut reading) };
        Shim::lend(host, Access::Look, read)?;
        reading.text[abi::FW_READING_TEXT - 1] = 0;
        let in_range = |level: f32| if level > 0.0 { level.min(1.0) } else { 0.0 };
        let points = reading.points.into_iter().take(reading.point_count as usize);
        let (level, points) = (in_range(reading.level), points.map(in_range).collect());
        // SAFETY: the text ends with a NUL.
        Ok(Reading { level, text: unsafe { text(reading.text.as_ptr()) }, points })
    }

    /// Its own part of a saved state.
    pub fn save(&mut self, host: &mut dyn Host) -> Result<Vec<u8>, Failure> {
        unsafe extern "C" fn append(state: *mut c_void, bytes: *const u8, length: usize) {
            if !bytes.is_null() {
                // SAFETY: `state` is the vector below, and the board passes this many bytes.
                unsafe {
                    let bytes = std::slice::from_raw_parts(bytes, length);
                    (*state.cast::<Vec<u8>>()).extend_from_slice(bytes);
                }
            }
        }
        let mut state = Vec::new();
        let Some((save, _)) = self.calls.state else { return Ok(state) };
        // SAFETY: as in `cycle`.
        let save = |host| unsafe { save(self.board, host, (&raw mut state).cast(), append) };
        Shim::lend(host, Access::Look, save)?;
        Ok(state)
    }

    /// Gives it back what [`Self::save`] returned.
    pub fn load(&mut self, host: &mut dyn Host, state: &[u8]) -> Result<(), Failure> {
        let Some((_, load)) = self.calls.state else { return Ok(()) };
        // SAFETY: as in `cycle`.
        Shim::lend(host, Access::Change, |host| unsafe {
            load(self.board, host, state.as_ptr(), state.len())
        })
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: the board is alive, and is never used again.
        unsafe { (self.calls.destroy)(self.board) }
    }
}
