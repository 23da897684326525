//! Takes a snapshot file apart.

use super::header::{self, Header};
use super::{
    BLOCK_SIZE, Fault, MOST_BLOCKS, Snapshot, SnapshotError, block_name, packing, plus, rom_number,
};

const CHUNK_HEADER_SIZE: usize = 8;

fn truncated(part: impl Into<String>, found: usize, wanted: usize) -> Fault {
    Fault::Truncated { part: part.into(), found, wanted }
}

/// A chunk's name and length, and what follows them, if this looks like a chunk.
fn chunk_header(bytes: &[u8]) -> Option<([u8; 4], usize, &[u8])> {
    let (&[a, b, c, d, ref length @ ..], rest) = bytes.split_first_chunk::<CHUNK_HEADER_SIZE>()?;
    let name = [a, b, c, d];
    let printable = name.iter().all(|byte| (b' '..=b'~').contains(byte));
    printable.then_some((name, u32::from_le_bytes(*length) as usize, rest))
}

/// The number of the block of RAM that a chunk holds.
fn block_number(name: [u8; 4]) -> Option<usize> {
    (0..MOST_BLOCKS).find(|&number| block_name(number) == name)
}

impl Snapshot {
    /// Reads a file of version 1, 2 or 3.
    pub fn parse(file: &[u8]) -> Result<Self, SnapshotError> {
        Self::read(file).map_err(SnapshotError)
    }

    fn read(file: &[u8]) -> Result<Self, Fault> {
        if !file.starts_with(header::SIGNATURE) {
            return Err(Fault::NotSnapshot);
        }
        let (&header, body) = file
            .split_first_chunk()
            .ok_or_else(|| truncated("header", file.len(), header::SIZE))?;
        let version = header[header::VERSION];
        if !(1..=3).contains(&version) {
            return Err(Fault::Version(version));
        }
        let header = Header::upgraded(header);
        let mut snapshot = Self { header, ram: vec![], chunks: vec![], warnings: vec![] };
        let rest = snapshot.read_dump(body)?;
        if version == 3 {
            snapshot.read_chunks(rest)?;
        }
        if snapshot.ram.is_empty() {
            return Err(Fault::NoMemory);
        }
        let has_pages = snapshot.chunks.iter().any(|(name, _)| plus::page_digits(name).is_some());
        if has_pages && snapshot.cartridge().is_none() {
            snapshot.warn("holds a cartridge that is damaged, and runs here without it");
        }
        let roms = snapshot.chunks.iter().filter(|(name, _)| rom_number(*name).is_some());
        if roms.count() != snapshot.roms().count() {
            snapshot.warn("holds a ROM that is damaged, and runs here without it");
        }
        Ok(snapshot)
    }

    /// Returns what follows the dump.
    fn read_dump<'file>(&mut self, body: &'file [u8]) -> Result<&'file [u8], Fault> {
        let wanted = usize::from(self.header.word(header::DUMP_KILOBYTES)) * 1024;
        let whole_blocks = !body.is_empty() && body.len().is_multiple_of(BLOCK_SIZE);
        let length = match wanted {
            0 if whole_blocks && self.header[header::VERSION] < 3 => body.len(),
            _ if wanted <= body.len() => wanted,
            _ if whole_blocks => {
                self.warn(&format!("holds {}K of its {}K", body.len() / 1024, wanted / 1024));
                body.len()
            }
            _ => return Err(truncated("memory", body.len(), wanted)),
        };
        let (dump, rest) = body.split_at(length);
        let (kept, beyond) = dump.split_at(length.min(MOST_BLOCKS * BLOCK_SIZE));
        if beyond.iter().any(|&byte| byte != 0) {
            self.warn_of_too_much_ram();
        }
        self.ram = kept.to_vec();
        self.ram.resize(kept.len().next_multiple_of(BLOCK_SIZE), 0);
        Ok(rest)
    }

    fn read_chunks(&mut self, mut bytes: &[u8]) -> Result<(), Fault> {
        while let Some((name, length, rest)) = chunk_header(bytes) {
            match (block_number(name), rest.split_at_checked(length)) {
                (Some(_), None) => {
                    return Err(truncated(
                        format!("{} chunk", name.escape_ascii()),
                        rest.len(),
                        length,
                    ));
                }
                (Some(number), Some((data, _))) => self.read_block(number, data)?,
                (None, None) => break,
                (None, Some(_)) if name.starts_with(b"MEM") || name.starts_with(b"MX") => {
                    self.warn_of_too_much_ram();
                }
                (None, Some((data, _))) => self.chunks.push((name, data.to_vec())),
            }
            bytes = &rest[length..];
        }
        // Transfers by CP/M and by modem pad a file with one repeated byte.
        if bytes.iter().any(|&byte| byte != bytes[0]) {
            self.warn(&format!("ends with {} bytes that are not a whole chunk", bytes.len()));
        }
        Ok(())
    }

    fn read_block(&mut self, number: usize, data: &[u8]) -> Result<(), Fault> {
        let block = packing::unpack(data, BLOCK_SIZE).ok_or(Fault::Packing(number))?;
        let start = number * BLOCK_SIZE;
        self.ram.resize(self.ram.len().max(start + BLOCK_SIZE), 0);
        self.ram[start..][..BLOCK_SIZE].copy_from_slice(&block);
        Ok(())
    }

    fn warn_of_too_much_ram(&mut self) {
        self.warn("holds more than 4160K of RAM, and the rest is left out");
    }

    fn warn(&mut self, predicate: &str) {
        let warning = format!("the snapshot {predicate}");
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}
