//! Open files. What is written reaches the folder in one step, when its file is closed.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use fiftyway_filing::header::{self, Header};
use fiftyway_filing::names;
use fiftyway_sdk::Host;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::super::packet::{Data, FAILED, MOST_DATA, OK, code};
use super::super::roms;
use super::fault::{self, Fault, Outcome};
use super::{LONGEST_FILE, snapshot, tree};

// The ways to open a file, which are FatFs's.
const WRITE: u8 = 0x02;
const CREATE_NEW: u8 = 0x04;
const CREATE_ALWAYS: u8 = 0x08;
const OPEN_ALWAYS: u8 = 0x10;
const APPEND: u8 = 0x20;
/// Without this, it is one of the firmware's two files, and AMSDOS's habits apply.
const REAL_MODE: u8 = 0x80;

const FIRMWARE_IN: u8 = 1;
const FIRMWARE_OUT: u8 = 2;
const OTHERS: RangeInclusive<u8> = 3..=10;

const AT_END: u8 = 20;
/// What follows a file's last byte. The ROM would take zeros for a header.
const PADDING: u8 = 0x1A;

#[derive(Default, Serialize, Deserialize)]
pub(in super::super) struct Files(BTreeMap<u8, File>);

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct File {
    path: String,
    position: u32,
    /// Its length, unless it is held.
    length: u32,
    /// All of it, unless it is read from the folder as it goes.
    held: Option<ByteBuf>,
    is_writable: bool,
    is_changed: bool,
    /// Whether it has come from a state, since when the folder's file may have changed.
    #[serde(skip)]
    has_jumped: bool,
}

impl Files {
    pub(in super::super) fn note_jump(&mut self) {
        self.0.values_mut().for_each(|file| file.has_jumped = true);
    }

    /// Returns the file's number.
    pub(super) fn open(&mut self, host: &mut Host, mode: u8, path: &str) -> Outcome<u8> {
        let (number, file) = if mode & REAL_MODE != 0 {
            let free = { OTHERS }.find(|number| !self.0.contains_key(number));
            (free.ok_or(Fault::TooManyFiles)?, File::open(host, mode, path)?)
        } else if mode & WRITE == 0 {
            (FIRMWARE_IN, File::open_to_load(host, path)?)
        } else if mode & CREATE_ALWAYS == 0 {
            (FIRMWARE_OUT, File::open(host, mode, path)?)
        } else {
            // Its ending depends on what is saved in it, so nothing is made yet.
            tree::path_to_write(host, path)?;
            let (path, held) = (path.to_owned(), Some(ByteBuf::new()));
            (FIRMWARE_OUT, File { path, held, is_writable: true, ..File::default() })
        };
        self.0.insert(number, file);
        Ok(number)
    }

    /// The answer to a command, if it is one for an open file.
    pub(super) fn answer(&mut self, host: &mut Host, code: u8, data: &mut Data) -> Option<Vec<u8>> {
        use code::{CLOSE, EOF, FSIZE, FTELL, READ, READ2, SEEK, SNAFLAT, WRITE_COC, WRITE2};
        if !matches!(
            code,
            READ | code::WRITE
                | CLOSE
                | SEEK
                | EOF
                | FTELL
                | FSIZE
                | READ2
                | SNAFLAT
                | WRITE2
                | WRITE_COC
        ) {
            return None;
        }
        let number = data.byte();
        if code == CLOSE {
            let closed = self.0.remove(&number).map(|file| file.close(host, number));
            return Some(closed.map_or_else(|| vec![FAILED], fault::status));
        }
        let Some(file) = self.0.get_mut(&number) else {
            return Some(vec![if code == READ2 { AT_END } else { Fault::NotOpen as u8 }, 0, 0, 0]);
        };
        Some(match code {
            READ => {
                let wanted = usize::from(data.word()).min(MOST_DATA);
                let padded = |bytes| [bytes, vec![PADDING; wanted]].concat()[..wanted].to_vec();
                fault::with_status(file.read(host, wanted).map(padded))
            }
            READ2 => {
                let wanted = usize::from(data.word()).min(MOST_DATA);
                let bytes = file.read(host, wanted).unwrap_or_default();
                // The ROM must know of the end before it asks for more.
                let is_end = bytes.len() < wanted || number == FIRMWARE_IN && file.is_at_end();
                let [low, high] = (bytes.len() as u16).to_le_bytes();
                [vec![if is_end { AT_END } else { OK }, low, high, 0, 0], bytes].concat()
            }
            SEEK => fault::status(file.seek(data.long())),
            EOF => vec![file.is_at_end().into()],
            FTELL => file.position.to_le_bytes().into(),
            FSIZE => file.length().to_le_bytes().into(),
            SNAFLAT => {
                let memory = snapshot::memory(&tree::read(host, &file.path).unwrap_or_default());
                let kilobytes = (memory.len() >> 10) as u8;
                *file = File { held: Some(memory.into()), ..File::default() };
                vec![kilobytes]
            }
            WRITE2 => fault::status(file.write(host, data.counted())),
            _ => fault::status(file.write(host, data.rest())),
        })
    }
}

/// Hides or reveals the body of a file that is protected.
fn mask(file: &[u8]) -> Vec<u8> {
    let Some(header) = Header::of(file) else { return file.to_vec() };
    [&file[..header::SIZE], &header.mask(&file[header::SIZE..])].concat()
}

