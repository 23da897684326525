//! Fetching a file by HTTP, to the card or to the controller's memory.

use std::io::{self, ErrorKind};
use std::net::SocketAddrV4;

use fiftyway_filing::names;
use fiftyway_sdk::{Host, Tcp, TcpPhase};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::super::card::{Card, LONGEST_FILE};
use super::super::packet::{self, code, text};
use super::SOCKETS;

/// The one after those that programs use.
const SOCKET: u32 = SOCKETS as u32;
const HTTP_PORT: u16 = 80;

#[derive(Serialize, Deserialize)]
pub(in super::super) struct Download {
    /// A name, and perhaps a port.
    server: String,
    path: String,
    target: Target,
    stage: Stage,
    reply: ByteBuf,
}

#[derive(Serialize, Deserialize)]
enum Target {
    File { name: Option<String>, is_silent: bool },
    Memory { offset: usize, most: u16 },
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Stage {
    New,
    LookingUp,
    Connecting,
    Receiving,
}

impl Download {
    /// `[@]SERVER[:PORT]/PATH[>FILE]`, where `@` asks for no message.
    pub(in super::super) fn to_file(request: &[u8]) -> Self {
        let request = String::from_utf8_lossy(request);
        let (url, name) = request
            .split_once('>')
            .map_or((&*request, None), |(url, name)| (url, Some(name.trim().into())));
        Self::new(
            url.trim_start_matches('@'),
            Target::File { name, is_silent: url.starts_with('@') },
        )
    }

    /// `SERVER[:PORT]/PATH[, offset=N]`
    pub(in super::super) fn to_memory(most: u16, request: &[u8]) -> Self {
        let request = String::from_utf8_lossy(request);
        let (url, offset) = request.split_once("offset=").unwrap_or((&request, "0"));
        let offset = match offset.trim().strip_prefix("0x") {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => offset.trim().parse(),
        };
        let url = url.trim_end_matches([' ', ',']);
        Self::new(url, Target::Memory { offset: offset.unwrap_or(0), most })
    }

    fn new(url: &str, target: Target) -> Self {
        let url = url.trim().trim_start_matches("http://").replace(' ', "%20");
        let url = url.replace(char::is_control, "");
        let (server, path) = url.split_once('/').unwrap_or((&url, ""));
        let (server, path) = (server.into(), path.into());
        Self { server, path, target, stage: Stage::New, reply: ByteBuf::new() }
    }

    /// Goes as far as it can, and at the end gives the whole answer to its command.
    pub(in super::super) fn poll(
        &mut self,
        host: &mut Host,
        card: &Card,
        memory: &mut ByteBuf,
    ) -> Option<Vec<u8>> {
        let outcome = self.advance(&host.tcp(SOCKET));
        if matches!(outcome, Ok(false)) {
            return None;
        }
        host.tcp(SOCKET).close();
        let body = outcome.and_then(|_| self.body());
        Some(match &self.target {
            &Target::Memory { offset, most } => {
                let body = body.unwrap_or_default().iter().skip(offset).take(most.into());
                *memory = body.copied().collect::<Vec<_>>().into();
                packet::answer(code::HTTPGETMEM, &(memory.len() as u16).to_le_bytes())
            }
            Target::File { name, is_silent } => {
                let name = name.as_deref().unwrap_or_else(|| self.file_name());
                let words = match body.map(|body| card.save(host, name.as_bytes(), body)) {
                    Ok(Ok(())) => format!("Downloaded {name}\r\n"),
                    Ok(Err(fault)) => format!("{}\r\n", fault.words()),
                    Err(error) => format!("Download failed: {error}\r\n"),
                };
                packet::answer(code::HTTPGET, &text(if *is_silent { "" } else { &words }))
            }
        })
    }

    /// Returns whether the whole reply has come.
    fn advance(&mut self, tcp: &Tcp) -> io::Result<bool> {
        let (name, port) = self.server.split_once(':').unwrap_or((&self.server, ""));
        let now = tcp.poll();
        match (self.stage, now.phase) {
            (Stage::New, _) => {
                tcp.look_up(name)?;
                self.stage = Stage::LookingUp;
            }
            (_, TcpPhase::Waiting) => {}
            (Stage::LookingUp, TcpPhase::Open) => {
                let port = if port.is_empty() { Ok(HTTP_PORT) } else { port.parse() };
                tcp.connect(SocketAddrV4::new(*now.peer.ip(), port.map_err(io::Error::other)?))?;
                self.stage = Stage::Connecting;
            }
            (Stage::Connecting, TcpPhase::Open | TcpPhase::Ended) => {
                // A server sends nothing in chunks to this version.
                let Self { server, path, .. } = self;
                tcp.write(
                    format!("GET /{path} HTTP/1.0\r\nHost: {server}\r\nUser-Agent: M4\r\n\r\n")
                        .as_bytes(),
                )?;
                self.stage = Stage::Receiving;
            }
            (Stage::Receiving, TcpPhase::Open | TcpPhase::Ended) => {
                self.reply.extend(tcp.read(now.received));
                if self.reply.len() > LONGEST_FILE {
                    return Err(ErrorKind::FileTooLarge.into());
                }
                let is_whole = self
                    .parts()
                    .zip(self.length())
                    .is_some_and(|((_, body), length)| body.len() >= length);
                return Ok(is_whole || now.phase == TcpPhase::Ended);
            }
            (_, TcpPhase::Failed(kind)) => return Err(kind.into()),
            _ => return Err(ErrorKind::ConnectionAborted.into()),
        }
        Ok(false)
    }

    /// The reply's head and its body.
    fn parts(&self) -> Option<(&str, &[u8])> {
        let end = self.reply.windows(4).position(|four| four == b"\r\n\r\n")?;
        Some((self.reply[..end].utf8_chunks().next()?.valid(), &self.reply[end + 4..]))
    }

    fn field(&self, name: &str) -> Option<&str> {
        let mut fields = self.parts()?.0.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(other, _)| other.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    fn length(&self) -> Option<usize> {
        self.field("Content-Length")?.parse().ok()
    }

    fn body(&self) -> io::Result<&[u8]> {
        let (head, body) = self.parts().ok_or(ErrorKind::InvalidData)?;
        let (_, status) =
            head.lines().next().and_then(|line| line.split_once(' ')).unwrap_or_default();
        if !status.starts_with("200") {
            return Err(io::Error::other(format!("{status:.40}")));
        }
        body.get(..self.length().unwrap_or(body.len())).ok_or(ErrorKind::UnexpectedEof.into())
    }

    /// The name that the server offers, or else the last in the address. Neither may name a folder.
    fn file_name(&self) -> &str {
        let offered = self.field("Content-Disposition").and_then(|it| it.split_once("filename="));
        let name = match offered {
            Some((_, name)) => name.split(';').next().unwrap_or(name).trim_matches('"'),
            None => names::last(self.path.split('?').next().unwrap_or_default()),
        };
        name.rsplit(['/', '\\', ':']).next().filter(|name| !name.is_empty()).unwrap_or("index.htm")
    }
}
