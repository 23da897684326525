//! Boards' TCP sockets, which reach only as far as the user allows.

mod connection;
mod guard;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddr, SocketAddrV4, TcpListener, TcpStream, ToSocketAddrs};
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use fiftyway_loader::{Network, Reach, TcpStatus};

use self::connection::Connection;
use self::guard::{LookUp, Refusal};
use super::notice::Bulletin;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(20);
/// An errand that is given up runs on until its answer comes, and holds a thread meanwhile.
const MOST_ERRANDS: usize = 32;

enum Socket {
    /// A call or a look-up, on a thread since it can wait.
    Errand(JoinHandle<io::Result<Socket>>),
    Listening(Arc<TcpListener>),
    /// A port stays open while a call to it lasts, so that the next caller waits its turn.
    Connected(Connection, Option<Arc<TcpListener>>),
    Found(Ipv4Addr),
    Failed(ErrorKind),
}

/// One board's sockets.
pub(crate) struct Sockets {
    reach: Reach,
    open: BTreeMap<u32, Socket>,
    /// Each errand holds this while it runs.
    errands: Arc<()>,
    /// The place where the user was last told that the CPC listens.
    announced: Option<SocketAddr>,
    bulletin: Arc<Bulletin>,
}

impl Sockets {
    pub(crate) fn new(reach: Reach, bulletin: Arc<Bulletin>) -> Self {
        Self { reach, open: BTreeMap::new(), errands: Arc::default(), announced: None, bulletin }
    }

    fn refuse(&self, refusal: Refusal) -> io::Error {
        self.bulletin.warn_once(refusal.to_string());
        io::Error::new(ErrorKind::PermissionDenied, refusal)
    }

    fn send_on(
        &self,
        errand: impl FnOnce() -> io::Result<Socket> + Send + 'static,
    ) -> io::Result<Socket> {
        if Arc::strong_count(&self.errands) > MOST_ERRANDS {
            return Err(io::Error::other("too many calls are still unanswered"));
        }
        let held = self.errands.clone();
        let run = move || {
            let outcome = errand();
            drop(held);
            outcome
        };
        std::thread::Builder::new().spawn(run).map(Socket::Errand)
    }

    fn listener(&mut self, at: SocketAddr) -> io::Result<Arc<TcpListener>> {
        let mut held = self.open.values().filter_map(Socket::listener);
        if let Some(shared) = held.find(|held| held.local_addr().is_ok_and(|place| place == at)) {
            return Ok(shared.clone());
        }
        let listener = TcpListener::bind(at)?;
        listener.set_nonblocking(true)?;
        let bound = listener.local_addr()?;
        if self.announced.replace(bound) != Some(bound) {
            self.bulletin.inform(&format!("listening on {bound}"));
        }
        Ok(Arc::new(listener))
    }

    fn connection(&mut self, socket: u32) -> Option<&mut Connection> {
        match self.open.get_mut(&socket)? {
            Socket::Connected(connection, _) => Some(connection),
            _ => None,
        }
    }
}

impl Socket {
    fn listener(&self) -> Option<&Arc<TcpListener>> {
        match self {
            Self::Listening(listener) | Self::Connected(_, Some(listener)) => Some(listener),
            _ => None,
        }
    }

    /// What it has become by now.
    fn advance(self) -> io::Result<Self> {
        match self {
            Self::Errand(errand) if errand.is_finished() => {
                errand.join().unwrap_or(Err(ErrorKind::Other.into()))
            }
            Self::Listening(listener) => {
                Ok(match listener.accept().and_then(|(stream, _)| Connection::new(stream)) {
                    Ok(connection) => Self::Connected(connection, Some(listener)),
                    Err(_) => Self::Listening(listener),
                })
            }
            other => Ok(other),
        }
    }
}

fn first_address(name: &str) -> io::Result<Ipv4Addr> {
    let found = (name, 0).to_socket_addrs().into_iter().flatten().find_map(|place| match place {
        SocketAddr::V4(place) => Some(*place.ip()),
        SocketAddr::V6(_) => None,
    });
    found.ok_or(ErrorKind::NotFound.into())
}

impl Network for Sockets {
    fn connect(&mut self, socket: u32, to: SocketAddrV4) -> io::Result<()> {
        self.close(socket);
        guard::call(self.reach, *to.ip()).map_err(|refusal| self.refuse(refusal))?;
        let calling = self.send_on(move || {
            let stream = TcpStream::connect_timeout(&to.into(), CONNECT_TIMEOUT)?;
            Ok(Socket::Connected(Connection::new(stream)?, None))
        })?;
        self.open.insert(socket, calling);
        Ok(())
    }

    fn listen(&mut self, socket: u32, at: SocketAddrV4) -> io::Result<()> {
        let address = guard::listen(self.reach, *at.ip()).map_err(|refusal| self.refuse(refusal));
        let listener = address.and_then(|address| {
            self.listener((address, at.port()).into()).inspect_err(|error| {
                self.bulletin.warn_once(format!("cannot listen on port {}: {error}", at.port()));
            })
        });
        self.close(socket);
        self.open.insert(socket, Socket::Listening(listener?));
        Ok(())
    }

    fn look_up(&mut self, socket: u32, name: &str) -> io::Result<()> {
        self.close(socket);
        let asking = match guard::look_up(self.reach, name).map_err(|why| self.refuse(why))? {
            LookUp::Known(address) => Socket::Found(address),
            LookUp::Ask => {
                let name = name.to_owned();
                self.send_on(move || first_address(&name).map(Socket::Found))?
            }
        };
        self.open.insert(socket, asking);
        Ok(())
    }

    fn poll(&mut self, socket: u32) -> TcpStatus {
        let Some(before) = self.open.remove(&socket) else { return TcpStatus::Closed };
        let now = before.advance().unwrap_or_else(|error| Socket::Failed(error.kind()));
        match self.open.entry(socket).or_insert(now) {
            Socket::Errand(_) | Socket::Listening(_) => TcpStatus::Waiting,
            Socket::Connected(connection, _) => connection.poll(),
            Socket::Found(address) => {
                let peer = SocketAddrV4::new(*address, 0);
                TcpStatus::Open { peer, received: 0, unsent: 0, ended: false }
            }
            Socket::Failed(kind) => TcpStatus::Failed(*kind),
        }
    }

    fn read(&mut self, socket: u32, bytes: &mut [u8]) -> usize {
        self.connection(socket).map_or(0, |connection| connection.read(bytes))
    }

    fn write(&mut self, socket: u32, bytes: &[u8]) -> io::Result<()> {
        self.connection(socket).ok_or(ErrorKind::NotConnected)?.write(bytes)
    }

    fn close(&mut self, socket: u32) {
        self.open.remove(&socket);
    }
}

/// The network as a scratch machine has it: all is taken, and nothing is ever answered.
pub(crate) struct Unplugged;

impl Network for Unplugged {
    fn connect(&mut self, _: u32, _: SocketAddrV4) -> io::Result<()> {
        Ok(())
    }

    fn listen(&mut self, _: u32, _: SocketAddrV4) -> io::Result<()> {
        Ok(())
    }

    fn look_up(&mut self, _: u32, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn poll(&mut self, _: u32) -> TcpStatus {
        TcpStatus::Waiting
    }

    fn read(&mut self, _: u32, _: &mut [u8]) -> usize {
        0
    }

    fn write(&mut self, _: u32, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn close(&mut self, _: u32) {}
}
