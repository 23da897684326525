//! Looks up the colours of many pens at once, with the processor's byte shuffle where it has one.
//!
//! On an AMD EPYC a row of the frame takes 20 ns with AVX2 and 360 ns a pixel at a time, which is
//! longer than all the rest of the machine spends on that scan line. Hence the `unsafe`.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

#[cfg(target_arch = "x86_64")]
mod avx512;
mod wide;

#[cfg(target_arch = "x86_64")]
pub(super) use self::avx512::{Layout, decode_by_vectors};
pub(super) use self::wide::{WidePalette, look_up_wide};

/// Pixels looked up at a time.
pub(super) const BLOCK: usize = 32;

/// The colour of each pen.
pub(super) type Palette = [u8; 32];

/// Gives each pixel of `out` the colour of the same pixel of `pens`, which are all below 32.
#[inline]
pub(super) fn look_up(out: &mut [[u8; BLOCK]], pens: &[[u8; BLOCK]], palette: &Palette) {
    #[cfg(target_arch = "x86_64")]
    if avx512::is_present() {
        // SAFETY: the processor has what this needs.
        return unsafe { avx512::look_up(out.as_flattened_mut(), pens.as_flattened(), palette) };
    } else if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(out, pens, palette) };
    }
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("neon") {
        // SAFETY: the processor has NEON.
        return unsafe { with_neon(out, pens, palette) };
    }
    #[cfg(target_arch = "wasm32")]
    with_simd128(out, pens, palette);
    #[cfg(not(target_arch = "wasm32"))]
    one_by_one(out, pens, palette);
}

