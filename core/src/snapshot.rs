//! SNA snapshots, versions 1 to 3: the format that CPC emulators and assemblers share.
//!
//! A file is a 256-byte header, a dump of RAM, and in version 3 a run of named chunks.

mod header;
mod packing;
mod plus;
mod reader;
#[cfg(test)]
mod tests;
mod transfer;

use self::header::Header;
use crate::{Config, CrtcType, Model, ROM_SIZE};

/// RAM comes in blocks of 64K: the base, the 6128's second half, then those of an expansion.
const BLOCK_SIZE: usize = 0x10000;
/// The base and a 4 MB expansion.
const MOST_BLOCKS: usize = 65;
/// Older emulators take a dump of at most this many blocks, and know nothing of chunks.
const MOST_DUMPED_BLOCKS: usize = 2;

/// The number by which RASM means the lower ROM.
const LOWER_ROM: u16 = 0x100;

/// The name of a block's chunk: MEM0 to MEM8, and then MX09 to MX40 in hexadecimal.
fn block_name(number: usize) -> [u8; 4] {
    let [high, low] = [number >> 4, number].map(|digit| b"0123456789ABCDEF"[digit % 16]);
    if number <= 8 { [b'M', b'E', b'M', low] } else { [b'M', b'X', high, low] }
}

/// Why a file is not a usable snapshot.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct SnapshotError(Fault);

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
enum Fault {
    #[error("it is not an Amstrad CPC snapshot, which would begin with \"MV - SNA\"")]
    NotSnapshot,
    #[error("it is a snapshot of version {0}, and only versions 1 to 3 are known")]
    Version(u8),
    #[error("the snapshot is cut short: its {part} has {found} of {wanted} bytes")]
    Truncated { part: String, found: usize, wanted: usize },
    #[error("the snapshot's {} chunk is damaged: it does not unpack to 64K", block_name(*.0).escape_ascii())]
    Packing(usize),
    #[error("the snapshot holds no memory")]
    NoMemory,
}

/// A snapshot that has been read whole, and that any machine can load.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Snapshot {
    header: Header,
    /// From one to [`MOST_BLOCKS`] blocks.
    ram: Vec<u8>,
    /// The chunks other than memory, by name.
    chunks: Vec<([u8; 4], Vec<u8>)>,
    warnings: Vec<String>,
}

/// The ROM that a chunk named RM00 to RMFF, or LOWR, holds.
fn rom_number(name: [u8; 4]) -> Option<u16> {
    match &name {
        b"LOWR" => Some(LOWER_ROM),
        [b'R', b'M', digits @ ..] => u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok(),
        _ => None,
    }
}

impl Snapshot {
    /// The ROMs that an assembler has put in it, which are for the caller to fit: each with its number
    /// as an upper ROM, or with none if it is the lower.
    pub fn roms(&self) -> impl Iterator<Item = (Option<u8>, Vec<u8>)> {
        self.chunks.iter().filter_map(|(name, data)| {
            Some((rom_number(*name)?.try_into().ok(), packing::unpack(data, ROM_SIZE)?))
        })
    }

    /// The machine that it was taken from. `fallback` supplies what the file does not say.
    pub fn config(&self, fallback: Config) -> Config {
        let model = match self.header[header::MODEL] {
            header::CPC_464 => Model::Cpc464,
            header::CPC_664 => Model::Cpc664,
            header::CPC_6128 => Model::Cpc6128,
            header::PLUS_464 => Model::Plus464,
            header::PLUS_6128 => Model::Plus6128,
            header::GX_4000 => Model::Gx4000,
            _ if self.chunk(plus::CHUNK).is_some() => Model::Plus6128,
            _ if self.ram_used() > fallback.model.ram_size() => Model::Cpc6128,
            _ => fallback.model,
        };
        let crtc = CrtcType::from_number(self.header[header::CRTC_TYPE]).unwrap_or(fallback.crtc);
        // A disc interface grounds EXP.
        let exp = self.header[header::PPI_B] & crate::motherboard::NOT_EXP == 0;
        let disc_interface =
            fallback.disc_interface || matches!(model, Model::Cpc464 | Model::Plus464) && exp;
        Config { model, crtc, disc_interface, ..fallback }
    }

    /// The bytes of RAM that it needs: up to the last 64K block that is not all zero.
    fn ram_used(&self) -> usize {
        let last = self.ram.iter().rposition(|&byte| byte != 0).unwrap_or(0);
        (last + 1).next_multiple_of(BLOCK_SIZE)
    }

    /// The data of a chunk, such as an assembler's `SYMB`, `BRKS` or `REMU`.
    pub(crate) fn chunk(&self, name: [u8; 4]) -> Option<&[u8]> {
        self.chunks.iter().find(|chunk| chunk.0 == name).map(|chunk| chunk.1.as_slice())
    }

    /// A file of version 1, 2 or 3, whichever is nearest. The older two have fewer fields and no
    /// chunks.
    pub fn to_version(&self, version: u8) -> Vec<u8> {
        if version >= 3 {
            return self.to_bytes();
        }
        let mut header = self.header.downgraded(version.max(1));
        header.set_word(header::DUMP_KILOBYTES, (self.ram.len() / 1024) as u16);
        [header.as_bytes(), &self.ram].concat()
    }

    /// A version 3 file. Up to 128K is a plain dump, which every emulator reads.
    pub fn to_bytes(&self) -> Vec<u8> {
        let dump = &self.ram[..self.ram.len().min(MOST_DUMPED_BLOCKS * BLOCK_SIZE)];
        let mut header = self.header.clone();
        header[header::VERSION] = 3;
        header.set_word(header::DUMP_KILOBYTES, (dump.len() / 1024) as u16);
        let mut file = [header.as_bytes(), dump].concat();
        let mut append = |name: [u8; 4], data: &[u8]| {
            file.extend(name);
            file.extend((data.len() as u32).to_le_bytes());
            file.extend(data);
        };
        for (number, block) in self.ram.chunks(BLOCK_SIZE).enumerate().skip(MOST_DUMPED_BLOCKS) {
            append(block_name(number), &packing::pack(block));
        }
        for (name, data) in &self.chunks {
            append(*name, data);
        }
        file
    }
}
