//! The look-ups with AVX-512's byte permutations, each of which does 64 pixels. Decoding is otherwise
//! a byte at a time, which takes a tenth of the time that a demo runs for.

use std::arch::x86_64::{
    __m256i, __m512i, _mm512_cmplt_epu16_mask, _mm512_cvtepu8_epi16,
    _mm512_maskz_permutexvar_epi16, _mm512_multishift_epi64_epi8, _mm512_or_si512,
    _mm512_permutex2var_epi8, _mm512_permutexvar_epi8, _mm512_set1_epi16, _mm512_set1_epi64,
    _mm512_slli_epi16, _mm512_zextsi256_si512,
};
use std::mem::transmute;

use super::{BLOCK, Palette, WidePalette};

/// Pixels in a vector.
const WIDTH: usize = 64;

/// How eight bytes become the pens of their pixels, in one mode.
#[repr(C, align(64))]
pub(in crate::video) struct Layout {
    /// For each pixel, the bit of the eight bytes at which the top seven of the shift register begin.
    pub offsets: [u8; WIDTH],
    /// The pen for each value of those seven.
    pub pens: [u8; 2 * WIDTH],
}

#[inline(always)]
pub(super) fn is_present() -> bool {
    // No processor has this part of AVX-512 without the others that it builds on.
    is_x86_feature_detected!("avx512vbmi")
}

#[inline(always)]
fn vector(bytes: &[u8; WIDTH]) -> __m512i {
    // SAFETY: a vector and an array of 64 bytes are the same size, and any bits are valid in each.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn bytes(vector: __m512i) -> [u8; WIDTH] {
    // SAFETY: as in `vector`.
    unsafe { transmute(vector) }
}

/// Writes the pens of `words` at the start of `pens`, unless the processor cannot or they are too few.
#[inline(always)]
pub(in crate::video) fn decode_by_vectors(
    pens: &mut [u8],
    words: &[[u8; 2]],
    layout: &Layout,
) -> bool {
    let (bytes, can) = (words.as_flattened(), words.len() >= 4 && is_present());
    if can {
        // SAFETY: the processor has what this needs.
        unsafe { decode(&mut pens[..8 * bytes.len()], bytes, layout) };
    }
    can
}

#[target_feature(enable = "avx512vbmi")]
fn decode(pens: &mut [u8], memory: &[u8], layout: &Layout) {
    let (offsets, table) = (vector(&layout.offsets), layout.pens.as_chunks().0);
    let (low, high) = (vector(&table[0]), vector(&table[1]));
    let decode = |eight: &[u8; 8]| {
        let registers =
            _mm512_multishift_epi64_epi8(offsets, _mm512_set1_epi64(i64::from_le_bytes(*eight)));
        bytes(_mm512_permutex2var_epi8(low, registers, high))
    };
    for (pens, eight) in pens.as_chunks_mut().0.iter_mut().zip(memory.as_chunks().0) {
        *pens = decode(eight);
    }
    // What is left over is done together with some that have been.
    if let (Some(pens), Some(eight)) = (pens.last_chunk_mut(), memory.last_chunk()) {
        *pens = decode(eight);
    }
}

/// Gives each pixel of `out` the colour of the same pixel of `pens`. Both are whole blocks.
#[target_feature(enable = "avx512vbmi")]
pub(super) fn look_up(out: &mut [u8], pens: &[u8], palette: &Palette) {
    // SAFETY: as in `vector`, for 32 bytes.
    let half =
        |bytes: &Palette| _mm512_zextsi256_si512(unsafe { transmute::<Palette, __m256i>(*bytes) });
    let table = half(palette);
    let colours = |pens| bytes(_mm512_permutexvar_epi8(pens, table));
    let (Some(first), Some(last)) = (pens.first_chunk(), pens.last_chunk()) else {
        if let Some(block) = pens.first_chunk() {
            out[..block.len()].copy_from_slice(&colours(half(block))[..block.len()]);
        }
        return;
    };
    // Between the first vector and the last, each store is of one whole line of the cache.
    let skipped = WIDTH - out.as_ptr().addr() % WIDTH;
    out[..WIDTH].copy_from_slice(&colours(vector(first)));
    let middle = out[skipped..].as_chunks_mut().0.iter_mut().zip(pens[skipped..].as_chunks().0);
    middle.for_each(|(out, pens)| *out = colours(vector(pens)));
    out[pens.len() - WIDTH..].copy_from_slice(&colours(vector(last)));
}

/// The same for a Plus, whose colours take two bytes, and for which a pen from 32 up is black.
#[target_feature(enable = "avx512vbmi")]
pub(super) fn look_up_wide(
    out: &mut [[[u8; 2]; BLOCK]],
    pens: &[[u8; BLOCK]],
    palette: &WidePalette,
) {
    // SAFETY: as in `vector`, for 32 bytes.
    let words =
        |bytes: &Palette| _mm512_cvtepu8_epi16(unsafe { transmute::<Palette, __m256i>(*bytes) });
    let table = _mm512_or_si512(words(&palette[0]), _mm512_slli_epi16::<8>(words(&palette[1])));
    for (out, pens) in out.iter_mut().zip(pens) {
        let pens = words(pens);
        let is_lit = _mm512_cmplt_epu16_mask(pens, _mm512_set1_epi16(32));
        let colours = _mm512_maskz_permutexvar_epi16(is_lit, pens, table);
        out.as_flattened_mut().copy_from_slice(&bytes(colours));
    }
}
