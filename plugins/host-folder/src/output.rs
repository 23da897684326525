//! The file that is being written. None of it reaches the folder until it is closed.

use std::io::{self, ErrorKind};

use fiftyway_filing::header::{self, BASIC, Header, TEXT};
use fiftyway_filing::names;
use fiftyway_sdk::Host;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::call::{About, Call, Outcome, Stop};
use super::input::{BINARY_ENDINGS, LONGEST_FILE, SOFT_END};
use super::{commands, search};

#[derive(Serialize, Deserialize)]
pub(super) struct Output {
    path: String,
    header_at: u16,
    bytes: ByteBuf,
}

impl Output {
    /// CAS OUT OPEN. It succeeds in a read-only folder, since programs open a file that they never
    /// write just to fix BASIC's buffer.
    pub(super) fn open(call: &mut Call, place: &str, header_at: u16) -> Outcome<Self> {
        let path = search::file_path(place, call.file_name()?)?;
        if path.contains(['*', '?']) {
            return Err(Stop::bad_command());
        }
        call.poke(header_at, Header::new(&path, TEXT, call.registers.de, 0, 0).in_ram());
        call.registers.hl = header_at;
        Ok(Self { path, header_at, bytes: ByteBuf::new() })
    }

    fn extend(&mut self, host: &Host, bytes: &[u8]) -> Outcome {
        if self.bytes.is_empty() {
            commands::check_writable(host)?;
        }
        if self.bytes.len() + bytes.len() >= LONGEST_FILE - header::SIZE {
            return Err(Stop::about(&self.path, &ErrorKind::StorageFull.into()));
        }
        self.bytes.extend(bytes);
        Ok(())
    }

    /// CAS OUT CHAR.
    pub(super) fn put(&mut self, host: &Host, byte: u8) -> Outcome {
        self.extend(host, &[byte])
    }

    /// CAS OUT DIRECT.
    pub(super) fn save(&mut self, host: &Host, call: &mut Call) -> Outcome {
        let registers = call.registers;
        let bytes = call.peek(registers.hl, registers.de)?;
        self.extend(host, bytes)?;
        let header = Header::new(&self.path, registers.a, registers.hl, registers.bc, bytes.len());
        call.poke(self.header_at, header.in_ram());
        Ok(())
    }

    /// CAS OUT CLOSE. As on a disc, a file with nothing in it is not made.
    pub(super) fn close(&self, host: &mut Host, call: &mut Call) -> Outcome {
        let header = Header::from_ram(call.peek(self.header_at, header::IN_RAM)?);
        if self.bytes.is_empty() {
            return Ok(());
        }
        let path = header.complete(&self.path);
        let is_text = header.holds(TEXT) && !header.is_protected();
        let file = if !is_text || names::ends_with(&path, &BINARY_ENDINGS) {
            header.join(&path, &self.bytes)
        } else if is_plain(&self.bytes) {
            self.bytes.to_vec()
        } else {
            // The mark says that a CPC wrote it, so that it is read back byte for byte.
            [&self.bytes[..], &[SOFT_END]].concat()
        };
        replace(host, &path, &file).about(&path)
    }
}

/// Whether it is whole lines of ASCII.
fn is_plain(bytes: &[u8]) -> bool {
    let is_plain = |line: &[u8]| line.iter().all(|code| matches!(code, b' '..=b'~' | b'\t'));
    bytes
        .split_inclusive(|&code| code == b'\n')
        .all(|line| line.strip_suffix(b"\r\n").is_some_and(is_plain))
}

/// Writes a file, and keeps what it held as its `.bak`. It is copied there, so that the file itself
/// is never missing.
fn replace(host: &mut Host, path: &str, file: &[u8]) -> io::Result<()> {
    let backup = names::with_ending(names::ending(path).0, "bak");
    match host.folder().read(path, 0, LONGEST_FILE + 1) {
        Ok(old) if old == file => return Ok(()),
        Ok(old) if old.len() > LONGEST_FILE => return Err(ErrorKind::AlreadyExists.into()),
        Ok(old) if !backup.eq_ignore_ascii_case(path) => {
            let is_kept = host.folder().write(&backup, &old).is_ok();
            let is_tokenised = |file| Header::of(file).is_some_and(|header| header.holds(BASIC));
            if is_kept && is_tokenised(file) && Header::of(&old).is_none() {
                host.warn(&format!(
                    "{path} is no longer text, which is in {backup}: SAVE with ,A to keep it so"
                ));
            }
        }
        _ => {}
    }
    host.folder().write(path, file)
}
