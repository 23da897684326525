//! What boards need from outside the machine, and the program supplies.

use fiftyway_abi::FwTimeOfDay;
use fiftyway_loader::{Folder, Network, Reach};

use super::Image;
use crate::TStates;

/// Files and streams. An error is a line for the user that names the file and the cause.
pub trait Services: Send + Sync {
    /// A whole file.
    fn read_file(&self, path: &str) -> Result<Vec<u8>, String>;

    /// A ROM image of 1 to [`crate::ROM_SIZE`] bytes, with any AMSDOS header taken off.
    fn read_rom(&self, path: &str) -> Result<Vec<u8>, String>;

    /// What a non-volatile memory of this length last held, which is nothing if it is new.
    fn recall(&self, path: &str, length: usize) -> Result<Vec<u8>, String>;

    /// Keeps what a non-volatile memory holds, because it is new or has changed.
    fn store(&self, path: &str, bytes: &[u8]) -> Result<(), String>;

    /// Opens a file to read and write by offset.
    fn open_image(&self, path: &str) -> Result<Box<dyn Image>, String> {
        Err(format!("{path} cannot be opened as an image here"))
    }

    /// The date and time at this moment of the machine's. By default the clock stands still.
    fn time_of_day(&self, _now: TStates) -> FwTimeOfDay {
        FwTimeOfDay::default()
    }

    /// Opens a stream. With `printer`, a file is what a printer makes of the bytes.
    fn open_stream(&self, address: &str, printer: bool) -> Result<Box<dyn Stream>, String>;

    /// Opens a folder, which its board must not be able to leave.
    fn open_folder(&self, place: &str, _writable: bool) -> Result<Box<dyn Folder>, String> {
        Err(format!("cannot open {place}: there are no folders here"))
    }

    /// Makes a board's sockets, which must reach no further than this.
    fn open_network(&self, _reach: Reach) -> Option<Box<dyn Network>> {
        None
    }
}

/// Bytes to and from the world outside. No call waits.
pub trait Stream: Send {
    /// Whether anything is at the other end.
    fn is_connected(&mut self) -> bool;

    /// Takes bytes that have arrived, and returns how many.
    fn receive(&mut self, bytes: &mut [u8]) -> usize;

    /// Sends bytes, of which `position` came before. After a rewind the position goes back.
    fn send(&mut self, position: u64, bytes: &[u8]);
}
