//! The Gate Array's shift register: bytes in, coloured pixels out.

/// Mode 2 pixels in one CRTC character, which is two bytes and one microsecond.
pub(super) const CHARACTER: usize = 16;

/// For each mode and byte, the pens of the eight mode 2 pixels that it covers.
static PENS: [[[u8; 8]; 256]; 4] = {
    let mut pens = [[[0; 8]; 256]; 4];
    let mut index = 0;
    while index < 4 * 256 * 8 {
        let (mode, byte, pixel) = (index / 2048, index / 8 % 256, index % 8);
        pens[mode][byte][pixel] = pen(mode, byte as u8, pixel);
        index += 1;
    }
    pens
};

/// The register shifts left once for each pixel, and the pen is read from its bits 7, 3, 5 and 1.
const fn pen(mode: usize, byte: u8, pixel: usize) -> u8 {
    let (width, mask) = [(4, 15), (2, 3), (1, 1), (4, 3)][mode];
    let bits = byte << (pixel / width);
    (bits >> 7 | (bits >> 3 & 1) << 1 | (bits >> 5 & 1) << 2 | (bits >> 1 & 1) << 3) & mask
}

/// Paints one character for each pair of bytes.
#[inline]
pub(super) fn paint(out: &mut [[u8; CHARACTER]], bytes: &[[u8; 2]], mode: u8, inks: &[u8; 16]) {
    let pens = &PENS[usize::from(mode & 3)];
    for (out, bytes) in out.as_flattened_mut().chunks_exact_mut(8).zip(bytes.as_flattened()) {
        for (out, pen) in out.iter_mut().zip(pens[usize::from(*bytes)]) {
            *out = inks[usize::from(pen & 15)];
        }
    }
}
