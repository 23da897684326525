//! How a drive's sectors are numbered, and what it says of itself.

use serde::{Deserialize, Serialize};

pub(super) const SECTOR: usize = 512;
/// An address has 28 bits.
const MOST_SECTORS: u64 = (1 << 28) - 1;
/// In the head register, says that the address is one number.
const LBA: u8 = 1 << 6;

/// The registers for the sector, the two halves of the cylinder, and the drive and head.
pub(super) type Address = [u8; 4];

pub(super) fn sectors_in(length: u64) -> u32 {
    (length / SECTOR as u64).min(MOST_SECTORS) as u32
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Geometry {
    pub(super) heads: u8,
    pub(super) track: u8,
}

impl Geometry {
    /// As on flash modules, which have short tracks while 1,024 cylinders are enough.
    pub(super) fn usual(capacity: u32) -> Self {
        Self { heads: 16, track: if capacity <= 1024 * 16 * 32 { 32 } else { 63 } }
    }

    fn cylinders(self, capacity: u32) -> u16 {
        let cylinder = u32::from(self.heads) * u32::from(self.track);
        capacity.checked_div(cylinder).unwrap_or(0).min(16_383) as u16
    }

    /// The number of the sector at an address, if there is one.
    pub(super) fn find(self, address: Address, capacity: u32) -> Option<u32> {
        let [sector, low, high, head] = address;
        if head & LBA != 0 {
            return Some(u32::from_le_bytes([sector, low, high, head & 15]))
                .filter(|&n| n < capacity);
        }
        let (cylinder, head) = (u16::from_le_bytes([low, high]), head & 15);
        let is_there = cylinder < self.cylinders(capacity)
            && head < self.heads
            && (1..=self.track).contains(&sector);
        let track = u32::from(cylinder) * u32::from(self.heads) + u32::from(head);
        is_there.then(|| track * u32::from(self.track) + u32::from(sector) - 1)
    }

    /// The address after this one.
    pub(super) fn next(self, address: Address) -> Address {
        let [sector, low, high, head] = address;
        let cylinder = u16::from_le_bytes([low, high]);
        if head & LBA != 0 {
            u32::from_le_bytes(address).wrapping_add(1).to_le_bytes()
        } else if sector < self.track {
            [sector + 1, low, high, head]
        } else if (head & 15) + 1 < self.heads.min(16) {
            [1, low, high, head + 1]
        } else {
            let [low, high] = cylinder.wrapping_add(1).to_le_bytes();
            [1, low, high, head & 0xF0]
        }
    }

    /// The last address, of the kind and the drive that the head register has chosen.
    pub(super) fn last(self, head: u8, capacity: u32) -> Address {
        let [sector, low, high, top] = if head & LBA == 0 {
            let [low, high] = self.cylinders(capacity).saturating_sub(1).to_le_bytes();
            [self.track, low, high, self.heads.wrapping_sub(1)]
        } else {
            capacity.saturating_sub(1).to_le_bytes()
        };
        [sector, low, high, head & 0xF0 | top & 15]
    }

    /// The answer to IDENTIFY DEVICE, by ATA-2's table of its words.
    pub(super) fn identity(self, capacity: u32, multiple: u8) -> Vec<u8> {
        let (usual, mut words) = (Self::usual(capacity), [0_u16; SECTOR / 2]);
        let mut put = |first: usize, run: &[u16]| words[first..][..run.len()].copy_from_slice(run);
        let text = |text: &str, words: usize| -> Vec<u16> {
            let padded = format!("{text:0$}", 2 * words).into_bytes();
            padded.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect()
        };
        let halves = |long: u32| [long as u16, (long >> 16) as u16];
        let [cylinders, heads, track] =
            [self.cylinders(capacity), self.heads.into(), self.track.into()];
        // A fixed drive.
        put(0, &[0x0040, usual.cylinders(capacity), 0, usual.heads.into()]);
        put(6, &[usual.track.into()]);
        put(10, &text("50", 10));
        put(23, &text("1", 4));
        put(27, &text("Fiftyway hard disc", 20));
        put(47, &[0x8000 | u16::from(MOST_IN_A_BLOCK)]);
        // It takes LBA, and the words from 54 are valid.
        put(49, &[0x0200, 0, 0, 0, 1, cylinders, heads, track]);
        put(57, &halves(u32::from(cylinders) * u32::from(heads) * u32::from(track)));
        put(59, &[0x0100 | u16::from(multiple)]);
        put(60, &halves(capacity));
        words.iter().flat_map(|word| word.to_le_bytes()).collect()
    }
}

/// The most sectors that SET MULTIPLE MODE takes.
pub(super) const MOST_IN_A_BLOCK: u8 = 16;
