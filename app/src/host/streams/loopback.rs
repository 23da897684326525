//! A plug that joins a stream's output to its own input.

use std::collections::VecDeque;
use std::io::Read;

use fiftyway_core::Stream;

const MOST_WAITING: usize = 1 << 20;

/// Nothing leaves the machine by it, so what is sent again after a rewind comes back again too.
#[derive(Default)]
pub(crate) struct Loopback(VecDeque<u8>);

impl Loopback {
    pub(crate) const ADDRESS: &str = "loop:";
}

impl Stream for Loopback {
    fn is_connected(&mut self) -> bool {
        true
    }

    fn receive(&mut self, bytes: &mut [u8]) -> usize {
        self.0.read(bytes).unwrap_or(0)
    }

    fn send(&mut self, _: u64, bytes: &[u8]) {
        self.0.extend(bytes.iter().take(MOST_WAITING - self.0.len()));
    }
}
