//! Rust's errors, as the interface's faults.

use std::io::{self, ErrorKind};

use fiftyway_abi::{self as abi, FwFault};

use super::Shim;

impl Shim<'_> {
    /// Keeps an error's words for `last_error`, and gives its number.
    pub(super) fn fault(&mut self, result: io::Result<()>) -> FwFault {
        let Err(error) = result else { return abi::FW_FAULT_NONE };
        self.notes().reason = error.to_string();
        number_of(error.kind())
    }
}

pub(super) fn number_of(kind: ErrorKind) -> FwFault {
    match kind {
        ErrorKind::NotFound | ErrorKind::NotADirectory => abi::FW_FAULT_NOT_FOUND,
        ErrorKind::AlreadyExists | ErrorKind::IsADirectory | ErrorKind::AddrInUse => {
            abi::FW_FAULT_EXISTS
        }
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => abi::FW_FAULT_DENIED,
        ErrorKind::InvalidFilename => abi::FW_FAULT_BAD_NAME,
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            abi::FW_FAULT_FULL
        }
        ErrorKind::DirectoryNotEmpty => abi::FW_FAULT_NOT_EMPTY,
        ErrorKind::ConnectionRefused => abi::FW_FAULT_REFUSED,
        _ => abi::FW_FAULT_OTHER,
    }
}
