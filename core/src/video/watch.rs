//! The parts of RAM that the picture is about to be fetched from.

/// Words in one of the eight 2K blocks of a 16K page. Each block holds one line of every row.
const BLOCK: u32 = 0x400;
/// Words that one bit stands for.
const GRAIN: u32 = BLOCK / u32::BITS;

/// For each 16K page, a bit for each 64 bytes of a block, whichever of the eight blocks it is.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Watch([u32; 4]);

impl Watch {
    /// Adds `count` CRTC addresses, from `first` up.
    #[inline]
    pub(super) fn add(&mut self, first: u16, count: u32) {
        let (first, last) = (u32::from(first), u32::from(first) + count - 1);
        let grains = (last / GRAIN - first / GRAIN + 1).min(u32::BITS);
        let bits = (u32::MAX >> (u32::BITS - grains)).rotate_left(first / GRAIN);
        // MA12 and MA13 choose the page.
        for page in first >> 12..=last >> 12 {
            self.0[page as usize % 4] |= bits;
        }
    }

    #[inline]
    pub(super) fn contains(&self, address: u16) -> bool {
        self.0[usize::from(address >> 14)].rotate_right(u32::from(address) / 2 / GRAIN) & 1 != 0
    }
}