impl File {
    fn open(host: &mut Host, mut mode: u8, path: &str) -> Outcome<Self> {
        let is_writable = mode & WRITE != 0;
        // A real card always has the ROM board's files.
        if is_writable && roms::FILES.iter().any(|own| own.eq_ignore_ascii_case(path)) {
            let _ = host.folder().make_folder(names::split(path).0);
            mode |= OPEN_ALWAYS;
        }
        let (path, entry) = match tree::find(host, path) {
            Ok(_) if mode & CREATE_NEW != 0 => return Err(Fault::Exists),
            Ok((_, entry)) if entry.is_folder => return Err(Fault::NoFile),
            Ok((_, entry)) if entry.is_read_only && is_writable => return Err(Fault::Denied),
            Err(Fault::NoFile) if mode & (CREATE_NEW | CREATE_ALWAYS | OPEN_ALWAYS) != 0 => {
                let path = tree::path_to_write(host, path)?;
                host.folder().write(&path, &[])?;
                let held = Some(ByteBuf::new());
                return Ok(Self { path, held, is_writable, ..Self::default() });
            }
            found => found?,
        };
        let is_changed = mode & CREATE_ALWAYS != 0;
        let held = if is_writable || is_changed {
            tree::path_to_write(host, &path)?;
            Some(if is_changed { Vec::new() } else { tree::read(host, &path)? })
        } else {
            tree::in_disc(host, &path)
        };
        let length = u32::try_from(entry.length).unwrap_or(u32::MAX);
        let held = held.map(ByteBuf::from);
        let file = Self { path, length, held, is_writable, is_changed, ..Self::default() };
        Ok(Self { position: if mode & APPEND == 0 { 0 } else { file.length() }, ..file })
    }

    /// Finds a file as AMSDOS would. A protected one is revealed, and a listing is read as text.
    fn open_to_load(host: &mut Host, path: &str) -> Outcome<Self> {
        let mut file = Err(Fault::NoFile);
        for ending in ["", ".bas", ".bin"] {
            if matches!(file, Err(Fault::NoFile)) {
                file = Self::open(host, 0, &format!("{path}{ending}"));
            }
        }
        let mut file = file?;
        let header = Header::of(&file.read(host, header::SIZE)?);
        if header.as_ref().is_some_and(Header::is_protected) {
            file.held = Some(mask(&tree::read(host, &file.path)?).into());
        } else if header.is_none() && file.held.is_none() && names::ends_with(&file.path, &["bas"])
        {
            let text = host.folder().read_text(&file.path);
            file.held = Some(text.inspect_err(|why| host.warn(&format!("{path}: {why}")))?.into());
        }
        Ok(Self { position: 0, ..file })
    }

    fn length(&self) -> u32 {
        self.held.as_ref().map_or(self.length, |held| held.len() as u32)
    }

    fn is_at_end(&self) -> bool {
        self.position >= self.length()
    }

    fn read(&mut self, host: &mut Host, most: usize) -> Outcome<Vec<u8>> {
        let bytes = match &self.held {
            Some(held) => held.iter().skip(self.position as usize).take(most).copied().collect(),
            None => host.folder().read(&self.path, self.position.into(), most)?,
        };
        self.position = self.position.saturating_add(bytes.len() as u32);
        Ok(bytes)
    }

    /// Its bytes, made at least this long.
    fn grow(&mut self, length: usize) -> Outcome<&mut [u8]> {
        let held = self.held.as_mut().filter(|_| self.is_writable && length <= LONGEST_FILE);
        let held = held.ok_or(Fault::Denied)?;
        if length > held.len() {
            held.resize(length, 0);
            self.is_changed = true;
        }
        Ok(held)
    }

    fn seek(&mut self, position: u32) -> Outcome {
        if self.is_writable {
            self.grow(position as usize)?;
        }
        self.position = position.min(self.length());
        Ok(())
    }

    fn write(&mut self, host: &Host, bytes: &[u8]) -> Outcome {
        let (start, end) =
            (self.position as usize, (self.position as usize).saturating_add(bytes.len()));
        if end > LONGEST_FILE {
            host.warn(&format!("{} cannot grow beyond {} MB", self.path, LONGEST_FILE >> 20));
        }
        self.grow(end)?[start..end].copy_from_slice(bytes);
        self.position = end as u32;
        self.is_changed |= !bytes.is_empty();
        Ok(())
    }

    fn close(self, host: &mut Host, number: u8) -> Outcome {
        let Some(mut bytes) = self.held.filter(|_| self.is_changed).map(ByteBuf::into_vec) else {
            return Ok(());
        };
        let mut path = self.path;
        if let Some(header) = Header::of(&bytes).filter(|_| number == FIRMWARE_OUT) {
            (path, bytes) = (header.complete(&path), mask(&bytes));
        }
        let path = tree::path_to_write(host, &path)?;
        if self.has_jumped
            && let Ok(old) = tree::read(host, &path)
            && !old.is_empty()
            && old != bytes
        {
            let backup = names::with_ending(&path, "bak");
            host.folder().write(&backup, &old)?;
            host.warn(&format!(
                "{path} was open across a jump in time: what it held is in {backup}"
            ));
        }
        let written = host.folder().write(&path, &bytes);
        Ok(written.inspect_err(|why| host.warn(&format!("cannot save {path}: {why}")))?)
    }
}
