//! A TCP connection that never waits.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, SocketAddrV4, TcpStream};

use fiftyway_loader::TcpStatus;

/// Beyond this the system holds what arrives, and makes the sender wait.
const MOST_RECEIVED: usize = 64 << 10;
const MOST_UNSENT: usize = 1 << 20;

pub(super) struct Connection {
    stream: TcpStream,
    peer: SocketAddrV4,
    received: VecDeque<u8>,
    unsent: VecDeque<u8>,
    ended: bool,
    fault: Option<ErrorKind>,
}

impl Connection {
    pub(super) fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nonblocking(true)?;
        stream.set_nodelay(true)?;
        let SocketAddr::V4(peer) = stream.peer_addr()? else {
            return Err(ErrorKind::Unsupported.into());
        };
        let (received, unsent) = Default::default();
        Ok(Self { stream, peer, received, unsent, ended: false, fault: None })
    }

    /// A fault is kept back until all that came before it has been read.
    pub(super) fn poll(&mut self) -> TcpStatus {
        self.send();
        self.receive();
        let (received, unsent) = (self.received.len(), self.unsent.len());
        match self.fault {
            Some(kind) if received == 0 => TcpStatus::Failed(kind),
            _ => TcpStatus::Open { peer: self.peer, received, unsent, ended: self.ended },
        }
    }

    pub(super) fn read(&mut self, bytes: &mut [u8]) -> usize {
        self.received.make_contiguous();
        self.received.read(bytes).unwrap_or(0)
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.unsent.len() + bytes.len() > MOST_UNSENT {
            return Err(io::Error::new(ErrorKind::StorageFull, "too much is waiting to be sent"));
        }
        self.unsent.extend(bytes);
        self.send();
        self.fault.map_or(Ok(()), |kind| Err(kind.into()))
    }

    fn send(&mut self) {
        while !self.unsent.is_empty() {
            let sent = self.stream.write(self.unsent.as_slices().0);
            let Some(count @ 1..) = self.note(sent) else { break };
            self.unsent.drain(..count);
        }
    }

    fn receive(&mut self) {
        let mut piece = [0; 2048];
        while !self.ended && self.received.len() < MOST_RECEIVED {
            let read = self.stream.read(&mut piece);
            let Some(count) = self.note(read) else { break };
            self.received.extend(&piece[..count]);
            self.ended = count == 0;
        }
    }

    fn note(&mut self, moved: io::Result<usize>) -> Option<usize> {
        let kind = moved.as_ref().err().map(io::Error::kind);
        let fault =
            kind.filter(|kind| !matches!(kind, ErrorKind::WouldBlock | ErrorKind::Interrupted));
        self.fault = self.fault.or(fault);
        moved.ok()
    }
}

/// Closing with bytes unread would reset the connection, and lose what is still on its way out.
impl Drop for Connection {
    fn drop(&mut self) {
        self.received.clear();
        self.poll();
    }
}
