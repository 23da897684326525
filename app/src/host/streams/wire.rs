//! A two-way link whose other end may come and go.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};

use super::Endpoint;

/// What is sent while nobody takes it waits, up to this many bytes. Beyond that the oldest are lost.
const BACKLOG: usize = 1 << 20;

/// Where connections come from.
pub(super) trait Source: Send {
    /// One that never blocks.
    type Connection: Read + Write + Send;

    fn accept(&mut self) -> Option<Self::Connection>;
}

pub(super) struct Wire<S: Source> {
    source: S,
    connection: Option<S::Connection>,
    incoming: VecDeque<u8>,
    outgoing: VecDeque<u8>,
    /// The other end will send no more, though it may still be reading.
    drained: bool,
}

impl<S: Source> Wire<S> {
    pub(super) fn new(source: S) -> Self {
        let (incoming, outgoing) = Default::default();
        Self { source, connection: None, incoming, outgoing, drained: false }
    }

    fn accept(&mut self) {
        if (self.connection.is_none() || self.drained)
            && let Some(connection) = self.source.accept()
        {
            (self.connection, self.drained) = (Some(connection), false);
        }
    }

    fn fill(&mut self) {
        let Some(connection) = self.connection.as_mut().filter(|_| !self.drained) else { return };
        let mut bytes = [0; 1024];
        match connection.read(&mut bytes) {
            Ok(0) => self.drained = true,
            Ok(count) => self.incoming.extend(&bytes[..count]),
            Err(error) => self.drop_unless_busy(&error),
        }
    }

    fn pass_on(&mut self) {
        while let Some(connection) = self.connection.as_mut().filter(|_| !self.outgoing.is_empty())
        {
            match connection.write(self.outgoing.as_slices().0) {
                Ok(0) => self.connection = None,
                Ok(count) => drop(self.outgoing.drain(..count)),
                Err(error) => return self.drop_unless_busy(&error),
            }
        }
    }

    fn drop_unless_busy(&mut self, error: &io::Error) {
        if !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) {
            self.connection = None;
        }
    }
}

impl<S: Source> Endpoint for Wire<S> {
    /// One who has hung up counts until the last of what they sent has been taken.
    fn is_connected(&mut self) -> bool {
        self.connection.is_some() && !self.drained || !self.incoming.is_empty()
    }

    fn receive(&mut self, bytes: &mut [u8]) -> usize {
        if self.incoming.is_empty() {
            self.fill();
        }
        self.incoming.read(bytes).unwrap_or(0)
    }

    fn send(&mut self, bytes: &[u8]) {
        self.outgoing.extend(bytes);
        self.outgoing.drain(..self.outgoing.len().saturating_sub(BACKLOG));
        self.pass_on();
    }

    fn serve(&mut self, _last: bool) -> io::Result<()> {
        self.accept();
        // Only a read shows that the other end has gone.
        if self.incoming.is_empty() {
            self.fill();
        }
        self.pass_on();
        Ok(())
    }
}
