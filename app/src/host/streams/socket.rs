//! Streams over TCP.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::thread::JoinHandle;
use std::time::Duration;

use anyhow::{Context, Result};

use super::wire::{Source, Wire};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const RETRY_AFTER: Duration = Duration::from_millis(100);

/// Takes one caller at a time, and says where.
pub(super) fn listen(place: &str) -> Result<(Wire<TcpListener>, SocketAddr)> {
    let listener = TcpListener::bind(&addresses(place)?[..])?;
    listener.set_nonblocking(true)?;
    let bound = listener.local_addr()?;
    Ok((Wire::new(listener), bound))
}

/// Calls until the other end answers, and again whenever it hangs up.
pub(super) fn connect(place: &str) -> Result<Wire<Caller>> {
    Ok(Wire::new(Caller { addresses: addresses(place)?, attempt: None }))
}

/// `[HOST:]PORT`, where no host means loopback.
fn addresses(place: &str) -> Result<Vec<SocketAddr>> {
    if place.contains(':') {
        return Ok(place.to_socket_addrs()?.collect());
    }
    let port: u16 = place.parse().ok().context("it must end with a port from 0 to 65535")?;
    Ok(vec![(Ipv4Addr::LOCALHOST, port).into()])
}

fn prepare(stream: TcpStream) -> io::Result<TcpStream> {
    stream.set_nonblocking(true)?;
    stream.set_nodelay(true)?;
    Ok(stream)
}

impl Source for TcpListener {
    type Connection = TcpStream;

    fn accept(&mut self) -> Option<TcpStream> {
        TcpListener::accept(self).and_then(|(stream, _)| prepare(stream)).ok()
    }
}

/// Makes each attempt on a thread, since connecting can wait.
pub(super) struct Caller {
    addresses: Vec<SocketAddr>,
    attempt: Option<JoinHandle<Option<TcpStream>>>,
}

impl Source for Caller {
    type Connection = TcpStream;

    fn accept(&mut self) -> Option<TcpStream> {
        if self.attempt.is_none() {
            let addresses = self.addresses.clone();
            self.attempt = std::thread::Builder::new().spawn(move || call(&addresses)).ok();
        }
        self.attempt.take_if(|attempt| attempt.is_finished())?.join().ok()?
    }
}

fn call(addresses: &[SocketAddr]) -> Option<TcpStream> {
    let try_one =
        |address| TcpStream::connect_timeout(address, CONNECT_TIMEOUT).and_then(prepare).ok();
    let stream = addresses.iter().find_map(try_one);
    if stream.is_none() {
        std::thread::sleep(RETRY_AFTER);
    }
    stream
}
