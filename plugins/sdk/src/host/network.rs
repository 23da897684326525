//! The board's TCP sockets.

use std::io::{self, ErrorKind};
use std::net::SocketAddrV4;

use fiftyway_abi as abi;

use super::fault::kind_of;
use super::{Host, c_text, call};

/// One of the board's 16 TCP sockets. No call waits.
///
/// It reaches as far as the board's [`crate::Item::network`] says, and nowhere without one. The host
/// closes it when that changes, and when a state is loaded.
#[derive(Debug)]
pub struct Tcp<'host> {
    host: &'host Host<'host>,
    number: u32,
}

/// What a socket is doing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TcpPhase {
    /// Nothing: it was never opened, or has been closed.
    Closed,
    /// There is no answer yet.
    Waiting,
    /// It is connected, or the name has been found.
    Open,
    /// The other end will send no more. What has arrived can still be read.
    Ended,
    /// It has failed.
    Failed(ErrorKind),
}

/// How a socket stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct TcpStatus {
    /// What it is doing.
    pub phase: TcpPhase,
    /// The other end, or the address that was looked up.
    pub peer: SocketAddrV4,
    /// The bytes that wait to be read.
    pub received: usize,
    /// The bytes that wait to be sent.
    pub unsent: usize,
}

impl Host<'_> {
    /// One of the board's sockets, from 0 to 15.
    pub fn tcp(&mut self, number: u32) -> Tcp<'_> {
        Tcp { host: self, number }
    }
}

impl Tcp<'_> {
    /// Closes it, and starts a call from it.
    pub fn connect(&self, to: SocketAddrV4) -> io::Result<()> {
        let (&Self { host, number }, address) = (self, to.ip().to_bits());
        host.outcome(call!(host, FwHostNetwork[FW_EXT_NETWORK].connect(number, address, to.port())))
    }

    /// Closes it, and has it take the next call to this port. An address of zero is every one that
    /// is allowed. Several sockets may wait at one port.
    pub fn listen(&self, at: SocketAddrV4) -> io::Result<()> {
        let (&Self { host, number }, address) = (self, at.ip().to_bits());
        host.outcome(call!(host, FwHostNetwork[FW_EXT_NETWORK].listen(number, address, at.port())))
    }

    /// Closes it, and has it look up the address of a name.
    pub fn look_up(&self, name: &str) -> io::Result<()> {
        let (&Self { host, number }, name) = (self, c_text(name));
        host.outcome(call!(host, FwHostNetwork[FW_EXT_NETWORK].look_up(number, name.as_ptr())))
    }

    /// Moves what data can be moved. Call it now and then for each socket that is in use.
    pub fn poll(&self) -> TcpStatus {
        let size = size_of::<abi::FwTcpStatus>() as u32;
        let mut status = abi::FwTcpStatus { size, ..Default::default() };
        call!(self.host, FwHostNetwork[FW_EXT_NETWORK].poll(self.number, &raw mut status));
        TcpStatus {
            phase: match status.phase {
                abi::FW_TCP_CLOSED => TcpPhase::Closed,
                abi::FW_TCP_WAITING => TcpPhase::Waiting,
                abi::FW_TCP_OPEN => TcpPhase::Open,
                abi::FW_TCP_ENDED => TcpPhase::Ended,
                _ => TcpPhase::Failed(kind_of(status.fault)),
            },
            peer: SocketAddrV4::new(status.address.into(), status.port),
            received: status.received as usize,
            unsent: status.unsent as usize,
        }
    }

    /// Takes up to `most` bytes that have arrived.
    pub fn read(&self, most: usize) -> Vec<u8> {
        let mut bytes = vec![0; most];
        let room = bytes.as_mut_ptr();
        let count = call!(self.host, FwHostNetwork[FW_EXT_NETWORK].read(self.number, room, most));
        bytes.truncate(count);
        bytes
    }

    /// Sends all of these bytes, or none: it is [`ErrorKind::StorageFull`] if over 1 MB would be
    /// waiting.
    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let (&Self { host, number }, start, length) = (self, bytes.as_ptr(), bytes.len());
        host.outcome(call!(host, FwHostNetwork[FW_EXT_NETWORK].write(number, start, length)))
    }

    /// Closes it.
    pub fn close(&self) {
        call!(self.host, FwHostNetwork[FW_EXT_NETWORK].close(self.number));
    }
}
