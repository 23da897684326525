//! The file that is being read. It is taken whole when it is opened, so it cannot change meanwhile.

use std::io;

use fiftyway_filing::header::{self, BASIC, BINARY, Header, TEXT};
use fiftyway_filing::{names, word};
use fiftyway_sdk::Host;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::call::{About, Call, END_OF_FILE, Outcome, Stop};
use super::search;

/// An open file is in every state that rewinding keeps.
pub(super) const LONGEST_FILE: usize = 4 << 20;
/// Text ends here for those who go by it, and can be read on by those who do not.
pub(super) const SOFT_END: u8 = 0x1A;
/// A file with such an ending is no text, though it has no header.
pub(super) const BINARY_ENDINGS: [&str; 3] = ["bin", "scr", "rom"];

const BASIC_START: u16 = 0x0170;
const USUAL_CODE: u16 = 0x4000;
const SCREEN: u16 = 0xC000;

#[derive(Serialize, Deserialize)]
pub(super) struct Input {
    bytes: ByteBuf,
    taken: usize,
    entry: u16,
}

impl Input {
    /// CAS IN OPEN.
    pub(super) fn open(
        host: &mut Host,
        call: &mut Call,
        place: &str,
        header_at: u16,
    ) -> Outcome<Self> {
        let path = search::file_path(place, call.file_name()?)?;
        let path = search::find(host, &path, &["", ".bas", ".bin"], |entry| !entry.is_folder)?;
        let (header, bytes) = read(host, &path, call.registers.de).about(&path)?;
        call.poke(header_at, header.in_ram());
        let registers = &mut call.registers;
        (registers.a, registers.hl) = (header.file_type(), header_at);
        (registers.de, registers.bc) = (header.address(), header.length());
        Ok(Self { bytes: bytes.into(), taken: 0, entry: header.entry() })
    }

    /// CAS IN CHAR.
    pub(super) fn take(&mut self) -> Outcome<u8> {
        let &byte = self.bytes.get(self.taken).ok_or(Stop::Quiet(END_OF_FILE))?;
        self.taken += 1;
        if byte == SOFT_END { Err(Stop::Quiet(SOFT_END)) } else { Ok(byte) }
    }

    /// CAS RETURN.
    pub(super) fn put_back(&mut self) {
        self.taken = self.taken.saturating_sub(1);
    }

    /// CAS TEST EOF.
    pub(super) fn look_ahead(&mut self) -> Outcome {
        self.take().map(|_| self.put_back())
    }

    /// CAS IN DIRECT.
    pub(super) fn load(&mut self, call: &mut Call) {
        call.poke(call.registers.hl, self.bytes.get(self.taken..).unwrap_or_default());
        (self.taken, call.registers.hl) = (self.bytes.len(), self.entry);
    }
}

/// A file's own header or one that suits it, and what follows. `buffer` is the address for text.
fn read(host: &mut Host, path: &str, buffer: u16) -> io::Result<(Header, Vec<u8>)> {
    let file = host.folder().read(path, 0, LONGEST_FILE + 1)?;
    if file.len() > LONGEST_FILE {
        return Err(io::Error::other(format!("it is over {} MB", LONGEST_FILE >> 20)));
    }
    if let Some((header, body)) = Header::split(&file) {
        if body.len() < header.length().into() && file.len() == header::SIZE + body.len() {
            host.warn(&format!("{path} is shorter than its header says"));
        }
        return Ok((header, body));
    }
    let fits = u16::try_from(file.len()).is_ok();
    let (file_type, address, entry, body) = if fits && names::ends_with(path, &["scr"]) {
        (BINARY, SCREEN, 0, file)
    } else if fits && names::ends_with(path, &BINARY_ENDINGS) {
        host.inform(&format!("{path} has no header, so its address is taken as &{USUAL_CODE:04X}"));
        (BINARY, USUAL_CODE, USUAL_CODE, file)
    } else if fits && names::ends_with(path, &["bas"]) && is_tokenised(&file) {
        (BASIC, BASIC_START, 0, file)
    } else {
        (TEXT, buffer, 0, host.folder().read_text(path)?)
    };
    Ok((Header::new(path, file_type, address, entry, body.len()), body))
}

/// Whether it is a BASIC program as memory holds one: lines that each begin with their length and end
/// with a zero, and then a length of zero.
fn is_tokenised(file: &[u8]) -> bool {
    let mut rest = file;
    while let Some(([_, _, _, _, .., 0], next)) =
        rest.get(..2).and_then(|length| rest.split_at_checked(word(length, 0).into()))
    {
        rest = next;
    }
    rest.len() < file.len() && rest.starts_with(&[0, 0])
}
