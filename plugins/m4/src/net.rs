//! The network: four TCP sockets, and one for looking up names.

mod download;

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddrV4};

use fiftyway_sdk::{Host, Tcp, TcpPhase};
use serde::{Deserialize, Serialize};

pub(super) use self::download::Download;
use super::packet::{Data, FAILED, MOST_DATA, OK, code, text};

const LOOK_UP: usize = 0;
const SOCKETS: usize = 5;
const STATUS_SIZE: usize = 16;

// A socket's status.
const IDLE: u8 = 0;
const CONNECTING: u8 = 1;
const SENDING: u8 = 2;
const CLOSED_BY_PEER: u8 = 3;
const ACCEPTING: u8 = 4;
const LOOKING_UP: u8 = 5;
/// Errors are from 240 up.
const RESET: u8 = 0xF7;
const NO_ROUTE: u8 = 0xFC;

// What last changed it.
const BY_SEND: u8 = 1;
const BY_LOOK_UP: u8 = 2;
const BY_CONNECT: u8 = 3;
const BY_ACCEPT: u8 = 4;
const BY_RECEIVE: u8 = 5;
const BY_ERROR: u8 = 6;

// The state of the wireless link, and its strength.
const NO_ACCESS_POINT: u8 = 3;
const ONLINE: u8 = 5;
const NO_SIGNAL: u8 = 31;
const STRONG_SIGNAL: u8 = 0xD8;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Net([Option<Socket>; SOCKETS]);

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
struct Socket {
    status: u8,
    changed_by: u8,
    /// Whether the host has something to say of it.
    is_live: bool,
    received: u16,
    peer: (u32, u16),
    bound: (u32, u16),
}

fn address((address, port): (u32, u16)) -> SocketAddrV4 {
    SocketAddrV4::new(address.into(), port)
}

impl Socket {
    /// Starts waiting for what has been asked, if it could be.
    fn begin(&mut self, status: u8, by: u8, asked: io::Result<()>) -> io::Result<()> {
        *self =
            Self { status, changed_by: by, is_live: true, bound: self.bound, ..Self::default() };
        asked.inspect_err(|error| self.fail(error.kind()))
    }

    fn fail(&mut self, kind: ErrorKind) {
        let is_barred = matches!(kind, ErrorKind::PermissionDenied | ErrorKind::NotFound);
        self.status = if is_barred { NO_ROUTE } else { RESET };
        (self.changed_by, self.is_live, self.received) = (BY_ERROR, false, 0);
    }

    fn poll(&mut self, tcp: &Tcp) {
        let now = tcp.poll();
        match now.phase {
            TcpPhase::Waiting => {}
            TcpPhase::Open | TcpPhase::Ended => {
                self.peer = (now.peer.ip().to_bits(), now.peer.port());
                let received = now.received.min(MOST_DATA) as u16;
                if received > std::mem::replace(&mut self.received, received) {
                    self.changed_by = BY_RECEIVE;
                }
                // Programs stop reading when they see the end, so it comes after the last byte.
                self.status = match now.unsent {
                    0 if now.phase == TcpPhase::Ended && received == 0 => CLOSED_BY_PEER,
                    0 => IDLE,
                    _ => SENDING,
                };
                self.is_live = self.changed_by != BY_LOOK_UP;
            }
            TcpPhase::Failed(kind) => self.fail(kind),
            // The host has closed it. A server that has had no call can carry on.
            _ if self.status == ACCEPTING => {
                tcp.listen(address(self.bound)).unwrap_or_else(|error| self.fail(error.kind()));
            }
            _ if matches!(self.status, CONNECTING | LOOKING_UP) => self.fail(ErrorKind::Other),
            _ => (self.status, self.is_live, self.received) = (CLOSED_BY_PEER, false, 0),
        }
    }

    fn obey(&mut self, tcp: &Tcp, code: u8, data: &mut Data) -> io::Result<Vec<u8>> {
        match code {
            code::NETCONNECT => {
                let asked = tcp.connect(address((data.long(), data.word())));
                self.begin(CONNECTING, BY_CONNECT, asked)?;
            }
            code::NETBIND => self.bound = (data.long(), data.word()),
            code::NETLISTEN => tcp.listen(address(self.bound))?,
            // One that is listening already goes on doing so.
            code::NETACCEPT if self.changed_by == 0 => self.begin(ACCEPTING, BY_ACCEPT, Ok(()))?,
            code::NETACCEPT => self.begin(ACCEPTING, BY_ACCEPT, tcp.listen(address(self.bound)))?,
            code::NETSEND => {
                tcp.write(data.counted())?;
                self.changed_by = BY_SEND;
            }
            _ => {
                let bytes = tcp.read(usize::from(data.word()).min(MOST_DATA));
                return Ok([&[OK][..], &(bytes.len() as u16).to_le_bytes(), &bytes].concat());
            }
        }
        Ok(vec![OK])
    }
}