/// Changes a pen's colour, which has a byte in each of some palettes. A processor stalls if it loads a
/// vector in which one byte has just been stored, so each is stored whole.
#[inline]
pub(super) fn recolour<const N: usize>(palettes: &mut [Palette; N], pen: u8, colour: [u8; N]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { recolour_with_avx2(palettes, pen, colour) };
    }
    for (palette, byte) in palettes.iter_mut().zip(colour) {
        palette[usize::from(pen) % palette.len()] = byte;
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn recolour_with_avx2<const N: usize>(palettes: &mut [Palette; N], pen: u8, colour: [u8; N]) {
    use std::arch::x86_64::{__m256i, _mm256_blendv_epi8, _mm256_cmpeq_epi8, _mm256_set1_epi8};
    use std::mem::transmute;

    // SAFETY: a vector and an array of 32 bytes are the same size, and any bits are valid in each.
    let vector = |bytes: Palette| unsafe { transmute::<Palette, __m256i>(bytes) };
    let pens = vector(std::array::from_fn(|pen| pen as u8));
    let chosen = _mm256_cmpeq_epi8(pens, _mm256_set1_epi8(pen as i8));
    for (palette, byte) in palettes.iter_mut().zip(colour) {
        let changed = _mm256_blendv_epi8(vector(*palette), _mm256_set1_epi8(byte as i8), chosen);
        // SAFETY: as above.
        *palette = unsafe { transmute::<__m256i, Palette>(changed) };
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[inline(never)]
fn one_by_one(out: &mut [[u8; BLOCK]], pens: &[[u8; BLOCK]], palette: &Palette) {
    for (out, pen) in out.as_flattened_mut().iter_mut().zip(pens.as_flattened()) {
        *out = palette[usize::from(*pen) % palette.len()];
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2(out: &mut [[u8; BLOCK]], pens: &[[u8; BLOCK]], palette: &Palette) {
    use std::arch::x86_64::{
        __m256i, _mm256_add_epi8, _mm256_or_si256, _mm256_permute2x128_si256, _mm256_set1_epi8,
        _mm256_shuffle_epi8,
    };
    use std::mem::transmute;

    // SAFETY: a vector and an array of 32 bytes are the same size, and any bits are valid in each.
    let vector = |bytes: &[u8; BLOCK]| unsafe { transmute::<[u8; BLOCK], __m256i>(*bytes) };
    let both = vector(palette);
    let low = _mm256_permute2x128_si256::<0x00>(both, both);
    let high = _mm256_permute2x128_si256::<0x11>(both, both);
    for (out, pens) in out.iter_mut().zip(pens) {
        // A shuffle has sixteen entries, and gives zero for an index whose top bit is set.
        let from_low = _mm256_add_epi8(vector(pens), _mm256_set1_epi8(0x70));
        let from_high = _mm256_add_epi8(vector(pens), _mm256_set1_epi8(-16));
        let colours = _mm256_or_si256(
            _mm256_shuffle_epi8(low, from_low),
            _mm256_shuffle_epi8(high, from_high),
        );
        // SAFETY: as above.
        *out = unsafe { transmute::<__m256i, [u8; BLOCK]>(colours) };
    }
}

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "neon")]
fn with_neon(out: &mut [[u8; BLOCK]], pens: &[[u8; BLOCK]], palette: &Palette) {
    use std::arch::aarch64::{uint8x16x2_t, vqtbl2q_u8};
    use std::mem::transmute;

    // SAFETY: two vectors and an array of 32 bytes are the same size, and any bits are valid in each.
    let vectors = |bytes: &[u8; BLOCK]| unsafe { transmute::<[u8; BLOCK], uint8x16x2_t>(*bytes) };
    let table = vectors(palette);
    for (out, pens) in out.iter_mut().zip(pens) {
        let pens = vectors(pens);
        let colours = uint8x16x2_t(vqtbl2q_u8(table, pens.0), vqtbl2q_u8(table, pens.1));
        // SAFETY: as above.
        *out = unsafe { transmute::<uint8x16x2_t, [u8; BLOCK]>(colours) };
    }
}

#[cfg(target_arch = "wasm32")]
#[target_feature(enable = "simd128")]
fn with_simd128(out: &mut [[u8; BLOCK]], pens: &[[u8; BLOCK]], palette: &Palette) {
    use std::arch::wasm32::{u8x16_splat, u8x16_sub, u8x16_swizzle, v128, v128_or};
    use std::mem::transmute;

    // SAFETY: two vectors and an array of 32 bytes are the same size, and any bits are valid in each.
    let vectors = |bytes: &[u8; BLOCK]| unsafe { transmute::<[u8; BLOCK], [v128; 2]>(*bytes) };
    let [low, high] = vectors(palette);
    // A swizzle has sixteen entries, and gives zero for any other index.
    let colours = |pens| {
        v128_or(u8x16_swizzle(low, pens), u8x16_swizzle(high, u8x16_sub(pens, u8x16_splat(16))))
    };
    for (out, pens) in out.iter_mut().zip(pens) {
        let [left, right] = vectors(pens);
        // SAFETY: as above.
        *out = unsafe { transmute::<[v128; 2], [u8; BLOCK]>([colours(left), colours(right)]) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_agree_with_plain_indexing() {
        let palette = std::array::from_fn(|pen| (pen as u8 * 7 + 3) % 32);
        let pens: [_; 6] =
            std::array::from_fn(|y| std::array::from_fn(|x| ((x * 5 + y) % 32) as u8));
        for (blocks, start) in (0..=6).flat_map(|blocks| (0..64).map(move |start| (blocks, start)))
        {
            let draw = |look_up: &dyn Fn(&mut [_], &[_], &Palette)| {
                let mut row = [0xFF; 10 * BLOCK];
                look_up(&mut row[start..].as_chunks_mut().0[..blocks], &pens[..blocks], &palette);
                row
            };
            assert_eq!(draw(&look_up), draw(&one_by_one));
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                // SAFETY: the processor has AVX2.
                let avx2 = draw(&|out, pens, palette| unsafe { with_avx2(out, pens, palette) });
                assert_eq!(avx2, draw(&one_by_one));
            }
        }
        let mut plain = [[0; BLOCK]];
        one_by_one(&mut plain, &[std::array::from_fn(|x| x as u8)], &palette);
        assert_eq!(plain[0], palette);
    }
}
