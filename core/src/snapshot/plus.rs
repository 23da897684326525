//! What a snapshot holds of a Plus: the ASIC in its `CPC+` chunk, and perhaps the cartridge.

use super::{Snapshot, packing};
use crate::{AsicRegisters, CARTRIDGE_SIZE, ROM_SIZE};

pub(super) const CHUNK: [u8; 4] = *b"CPC+";
const CHUNK_SIZE: usize = 0x8F8;

// Where each part lies in the chunk. Words are little-endian.
/// Two pixels to a byte, the first in its upper half.
const PIXELS: usize = 0x000;
/// Eight bytes for each sprite, as at &6000.
const ATTRIBUTES: usize = 0x800;
const PALETTE: usize = 0x880;
const PRI: usize = 0x8C0;
const SPLT: usize = 0x8C1;
/// High byte first, as at &6802.
const SSA: usize = 0x8C2;
const SSCR: usize = 0x8C4;
const IVR: usize = 0x8C5;
const ANALOGUE: usize = 0x8C8;
/// Four bytes for each channel, as at &6C00.
const CHANNELS: usize = 0x8D0;
const DCSR: usize = 0x8DF;
/// Seven bytes for each channel.
const COUNTERS: usize = 0x8E0;
/// As it was written to the port.
const RMR2: usize = 0x8F5;
const UNLOCKED: usize = 0x8F6;
/// It counts a step more than the ASIC does: the wait for a byte that is not zero.
const SEQUENCE: usize = 0x8F7;

/// The bits by which a write to the Gate Array's port is meant for RMR2.
const RMR2_COMMAND: u8 = 0xA0;

fn bytes(asic: &mut AsicRegisters) -> Vec<(usize, &mut u8)> {
    let AsicRegisters { pri, splt, sscr, ivr, dcsr, analogue, sprites, channels, .. } = asic;
    let mut all = vec![(PRI, pri), (SPLT, splt), (SSCR, sscr), (IVR, ivr), (DCSR, dcsr)];
    all.extend((ANALOGUE..).zip(analogue));
    for (number, sprite) in sprites.iter_mut().enumerate() {
        all.push((ATTRIBUTES + 8 * number + 4, &mut sprite.magnification));
    }
    for (number, channel) in channels.iter_mut().enumerate() {
        all.push((CHANNELS + 4 * number + 2, &mut channel.prescaler));
        all.push((COUNTERS + 7 * number + 6, &mut channel.prescale_count));
    }
    all
}

fn words(asic: &mut AsicRegisters) -> Vec<(usize, &mut u16)> {
    let mut all: Vec<_> = (PALETTE..).step_by(2).zip(&mut asic.palette).collect();
    for (number, channel) in asic.channels.iter_mut().enumerate() {
        all.push((CHANNELS + 4 * number, &mut channel.address));
        let counters =
            [&mut channel.loop_count, &mut channel.loop_address, &mut channel.pause_count];
        all.extend((COUNTERS + 7 * number..).step_by(2).zip(counters));
    }
    all
}

fn positions(asic: &mut AsicRegisters) -> impl Iterator<Item = (usize, &mut i16)> {
    let sprites = (ATTRIBUTES..).step_by(8).zip(&mut asic.sprites);
    sprites.flat_map(|(at, sprite)| [(at, &mut sprite.x), (at + 2, &mut sprite.y)])
}

/// What a short chunk lacks is zero.
pub(super) fn read(chunk: &[u8]) -> AsicRegisters {
    let byte = |at: usize| chunk.get(at).copied().unwrap_or_default();
    let pair = |at: usize| [byte(at), byte(at + 1)];
    let mut asic = AsicRegisters {
        ssa: u16::from_be_bytes(pair(SSA)),
        rmr2: byte(RMR2) & 0x1F,
        unlocked: byte(UNLOCKED) != 0,
        sequence: byte(SEQUENCE).saturating_sub(1),
        ..AsicRegisters::default()
    };
    for (at, value) in bytes(&mut asic) {
        *value = byte(at);
    }
    for (at, value) in words(&mut asic) {
        *value = u16::from_le_bytes(pair(at));
    }
    for (at, value) in positions(&mut asic) {
        *value = i16::from_le_bytes(pair(at));
    }
    let pairs = asic.sprites.iter_mut().flat_map(|sprite| sprite.pixels.as_chunks_mut().0);
    for (at, pair) in (PIXELS..).zip(pairs) {
        *pair = [byte(at) >> 4, byte(at) & 0x0F];
    }
    asic
}

pub(super) fn write(mut asic: AsicRegisters) -> Vec<u8> {
    let mut chunk = vec![0; CHUNK_SIZE];
    let mut put = |at: usize, bytes: &[u8]| chunk[at..][..bytes.len()].copy_from_slice(bytes);
    put(SSA, &asic.ssa.to_be_bytes());
    put(RMR2, &[RMR2_COMMAND | asic.rmr2, asic.unlocked.into(), asic.sequence + 1]);
    for (at, value) in bytes(&mut asic) {
        put(at, &[*value]);
    }
    for (at, value) in words(&mut asic) {
        put(at, &value.to_le_bytes());
    }
    for (at, value) in positions(&mut asic) {
        put(at, &value.to_le_bytes());
    }
    let pairs = asic.sprites.iter().flat_map(|sprite| sprite.pixels.as_chunks().0);
    for (at, [first, second]) in (PIXELS..).zip(pairs) {
        put(at, &[first << 4 | second]);
    }
    chunk
}

/// The digits in the name of a chunk that holds a page of a cartridge.
pub(super) fn page_digits(name: &[u8; 4]) -> Option<&str> {
    str::from_utf8(name.strip_prefix(b"CB")?).ok().filter(|it| u8::from_str_radix(it, 16).is_ok())
}

impl Snapshot {
    /// The pages of the cartridge that it holds, end to end, which are for the caller to fit.
    pub fn cartridge(&self) -> Option<Vec<u8>> {
        let pages =
            || self.chunks.iter().filter_map(|(name, data)| Some((page_digits(name)?, data)));
        // Counting in hexadecimal shows from the eleventh page on, and until then is the same.
        let radix = if pages().all(|(digits, _)| digits.parse::<u8>().is_ok()) { 10 } else { 16 };
        let mut image = Vec::new();
        for (digits, data) in pages() {
            let start = usize::from_str_radix(digits, radix).ok()? * ROM_SIZE;
            let page = packing::unpack(data, ROM_SIZE).filter(|_| start < CARTRIDGE_SIZE)?;
            image.resize(image.len().max(start + ROM_SIZE), 0);
            image[start..][..ROM_SIZE].copy_from_slice(&page);
        }
        (!image.is_empty()).then_some(image)
    }

    /// The same snapshot, holding the whole pages of this cartridge in place of any that it had.
    #[must_use]
    pub fn with_cartridge(mut self, image: &[u8]) -> Self {
        self.chunks.retain(|(name, _)| page_digits(name).is_none());
        let pages = (0..).zip(image.chunks_exact(ROM_SIZE)).take(CARTRIDGE_SIZE / ROM_SIZE);
        self.chunks.extend(pages.map(|(number, page): (u8, _)| {
            ([b'C', b'B', b'0' + number / 10, b'0' + number % 10], packing::pack(page))
        }));
        self
    }
}
