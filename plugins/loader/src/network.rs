//! What a host must offer as a board's TCP sockets.

use std::io;
use std::net::SocketAddrV4;

/// How far the user lets a board's sockets reach.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// Nowhere.
    #[default]
    Off,
    /// This computer alone.
    Loopback,
    /// Wherever this computer can.
    Anywhere,
}

impl Reach {
    /// Each with its name as a setting.
    pub(crate) const NAMED: [(Self, &str); 3] =
        [(Self::Off, "off"), (Self::Loopback, "loopback"), (Self::Anywhere, "on")];
}

/// Sockets by number. `fiftyway-abi` documents each function.
#[expect(missing_docs, reason = "one function for each of the C interface's")]
pub trait Network: Send {
    fn connect(&mut self, socket: u32, to: SocketAddrV4) -> io::Result<()>;
    fn listen(&mut self, socket: u32, at: SocketAddrV4) -> io::Result<()>;
    fn look_up(&mut self, socket: u32, name: &str) -> io::Result<()>;
    fn poll(&mut self, socket: u32) -> TcpStatus;
    fn read(&mut self, socket: u32, bytes: &mut [u8]) -> usize;
    fn write(&mut self, socket: u32, bytes: &[u8]) -> io::Result<()>;
    fn close(&mut self, socket: u32);
}

/// How a socket stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TcpStatus {
    /// It was never opened, or has been closed.
    Closed,
    /// There is no answer yet.
    Waiting,
    /// It is connected, or the name has been found.
    Open {
        /// The other end, or the address that was looked up.
        peer: SocketAddrV4,
        /// The bytes that wait to be read.
        received: usize,
        /// The bytes that wait to be sent.
        unsent: usize,
        /// Whether the other end will send no more.
        ended: bool,
    },
    /// It has failed.
    Failed(io::ErrorKind),
}