impl Net {
    pub(super) fn is_active(&self) -> bool {
        self.0.iter().flatten().any(|socket| socket.is_live)
    }

    pub(super) fn close_all(&self, host: &mut Host) {
        (0..=self.0.len() as u32).for_each(|number| host.tcp(number).close());
    }

    /// A word for each socket that is in use.
    pub(super) fn summary(&self) -> String {
        let word = |socket: &Socket| match socket.status {
            ACCEPTING => format!("port {}", socket.bound.1),
            IDLE | SENDING if socket.is_live => address(socket.peer).to_string(),
            CONNECTING => "calling".into(),
            _ => "closed".into(),
        };
        let words: Vec<_> = self.0[LOOK_UP + 1..].iter().flatten().map(word).collect();
        if words.is_empty() { "none".into() } else { words.join(", ") }
    }

    /// Looks at each socket, and gives the table that the CPC reads.
    pub(super) fn poll(&mut self, host: &mut Host) -> Vec<u8> {
        let mut table = Vec::new();
        for (socket, number) in self.0.iter_mut().zip(0..) {
            if let Some(socket) = socket.as_mut().filter(|socket| socket.is_live) {
                socket.poll(&host.tcp(number));
            }
            let Socket { status, changed_by, received, peer, .. } = socket.unwrap_or_default();
            table.extend([status, changed_by]);
            table.extend(received.to_le_bytes());
            table.extend(peer.0.to_le_bytes());
            table.extend(peer.1.to_le_bytes());
            table.resize(table.len().next_multiple_of(STATUS_SIZE), 0);
        }
        table
    }

    /// The answer to a command, if it is one of the network's.
    pub(super) fn answer(&mut self, host: &mut Host, code: u8, data: &mut Data) -> Option<Vec<u8>> {
        use code::{NETACCEPT, NETBIND, NETCONNECT, NETRECV};
        let is_online = host.number("network") != Some(0_u8);
        Some(match code {
            code::NETSOCKET => {
                let free = (LOOK_UP + 1..SOCKETS).find(|&number| self.0[number].is_none());
                let taken = free.inspect(|&number| self.0[number] = Some(Socket::default()));
                vec![taken.map_or(FAILED, |number| number as u8)]
            }
            code::NETHOSTIP => {
                let name = String::from_utf8_lossy(data.name());
                let asked = host.tcp(LOOK_UP as u32).look_up(name.trim());
                // A failure shows in the status.
                let _ =
                    self.0[LOOK_UP].insert(Socket::default()).begin(LOOKING_UP, BY_LOOK_UP, asked);
                vec![1]
            }
            NETCONNECT..=NETRECV | NETBIND..=NETACCEPT => {
                let number = data.byte();
                let place =
                    self.0.get_mut(usize::from(number)).filter(|_| usize::from(number) != LOOK_UP);
                match place {
                    Some(place) if code == code::NETCLOSE => {
                        host.tcp(number.into()).close();
                        *place = None;
                        vec![OK]
                    }
                    Some(Some(socket)) => socket
                        .obey(&host.tcp(number.into()), code, data)
                        .unwrap_or(vec![FAILED, 0, 0]),
                    _ => vec![FAILED, 0, 0],
                }
            }
            code::NETSTAT if is_online => [text("Connected.\r\n"), vec![ONLINE]].concat(),
            code::NETSTAT => [text("The network is off.\r\n"), vec![NO_ACCESS_POINT]].concat(),
            code::NETRSSI if is_online => vec![STRONG_SIGNAL, ONLINE],
            code::NETRSSI => vec![NO_SIGNAL, NO_ACCESS_POINT],
            code::GETNETWORK => configuration(),
            _ => return None,
        })
    }
}

/// The settings of a link that is only loopback. The host's own are not a program's business.
fn configuration() -> Vec<u8> {
    const NAME: usize = 0;
    const NETWORK_NAME: usize = 16;
    const ADDRESSES: usize = 112;
    const USES_DHCP: usize = 132;
    const HARDWARE_ADDRESS: usize = 190;
    let (here, mask) = (Ipv4Addr::LOCALHOST.octets(), [255, 0, 0, 0]);
    let mut bytes = vec![0; 196];
    for (at, field) in [
        (NAME, &b"CPC"[..]),
        (NETWORK_NAME, b"Fiftyway"),
        (ADDRESSES, [here, mask, here, here, here].as_flattened()),
        (USES_DHCP, &[1]),
        (HARDWARE_ADDRESS, b"\x02CPCM4"),
    ] {
        bytes[at..][..field.len()].copy_from_slice(field);
    }
    bytes
}
