//! One call from the driver, and the steps that answer it.
//!
//! The board cannot see the CPC's memory. A call that needs some stops with [`Stop::Wanting`], and is
//! made again from its start once the driver has sent that. So it must look before it acts.

use std::io::{self, ErrorKind};

use fiftyway_filing::{names, word};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

// The driver's steps.
const RETURN: u8 = 0;
const SAY: u8 = 1;
const STORE: u8 = 2;
const FETCH: u8 = 3;
const MEASURE: u8 = 4;
const PASS_ON: u8 = 5;
const NAME_BYTES: usize = 12;

const CARRY: u8 = 0x01;
const ZERO: u8 = 0x40;

// AMSDOS's error numbers.
pub(super) const WRONG_STATE: u8 = 0x0E;
pub(super) const END_OF_FILE: u8 = 0x0F;
const BAD_COMMAND: u8 = 0x10;
const EXISTS: u8 = 0x11;
const NOT_FOUND: u8 = 0x12;
const DISC_FULL: u8 = 0x14;
const READ_ONLY: u8 = 0x16;
const REPORTED: u8 = 0x80;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Registers {
    ix: u16,
    pub(super) a: u8,
    pub(super) bc: u16,
    pub(super) de: u16,
    pub(super) hl: u16,
}

/// All that the driver has sent for one call.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Request {
    number: u8,
    registers: Registers,
    pub(super) fetched: Vec<ByteBuf>,
}

impl Request {
    pub(super) fn new(number: u8, registers: &[u8]) -> Self {
        let bytes: [u8; 10] = registers.last_chunk().copied().unwrap_or_default();
        let [ix, bc, de, hl] = [0, 4, 6, 8].map(|at| word(&bytes, at));
        let registers = Registers { ix, a: bytes[3], bc, de, hl };
        Self { number, registers, fetched: Vec::new() }
    }
}

/// Why a call ends other than in success.
pub(super) enum Stop {
    /// The driver must first take this step, and send what it finds.
    Wanting(Vec<u8>),
    /// An error that is the caller's to deal with.
    Quiet(u8),
    /// An error that the user is told of.
    Told(u8, String),
}

pub(super) type Outcome<T = ()> = Result<T, Stop>;

impl Stop {
    pub(super) fn bad_command() -> Self {
        Self::Told(BAD_COMMAND, "Bad command".into())
    }

    /// What went wrong with a file, in AMSDOS's words where it has some.
    pub(super) fn about(path: &str, error: &io::Error) -> Self {
        let name = names::last(path);
        match error.kind() {
            ErrorKind::NotFound if name.is_empty() => {
                Self::Told(NOT_FOUND, "Folder missing".into())
            }
            ErrorKind::NotFound => Self::Told(NOT_FOUND, format!("{name} not found")),
            ErrorKind::AlreadyExists => Self::Told(EXISTS, format!("{name} already exists")),
            ErrorKind::DirectoryNotEmpty => Self::Told(EXISTS, format!("{name} is not empty")),
            ErrorKind::StorageFull => Self::Told(DISC_FULL, format!("{name}: disc full")),
            ErrorKind::PermissionDenied => Self::Told(READ_ONLY, format!("{name}: {error}")),
            _ if name.is_empty() => Self::Told(BAD_COMMAND, format!("Folder: {error}")),
            _ => Self::Told(BAD_COMMAND, format!("{name}: {error}")),
        }
    }
}

pub(super) trait About<T> {
    /// Lays any error at the door of this file.
    fn about(self, path: &str) -> Outcome<T>;
}

impl<T> About<T> for io::Result<T> {
    fn about(self, path: &str) -> Outcome<T> {
        self.map_err(|error| Stop::about(path, &error))
    }
}

pub(super) struct Call<'request> {
    pub(super) number: u8,
    /// The caller's, and then those that it gets back.
    pub(super) registers: Registers,
    fetched: std::slice::Iter<'request, ByteBuf>,
    steps: Vec<u8>,
}

