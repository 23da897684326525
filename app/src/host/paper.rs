//! The paper that every printer has in the window, whichever port it is on.

use std::io::Write;
use std::path::Path;
use std::sync::{Arc, Mutex};

use anyhow::Result;
use fiftyway_core::Stream;

use super::mutex::lock;
use super::once::Once;
use super::printout::Printer;

/// Over a thousand pages of text, or a hundred pictures of the screen.
const MOST_BYTES: usize = 8 << 20;

/// What has been printed since the last tearing off, as the bytes that were sent. Clones share it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Paper(Arc<Mutex<Vec<u8>>>);

impl Paper {
    pub(crate) fn print(&self, bytes: &[u8]) {
        let mut printed = lock(&self.0);
        let room = MOST_BYTES - printed.len();
        printed.extend_from_slice(&bytes[..bytes.len().min(room)]);
    }

    pub(crate) fn used(&self) -> usize {
        lock(&self.0).len()
    }

    pub(crate) fn has_run_out(&self) -> bool {
        self.used() == MOST_BYTES
    }

    /// Up to `most` bytes, from this place on.
    pub(crate) fn read(&self, from: usize, most: usize) -> Vec<u8> {
        lock(&self.0).iter().skip(from).take(most).copied().collect()
    }

    pub(crate) fn tear_off(&self) {
        lock(&self.0).clear();
    }

    /// Prints it all again, into a file whose extension says what to make of it.
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        let bytes = self.read(0, MOST_BYTES);
        let mut printer = Printer::create(path)?;
        printer.write_all(&bytes)?;
        Ok(printer.flush()?)
    }

    /// A board's printer, which prints here as well as `onward`.
    pub(crate) fn printer(&self, onward: Option<Box<dyn Stream>>) -> Box<dyn Stream> {
        Box::new(BoardPrinter { paper: self.clone(), once: Once::default(), onward })
    }
}

struct BoardPrinter {
    paper: Paper,
    once: Once,
    onward: Option<Box<dyn Stream>>,
}

impl Stream for BoardPrinter {
    fn is_connected(&mut self) -> bool {
        self.onward.as_mut().is_none_or(|onward| onward.is_connected())
    }

    fn receive(&mut self, bytes: &mut [u8]) -> usize {
        self.onward.as_mut().map_or(0, |onward| onward.receive(bytes))
    }

    fn send(&mut self, position: u64, bytes: &[u8]) {
        self.paper.print(self.once.unsent(position, bytes));
        if let Some(onward) = &mut self.onward {
            onward.send(position, bytes);
        }
    }
}
