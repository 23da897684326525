//! Errors, by the numbers of FatFs, the file system that the M4 is built on.

use std::io::{self, ErrorKind};

use super::super::packet::{OK, text};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum Fault {
    Disc = 1,
    NotReady = 3,
    NoFile = 4,
    NoPath = 5,
    InvalidName = 6,
    Denied = 7,
    Exists = 8,
    NotOpen = 9,
    WriteProtected = 10,
    TooManyFiles = 18,
}

pub(super) type Outcome<T = ()> = Result<T, Fault>;

impl Fault {
    pub(in super::super) fn words(self) -> &'static str {
        match self {
            Self::Disc | Self::NotOpen | Self::TooManyFiles => "Card error.",
            Self::NotReady => "No card.",
            Self::NoFile => "File not found.",
            Self::NoPath => "Path not found.",
            Self::InvalidName => "Invalid name.",
            Self::Denied => "Access denied.",
            Self::Exists => "File exists.",
            Self::WriteProtected => "Write protected.",
        }
    }

    /// Its number, and a line for the ROM to print.
    pub(super) fn in_words(self) -> Vec<u8> {
        [vec![self as u8], text(&format!("{}\r\n", self.words()))].concat()
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => Self::NoFile,
            ErrorKind::AlreadyExists => Self::Exists,
            ErrorKind::InvalidFilename => Self::InvalidName,
            ErrorKind::PermissionDenied | ErrorKind::StorageFull | ErrorKind::DirectoryNotEmpty => {
                Self::Denied
            }
            _ => Self::Disc,
        }
    }
}

pub(super) fn status(outcome: Outcome) -> Vec<u8> {
    with_status(outcome.map(|()| Vec::new()))
}

/// Zero and the data, or the error's number.
pub(super) fn with_status(outcome: Outcome<Vec<u8>>) -> Vec<u8> {
    outcome.map_or_else(|fault| vec![fault as u8], |data| [vec![OK], data].concat())
}
