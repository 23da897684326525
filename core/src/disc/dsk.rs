//! Standard and extended DSK images.

mod read;
mod write;

use thiserror::Error;

const STANDARD_SIGNATURE: &[u8] = b"MV - CPCEMU Disk-File\r\nDisk-Info\r\n";
const EXTENDED_SIGNATURE: &[u8] = b"EXTENDED CPC DSK File\r\nDisk-Info\r\n";
const TRACK_SIGNATURE: &[u8] = b"Track-Info\r\n";
/// Heads an optional last block: for each track, its length and the position of each sector.
const OFFSETS_SIGNATURE: &[u8] = b"Offset-Info\r\n\0\0";

/// Information blocks, and the tracks of an extended image, are whole numbers of these.
const BLOCK: usize = 256;

// The disc information block.
const CREATOR: usize = 0x22;
const CYLINDERS: usize = 0x30;
const SIDES: usize = 0x31;
/// Standard images only: the size of every track.
const TRACK_SIZE: usize = 0x32;
/// Extended images only: the size of each track, in blocks.
const TRACK_SIZES: usize = 0x34;

/// In a track information block: cylinder, side, data rate, recording mode, size code, number of
/// sectors, gap 3 and filler.
const TRACK_FIELDS: usize = 0x10;
/// In a track information block: C, H, R, N, ST1, ST2 and the stored length of each sector.
const SECTOR_LIST: usize = 0x18;
const SECTOR_ENTRY: usize = 8;

/// The size of a track information block. It outgrows one block at 30 sectors.
fn track_header_size(sectors: usize) -> usize {
    (SECTOR_LIST + sectors * SECTOR_ENTRY).next_multiple_of(BLOCK)
}

/// The room that a standard image gives each sector of a track formatted with size code `n`.
fn standard_slot(n: u8) -> usize {
    super::track::sector_size(n).min(0x1800)
}

/// Why a file cannot be read as a disc.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[error(transparent)]
pub struct DskError(Fault);

#[derive(Debug, Clone, PartialEq, Eq, Error)]
enum Fault {
    #[error("it is not a DSK disc image")]
    NotAnImage,
    #[error("it is larger than {} MB, which no disc image is", super::Disc::LARGEST_IMAGE >> 20)]
    TooLarge,
    #[error("the disc image is cut short in its header")]
    TruncatedHeader,
    #[error("the disc image is corrupt: it claims {cylinders} tracks on {sides} sides")]
    Geometry { cylinders: usize, sides: usize },
    #[error("the disc image is {fault} at track {cylinder}, side {side}")]
    Track { cylinder: usize, side: usize, fault: &'static str },
}
