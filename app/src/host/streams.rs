//! Boards' streams: to a file, a TCP socket, a pseudo-terminal or themselves.

mod file;
mod loopback;
mod socket;
#[cfg(unix)]
mod terminal;
mod wire;

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::Stream;

use self::file::Manner;
pub(crate) use self::loopback::Loopback;
use super::board_paths;
use super::mutex::lock;
use super::notice::Bulletin;
use super::once::Once;

const LISTEN: &str = "listen:";
const CONNECT: &str = "connect:";
const PTY: &str = "pty";

/// The far end of a stream. No call waits.
trait Endpoint: Send {
    fn is_connected(&mut self) -> bool;
    fn receive(&mut self, bytes: &mut [u8]) -> usize;
    fn send(&mut self, bytes: &[u8]);
    /// Passes on whatever is due, once a frame; with `last`, everything.
    fn serve(&mut self, last: bool) -> io::Result<()>;
    /// Anything that the user has yet to hear.
    fn take_news(&mut self) -> Option<String> {
        None
    }
}

type Shared = Arc<Mutex<Box<dyn Endpoint>>>;

/// The open streams by address. A board that is made anew finds its connection or its half-printed
/// page as it was.
#[derive(Default)]
pub(crate) struct Streams {
    open: Mutex<Vec<(String, Shared)>>,
    spares_earlier: AtomicBool,
}

impl Streams {
    /// Has each file that is opened from now on take a new name, in place of replacing another.
    pub(crate) fn spare_earlier(&self) {
        self.spares_earlier.store(true, Ordering::Relaxed);
    }

    pub(crate) fn open(
        &self,
        address: &str,
        printer: bool,
        bulletin: &Bulletin,
    ) -> Result<Box<dyn Stream>> {
        ensure!(!address.is_empty(), "a stream needs an address");
        if address == Loopback::ADDRESS {
            return Ok(Box::new(Loopback::default()));
        }
        let mut open = lock(&self.open);
        // Each board that asks for a terminal, or for any free port, has one of its own.
        let shareable = address != PTY && !address.ends_with(":0");
        if let Some((_, shared)) = open.iter().find(|(other, _)| shareable && other == address) {
            return Ok(Box::new(Handle(shared.clone(), Once::default())));
        }
        let manner =
            Manner { printer, spares_earlier: self.spares_earlier.load(Ordering::Relaxed) };
        let shared = Arc::new(Mutex::new(connect(address, manner, bulletin)?));
        open.push((address.to_owned(), shared.clone()));
        Ok(Box::new(Handle(shared, Once::default())))
    }

    pub(crate) fn is_open(&self, address: &str) -> bool {
        lock(&self.open).iter().any(|(other, _)| other == address)
    }

    /// Gives each stream its turn, and closes those that no board holds any more.
    pub(crate) fn serve(&self, bulletin: &Bulletin) {
        lock(&self.open).retain(|(address, shared)| {
            let held = Arc::strong_count(shared) > 1;
            if let Err(error) = lock(shared).serve(!held) {
                bulletin.warn_once(fault(address, &error));
            }
            if let Some(news) = lock(shared).take_news() {
                bulletin.inform(&news);
            }
            held
        });
    }

    /// Passes on everything that has been sent, and returns what went wrong.
    pub(crate) fn flush(&self) -> Vec<String> {
        let flush = |(address, shared): &(String, Shared)| {
            lock(shared).serve(true).err().map(|error| fault(address, &error))
        };
        lock(&self.open).iter().filter_map(flush).collect()
    }
}

/// Whether an address is the path of a file.
pub(crate) fn is_file(address: &str) -> bool {
    ![PTY, Loopback::ADDRESS].contains(&address)
        && !address.starts_with(LISTEN)
        && !address.starts_with(CONNECT)
}

fn connect(address: &str, manner: Manner, bulletin: &Bulletin) -> Result<Box<dyn Endpoint>> {
    if super::IN_BROWSER && !is_file(address) {
        bail!("cannot open {address}: a browser has only files and {}", Loopback::ADDRESS)
    } else if let Some(place) = address.strip_prefix(LISTEN) {
        let (socket, bound) =
            socket::listen(place).with_context(|| format!("cannot open {address}"))?;
        bulletin.inform(&format!("listening on {bound}"));
        Ok(Box::new(socket))
    } else if let Some(place) = address.strip_prefix(CONNECT) {
        Ok(Box::new(socket::connect(place).with_context(|| format!("cannot open {address}"))?))
    } else if address == PTY {
        open_terminal(bulletin)
    } else if let Some(port) = stray_port(address) {
        bail!(
            "`{address}` is no address: write {LISTEN}{port} or {CONNECT}{port}, or ./{address} for a file"
        )
    } else {
        Ok(Box::new(file::Output::create(&board_paths::resolve_for_writing(address)?, manner)?))
    }
}

/// The port in `6128` or `localhost:6128`, which are unlikely to be meant as files.
fn stray_port(address: &str) -> Option<u16> {
    address.rsplit(':').next()?.parse().ok().filter(|_| !address.contains(std::path::is_separator))
}

#[cfg(unix)]
fn open_terminal(bulletin: &Bulletin) -> Result<Box<dyn Endpoint>> {
    let (terminal, name) = terminal::open().context("cannot open a pseudo-terminal")?;
    bulletin.inform(&format!("the pseudo-terminal is {name}"));
    Ok(Box::new(terminal))
}

#[cfg(not(unix))]
fn open_terminal(_: &Bulletin) -> Result<Box<dyn Endpoint>> {
    bail!("this system has no pseudo-terminals; use listen:PORT")
}

fn fault(address: &str, error: &io::Error) -> String {
    format!("cannot write {address}: {error}")
}

/// One board's hold on a stream.
struct Handle(Shared, Once);

impl Stream for Handle {
    fn is_connected(&mut self) -> bool {
        lock(&self.0).is_connected()
    }

    fn receive(&mut self, bytes: &mut [u8]) -> usize {
        lock(&self.0).receive(bytes)
    }

    fn send(&mut self, position: u64, bytes: &[u8]) {
        lock(&self.0).send(self.1.unsent(position, bytes));
    }
}
