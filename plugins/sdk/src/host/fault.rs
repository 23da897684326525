//! The host's faults, as Rust's errors.

use std::io::{self, ErrorKind};

use fiftyway_abi as abi;

use super::Host;

impl Host<'_> {
    /// Takes only what the host has just returned.
    pub(super) fn outcome(&self, fault: abi::FwFault) -> io::Result<()> {
        match fault {
            abi::FW_FAULT_NONE => Ok(()),
            _ => Err(io::Error::new(kind_of(fault), self.last_error().to_string())),
        }
    }
}

pub(super) fn kind_of(fault: abi::FwFault) -> ErrorKind {
    match fault {
        abi::FW_FAULT_NOT_FOUND => ErrorKind::NotFound,
        abi::FW_FAULT_EXISTS => ErrorKind::AlreadyExists,
        abi::FW_FAULT_DENIED => ErrorKind::PermissionDenied,
        abi::FW_FAULT_BAD_NAME => ErrorKind::InvalidFilename,
        abi::FW_FAULT_FULL => ErrorKind::StorageFull,
        abi::FW_FAULT_NOT_EMPTY => ErrorKind::DirectoryNotEmpty,
        abi::FW_FAULT_REFUSED => ErrorKind::ConnectionRefused,
        _ => ErrorKind::Other,
    }
}
