//! The instruction set.

use serde::{Deserialize, Serialize};

/// Multi-track: go on to the other side after the last sector.
pub(super) const MT: u8 = 0x80;
/// MFM, not FM.
pub(super) const MF: u8 = 0x40;
/// Skip sectors with the other kind of data mark.
pub(super) const SK: u8 = 0x20;

/// The most bytes in a command.
pub(super) const LONGEST: usize = 9;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Specify,
    SenseDriveStatus,
    Recalibrate,
    SenseInterruptStatus,
    Seek,
    Transfer(Operation),
    Invalid,
}

/// The commands that use the head.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Operation {
    ReadData,
    ReadDeletedData,
    ReadTrack,
    ReadId,
    WriteData,
    WriteDeletedData,
    Format,
    ScanEqual,
    ScanLowOrEqual,
    ScanHighOrEqual,
}

impl Command {
    /// Commands that have no use for MT, MF and SK are invalid with any of them set.
    pub(super) fn decode(first: u8) -> Self {
        match (first, first & !(MT | MF | SK)) {
            (0x03, _) => Self::Specify,
            (0x04, _) => Self::SenseDriveStatus,
            (0x07, _) => Self::Recalibrate,
            (0x08, _) => Self::SenseInterruptStatus,
            (0x0F, _) => Self::Seek,
            (_, 0x02) => Self::Transfer(Operation::ReadTrack),
            (_, 0x05) => Self::Transfer(Operation::WriteData),
            (_, 0x06) => Self::Transfer(Operation::ReadData),
            (_, 0x09) => Self::Transfer(Operation::WriteDeletedData),
            (_, 0x0A) => Self::Transfer(Operation::ReadId),
            (_, 0x0C) => Self::Transfer(Operation::ReadDeletedData),
            (_, 0x0D) => Self::Transfer(Operation::Format),
            (_, 0x11) => Self::Transfer(Operation::ScanEqual),
            (_, 0x19) => Self::Transfer(Operation::ScanLowOrEqual),
            (_, 0x1D) => Self::Transfer(Operation::ScanHighOrEqual),
            _ => Self::Invalid,
        }
    }

    /// The bytes of the command phase, the first included.
    pub(super) fn length(self) -> usize {
        match self {
            Self::SenseInterruptStatus | Self::Invalid => 1,
            Self::SenseDriveStatus | Self::Recalibrate | Self::Transfer(Operation::ReadId) => 2,
            Self::Specify | Self::Seek => 3,
            Self::Transfer(Operation::Format) => 6,
            Self::Transfer(_) => LONGEST,
        }
    }
}

impl Operation {
    pub(super) fn writes(self) -> bool {
        matches!(self, Self::WriteData | Self::WriteDeletedData | Self::Format)
    }

    pub(super) fn scans(self) -> bool {
        matches!(self, Self::ScanEqual | Self::ScanLowOrEqual | Self::ScanHighOrEqual)
    }

    pub(super) fn gives_data(self) -> bool {
        matches!(self, Self::ReadData | Self::ReadDeletedData | Self::ReadTrack)
    }
}
