//! A blank hard disc, as a raw image.
//!
//! The X-MASS's DOS never reads a disc's parameters, so this has just the FAT16 volume that its
//! `|FORMAT` makes, at the very start. SymbOS looks for a partition, so the same sector also holds
//! a table whose one entry leads back to it. SymbOS also gives up any drive on which it finds no
//! settings, so there is one file.

const SECTOR: usize = 512;
const HEADS: u16 = 16;
const TRACK: u16 = 32;
/// That of the X-MASS's module, which has 500 cylinders.
pub(crate) const LENGTH: u64 = 500 * HEADS as u64 * TRACK as u64 * SECTOR as u64;

// In sectors.
const VOLUME: u32 = 250_880;
const CLUSTER: u8 = 4;
const FAT: u16 = 248;

const ROOT_ENTRIES: u16 = 512;
const FIXED_MEDIUM: u8 = 0xF8;
const PARTITION_TABLE: usize = 0x1BE;
const FAT16_PARTITION: u8 = 0x06;
const FIRST_CLUSTER: u16 = 2;
const ENTRY: usize = 32;

/// The header of SymbOS's settings, which says that none follow.
const SETTINGS: &[u8] = b"S\x01\x08\0\0\0\0\0";
/// 1 January 2000.
const DATE: u16 = 20 << 9 | 1 << 5 | 1;

/// The first bytes of the image. All the rest are zeros.
pub(crate) fn blank_start() -> Vec<u8> {
    let mut image = [
        // A PC's jump over the parameters, and the name of what formatted it.
        &b"\xEB\x3C\x90FIFTYWAY"[..],
        &(SECTOR as u16).to_le_bytes(),
        // One reserved sector, which is this one, and two FATs.
        &[CLUSTER, 1, 0, 2],
        &ROOT_ENTRIES.to_le_bytes(),
        &[0, 0, FIXED_MEDIUM],
        &[FAT, TRACK, HEADS, 0, 0].map(u16::to_le_bytes).concat(),
        &VOLUME.to_le_bytes(),
        // The first hard disc, with a serial number, no label and a type. A PC that starts it gives up.
        b"\x80\0\x29\x28\x61\x64\x04NO NAME    FAT16   \xCD\x18",
    ]
    .concat();
    image.resize(PARTITION_TABLE, 0);
    let [cylinder, high] = ((VOLUME / u32::from(HEADS * TRACK)) as u16 - 1).to_le_bytes();
    image.extend([
        0x80,
        0,
        1,
        0,
        FAT16_PARTITION,
        HEADS as u8 - 1,
        high << 6 | TRACK as u8,
        cylinder,
    ]);
    image.extend([0, VOLUME].map(u32::to_le_bytes).concat());
    image.resize(SECTOR - 2, 0);
    image.extend([0x55, 0xAA]);
    for copy in 0..2 {
        image.resize((1 + copy * usize::from(FAT)) * SECTOR, 0);
        image.extend([FIXED_MEDIUM, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]);
    }
    let root = (1 + 2 * usize::from(FAT)) * SECTOR;
    image.resize(root, 0);
    image.extend(b"SYMBOS  INI\x20");
    image.extend([0, 0, 0, 0, 0, 0, DATE, FIRST_CLUSTER].map(u16::to_le_bytes).concat());
    image.extend((SETTINGS.len() as u32).to_le_bytes());
    image.resize(root + usize::from(ROOT_ENTRIES) * ENTRY, 0);
    image.extend(SETTINGS);
    image
}