impl<'request> Call<'request> {
    pub(super) fn new(request: &'request Request) -> Self {
        let Request { number, registers, fetched } = request;
        Self { number: *number, registers: *registers, fetched: fetched.iter(), steps: Vec::new() }
    }

    fn want(&mut self, length: usize, step: Vec<u8>) -> Outcome<&'request [u8]> {
        let bytes = self.fetched.next().ok_or(Stop::Wanting(step))?;
        bytes.get(..length).ok_or(Stop::Quiet(WRONG_STATE))
    }

    /// The CPC's RAM.
    pub(super) fn peek(&mut self, address: u16, length: u16) -> Outcome<&'request [u8]> {
        if length == 0 {
            return Ok(&[]);
        }
        self.want(length.into(), span(FETCH, address, length))
    }

    /// The columns of the text window.
    pub(super) fn width(&mut self) -> Outcome<usize> {
        Ok(self.want(1, vec![MEASURE])?[0].into())
    }

    /// The name that a file is to be opened by.
    pub(super) fn file_name(&mut self) -> Outcome<&'request [u8]> {
        self.peek(self.registers.hl, self.registers.bc >> 8)
    }

    /// The strings that follow a bar command, of which there must be no more than `most`.
    pub(super) fn arguments(&mut self, most: u8) -> Outcome<Vec<&'request [u8]>> {
        let Registers { a: count, ix, .. } = self.registers;
        if count > most {
            return Err(Stop::bad_command());
        }
        let pointers = self.peek(ix, 2 * u16::from(count))?;
        let string = |pointer: &[u8]| {
            let descriptor = self.peek(word(pointer, 0), 3)?;
            self.peek(word(descriptor, 1), descriptor[0].into())
        };
        pointers.chunks(2).rev().map(string).collect()
    }

    pub(super) fn poke(&mut self, address: u16, bytes: &[u8]) {
        let length = u16::try_from(bytes.len()).unwrap_or(u16::MAX);
        if length > 0 {
            self.steps.extend(span(STORE, address, length));
            self.steps.extend(&bytes[..length.into()]);
        }
    }

    /// Prints lines, with a question mark for each character that is not plain.
    pub(super) fn say(&mut self, text: &str) {
        self.steps.push(SAY);
        for character in text.chars() {
            match character {
                '\n' => self.steps.extend(b"\r\n"),
                ' '..='~' => self.steps.push(character as u8),
                _ => self.steps.push(b'?'),
            }
        }
        self.steps.push(0);
    }

    /// Leaves the rest to another ROM that has this command, if there is one.
    pub(super) fn pass_on(&mut self, name: &str) {
        let mut bytes = [0; NAME_BYTES];
        bytes[..name.len()].copy_from_slice(name.as_bytes());
        bytes[name.len() - 1] |= 0x80;
        self.steps.push(PASS_ON);
        self.steps.extend(bytes.iter().rev());
    }

    /// The driver's steps. Carry means success, and zero that the user has been told of a failure.
    pub(super) fn finish(mut self, outcome: Outcome) -> Vec<u8> {
        let (f, a) = match outcome {
            Ok(()) => (CARRY, self.registers.a),
            Err(Stop::Wanting(step)) => return step,
            Err(Stop::Quiet(error)) => (0, error),
            Err(Stop::Told(error, words)) => {
                self.say(&format!("\n{words}\n"));
                (ZERO, error | REPORTED)
            }
        };
        let Registers { bc, de, hl, .. } = self.registers;
        self.steps.extend([RETURN, f, a]);
        self.steps.extend([bc, de, hl].map(u16::to_le_bytes).as_flattened());
        self.steps
    }
}

fn span(step: u8, address: u16, length: u16) -> Vec<u8> {
    [&[step][..], &address.to_le_bytes(), &length.to_le_bytes()].concat()
}
